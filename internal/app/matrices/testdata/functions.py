"""Evaluates exports of exact at numbers, and compares them with what mpmath computes from the matrix."""
import json
import sys

import mpmath
import sympy

mpmath.mp.dps = 50
VALUES = {sympy.Symbol(name): sympy.Rational(value) for name, value in zip("gwtn", ("5/4", "2/3", "-3/5", "7/9"))}


def number(expression: sympy.Expr) -> mpmath.mpc:
    for roots in expression.atoms(sympy.RootSum):
        expression = expression.xreplace({roots: sum(roots.fun(root) for root in roots.poly.nroots(n=50))})
    real, imaginary = sympy.N(expression, 50).as_real_imag()
    return mpmath.mpc(str(real), str(imaginary))


def numbers(matrix: sympy.Matrix, more: dict[sympy.Symbol, sympy.Expr]) -> mpmath.matrix:
    return mpmath.matrix([[number(entry.xreplace(VALUES | more)) for entry in row] for row in matrix.tolist()])


def check(case: dict[str, str]) -> None:
    def same(name: str, got: mpmath.matrix, wanted: mpmath.matrix, digits: int = 30) -> None:
        if not mpmath.mnorm(got - wanted, 1) <= mpmath.mnorm(wanted, 1) / 10**digits:
            sys.exit(f"{name} of {case['text']}:\n{got}\nis not\n{wanted}")

    exports = {name: eval(text, vars(sympy).copy()) for name, text in case.items() if name != "text"}
    m = numbers(exports["matrix"], {})
    taken = {str(symbol) for symbol in exports["matrix"].free_symbols}
    time, exponent = sympy.Symbol("tau" if "t" in taken else "t"), sympy.Symbol("k" if "n" in taken else "n")
    exponential = mpmath.expm(m * 3 / 7)
    same("exp", numbers(exports["exp"], {time: sympy.Rational(3, 7)}), exponential)
    same("powers", numbers(exports["powers"], {exponent: sympy.Integer(5)}), m**5)
    same("fifth", numbers(exports["fifth"], {}), m**5)
    s, f = (numbers(matrix, {}) for matrix in exports["frobenius"])
    same("frobenius", s * f * s**-1, m)
    s = numbers(exports["similar"], {})
    same("similar", s * numbers(exports["other"], {}) * s**-1, m)
    size = range(m.rows)
    for name, places in {
        "trace": [(i, i) for i in size], "total": [(i, j) for i in size for j in size], "corner": [(0, 1)],
    }.items():
        terms = mpmath.matrix([sum(power[place] for place in places) for power in (m**n for n in range(12))])
        same(name, numbers(sympy.Matrix(exports[name]), {}) + mpmath.ones(12, 1), terms + mpmath.ones(12, 1))
    if "decimals" in exports:
        same("decimals", numbers(exports["decimals"], {}), exponential, 24)
        s, j = (numbers(matrix, {}) for matrix in exports["chains"])
        same("chains", s * j * s**-1, m)


cases = json.load(sys.stdin)
for one in cases:
    check(one)
print(len(cases), "agree")

"""Writes down the roots of the irreducible factors, as SymPy would."""

from __future__ import annotations

import functools
from typing import Any

import sympy

from ._binary import ExactError
from ._call import Call, Json, Source
from ._names import symbols_of


class Roots:
    """The eigenvalues of one matrix, whose factors are polynomials in the variable."""

    def __init__(self, source: Source, options: dict[str, Any], result: Json) -> None:
        if "at" in result and options.get("at") is not None:
            raise ExactError("to write down the eigenvalues, at= must be a number: chains takes a polynomial too")
        self.variable = sympy.Dummy("x")
        self._source = source
        self._options = {key: value for key, value in options.items() if key != "left"}
        self.of = functools.cache(self._find)

    def _find(self, factor: sympy.Expr) -> list[sympy.Expr]:
        """Return all roots of a monic irreducible factor."""
        x = self.variable
        by_power = sympy.collect(factor, x, evaluate=False)
        degree = max(sympy.degree(power, x) for power in by_power)
        coefficients = [by_power.get(x**k, sympy.S.Zero) for k in range(degree, -1, -1)]
        if degree == 1:
            return [-coefficients[1]]
        if degree == 2:
            middle = -coefficients[1] / 2
            distance = _square_root(middle**2 - coefficients[2])
            return [middle - distance, middle + distance]
        if all(c.is_Rational for c in coefficients):
            return sympy.Poly(coefficients, x).all_roots()
        if all(c.is_number for c in coefficients):
            for divisor, multiple in self._rational_multiples:
                if sympy.expand(divisor - factor) == 0:
                    return _zeros_among(sympy.Poly(multiple, x).all_roots(), coefficients)
        return _by_radicals(list(map(_without_i, coefficients)), x)

    @functools.cached_property
    def _rational_multiples(self) -> list[tuple[sympy.Expr, sympy.Expr]]:
        """Each factor over a number field, with its least multiple over Q. With symbols there is none."""
        call = Call("jordan", self._source)
        read = functools.partial(call.names.read_in, x=self.variable)
        eigenvalues = call.result(**self._options)["eigenvalues"]
        return [(read(e["field_factor"]), read(e["factor"])) for e in eigenvalues if "field_factor" in e]

    def put(self, root: sympy.Expr, expression: sympy.Expr) -> sympy.Expr:
        """Return an expression in the variable at a root."""
        value = expression.xreplace({self.variable: root})
        if root.is_number and expression.has(self.variable):
            return sympy.expand_mul(sympy.expand_multinomial(value))
        return value


def _without_i(value: sympy.Expr) -> sympy.Expr:
    """Return a value in cosines and sines, if that shows it to be real."""
    angles = {e: e.rewrite(sympy.cos) for e in value.atoms(sympy.exp) if e.has(sympy.I)}
    real = sympy.expand(value.xreplace(angles))
    return real if angles and not real.has(sympy.I) else value


def _square_root(square: sympy.Expr) -> sympy.Expr:
    """Return a square root that has the same value wherever it stands in a formula.

    A negative number that is written with I lies on the cut of sqrt. SymPy evaluates each copy of that by itself,
    and rounding then decides the sign of each. So a real square is written without I, or is turned off the cut.
    """
    square = sympy.factor_terms(_without_i(sympy.expand(square)))
    if not square.has(sympy.I):
        return sympy.sqrt(square)
    plain = dict.fromkeys(s for s in symbols_of(square) if not s.is_number)
    sample = square.xreplace({s: sympy.Float(k + 2, 30) / 7.3 for k, s in enumerate(plain)}).evalf(30)
    real, imaginary = sample.as_real_imag()
    if not (sample.is_finite and abs(imaginary) < abs(real) / 10**20):
        return sympy.sqrt(square)
    if not plain:
        return sympy.sqrt(square) if real > 0 else sympy.I * sympy.sqrt(-square)
    return (1 + sympy.I) * sympy.sqrt(-sympy.I * square / 2)


def _zeros_among(candidates: list[sympy.Expr], coefficients: list[sympy.Expr]) -> list[sympy.Expr]:
    """Drop the candidates at which the polynomial is clearly not zero, until only its roots are left."""
    digits = 15
    while len(candidates) >= len(coefficients):
        near = [c.evalf(2 * digits) for c in reversed(coefficients)]

        def may_vanish(root: sympy.Expr) -> bool:
            z = root.eval_approx(2 * digits) if isinstance(root, sympy.CRootOf) else root.evalf(2 * digits)
            terms = [sympy.expand(c * z**k) for k, c in enumerate(near)]
            return bool(abs(sum(terms)) <= sum(map(abs, terms)) / 10**digits)

        candidates = list(filter(may_vanish, candidates))
        digits *= 2
    if len(candidates) != len(coefficients) - 1:
        raise ExactError("SymPy cannot tell the roots of a factor apart: chains gives the vectors without them")
    return candidates


def _by_radicals(coefficients: list[sympy.Expr], x: sympy.Dummy) -> list[sympy.Expr]:
    roots = sympy.roots(sympy.Poly(coefficients, x), multiple=True)
    if len(roots) != len(coefficients) - 1:
        raise ExactError(
            f"the eigenvalues are roots of a polynomial of degree {len(coefficients) - 1}, which SymPy "
            "cannot write down: jordan gives the cells, and chains gives the vectors as polynomials in the eigenvalue"
        )
    return roots

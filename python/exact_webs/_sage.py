"""Takes Sage's objects into SymPy. Sage is imported only once the caller has passed one of them."""

from __future__ import annotations

import functools
import operator
from collections.abc import Iterable
from typing import Any

import sympy

from ._binary import ExactError
from ._numbers import binary_float


def items(matrix: Any) -> Iterable[tuple[tuple[int, int], Any]]:
    """Return the nonzero entries of a matrix by their positions."""
    to_sympy(matrix.base_ring().one())  # A zero matrix over a finite field is refused too.
    if matrix.is_sparse():
        return matrix.dict().items()
    width = matrix.ncols()  # In the symbolic ring it is slow to ask what is zero.
    return ((divmod(k, width), x) for k, x in enumerate(matrix.list()))


def _is_a(ring: Any, *names: str) -> bool:
    """Classes are told by their names, since their modules move between versions of Sage."""
    return any(base.__name__ in names for base in type(ring).__mro__)


def to_sympy(x: Any) -> sympy.Expr:
    """Return an element of a ring of Sage as a SymPy expression."""
    if isinstance(x, (int, float, complex)):
        return sympy.sympify(x)
    ring = x.parent() if hasattr(x, "parent") else None
    if _is_a(ring, "IntegerRing_class", "RationalField"):
        return sympy.Rational(int(x.numerator()), int(x.denominator()))
    if _is_a(ring, "RealField_class", "RealDoubleField_class"):
        if x.is_NaN() or x.is_infinity():
            return sympy.Float(float(x))
        numerator, denominator = x.as_integer_ratio()
        return binary_float(int(numerator), int(denominator), int(ring.prec()))
    if _is_a(ring, "ComplexField_class", "ComplexDoubleField_class"):
        return to_sympy(x.real()) + to_sympy(x.imag()) * sympy.I
    if _is_a(ring, "SymbolicRing"):
        return _from_symbolic(x)
    if _is_a(ring, "AlgebraicField", "AlgebraicRealField"):
        return _root(x.minpoly(), x)
    if _is_a(ring, "UniversalCyclotomicField"):
        return to_sympy(x.to_cyclotomic_field())
    if _is_a(ring, "Order"):
        return to_sympy(ring.number_field()(x))
    if _is_a(ring, "NumberField_generic"):
        return _combine([_generator(ring)], enumerate(x.list()))
    if _is_a(ring, "FractionField_generic"):
        return to_sympy(x.numerator()) / to_sympy(x.denominator())
    polynomials = "PolynomialRing_commutative", "MPolynomialRing_base", "LaurentPolynomialRing_generic"
    if _is_a(ring, *polynomials):
        to_sympy(ring.base_ring().one())
        return _combine([sympy.Symbol(name) for name in ring.variable_names()], x.dict().items())
    raise ExactError(
        f"Sage's {ring or type(x).__name__} is not taken: exact works over the complex numbers, with entries "
        "from ZZ, QQ, a number field, polynomials over these or SR"
    )


def _combine(generators: list[sympy.Expr], terms: Iterable[tuple[Any, Any]]) -> sympy.Expr:
    total = []
    for exponents, coefficient in terms:
        powers = list(exponents) if hasattr(exponents, "__iter__") else [exponents]
        total.append(sympy.Mul(to_sympy(coefficient), *(g ** int(k) for g, k in zip(generators, powers))))
    return sympy.Add(*total)


def _from_symbolic(x: Any) -> sympy.Expr:
    from sage.symbolic.operators import add_vararg, mul_vararg

    if x.is_symbol():
        return sympy.Symbol(str(x))
    if x.is_numeric():
        return to_sympy(x.pyobject())
    operands = [_from_symbolic(operand) for operand in x.operands()]
    build = {add_vararg: sympy.Add, mul_vararg: sympy.Mul, operator.pow: sympy.Pow}.get(x.operator())
    return build(*operands) if build else x._sympy_()


@functools.lru_cache(maxsize=64)
def _generator(field: Any) -> sympy.Expr:
    """Return the generator of a number field as a complex number, by its embedding if it has one."""
    from sage.all import CC, QQ, QQbar

    embedded = CC.has_coerce_map_from(field)
    if _is_a(field, "NumberField_cyclotomic"):
        order = int(field.gen().multiplicative_order())
        turn = round(float(CC(field.gen()).argument() / CC.pi().real()) * order / 2) if embedded else 1
        return sympy.exp(2 * sympy.pi * sympy.I * sympy.Rational(turn, order))
    polynomial = field.relative_polynomial() if field.is_relative() else field.polynomial()
    if not all(c in QQ for c in polynomial):
        raise ExactError(f"Sage's {field} is a tower: move the matrix to its absolute_field")
    polynomial = polynomial.change_ring(QQ)
    if not embedded:
        return _root(polynomial, None)
    near = CC(field.gen())
    return _root(polynomial, min(polynomial.roots(QQbar, multiplicities=False), key=lambda r: abs(CC(r) - near)))


def _root(polynomial: Any, value: Any) -> sympy.Expr:
    """Return the root of an irreducible polynomial that equals an algebraic number, or without one the last."""
    coefficients = [to_sympy(c) for c in reversed(polynomial.list())]
    roots = sympy.Poly(coefficients, sympy.Dummy("x")).all_roots(radicals=len(coefficients) <= 3)
    if value is None or len(roots) == 1:
        return roots[-1]
    digits = 15
    while True:
        near = to_sympy(value.n(digits=digits))
        close = [r for r in roots if abs(r.evalf(digits) - near) <= abs(near) / 10 ** (digits - 5)]
        if len(close) == 1:
            return close[0]
        digits *= 2

"""Writes down the roots of an irreducible factor, as SymPy would."""

from __future__ import annotations

from collections.abc import Callable

import sympy

from ._binary import ExactError


def roots_of(factor: sympy.Expr, x: sympy.Dummy, multiple: Callable[[], sympy.Expr]) -> list[sympy.Expr]:
    """Return all roots of a monic irreducible factor. multiple gives its multiple over Q, if that is needed."""
    by_power = sympy.collect(factor, x, evaluate=False)
    degree = max(sympy.degree(power, x) for power in by_power)
    coefficients = [by_power.get(x**k, sympy.S.Zero) for k in range(degree, -1, -1)]
    if degree == 1:
        return [-coefficients[1]]
    if degree == 2:
        middle = -coefficients[1] / 2
        distance = sympy.sqrt(sympy.factor_terms(sympy.expand(middle**2 - coefficients[2])))
        return [middle - distance, middle + distance]
    if all(c.is_Rational for c in coefficients):
        return sympy.Poly(coefficients, x).all_roots()
    if all(c.is_number for c in coefficients):
        return _zeros_among(sympy.Poly(multiple(), x).all_roots(), coefficients)
    return _by_radicals(coefficients, x)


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
            f"the eigenvalues are roots of a polynomial of degree {len(coefficients) - 1} with symbols, which SymPy "
            "cannot write down: jordan gives the cells, and chains gives the vectors as polynomials in the eigenvalue"
        )
    return roots

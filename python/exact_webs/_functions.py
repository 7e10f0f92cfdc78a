"""What follows from the Jordan structure: exponentials, powers, similarity and the Frobenius form."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import sympy

from ._binary import ExactError
from ._call import Call, Json, Source, is_named
from ._matrices import matrix, read_matrix
from ._numbers import read_decimal
from ._results import Cells, List, Pair, Record
from ._roots import Roots


def _closed_form(
    call: Call, result: Json, roots: Roots, scalar: Callable[[sympy.Expr, int], sympy.Expr]
) -> sympy.Matrix:
    """Add up the terms. Each is, at every root of its factor f, a scalar times its matrix over f'."""
    x = roots.variable
    total = sympy.zeros(result["dimension"])
    for term in result["terms"]:
        bound = {term["factor"]["variable"]: x}
        factor = call.names.read(term["factor"], bound)
        part = read_matrix(call, {**term, "dimension": result["dimension"]}, bound)
        for root in roots.of(factor):
            slope = roots.put(root, factor.diff(x))
            weight = scalar(root, term["power"])
            total += part.applyfunc(lambda entry: roots.put(root, entry / slope) * weight)
    return total


def _factor_names(result: Json) -> list[str]:
    return [term["factor"]["variable"] for term in result["terms"]]


def exp(source: Source, t: Any = None, **options: Any) -> sympy.Matrix:
    """Return exp(t M) in closed form, where t is any expression. With time= and digits=, return decimals."""
    if t is not None and options.get("time") is not None:
        raise ExactError("give the time once: as t for the closed form, or as time= for decimals")
    call = Call("exp", source)
    result = call.result(**options)
    if "terms" not in result:
        return read_matrix(call, result, number=read_decimal)
    t = call.free_variable(t, "t", _factor_names(result))
    return _closed_form(call, result, Roots(source, options, result), lambda root, k: t**k * sympy.exp(root * t))


@dataclass(frozen=True)
class Power(Record):
    """The matrix is M^n for every whole n from first on. If first is 0, it is so for negative n too."""

    matrix: sympy.Matrix
    first: int


def power(source: Source, n: Any = None, **options: Any) -> Power:
    """Return M^n in closed form in n, or for a whole number n that power."""
    call = Call("matrix", source)
    result = call.result(power="n", **options)
    n = call.free_variable(n, "n", _factor_names(result))
    first = result["from"]
    if n.is_number:
        n = _whole(n)
    if first > 0 and n.is_negative:
        raise ExactError(f"the matrix is singular, so it has no power {n}")
    if n.is_Integer and 0 <= n < first:  # The closed form leaves out the cells at 0.
        return Power(matrix=matrix(source, power=int(n), **options), first=first)
    form = _closed_form(call, result, Roots(source, options, result), lambda root, k: n**k * root**n)
    return Power(matrix=form, first=first)


def _whole(n: sympy.Expr) -> sympy.Expr:
    if not (n.is_real and (n - sympy.floor(n)).is_zero):
        raise ExactError(f"the exponent must be a whole number or hold a symbol, and it is {n}")
    return sympy.floor(n)


@dataclass(frozen=True)
class Difference(Record):
    """The invariant in which two matrices differ: "dimension", or else their cells at each root of the factor."""

    invariant: str
    factor: sympy.Expr | None
    first: Cells | None
    second: Cells | None


@dataclass(frozen=True)
class Similarity(Record):
    """It is true if A and B are similar, and then A S = S B for the transformation S."""

    transformation: sympy.Matrix | None
    difference: Difference | None

    def __bool__(self) -> bool:
        return self.transformation is not None


def similar(first: Source, second: Source, x: Any = None, **options: Any) -> Similarity:
    """Return a checked transformation from one matrix to the other, or the invariant in which they differ."""
    call = Call("similar", first, second)
    if call.names.renamed and (is_named(first) or is_named(second)):
        raise ExactError("your symbols cannot be matched with those of a file or a model: read that with matrix first")
    result = call.result(**options)
    if result["similar"]:
        return Similarity(transformation=read_matrix(call, result["transformation"]), difference=None)
    found = result["difference"]
    difference = Difference(invariant=found["invariant"], factor=None, first=None, second=None)
    if "factor" in found:
        x = call.free_variable(x, "x", [found["factor"]["variable"]])
        difference = Difference(
            invariant=found["invariant"],
            factor=call.names.read_in(found["factor"], x),
            first=Cells.read(found["first"]),
            second=Cells.read(found["second"]),
        )
    return Similarity(transformation=None, difference=difference)


def frobenius(source: Source, x: Any = None, **options: Any) -> List[sympy.Expr]:
    """Return the invariant factors of a matrix, each of which divides the next."""
    call = Call("frobenius", source)
    invariants = call.result(**options)["invariants"]
    x = call.free_variable(x, "x", (f["variable"] for f in invariants))
    return List(call.names.read_in(f, x) for f in invariants)


def frobenius_form(source: Source, **options: Any) -> Pair:
    """Return (S, F) with M S = S F, where F has the companion matrix of each invariant factor."""
    call = Call("frobenius", source)
    result = call.result(transformation=True, **options)
    blocks = []
    for invariant in result["invariants"]:
        lower = [0] * invariant["low"] + [-call.names.read(c) for c in invariant["coefficients"][:-1]]
        blocks.append(sympy.eye(len(lower))[:, 1:].row_join(sympy.Matrix(lower)))
    return Pair((read_matrix(call, result["transformation"]), sympy.diag(*blocks)))

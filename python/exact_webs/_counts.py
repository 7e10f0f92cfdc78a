"""The counts on a lattice, their tables and their recurrences."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, SupportsIndex

import sympy

from ._call import Call, Json, Source
from ._matrices import free_variable
from ._results import List, Record, Table


def _read_count(call: Call, result: Json) -> Any:
    """Return the most detailed form of a count that a result has."""
    if "counts" in result:
        return List(map(call.names.read, result["counts"]))
    return call.names.read(next(result[key] for key in ("polynomial", "value", "count") if key in result))


def _count(command: str, rows: SupportsIndex, cols: SupportsIndex, options: dict[str, Any]) -> Any:
    call = Call(command)
    return _read_count(call, call.result(rows, cols, **options))


def partition(rows: SupportsIndex, cols: SupportsIndex, **options: Any) -> sympy.Expr:
    """Return Z(w) of dimers on a cylinder: a polynomial in y = w + 1/w, or in w with basis="w"."""
    return _count("partition", rows, cols, options)


def dimers(rows: SupportsIndex, cols: SupportsIndex, **options: Any) -> sympy.Expr:
    """Return the number of dimer coverings, or with alpha=True their polynomial in alpha."""
    return _count("dimers", rows, cols, options)


def trees(rows: SupportsIndex, cols: SupportsIndex, **options: Any) -> sympy.Expr:
    """Return the number of spanning trees of a cylinder, or of another geometry."""
    return _count("trees", rows, cols, options)


def webs(height: SupportsIndex, perimeter: SupportsIndex, *, boundary: str, **options: Any) -> List[sympy.Expr]:
    """Return the numbers of spanning webs on a cylinder that have 0, 1, 2 and more loops."""
    return _count("webs", height, perimeter, {"boundary": boundary, **options})


def table(count: str, *rule: Source, rows: Any, cols: Any = None, **options: Any) -> Table[Any]:
    """Return a count such as "dimers" by (rows, cols). Each of those is a number, a range or a list."""
    call = Call("table " + count, *rule)
    entries = call.result(rows=rows, cols=cols, **options)["entries"]
    return Table(((entry["rows"], entry["cols"]), _read_count(call, entry)) for entry in entries)


@dataclass(frozen=True)
class Recurrence(Record):
    """The shortest recurrence of a sequence: a(n) is the sum of coefficients[k - 1] a(n - k).

    The generating function is the sum of a(n) x^n. In a count, a(n) is that of the size first + step * n.
    """

    generating_function: sympy.Expr
    coefficients: list[sympy.Expr]
    initial: list[sympy.Expr]
    first: int
    step: int
    terms: list[sympy.Expr] | None


def recurrence(count: str, *source: Source, x: Any = None, **options: Any) -> Recurrence:
    """Return the recurrence of a count such as "dimers" at a fixed width, or of "matrix" with a source."""
    call = Call("recurrence " + count, *source)
    result = call.result(**options)
    names = call.names
    x = free_variable(call, result, x, "x")
    return Recurrence(
        generating_function=names.read_in(result["numerator"], x) / names.read_in(result["denominator"], x),
        coefficients=[names.read(c) for c in result["coefficients"]],
        initial=[names.read(a) for a in result["initial"]],
        first=result["first"],
        step=result["step"],
        terms=[names.read(a) for a in result["terms"]] if "terms" in result else None,
    )

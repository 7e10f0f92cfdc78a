"""The counts on a lattice, their tables and their recurrences."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any, SupportsIndex

import sympy

from ._binary import ExactError
from ._call import Call, Json, Source, is_named
from ._graphs import to_graph
from ._results import List, Record, Table


def _read_count(call: Call, result: Json) -> Any:
    """Return the most detailed form of a count that a result has."""
    if "counts" in result:
        return List(map(call.names.read, result["counts"]))
    count = call.names.read(next(result[key] for key in ("polynomial", "value", "count") if key in result))
    return sympy.expand_mul(count) if len(call.variables) > 1 else count


def _is_graph(rows: Any, cols: Any) -> bool:
    """Tell whether a graph stands in place of the sides."""
    return cols is None and (is_named(rows) or any(hasattr(rows, name) for name in ("__len__", "dimensions")))


def _count(call: Call, rows: Any, cols: SupportsIndex | None, options: dict[str, Any]) -> Any:
    if options.get("graph") is None and _is_graph(rows, cols):
        rows, options = None, {**options, "graph": rows}
    sides = [side for side in (rows, cols) if side is not None]
    return _read_count(call, call.result(*sides, **options))


def partition(rows: SupportsIndex, cols: SupportsIndex, **options: Any) -> sympy.Expr:
    """Return Z(w) of dimers on a cylinder: a polynomial in y = w + 1/w, or in w with basis="w"."""
    return _count(Call("partition"), rows, cols, options)


def _drawn(row: Any) -> str:
    """Return a row of a region as a line of text."""
    if isinstance(row, str):
        return row
    if not isinstance(row, Iterable) or not all(isinstance(x, Hashable) and x in (0, 1) for x in row):
        raise ExactError(f"a row of a region is text, or holds True for a cell and False for none: {row!r:.60}")
    return "".join("#" if x else "." for x in row)


def dimers(rows: Any = None, cols: SupportsIndex | None = None, *, region: Any = None, **options: Any) -> sympy.Expr:
    """Return the number of dimer coverings, or with alpha=True their polynomial in alpha.

    In place of the sides there may be a graph, or a region: a file, lines with # for a cell, or rows of bools.
    With cell="." that character is the cell of a file or of lines.
    """
    if region is not None and not is_named(region):
        rows_of_region = region.tolist() if hasattr(region, "tolist") else list(region)
        if options.get("cell") is not None and not all(isinstance(row, str) for row in rows_of_region):
            raise ExactError("cell= names a character, so the region must be a file or lines of text")
        options["stdin"] = "".join(_drawn(row) + "\n" for row in rows_of_region)
        region = "-"
    return _count(Call("dimers"), rows, cols, {"region": region, **options})


def trees(rows: Any = None, cols: SupportsIndex | None = None, *, graph: Any = None, **options: Any) -> sympy.Expr:
    """Return the number of spanning trees of a cylinder, of another geometry, or of a graph."""
    if graph is None and _is_graph(rows, cols):
        rows, graph = None, rows
    if graph is None or to_graph(graph) is not None:
        return _count(Call("trees"), rows, cols, {"graph": graph, **options})
    return _count(Call("trees", graph, source_flag="graph"), rows, cols, options)  # Its weights may hold symbols.


def tutte(rows: Any = None, cols: SupportsIndex | None = None, **options: Any) -> sympy.Expr:
    """Return the Tutte polynomial in x and y of a lattice or a graph, or another form=, such as "chromatic".

    A graph is one of NetworkX or Sage, a list of edges, an adjacency matrix or a file.
    """
    return _count(Call("tutte"), rows, cols, options)


def loops(rows: Any = None, cols: SupportsIndex | None = None, **options: Any) -> sympy.Expr:
    """Return the sum of n^cycles z^edges over the sets of disjoint cycles of a lattice or a graph.

    ends=(u, v), "corners" or "any" adds a path. packed=, single= and winding= are as for the command.
    """
    return _count(Call("loops"), rows, cols, options)


def spins(bonds: Source, rows: Any = None, cols: SupportsIndex | None = None, **options: Any) -> sympy.Expr:
    """Return the partition function with the weight bonds[a, b] for an edge, and site[a] for a vertex."""
    return _count(Call("spins", bonds), rows, cols, options)


def vertex(rule: Source, rows: SupportsIndex, cols: SupportsIndex, **options: Any) -> sympy.Expr:
    """Return the partition function of the model whose vertex has the weights rule[(right, up), (left, down)]."""
    return _count(Call("vertex", rule), rows, cols, options)


def webs(height: SupportsIndex, perimeter: SupportsIndex, *, boundary: str, **options: Any) -> List[sympy.Expr]:
    """Return the numbers of spanning webs on a cylinder that have 0, 1, 2 and more loops."""
    return _count(Call("webs"), height, perimeter, {"boundary": boundary, **options})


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
    x = call.free_variable(x, "x", [result["denominator"]["variable"]])
    return Recurrence(
        generating_function=names.read_in(result["numerator"], x) / names.read_in(result["denominator"], x),
        coefficients=[names.read(c) for c in result["coefficients"]],
        initial=[names.read(a) for a in result["initial"]],
        first=result["first"],
        step=result["step"],
        terms=[names.read(a) for a in result["terms"]] if "terms" in result else None,
    )

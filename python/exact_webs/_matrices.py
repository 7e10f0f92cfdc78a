"""The commands that take a matrix."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import sympy

from ._binary import ExactError
from ._call import Call, Json, Source
from ._numbers import read_decimal, read_number
from ._results import Cells, List, Record


def read_matrix(
    call: Call, result: Json, bound: Mapping[str, sympy.Expr] = {}, number: Callable[[str], sympy.Expr] = read_number
) -> sympy.Matrix:
    """Return the matrix of a dimension and entries. The variables in bound have those values."""
    dense = sympy.zeros(result["dimension"])
    for entry in result["entries"]:
        dense[entry["row"] - 1, entry["column"] - 1] = call.names.read(entry["value"], bound, number)
    return dense


def read_complex(node: Json) -> sympy.Expr:
    """Return the number that has these decimals for its parts."""
    return read_decimal(node["real"]) + read_decimal(node["imaginary"]) * sympy.I


def _read_roots(node: Json) -> list[sympy.Expr] | None:
    return [read_complex(root) for root in node["roots"]] if "roots" in node else None


def matrix(source: Source, **options: Any) -> sympy.Matrix:
    """Return a model, a file or any matrix as SymPy's. With power=N, return that power of it."""
    if not hasattr(options.get("power", 1), "__index__"):
        raise ExactError("power= takes a whole number: the function power gives all powers in closed form")
    call = Call("matrix", source)
    return read_matrix(call, call.result(**options))


def _polynomial(command: str, source: Source, x: Any, factor: bool, options: dict[str, Any]) -> sympy.Expr:
    call = Call(command, source)
    result = call.result(factor=factor, **options)
    x = call.free_variable(x, "x", [result["polynomial"]["variable"]])
    if not factor:
        return call.names.read_in(result["polynomial"], x)
    return sympy.Mul(*(call.names.read_in(f["factor"], x) ** f["multiplicity"] for f in result["factors"]))


def charpoly(source: Source, x: Any = None, *, factor: bool = False, **options: Any) -> sympy.Expr:
    """Return det(x - M), or with factor=True the product of its irreducible factors."""
    return _polynomial("charpoly", source, x, factor, options)


def minpoly(source: Source, x: Any = None, *, factor: bool = False, **options: Any) -> sympy.Expr:
    """Return the minimal polynomial of a matrix, or with factor=True the product of its irreducible factors."""
    return _polynomial("minpoly", source, x, factor, options)


@dataclass(frozen=True)
class Eigenvalue(Record):
    """Each root of the irreducible factor has these cells.

    With a polynomial for at=, the entry holds at the roots of its irreducible divisor at. With digits=, roots
    has the roots of the factor's least multiple over Q.
    """

    factor: sympy.Expr
    cells: Cells
    at: sympy.Expr | None
    roots: list[sympy.Expr] | None


@dataclass(frozen=True)
class Jordan(Record):
    """The Jordan structure of a matrix. Its status is "proved", or "probable" if that was asked for."""

    eigenvalues: list[Eigenvalue]
    diagonalizable: bool
    status: str


def jordan(source: Source, x: Any = None, **options: Any) -> Jordan:
    """Return the Jordan cells of a matrix, by the irreducible factors of its characteristic polynomial in x."""
    call = Call("jordan", source)
    result = call.result(**options)
    x = call.free_variable(x, "x", (e["factor"]["variable"] for e in result["eigenvalues"]))
    eigenvalues = List(
        Eigenvalue(
            factor=call.names.read_in(e.get("field_factor", e["factor"]), x),
            cells=Cells.read(e["blocks"]),
            at=call.names.read(e["at"]) if "at" in e and options.get("at") is not None else None,
            roots=_read_roots(e),
        )
        for e in result["eigenvalues"]
    )
    return Jordan(eigenvalues=eigenvalues, diagonalizable=result["diagonalizable"], status=result["status"])


@dataclass(frozen=True)
class Point(Record):
    """At every zero of the irreducible polynomial at, the matrix has these cells.

    With several symbols that holds at a general zero. With digits=, roots has the zeros as decimals.
    """

    at: sympy.Expr
    cells: Cells
    diagonalizable: bool
    roots: list[sympy.Expr] | None


class Points(List[Point]):
    """The points at which the cells differ from the generic ones. At the zeros of poles an entry is undefined."""

    def __init__(self, points: Iterable[Point], generic: Cells, poles: list[sympy.Expr]) -> None:
        super().__init__(points)
        self.generic = generic
        self.poles = poles


def exceptional(source: Source, **options: Any) -> Points:
    """Return all complex values of the symbols at which the Jordan cells change, whatever their assumptions."""
    call = Call("exceptional", source)
    result = call.result(**options)
    points = (
        Point(
            at=call.names.read(p["at"]),
            cells=Cells.read(p["cells"]),
            diagonalizable=p["diagonalizable"],
            roots=_read_roots(p),
        )
        for p in result["points"]
    )
    return Points(points, generic=Cells.read(result["generic"]), poles=[call.names.read(p) for p in result["poles"]])


@dataclass(frozen=True)
class Verdict:
    """Whether a certificate holds, and whether it shows all cells. It is true if it is valid."""

    valid: bool
    complete: bool
    reason: str | None

    def __bool__(self) -> bool:
        return self.valid


def verify(certificate: str | os.PathLike[str], source: Source = None, **options: Any) -> Verdict:
    """Check a certificate of jordan(M, certificate=path). Without a source, it is for the matrix that it names."""
    result = Call("verify", certificate, *([] if source is None else [source])).result(**options)
    return Verdict(valid=result["valid"], complete=result.get("complete", False), reason=result.get("reason"))

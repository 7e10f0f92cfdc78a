"""Results that a notebook shows as mathematics."""

from __future__ import annotations

import dataclasses
import itertools
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

import sympy

Item = TypeVar("Item")


def _array(alignment: str, rows: Iterable[Sequence[str]]) -> str:
    return rf"\begin{{array}}{{{alignment}}}" + r" \\ ".join(" & ".join(row) for row in rows) + r"\end{array}"


def _label(name: str) -> str:
    return r"\text{" + name.replace("_", " ") + "}"


def _fields(record: Any) -> list[str]:
    return [f.name for f in dataclasses.fields(record) if f.repr and getattr(record, f.name) is not None]


def _latex(value: Any) -> str:
    if isinstance(value, str):
        return _label(value)
    if isinstance(value, Cells):
        runs = [(size, len(list(equal))) for size, equal in itertools.groupby(value)]
        return ",\\ ".join(str(size) if count == 1 else rf"{size}\ (\times {count})" for size, count in runs)
    if isinstance(value, Record):
        return _array("ll", ([_label(name), _latex(getattr(value, name))] for name in _fields(value)))
    if isinstance(value, list) and value and isinstance(value[0], Record):
        names = _fields(value[0])
        rows = [[_latex(getattr(record, name)) for name in names] for record in value]
        return _array("l" * len(names), [[_label(name) for name in names], *rows])
    if isinstance(value, dict):
        return _array("ll", ([_latex(key), _latex(x)] for key, x in value.items()))
    if isinstance(value, (list, tuple)):
        return r"\left(" + ",\\ ".join(map(_latex, value)) + r"\right)"
    return sympy.latex(value)


class Shown:
    """A value that a notebook shows as mathematics."""

    def _repr_latex_(self) -> str:
        return r"$\displaystyle " + _latex(self) + "$"


class Record(Shown):
    """The base of the results that are dataclasses."""


class List(list[Item], Shown):
    """A list that a notebook shows as mathematics."""


class Cells(List[int]):
    """The sizes of Jordan cells, largest first."""

    @classmethod
    def read(cls, blocks: Iterable[dict[str, int]]) -> Cells:
        """Return the cells that the command's JSON gives by size and count."""
        return cls(sorted((b["size"] for b in blocks for _ in range(b["count"])), reverse=True))


class Pair(tuple[sympy.Matrix, sympy.Matrix], Shown):
    """A transformation and a normal form."""


class Table(dict[tuple[int, int], Item], Shown):
    """Results by rows and columns."""

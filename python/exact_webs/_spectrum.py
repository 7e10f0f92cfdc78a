"""The eigenvalues of a matrix as decimals."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import sympy

from ._call import Call, Source
from ._numbers import read_decimal
from ._results import List, Record


@dataclass(frozen=True)
class Level(Record):
    """An eigenvalue with correctly rounded digits. The log is that of its modulus, and -oo at 0.

    Only the formulas of "open:M" and "closed:N" give a sector.
    """

    value: sympy.Expr
    modulus: sympy.Expr
    log: sympy.Expr
    multiplicity: int
    sector: str | None


def spectrum(source: Source, **options: Any) -> list[Level]:
    """Return the eigenvalues of a matrix of numbers by descending modulus, or with largest=K the first K."""
    return List(
        Level(
            value=read_decimal(line["value"]) + read_decimal(line["imaginary"]) * sympy.I,
            modulus=read_decimal(line["modulus"]),
            log=-sympy.oo if line["log"] is None else read_decimal(line["log"]),
            multiplicity=line["multiplicity"],
            sector=line.get("sector"),
        )
        for line in Call("spectrum", source).result(**options)["eigenvalues"]
    )

"""Jordan chains, and the Jordan form that they give."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import sympy

from ._binary import ExactError
from ._call import Call, Json, Source
from ._matrices import read_complex
from ._names import is_plain
from ._results import List, Pair, Record
from ._roots import Roots


@dataclass(frozen=True)
class Chain(Record):
    """At every root t of the factor, (M - t) v[0] = 0 and (M - t) v[k] = v[k - 1].

    With digits=, decimals has each root with its vectors.
    """

    factor: sympy.Expr
    vectors: list[sympy.Matrix]
    decimals: list[tuple[sympy.Expr, list[sympy.Matrix]]] | None


def _eigenvalue_names(call: Call, result: Json) -> list[str]:
    """Return the command's names for the eigenvalue, which are all names but those of the symbols."""
    symbols = result.get("parameters", [result.get("parameter")])
    return [name for name in call.variables if is_plain(name) and name not in symbols]


def _read_decimals(chain: Json) -> list[tuple[sympy.Expr, list[sympy.Matrix]]] | None:
    return [
        (read_complex(root["eigenvalue"]), [sympy.Matrix(list(map(read_complex, v))) for v in root["vectors"]])
        for root in chain.get("decimals", [])
    ] or None


def _read_chains(call: Call, result: Json, t: sympy.Expr) -> List[Chain]:
    bound = dict.fromkeys(_eigenvalue_names(call, result), t)
    return List(
        Chain(
            factor=call.names.read(chain["factor"], bound),
            vectors=[sympy.Matrix([call.names.read(x, bound) for x in vector]) for vector in chain["vectors"]],
            decimals=_read_decimals(chain),
        )
        for chain in result["chains"]
    )


def chains(source: Source, t: Any = None, **options: Any) -> List[Chain]:
    """Return a Jordan chain for each cell, as polynomials in the eigenvalue t. With left=True, those of M.T."""
    call = Call("chains", source)
    result = call.result(**options)
    return _read_chains(call, result, call.free_variable(t, "t", _eigenvalue_names(call, result)))


def jordan_form(source: Source, **options: Any) -> Pair:
    """Return (S, J) with M = S J S^-1, as SymPy's method does.

    J has a cell for every root of every factor. With symbols, that holds for general values of them.
    """
    if "eigenvalue" in options:
        raise ExactError("a Jordan form has all eigenvalues: chains gives the vectors of one")
    call = Call("chains", source)
    result = call.result(**options)
    roots = Roots(source, options, result)
    t = roots.variable
    cells = [(root, chain.vectors) for chain in _read_chains(call, result, t) for root in roots.of(chain.factor)]
    cells.sort(key=lambda cell: (sympy.default_sort_key(cell[0]), -len(cell[1])))
    columns = [[roots.put(root, x) for x in vector] for root, vectors in cells for vector in vectors]
    blocks = [sympy.Matrix.jordan_block(len(vectors), root) for root, vectors in cells]
    return Pair((sympy.Matrix(columns).T, sympy.diag(*blocks)))

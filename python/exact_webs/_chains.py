"""Jordan chains, and the Jordan form that they give."""

from __future__ import annotations

import functools
from dataclasses import dataclass
from typing import Any

import sympy

from ._binary import ExactError
from ._call import Call, Json, Source
from ._matrices import free_variable, parameters
from ._results import List, Pair, Record
from ._roots import roots_of


@dataclass(frozen=True)
class Chain(Record):
    """At every root t of the factor, (M - t) v[0] = 0 and (M - t) v[k] = v[k - 1]."""

    factor: sympy.Expr
    vectors: list[sympy.Matrix]


def _read_chains(call: Call, result: Json, t: sympy.Expr) -> List[Chain]:
    own = [name for name in "ts" if name not in parameters(result)][:1]  # The command's name for the eigenvalue.
    bound = dict.fromkeys(own, t)
    return List(
        Chain(
            factor=call.names.read_in(chain["factor"], t),
            vectors=[sympy.Matrix([call.names.read(x, bound) for x in vector]) for vector in chain["vectors"]],
        )
        for chain in result["chains"]
    )


def chains(source: Source, t: Any = None, **options: Any) -> List[Chain]:
    """Return a Jordan chain for each cell, as polynomials in the eigenvalue t. With left=True, those of M.T."""
    call = Call("chains", source)
    result = call.result(**options)
    return _read_chains(call, result, free_variable(call, result, t, "t"))


def jordan_form(source: Source, **options: Any) -> Pair:
    """Return (S, J) with M = S J S^-1, as SymPy's method does.

    J has a cell for every root of every factor. With symbols, that holds for general values of them.
    """
    if "eigenvalue" in options:
        raise ExactError("a Jordan form has all eigenvalues: chains gives the vectors of one")
    call = Call("chains", source)
    result = call.result(**options)
    if "at" in result and options.get("at") is not None:
        raise ExactError("a Jordan form needs a number for at=: chains takes a polynomial too")
    t = sympy.Dummy("t")

    @functools.cache
    def rational_multiples() -> list[tuple[sympy.Expr, sympy.Expr]]:
        cells = Call("jordan", source)
        eigenvalues = cells.result(**{key: x for key, x in options.items() if key != "left"})["eigenvalues"]
        return [(cells.names.read_in(e["field_factor"], t), cells.names.read_in(e["factor"], t)) for e in eigenvalues]

    @functools.cache
    def roots(factor: sympy.Expr) -> list[sympy.Expr]:
        return roots_of(factor, t, lambda: next(f for g, f in rational_multiples() if sympy.expand(g - factor) == 0))

    cells = [(root, chain.vectors) for chain in _read_chains(call, result, t) for root in roots(chain.factor)]
    cells.sort(key=lambda cell: (sympy.default_sort_key(cell[0]), -len(cell[1])))
    columns = [[_at_root(x, t, root) for x in vector] for root, vectors in cells for vector in vectors]
    blocks = [sympy.Matrix.jordan_block(len(vectors), root) for root, vectors in cells]
    return Pair((sympy.Matrix(columns).T, sympy.diag(*blocks)))


def _at_root(entry: sympy.Expr, t: sympy.Dummy, root: sympy.Expr) -> sympy.Expr:
    value = entry.xreplace({t: root})
    return sympy.expand_mul(sympy.expand_multinomial(value)) if root.is_number and entry.has(t) else value

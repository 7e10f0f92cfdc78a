"""Graphs of NetworkX and Sage, and lists of edges, as text for the command."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence, Set
from dataclasses import dataclass
from typing import Any

from ._binary import ExactError
from ._entries import comes_from


@dataclass(frozen=True)
class Graph:
    """The number of each vertex, from 1, and the ends of each edge."""

    numbers: dict[Hashable, int]
    edges: list[tuple[int, int]]

    def text(self) -> str:
        """Return the graph in the format DIMACS."""
        lines = "".join(f"e {min(u, v)} {max(u, v)}\n" for u, v in self.edges)
        return f"p edge {len(self.numbers)} {len(self.edges)}\n{lines}"

    def ends(self, ends: Any) -> Any:
        """Return the numbers of two vertices. A word such as "any" stays."""
        if ends is None or ends in ("any", "corners"):
            return ends
        if isinstance(ends, str) or not isinstance(ends, Sequence) or len(ends) != 2:
            raise ExactError(f'ends takes "any" or a pair of vertices, not {ends!r:.60}')
        for vertex in ends:
            if not isinstance(vertex, Hashable) or vertex not in self.numbers:
                raise ExactError(f"ends: the graph has no vertex {vertex!r:.60}")
        return [self.numbers[vertex] for vertex in ends]


def to_graph(value: Any) -> Graph | None:
    """Return a graph without its weights and labels, or None for what can only be a matrix."""
    if _is_directed(value):
        raise ExactError("the graph is directed, and only undirected graphs are counted: use to_undirected()")
    if hasattr(value, "is_multigraph"):  # NetworkX, and the classes that others derive from it.
        return _numbered(value.nodes, value.edges())
    if hasattr(value, "edge_iterator"):  # Sage.
        return _numbered(value.vertex_iterator(), value.edge_iterator(labels=False))
    if comes_from(value, "numpy") and getattr(value, "ndim", 0) == 2 and value.shape[0] != value.shape[1]:
        value = value.tolist()
    if _is_edge_list(value):
        return _numbered((vertex for edge in value for vertex in edge), value)
    return None


def _is_directed(value: Any) -> bool:
    """The edges of a DiGraph are an OutEdgeView or the like, which would pass for a plain list."""
    if comes_from(value, "networkx") and type(value).__name__.startswith(("In", "Out")):
        return True
    return hasattr(value, "is_directed") and bool(value.is_directed())


def _is_edge_list(value: Any) -> bool:
    """Two pairs are a matrix if they are lists, or the rows of one without loops."""
    is_view = comes_from(value, "networkx") and isinstance(value, Iterable)
    if not is_view and not isinstance(value, (list, tuple, Set)):
        return False
    edges = list(value)
    if not edges or not all(isinstance(edge, (list, tuple)) and len(edge) == 2 for edge in edges):
        return False
    if len(edges) != 2:
        return True
    (a, b), (c, d) = edges
    return isinstance(edges[0], tuple) and not (a == d == 0 and b == c)


def _numbered(vertices: Iterable[Hashable], edges: Iterable[Sequence[Hashable]]) -> Graph:
    try:
        numbers = {vertex: k for k, vertex in enumerate(dict.fromkeys(vertices), 1)}
    except TypeError as error:
        raise ExactError(f"a vertex must be hashable: {error}") from None
    return Graph(numbers, [(numbers[u], numbers[v]) for u, v in edges])

"""Models on graphs, against NetworkX and against enumeration."""

import itertools
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pytest
import sympy as sp

import exact_webs as ew

n, q, x, y, z = sp.symbols("n q x y z")


def test_the_polynomials_are_those_of_networkx() -> None:
    multigraph = nx.MultiGraph([("a", "b"), ("b", "a"), ("b", "c"), ("c", "a"), ("c", "c"), ((0, 1), (0, 2))])
    multigraph.add_node("alone")
    assert ew.tutte(multigraph) == sp.expand(nx.tutte_polynomial(multigraph))
    wheel = nx.wheel_graph(5)
    assert ew.tutte(graph=wheel, form="chromatic") == sp.expand(nx.chromatic_polynomial(wheel).subs(x, q))
    assert ew.tutte(nx.grid_2d_graph(2, 3)) == ew.tutte(2, 3)
    assert ew.tutte(wheel, set={x: 1, y: 1}) == ew.trees(wheel) == 45
    assert ew.dimers(nx.petersen_graph()) == 6


def test_edges_and_matrices_are_graphs_too() -> None:
    paw = nx.Graph([(0, 1), (1, 2), (2, 0), (2, 3)])
    same: list[Any] = [paw.edges, list(paw.edges), np.array(paw.edges), nx.to_numpy_array(paw)]
    for graph in same:
        assert ew.tutte(graph) == x**3 + x**2 + x * y
        assert ew.trees(graph) == 3
    assert ew.tutte([(1, 2), (2, 3)]) == x**2
    assert ew.trees([[0, x], [x, 0]], set={x: 5}) == 5
    with pytest.raises(ew.ExactError, match="directed"):
        ew.tutte(nx.DiGraph(paw))


def test_a_path_has_the_ends_that_the_graph_names() -> None:
    grid = nx.grid_2d_graph(3, 3)
    paths = sum(z ** (len(path) - 1) for path in nx.all_simple_paths(grid, (0, 1), (2, 2)))
    assert ew.loops(grid, single=True, ends=((0, 1), (2, 2))) == paths
    assert ew.loops(3, 3, single=True, ends=((0, 1), (2, 2))) == paths
    with pytest.raises(ew.ExactError, match="no vertex"):
        ew.loops(grid, ends=((0, 1), (3, 3)))


def test_spins_keep_the_symbols_of_the_caller(tmp_path: Path) -> None:
    bond, field = sp.Symbol("E", positive=True), sp.Symbol("I")
    bonds, site, graph = [[1, bond], [bond, 2]], [1, field], nx.bull_graph()
    total = sum(
        sp.prod(bonds[s[u]][s[v]] for u, v in graph.edges) * field ** sum(s)
        for s in itertools.product((0, 1), repeat=len(graph))
    )
    assert ew.spins(bonds, graph, site=site) == total
    assert ew.table("spins", [[1, 1], [1, 0]], site=site, rows=1, cols=[2]) == {(1, 2): 1 + 2 * field}
    ew.save_golden(tmp_path / "bull.json", "spins", bonds, graph=graph, site=site)
    ew.check_golden(tmp_path / "bull.json")


def test_a_recurrence() -> None:
    assert ew.recurrence("tutte", cols=2, form="chromatic").coefficients == [q**2 - 3 * q + 3]


def printed(show: Callable[[Any], object]) -> Callable[[Any, Path], object]:
    return lambda graph, path: path.write_text(str(show(graph)))


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("write", [
    nx.write_edgelist, nx.write_adjlist, nx.write_gml, nx.write_graphml, nx.write_gexf, nx.write_pajek,
    nx.write_graph6, nx.write_sparse6, printed(lambda g: g.edges), printed(lambda g: repr(g.edges(data=True))),
    printed(lambda g: g.adj), printed(nx.to_dict_of_lists), printed(lambda g: json.dumps(nx.node_link_data(g))),
    printed(lambda g: nx.to_numpy_array(g, dtype=bool)), printed(lambda g: nx.laplacian_matrix(g).toarray()),
])
def test_the_files_that_networkx_writes(write: Callable[[Any, Path], object], tmp_path: Path) -> None:
    for order in 4, 8, 17:  # The padding of sparse6 is special at a power of two.
        graph = nx.connected_watts_strogatz_graph(order, 2 + 2 * (order > 4), 0.5, seed=order)
        write(graph, tmp_path / "graph")
        minor = sp.Matrix(nx.laplacian_matrix(graph).toarray()[1:, 1:])
        assert ew.trees(tmp_path / "graph") == minor.det()


def test_a_view_of_the_edges_is_read_like_its_graph() -> None:
    edges = [(1, 2), (2, 1), (2, 3)]
    assert ew.trees(nx.MultiGraph(edges).edges()) == 2
    assert ew.trees(nx.Graph(edges).edges) == 1
    for view in nx.DiGraph(edges).edges, nx.DiGraph(edges).in_edges(), nx.MultiDiGraph(edges).edges():
        with pytest.raises(ew.ExactError, match="directed"):
            ew.tutte(view)

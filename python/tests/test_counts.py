"""Counts, tables, and golden files."""

import sys
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import scipy.sparse
import sympy as sp

import exact_webs as ew

w, x, y = sp.symbols("w x y")


def test_counts() -> None:
    assert ew.partition(4, 4) == 29 + 19 * y**2 + y**4
    assert ew.partition(4, 4, basis="w") == sp.expand(ew.partition(4, 4).subs(y, w + 1 / w))
    assert ew.partition(4, 4, at=sp.I) == 29
    assert ew.dimers(np.int64(8), sp.Integer(8)) == 12988816
    assert ew.trees(3, 3, geometry="strip") == 192
    assert ew.webs(2, 3, boundary="open-open") == [1728, 248, 4]
    assert ew.run("limit eta", tau=Fraction(2), digits=5)["values"] == ["0.76823"]  # Γ(1/4) / (2 π^(3/4))


def test_a_strip_of_two_rows_gives_fibonacci_numbers() -> None:
    ranges: list[Any] = [range(1, 9), range(2, 9, 3), [3, 7], np.arange(1, 4)]
    for cols in ranges:
        assert ew.table("dimers", rows=2, cols=cols) == {(2, n): sp.fibonacci(n + 1) for n in cols}
    assert ew.recurrence("dimers", rows=2).generating_function == 1 / (1 - x - x**2)
    assert ew.recurrence("matrix", [[1, 1], [1, 0]], from_=1, to=1, terms=5).terms == [1, 1, 2, 3, 5]


def test_other_shapes(tmp_path: Path) -> None:
    (tmp_path / "region").write_text("###\n###\n")
    assert ew.dimers(region=tmp_path / "region") == ew.dimers(region=["###", "###"]) == 3
    assert ew.trees(graph=np.ones((5, 5)) - np.eye(5)) == 5**3


def test_a_rule_of_ones_own(tmp_path: Path) -> None:
    weight = sp.Symbol("w'", positive=True)
    rule = sp.Matrix([[1, weight, weight, 0], [1, 0, 0, 0], [1, 0, 0, 0], [0, 0, 0, 0]])  # Monomers and dimers.
    assert ew.vertex(rule, 2, 2, edges=(0, 0, 0, 0)) == 1 + 4 * weight + 2 * weight**2
    assert ew.table("vertex", rule, rows=1, cols=[2, 3]) == {(1, 2): 1 + weight, (1, 3): 1 + 2 * weight}
    (tmp_path / "rule").write_text(str(rule.subs(weight, x).tolist()))
    z = sp.Symbol("x_")
    assert ew.recurrence("vertex", tmp_path / "rule", cols=1).generating_function == 1 / (1 - z - x * z**2)


def test_integers_of_any_length() -> None:
    limit = sys.get_int_max_str_digits()
    long = -(7**12000)
    assert ew.charpoly([[Fraction(long, 10**5000)]], x) == x - sp.Rational(long, 10**5000)
    count = ew.dimers(2, 30000)
    assert count == sp.fibonacci(30001) and hash(count) == hash(sp.fibonacci(30001))
    assert len(repr(count)) == len(sp.latex(count)) == 6270
    assert sys.get_int_max_str_digits() == limit


@pytest.fixture
def golden(tmp_path: Path) -> Path:
    ew.save_golden(tmp_path / "z44.json", "partition", 4, 4)
    return tmp_path / "z44.json"


@pytest.mark.parametrize("numbers", [
    [29, 19, 1], np.array([29, 0, 19, 0, 1], dtype=np.float32), {4: 1, 0: Fraction(29), 2: 19.0},
    29 + 19 * y**2 + y**4, sp.Matrix([29, 19, 1]), np.array([29, 19, 1], dtype=complex), (29, 19, 1),
])
def test_numbers_that_agree(golden: Path, numbers: Any) -> None:
    ew.assert_golden(golden, numbers)


def test_numbers_that_differ(golden: Path) -> None:
    close = np.array([29, 19 + 1e-11, 1])  # NumPy would print it as 19.
    ew.assert_golden(golden, close, rtol=1e-12)
    for numbers, cause in (close, "stored 19"), ([29], "do not match"), ([29, np.nan, 1], "nan"):
        with pytest.raises(AssertionError, match=cause):
            ew.assert_golden(golden, numbers)


def test_a_changed_file_is_found_and_mended(golden: Path) -> None:
    golden.write_text(golden.read_text().replace('"19"', '"18"'))
    with pytest.raises(AssertionError, match="stored 18, computed 19"):
        ew.check_golden(golden.parent)
    assert ew.update_golden(golden) == [str(golden)]
    ew.check_golden(golden)


def test_a_golden_matrix_and_spectrum(tmp_path: Path) -> None:
    path, m = tmp_path / "golden.json", np.array([[1, 0.5], [0, 3]])
    ew.save_golden(path, "matrix", m)
    ew.check_golden(path)
    for same in m, sp.Matrix(m), scipy.sparse.csr_matrix(m), scipy.sparse.csr_matrix(m).todense():
        ew.assert_golden(path, same)
    with pytest.raises(AssertionError):
        ew.assert_golden(path, m.T)
    ew.save_golden(path, "spectrum", "closed:2", z=Fraction(1, 2))
    twisted = np.array(ew.matrix("closed:2", at=sp.exp(sp.I * sp.pi / 4)), dtype=complex)
    ew.assert_golden(path, np.linalg.eigvals(twisted), rtol=1e-9, atol=1e-9)


def test_a_region_may_be_an_array_of_bools() -> None:
    ring = np.ones((3, 3), dtype=bool)
    ring[1, 1] = False
    for region in ring, ring.astype(int), ring.tolist(), list(ring), sp.Matrix(ring.astype(int)):
        assert ew.dimers(region=region) == 2
    assert ew.dimers(region=np.ones((4, 4), dtype=bool)) == 36
    for wrong in [[1, 2]], np.ones(4, dtype=bool), np.ones((2, 2, 2), dtype=bool):
        with pytest.raises(ew.ExactError, match="a row of a region"):
            ew.dimers(region=wrong)


def test_the_ends_of_a_chain_may_be_matrices(tmp_path: Path) -> None:
    p, rate = sp.symbols("p E")
    left, right, one = sp.Matrix([[-rate, 0], [rate, 0]]), np.array([[0, 2], [0, -2]]), sp.eye(2)
    ends = sp.kronecker_product(left, one) + sp.kronecker_product(one, sp.Matrix(right))
    for hop in p, 3:
        bond = sp.Matrix([[0, 0, 0, 0], [0, 0, hop, 0], [0, 0, -hop, 0], [0, 0, 0, 0]])
        assert ew.matrix(bond, chain=2, left_end=left, right_end=right) == bond + ends
    with pytest.raises(ew.ExactError, match="not your symbol p"):
        ew.matrix(p * sp.eye(4), chain=2, left_end="[p, 0; 0, 0]")
    (tmp_path / "bond.txt").write_text("[p, 0, 0, 0; 0, p, 0, 0; 0, 0, p, 0; 0, 0, 0, p]")
    assert ew.matrix(tmp_path / "bond.txt", chain=2, left_end=-p * one).is_zero_matrix

"""Golden files against what NumPy, SciPy and SymPy really produce."""

from pathlib import Path
from typing import Any

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse.linalg
import sympy as sp

import exact_webs as ew

pytestmark = pytest.mark.filterwarnings("error", "ignore:bitcount function is deprecated")  # SymPy calls it.
NEAR = {"rtol": 1e-9, "atol": 1e-9}


def planted(seed: int, cells: list[tuple[int, int]]) -> Any:
    """Return an integer matrix with these eigenvalues and sizes of cells."""
    m = scipy.linalg.block_diag(*(value * np.eye(size) + np.eye(size, k=1) for value, size in cells)).astype(int)
    random = np.random.default_rng(seed)
    for _ in range(2 * len(m)):
        i, j = random.choice(len(m), 2, replace=False)
        m[i] += m[j]
        m[:, j] -= m[:, i]
    return m


def matrix_of(name: str) -> Any:
    if name == "xxz":
        bond = sp.Matrix([[0, 0, 0, 0], [0, -sp.I, -1, 0], [0, -1, sp.I, 0], [0, 0, 0, 0]])
        return ew.matrix(bond, chain=6, sector=3)
    if name == "colored":
        return ew.matrix("colored:5")
    cells = {"one": [(2, 4), (-1, 3), (0, 2), (5, 1), (3, 1)], "shared": [(1, 4), (1, 2), (-2, 1), (-2, 1), (0, 1)]}
    return planted(len(name), cells[name])


def fails(path: Path, numbers: Any, cause: str = "", **options: Any) -> None:
    with pytest.raises(AssertionError, match=cause or None):
        ew.assert_golden(path, numbers, **options)


@pytest.mark.parametrize("name", ["one", "shared", "xxz", "colored"])
def test_eig_and_expm_pass_and_small_faults_do_not(name: str, tmp_path: Path) -> None:
    path, exact = tmp_path / "golden.json", matrix_of(name)
    m = np.real_if_close(np.array(exact, dtype=complex))
    values, vectors = np.linalg.eig(m)
    other = np.argmax(abs(values - values[0]))
    for command in "charpoly", "jordan", "chains":
        ew.save_golden(path, command, exact)
        ew.assert_golden(path, values, quantity="eigenvalues", **NEAR)
        for wrong in values + 1e-6, values + 1e-6 * (np.arange(len(m)) == 0), np.append(values[1:], values[other]):
            fails(path, wrong, "eigenvalue", quantity="eigenvalues", **NEAR)

    ew.assert_golden(path, vectors, quantity="vectors", **NEAR)
    repeated = vectors.copy()
    repeated[:, 0] = vectors[:, other]
    # This repeats a column within the eigenvalue of the highest multiplicity.
    near = abs(values[:, None] - values) < 1e-2
    first, *_, last = np.flatnonzero(near[near.sum(axis=1).argmax()])
    copied = vectors.copy()
    copied[:, last] = vectors[:, first]
    for wrong in repeated, copied, vectors + 1e-6 * np.eye(len(m)):
        fails(path, wrong, "column", quantity="vectors", **NEAR)

    ew.save_golden(path, "exp", exact, time=sp.Rational(1, 8))
    ew.assert_golden(path, scipy.linalg.expm(m / 8), **NEAR)
    fails(path, scipy.linalg.expm(m / 8 + 1e-6 * np.eye(len(m))), "the entry", **NEAR)


def test_arnoldi_gives_only_the_largest(tmp_path: Path) -> None:
    path, m = tmp_path / "golden.json", np.array(ew.matrix("lieb:4"), dtype=int)
    ew.save_golden(path, "chains", m)
    values, vectors = scipy.sparse.linalg.eigs(m.astype(float), 2, v0=np.arange(1.0, len(m) + 1))
    ew.assert_golden(path, values, quantity="eigenvalues", common=True, **NEAR)
    ew.assert_golden(path, vectors, quantity="vectors", common=True, **NEAR)
    fails(path, values, "golden file has 16", quantity="eigenvalues", **NEAR)


def test_sympys_results_as_they_come(tmp_path: Path) -> None:
    path, m = tmp_path / "golden.json", sp.Matrix([[2, 1, 0], [1, 3, 0], [0, 0, sp.I]])
    ew.save_golden(path, "chains", m)
    ew.assert_golden(path, m.eigenvals(), quantity="eigenvalues")
    ew.assert_golden(path, [v for _, _, basis in m.eigenvects() for v in basis], quantity="vectors")
    fails(path, m.conjugate().eigenvals(), quantity="eigenvalues")
    ew.save_golden(path, "matrix", m)
    ew.assert_golden(path, m)
    cubic = sp.Matrix([[0, 0, 2], [1, 0, 0], [0, 1, 0]])
    ew.save_golden(path, "charpoly", cubic)
    ew.assert_golden(path, cubic.eigenvals(), quantity="eigenvalues", rtol=1e-50)


def test_symbols_keep_their_names(tmp_path: Path) -> None:
    g, mass, unit = sp.symbols("γ mass I")
    path, m = tmp_path / "golden.json", sp.Matrix([[sp.I * g, mass], [unit, -sp.I * g]])
    ew.save_golden(path, "charpoly", m)
    ew.check_golden(path)
    ew.assert_golden(path, m.charpoly())
    fails(path, m.subs(mass, g).charpoly(), "coefficient")
    values = {g: 0.5, mass: sp.pi / 3, unit: 1 + 2j}
    floats = np.array(m.subs(values), dtype=complex)
    ew.assert_golden(path, np.linalg.eigvals(floats), quantity="eigenvalues", set=values, rtol=1e-13)
    ew.save_golden(path, "matrix", m)
    ew.assert_golden(path, m)
    ew.assert_golden(path, floats, set=values, rtol=1e-15)
    fails(path, m.T, "the entry")


def test_a_partition_function_in_two_symbols(tmp_path: Path) -> None:
    h, v = sp.symbols("h v")
    path, z = tmp_path / "golden.json", 1 + 2 * h + 2 * v + h**2 + v**2
    ew.save_golden(path, "vertex", [[1, h, v, 0], [1, 0, 0, 0], [1, 0, 0, 0], [0, 0, 0, 0]], 2, 2)
    for same in z, sp.Poly(z), sp.Poly(z).as_dict():
        ew.assert_golden(path, same)
    fails(path, z + h * v)
    ew.assert_golden(path, np.log(1 + 0.6 + 4 + 0.09 + 4), quantity="log", set={h: 0.3, v: 2}, rtol=1e-15)


def test_a_large_matrix_is_stored_whole(tmp_path: Path) -> None:
    path, m = tmp_path / "golden.json", np.triu(np.arange(1, 90001).reshape(300, 300))
    ew.save_golden(path, "jordan", m)
    ew.check_golden(path)
    assert ew.jordan(m).diagonalizable

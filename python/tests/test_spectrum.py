"""Leading eigenvalues, rows of spins and link states."""

from pathlib import Path

import numpy as np
import pytest
import sympy

import exact_webs as ew


def test_a_spectrum_agrees_with_lapack(tmp_path: Path) -> None:
    m = np.random.default_rng(1).integers(-5, 6, (7, 7))
    levels = ew.spectrum(m)
    floats = sorted(np.linalg.eigvals(m), key=lambda z: (-round(abs(z), 9), -z.imag))
    assert [complex(level.value) for level in levels] == pytest.approx(floats)
    assert [float(level.log) for level in levels] == pytest.approx(np.log(np.abs(floats)))
    assert ew.spectrum([[0, 1], [0, 0]]) == [ew.Level(sympy.S.Zero, sympy.S.Zero, -sympy.oo, 2, None)]
    assert ew.spectrum("closed:2", largest=1)[0].sector == "even"

    path = tmp_path / "spectrum.json"
    ew.save_golden(path, "spectrum", m)
    ew.assert_golden(path, floats[::-1], rtol=1e-9)
    with pytest.raises(AssertionError):
        ew.assert_golden(path, np.array(floats) * 1.001, rtol=1e-9)


def test_a_row_of_spins_is_in_the_callers_symbols() -> None:
    x, z = sympy.symbols("x z", positive=True)
    bonds = [[1, x], [x, 1]]
    row = ew.matrix(bonds, spin_row=3, periodic=True, site=[1, z], lattice="triangular")
    torus = ew.spins(bonds, 3, 3, geometry="torus", site=[1, z], lattice="triangular")
    assert sympy.expand((row**3).trace() - torus) == 0
    largest, = ew.spectrum(bonds, spin_row=8, periodic=True, set={x: sympy.sqrt(2) - 1}, largest=1, digits=30)
    assert str(largest.value) == "1.52136489797144619997031093186"


def test_the_first_order_of_the_transfer_matrix_is_the_sum() -> None:
    u = sympy.Symbol("u")
    for sector in None, 1:
        transfer = ew.matrix("link-transfer:5", sector=sector)
        assert transfer.diff(u).subs(u, 0) == ew.matrix("link:5", sector=sector)
    assert not ew.jordan("link-transfer:4", set={u: 5, "beta": 0}).diagonalizable
    assert ew.matrix("link-periodic:2") == sympy.Matrix([[2 * sympy.Symbol("beta")]])

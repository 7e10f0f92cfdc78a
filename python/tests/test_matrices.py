"""The results on matrices, held against SymPy and against their own equations."""

import random
from pathlib import Path
from typing import Any

import pytest
import sympy as sp
from sympy import I, Matrix, sqrt

import exact_webs as ew

g, t, x = sp.symbols("g t x")
ROOT = sp.CRootOf(x**3 - x - 1, 0)


def companion(polynomial: sp.Expr) -> Matrix:
    return Matrix.companion(sp.Poly(polynomial, x))


def near(m: Matrix) -> Matrix:
    roots = {root: root.eval_approx(40) for root in m.atoms(sp.CRootOf)}
    return m.xreplace(roots).subs({g: sp.Rational(3, 7), t: 5}).evalf(40).expand()


@pytest.mark.parametrize("seed", range(4))
def test_planted_cells_give_sympys_form(seed: int) -> None:
    rng = random.Random(seed)
    m = sp.diag(*(Matrix.jordan_block(rng.randint(1, 3), rng.randint(-1, 1)) for _ in range(3)))
    for _ in range(12):
        step = sp.eye(m.rows)
        i, j = rng.sample(range(m.rows), 2)
        step[i, j] = rng.randint(-2, 2)
        m = step * m * (2 * sp.eye(m.rows) - step)
    s, form = ew.jordan_form(m)
    assert form == m.jordan_form(calc_transform=False)
    assert s * form * s.inv() == m
    assert ew.charpoly(m, x) == m.charpoly(x).as_expr()


@pytest.mark.parametrize("m, cells", [
    (companion((x**2 + 1) ** 2), [2, 2]), (companion(x**2 - x - 1), [1, 1]), (companion(x**3 - 2), [1] * 3),
    (companion((x**3 - x - 1) ** 2), [2] * 3), (companion(x**5 - x - 1), [1] * 5), (Matrix([[I, 1], [1, -I]]), [2]),
    (companion(x**2 - I), [1] * 2), (companion(x**3 - sqrt(2) * x - 1), [1] * 3), (companion(x**3 - I), [1] * 3),
    (Matrix([[I * g, 1], [1, -I * g]]), [1] * 2), (Matrix([[t, 1], [1 / (t + 1), 0]]), [1] * 2),
    (companion(x**3 + g * x + 1), [1] * 3), (companion(x**4 + g * x + 1), [1] * 4), (Matrix([[g, 1], [0, g]]), [2]),
    (Matrix([[ROOT**3, 1], [0, ROOT + 1]]), [2]), (Matrix([[0, ROOT], [1, 0]]), [1] * 2), (sp.zeros(2), [1] * 2),
    (Matrix([[g, t], [1 / g, t]]), [1] * 2),
])
def test_a_jordan_form_is_a_true_one(m: Matrix, cells: list[int]) -> None:
    s, form = ew.jordan_form(m)
    blocks = form.get_diag_blocks()
    assert [block.rows for block in blocks] == cells
    assert all(block == Matrix.jordan_block(block.rows, block[0, 0]) for block in blocks)
    assert not (s.has(sp.Float) or form.has(sp.Float)) and s.free_symbols | form.free_symbols <= m.free_symbols
    assert all(abs(error) < 1e-30 for error in (near(m) * near(s) - near(s) * near(form)).expand())
    assert abs(sp.expand(near(s).det("berkowitz"))) > 1e-6


def test_roots_that_have_no_formula_are_refused() -> None:
    with pytest.raises(ew.ExactError, match="degree 5, which SymPy cannot"):
        ew.jordan_form(companion(x**5 + g * x + 1))


def test_chains_hold_modulo_their_factor() -> None:
    m = ew.matrix("colored:3")
    found = ew.chains("colored:3", t)
    assert sum(len(chain.vectors) * sp.degree(chain.factor) for chain in found) == 7
    for chain in found:
        for before, vector in zip([sp.zeros(7, 1), *chain.vectors], chain.vectors):
            assert all(sp.rem(entry, chain.factor, t) == 0 for entry in m * vector - t * vector - before)


def test_the_cell_of_the_paper() -> None:
    result = ew.jordan("colored:3", x, digits=30)
    assert (result.status, result.diagonalizable) == ("proved", False)
    assert [(e.factor, e.cells) for e in result.eigenvalues] == [(x - 1, [2, 1]), (x**2 - 4 * x + 1, [1, 1])]
    assert str((result.eigenvalues[1].roots or [])[1]) == str((2 + sqrt(3)).evalf(30))
    assert ew.minpoly("colored:3", x, factor=True) == (x - 1) ** 2 * (x**2 - 4 * x + 1)


def test_from_a_point_to_its_cells() -> None:
    m = Matrix([[g, 1 / g], [2 * g, -g]])
    points = ew.exceptional(m)
    assert [(p.at, p.cells) for p in points] == [(g**2 + 2, [2])]
    assert (points.generic, points.poles) == ([1, 1], [g])
    assert [(e.factor, e.cells, e.at) for e in ew.jordan(m, at=points[0].at).eigenvalues] == [(x, [2], g**2 + 2)]
    assert ew.jordan_form(m, at=I * sqrt(2))[1] == Matrix([[0, 1], [0, 0]])


def test_surfaces() -> None:
    a, b, c, d = sp.symbols("a b c d")
    (surface,) = ew.exceptional([[a, b], [c, d]])
    assert (surface.at, surface.cells) == (sp.expand((a - d) ** 2 + 4 * b * c), [2])


def test_a_certificate_is_for_one_matrix(tmp_path: Path) -> None:
    path = tmp_path / "cells.json"
    ew.jordan([[g, 1], [0, g]], certificate=path, complete=True)
    assert ew.verify(path).complete and ew.verify(path, [[g, 1], [0, g]])
    assert not ew.verify(path, [[g, 2], [0, g]])


@pytest.mark.parametrize("result, shown", [
    (lambda: ew.jordan_form([[1, 1], [0, 1]]), r"\begin{matrix}1 & 1\\0 & 1\end{matrix}"),
    (lambda: ew.exceptional([[0, 1], [sp.Symbol("gamma"), 0]]), r"\gamma & 2"),
    (lambda: ew.jordan("colored:3"), r"x^{2} - 4 x + 1 & 1\ (\times 2)"),
    (lambda: ew.table("partition", rows=2, cols=4), "y^{2} + 5"),
    (lambda: ew.recurrence("dimers", rows=2), r"\frac{1}{- x^{2} - x + 1}"),
])
def test_a_notebook_shows_mathematics(result: Any, shown: str) -> None:
    assert shown in result()._repr_latex_()

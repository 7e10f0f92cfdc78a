"""Exponentials, powers and similarity, held against mpmath and against their definitions."""

import mpmath
import pytest
import sympy as sp
from sympy import I, Matrix, sqrt
from test_matrices import ROOT, companion, g, near, x

import exact_webs as ew

MATRICES = [
    Matrix([[0, 1], [-1, 0]]), Matrix([[0, 1, 0], [0, 0, 0], [0, 0, 2]]), companion((x**2 - x - 1) ** 2),
    companion(x**3 - x - 1), companion(x**3 - sqrt(2)), Matrix([[I * g, 1], [1, -I * g]]), sp.diag(g, g, 1 / g),
    Matrix([[ROOT, 1], [0, ROOT]]), sp.zeros(2),
]


def close(a: Matrix, b: Matrix) -> bool:
    return all(abs(error) < 1e-25 for error in near(a) - near(b))


@pytest.mark.parametrize("m", MATRICES)
def test_exp_agrees_with_mpmath(m: Matrix) -> None:
    s = sp.Symbol("s", real=True)
    with mpmath.workdps(40):
        wanted = Matrix(mpmath.expm(mpmath.matrix(near(-I * m / 3).tolist())).tolist())
    assert close(ew.exp(m, -I * s).xreplace({s: sp.Rational(1, 3)}), wanted)


@pytest.mark.parametrize("m", MATRICES)
def test_a_power_holds_from_where_it_says(m: Matrix) -> None:
    n = sp.Symbol("n")
    result = ew.power(m, n)
    for k in result.first, result.first + 5:
        assert close(result.matrix.xreplace({n: k}), near(m) ** k)


@pytest.mark.parametrize("m", MATRICES)
def test_the_frobenius_form_is_similar(m: Matrix) -> None:
    s, form = ew.frobenius_form(m)
    assert close(m * s, s * form) and near(s).det() != 0
    z = sp.Symbol("z")
    assert close(form, sp.diag(*(Matrix.companion(sp.Poly(f, z)) for f in ew.frobenius(m, z))))
    found = ew.similar(m, form)
    assert found and close(m * found.transformation, found.transformation * form)


def test_a_power_with_a_number_is_that_power() -> None:
    for m in Matrix([[0, 1], [0, 0]]), Matrix([[0, 1, 0], [0, 0, g], [0, 0, 2]]):
        for n in range(4):
            assert (ew.power(m, n).matrix - m**n).expand().is_zero_matrix
    assert ew.power([[0, 1], [0, 0]], 1.0).matrix == Matrix([[0, 1], [0, 0]])
    assert ew.power([[1, 1], [0, 2]], -1).matrix == Matrix([[1, 1], [0, 2]]).inv()
    for exponent, cause in (-1, "singular"), (-sp.Symbol("k", positive=True), "singular"), (0.5, "whole"), (I, "whole"):
        with pytest.raises(ew.ExactError, match=cause):
            ew.power([[0, 1], [0, 2]], exponent)


K = sp.Symbol("K")


@pytest.mark.parametrize("m", [
    Matrix([[sp.cos(K), -1], [1, sp.sin(K)]]), Matrix([[1 / (2 + sp.cos(K)), -1], [1, 0]]),
    Matrix([[sp.cos(2 * sp.pi / 7), -1], [1, 0]]),
])
def test_a_negative_discriminant_has_one_root_throughout(m: Matrix) -> None:
    t, at = sp.Symbol("t"), {K: sp.Rational(1, 7)}
    numbers = m.subs(at).evalf(40)
    with mpmath.workdps(40):
        wanted = Matrix(mpmath.expm(mpmath.matrix(numbers.tolist())).tolist())
    s, j = (part.subs(at).evalf(30) for part in ew.jordan_form(m))
    differences = [
        ew.exp(m, t)[0, 0].subs({t: 1, **at}).evalf() - wanted[0, 0],
        ew.power(m, t).matrix[0, 1].subs({t: 3, **at}).evalf() - (numbers**3)[0, 1],
        *(numbers * s - s * j),
    ]
    assert all(abs(d.expand()) < 1e-12 for d in differences)


def test_a_difference_is_named() -> None:
    found = ew.similar([[g, 1], [0, g]], sp.diag(g, g))
    assert not found and found.difference
    assert (found.difference.factor, found.difference.first, found.difference.second) == (x - g, [2], [1, 1])
    assert not ew.similar([[1]], sp.eye(2))
    with pytest.raises(ew.ExactError, match="cannot be matched"):
        ew.similar("link:2", sp.diag(0, sp.Symbol("beta")))


def test_decimals() -> None:
    assert str(ew.exp([[1]], time=1, digits=30)[0]) == str(sp.E.evalf(30))
    assert str(ew.exp([[I]], time=1, digits=8)[0]) == str(sp.exp(I).evalf(8))
    assert ew.exp([[10]], time=1, digits=5)[0].is_Float
    with pytest.raises(ew.ExactError, match="the time once"):
        ew.exp([[1]], 2, time=1)
    (chain,) = ew.chains([[0, 2], [1, 0]], digits=5, eigenvalue=1.4142)
    assert [str(root) for root, _ in chain.decimals or []] == ["1.4142"]
    (chain,) = ew.chains([[0, 2], [1, 0]], digits=5)
    assert [str(root) for root, _ in chain.decimals or []] == ["-1.4142", "1.4142"]

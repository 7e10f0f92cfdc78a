"""Every kind of input arrives as the matrix that the caller means, or is refused."""

from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import mpmath
import numpy as np
import pytest
import scipy.sparse
import sympy as sp
from sympy import I, Rational, sqrt
from sympy.polys.matrices import DomainMatrix

import exact_webs as ew

ROWS = [[1, 2], [0, 3]]
g, x = sp.symbols("g x")
REPEATED = scipy.sparse.coo_matrix(([1, 1, 1, 3], ([0, 0, 0, 1], [0, 1, 1, 1])))


@pytest.mark.parametrize("given", [
    ROWS, ((1, 2), (0, 3)), [np.array(row) for row in ROWS], [["1", "4/2"], [Decimal("0.0"), Fraction(3)]],
    *(np.array(ROWS, dtype=t) for t in "uint8 int64 float16 float32 complex object str >f8".split()),
    np.array(ROWS, order="F"), np.ma.array(ROWS), scipy.sparse.csr_matrix(ROWS).todense(),
    scipy.sparse.csc_array(ROWS), scipy.sparse.lil_matrix(ROWS), REPEATED, mpmath.matrix(ROWS),
    sp.Matrix(ROWS), sp.ImmutableSparseMatrix(ROWS), sp.Array(ROWS), DomainMatrix.from_Matrix(sp.Matrix(ROWS)),
])
def test_containers(given: Any) -> None:
    assert ew.matrix(given) == sp.Matrix(ROWS)


@pytest.mark.parametrize("given, meant", [
    (True, 1), (np.True_, 1), (0.1, Rational(1, 10)), (np.float32(0.1), Rational(1, 10)), (-0.0, 0),
    (np.float16(0.1), Rational(1, 10)), (np.longdouble("0.1"), Rational(1, 10)), (sp.Float(0.1), Rational(1, 10)),
    (2.0**-40, Rational(1, 2**40)), (2.0**70, 2**70), (1e23, 10**23), (123456789012.0, 123456789012),
    (np.uint64(2**64 - 1), 2**64 - 1), (np.complex64(0.1 - 2j), Rational(1, 10) - 2 * I), (1j, I),
    (Decimal("2.5E-3"), Rational(1, 400)), (Fraction(-1, 3), Rational(-1, 3)), (0.5 * g - 0.1, g / 2 - Rational(1, 10)),
    (1 / sqrt(2), sqrt(2) / 2), (sqrt(-3), I * sqrt(3)), (sp.GoldenRatio, (1 + sqrt(5)) / 2), (-g**-2, -g**-2),
    (sp.exp(2 * sp.pi * I / 5), sp.exp(2 * sp.pi * I / 5)), (sp.Integer(-1) ** Rational(1, 3), (1 + I * sqrt(3)) / 2),
    (sp.Poly(g**2 + 1), g**2 + 1), ((g + 1) / (g - 2), (g + 1) / (g - 2)), (sp.AlgebraicNumber(sqrt(2)), sqrt(2)),
])
def test_entries(given: Any, meant: Any) -> None:
    assert sp.expand(ew.matrix([[given]])[0] - meant) == 0


@pytest.mark.parametrize("given", [
    1 / 3, np.float32(1 / 3), 0.1 + 0.2, 0.7071, np.exp(1j * np.pi), "0.3333", g / 3.0, sp.Float(1 + 1e-15),
])
def test_a_rounded_float_gives_a_warning_at_the_callers_line(given: Any) -> None:
    with pytest.warns(ew.RoundedFloatWarning, match="looks like a rounded float") as caught:
        ew.matrix([[given]])
    assert caught[0].filename == __file__


@pytest.mark.parametrize("symbol", [
    *map(sp.Symbol, ["E", "I", "lambda", "x", "t", "x_{1}'", "pi", "e", "β", "u_2", "a b", "2", "sqrt(2)"]),
    sp.Symbol("g", real=True), sp.Symbol("g", positive=True), sp.Dummy("g"), sp.IndexedBase("J")[1],
    sp.Function("E")(3), sp.MatrixSymbol("A", 2, 2)[0, 1],
], ids=str)
def test_a_symbol_comes_back_as_itself(symbol: sp.Expr) -> None:
    z = sp.Dummy("z")
    hamiltonian = sp.Matrix([[I * symbol, 1], [1, -I * symbol]])
    assert ew.charpoly(hamiltonian, z) == z**2 + symbol**2 - 1
    assert {p.at: tuple(p.cells) for p in ew.exceptional(hamiltonian)} == {symbol - 1: (2,), symbol + 1: (2,)}


def test_two_symbols_of_one_name_stay_apart() -> None:
    for other in sp.Symbol("g", real=True), sp.Dummy("g"):
        assert ew.matrix([[g, other], [0, 1]], set={g: 5}) == sp.Matrix([[5, other], [0, 1]])
        assert ew.charpoly([[g, 0], [0, other]], x, factor=True) == (x - g) * (x - other)


def test_text_names_a_symbol_only_where_that_is_safe() -> None:
    assert ew.matrix([[g * x]], set={"g": "1/2"}) == sp.Matrix([[x / 2]])
    with pytest.raises(ew.ExactError, match="is no number"):
        ew.matrix([[g * x]], set={g: "2*x"})
    with pytest.raises(ew.ExactError, match="2 symbols that are called g"):
        ew.matrix([[g * sp.Symbol("g", real=True)]], set={"g": 1})


def test_exponentials_come_back_in_the_callers_terms() -> None:
    k, h, angle = sp.symbols("lambda E theta'", real=True)
    ising = sp.Matrix([[sp.exp(k + h), sp.exp(-k)], [sp.exp(-k), sp.exp(k - h)]])
    assert sp.expand(ew.charpoly(ising, x) - (x * sp.eye(2) - ising).det()) == 0
    assert ew.matrix(ising, set={k: sp.log(2), h: 0}) == sp.Matrix([[4, 1], [1, 4]]) / 2
    for entry in sp.cos(angle / 2), sp.sinh(k * h / g):
        assert sp.expand(ew.matrix([[entry]])[0] - entry.rewrite(sp.exp)) == 0


def test_the_variable_is_no_symbol_of_the_matrix() -> None:
    assert ew.charpoly([[x]]) == sp.Symbol("x_") - x
    with pytest.raises(ew.ExactError, match="stands in the matrix too"):
        ew.charpoly([[x]], x)
    with pytest.raises(ew.ExactError, match="stands in the matrix too"):
        ew.charpoly("closed:1", "a")


def test_files_and_models_take_the_callers_symbols(tmp_path: Path) -> None:
    path = tmp_path / "-h.txt"
    path.write_text("{{lambda, J}, {x, 0}}")
    coupling, real = sp.Symbol("J"), sp.Symbol("lambda", real=True)
    assert ew.matrix(path, set={coupling: 2 * real, "x": 1}) == sp.Matrix([[real, 2 * real], [1, 0]])
    path.write_text("[t, s; x, z]")
    m, (chain,) = ew.matrix(path), ew.chains(path, g)
    assert all(sp.rem(entry, chain.factor, g) == 0 for entry in (m - g * sp.eye(2)) * chain.vectors[0])
    assert ew.matrix("link:2", at=Fraction(1, 2)) == sp.Matrix([[0, 0], [1, Rational(1, 2)]])


@pytest.mark.parametrize("given, cause", [
    ([[1, 2]], "must be square"), ([1, 2], "must be square"), ([], "not empty"), (np.zeros((2, 2, 2)), "shape"),
    (["12", "34"], "row 0"), ({0: [1]}, "dict is not taken"), (np.array([[None]]), r"entry \[0, 0\]: a NoneType"),
    ([[float("nan")]], "not a finite"), (np.array([[np.inf]]), "not a finite"), ([[complex("nan")]], "not a finite"),
    (np.ma.masked_equal(ROWS, 2), "masked"), (np.array([[1]], dtype="m8[s]"), "no number"), ([["g"]], "no number"),
    ([[sp.conjugate(g)]], "conjugate"), ([[sp.Symbol("a", commutative=False)]], "commute"), ([[sp.E]], "exp"),
    ([[sp.pi]], "pi|π"), ([[sp.cbrt(2)]], "CRootOf"), ([[sp.Poly(g + 1, modulus=5)]], "GF"),
    (DomainMatrix.from_Matrix(sp.Matrix(ROWS)).convert_to(sp.GF(5)), "GF"), ([[sp.GF(5)(2)]], "no number"),
    ([[sp.CRootOf(x**3 - x - 1, 0) + I]], "only rationals"), ([[sqrt(g)]], r"sqrt\(g\)"), ("colored:4", "must be odd"),
])
def test_refusals(given: Any, cause: str) -> None:
    with pytest.raises(ew.ExactError, match=cause):
        ew.charpoly(given)


def test_a_file_may_have_the_symbol_of_the_unit(tmp_path: Path) -> None:
    path, infected, x = tmp_path / "matrix.txt", sp.Symbol("I"), sp.Symbol("x")
    path.write_text("[I, 1; 0, g]")
    assert ew.matrix(path)[0, 0] == I
    for symbols in "I,E", ["I", "E"], {infected}, infected:
        assert ew.matrix(path, symbols=symbols)[0, 0] == infected
    assert sp.expand(ew.charpoly(path, x, symbols="I", set={"g": 0})) == x**2 - infected * x
    assert ew.matrix(path, symbols="I", set={infected: 2, "g": I}) == sp.Matrix([[2, 1], [0, I]])
    path.write_text("[I]")
    assert ew.vertex(path, 1, 2, symbols="I") == infected**2
    with pytest.raises(ew.ExactError, match="for a file"):
        ew.matrix([[I]], symbols="I")


def test_any_character_may_be_the_cell_of_a_region() -> None:
    assert ew.dimers(region=["#...", "#..."], cell=".") == 3
    with pytest.raises(ew.ExactError, match="lines of text"):
        ew.dimers(region=[[True, True]], cell=".")

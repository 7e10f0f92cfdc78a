"""Takes the caller's numbers and matrices into SymPy, and refuses those that would change on the way."""

from __future__ import annotations

import decimal
import functools
import numbers
import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import mpmath
import sympy
from sympy.polys.matrices import DomainMatrix

from . import _sage
from ._binary import ExactError
from ._numbers import binary_float, read_number


def comes_from(value: object, package: str) -> bool:
    """Tell whether the type of a value is defined in a package, which need not be installed."""
    return type(value).__module__.partition(".")[0] == package


def to_sympy(value: Any) -> sympy.Expr:
    """Return a number or an expression of any system that we know as a SymPy expression."""
    if isinstance(value, sympy.Expr) and not value.is_Matrix:
        return value
    if isinstance(value, sympy.Poly):
        _check_characteristic(value.domain)
        return value.as_expr()
    if comes_from(value, "sage"):
        return _sage.to_sympy(value)
    if comes_from(value, "numpy") and not isinstance(value, str):
        return _from_numpy(value)
    if isinstance(value, numbers.Rational):
        return sympy.Rational(int(value.numerator), int(value.denominator))
    if isinstance(value, (float, mpmath.mpf)):
        return sympy.Float(value, precision=53 if isinstance(value, float) else mpmath.mp.prec)
    if isinstance(value, (complex, mpmath.mpc)):
        return to_sympy(value.real) + to_sympy(value.imag) * sympy.I
    if isinstance(value, (str, decimal.Decimal)):
        return _from_text(str(value).strip())
    raise ExactError(f"a {type(value).__name__} is no number and no expression of SymPy or Sage: {value!r:.60}")


def _check_characteristic(domain: Any) -> None:
    if domain.is_FiniteField:
        raise ExactError(f"{domain} is not a part of the complex numbers, over which exact works")
    if domain.is_Composite:
        _check_characteristic(domain.domain)


def _from_numpy(value: Any) -> sympy.Expr:
    numpy = sys.modules["numpy"]
    kind = value.dtype.kind if isinstance(value, numpy.generic) else None
    if kind in ("b", "i", "u"):
        return sympy.Integer(int(value))
    if kind == "c":
        return _from_numpy(value.real) + _from_numpy(value.imag) * sympy.I
    if kind != "f":
        raise ExactError(f"a NumPy {type(value).__name__} is no number")
    if not numpy.isfinite(value):
        return sympy.Float(float(value))
    numerator, denominator = value.as_integer_ratio()
    return binary_float(numerator, denominator, numpy.finfo(value.dtype).nmant + 1)


def _from_text(text: str) -> sympy.Expr:
    if re.fullmatch(r"[-+]?[0-9]+(/0*[1-9][0-9]*)?", text):
        return read_number(text)
    if re.fullmatch(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,5})?", text):
        return Decimal(text)
    raise ExactError(f"the text {text!r:.60} is no number: write an expression with SymPy's symbols")


class Decimal(sympy.Symbol):
    """A decimal that was given as text. It goes to the command as written."""


@dataclass(frozen=True)
class Square:
    """A square matrix: its size, and its entries by row and column from 0. Zeros may be left out."""

    size: int
    entries: dict[tuple[int, int], sympy.Expr]

    def values(self) -> Iterable[sympy.Expr]:
        """Return the entries, without those that repeat an object."""
        return {id(x): x for x in self.entries.values()}.values()


def is_sparse(value: object) -> bool:
    """Tell whether a value is one of SciPy's sparse matrices or arrays."""
    return "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(value)


def to_square(matrix: Any) -> Square:
    """Return the entries of a matrix of any system that we know."""
    shape, items = _items(matrix)
    if len(shape) != 2 or shape[0] != shape[1] or shape[0] == 0:
        raise ExactError(f"the matrix must be square and not empty, but its shape is {tuple(shape)}")
    entries = {}
    convert = functools.lru_cache(maxsize=1 << 16, typed=True)(to_sympy)  # A large matrix has few values.
    for (i, j), value in items:
        try:
            plain = isinstance(value, (int, float, complex)) or comes_from(value, "numpy") and value.__hash__
            entries[int(i), int(j)] = convert(value) if plain else to_sympy(value)
        except ExactError as error:
            raise ExactError(f"the entry [{i}, {j}]: {error}") from None
    return Square(size=int(shape[0]), entries=entries)


_Items = Iterable[tuple[tuple[int, int], Any]]


def _items(matrix: Any) -> tuple[tuple[int, ...], _Items]:
    if isinstance(matrix, DomainMatrix):
        _check_characteristic(matrix.domain)
        matrix = matrix.to_Matrix()
    if isinstance(matrix, sympy.MatrixBase):
        return matrix.shape, matrix.todok().items()
    if isinstance(matrix, sympy.MatrixExpr):
        return _items(matrix.as_explicit())
    if isinstance(matrix, (sympy.NDimArray, mpmath.matrix)):
        return _items(matrix.tolist())
    if comes_from(matrix, "sage") and hasattr(matrix, "dimensions"):
        return matrix.dimensions(), _sage.items(matrix)
    if is_sparse(matrix):
        triples = matrix.tocoo(copy=True)
        triples.sum_duplicates()
        return matrix.shape, zip(zip(triples.row.tolist(), triples.col.tolist()), triples.data)
    if comes_from(matrix, "numpy") and hasattr(matrix, "shape"):  # Others' subclasses have units or moduli.
        return matrix.shape, _numpy_items(matrix)
    if isinstance(matrix, (list, tuple)):
        for i, row in enumerate(matrix):
            if isinstance(row, (str, bytes, dict, set)) or not hasattr(row, "__len__") or len(row) != len(matrix):
                raise ExactError(f"the matrix must be square, but its row {i} is no list of {len(matrix)} entries")
        items = (((i, j), x) for i, row in enumerate(matrix) for j, x in enumerate(row))
        return (len(matrix), len(matrix)), items
    raise ExactError(
        f"a {type(matrix).__name__} is not taken as a matrix: give nested lists, a NumPy array, "
        "or a matrix of SciPy, SymPy or Sage"
    )


def _numpy_items(matrix: Any) -> _Items:
    numpy = sys.modules["numpy"]
    if numpy.ma.is_masked(matrix):
        raise ExactError("the matrix has masked entries: fill them first")
    array = numpy.asarray(matrix)
    if array.dtype.kind not in "biufc":  # Among objects, None would count as zero.
        yield from numpy.ndenumerate(array)
        return
    rows, columns = array.nonzero()
    yield from zip(zip(rows.tolist(), columns.tolist()), array[rows, columns])

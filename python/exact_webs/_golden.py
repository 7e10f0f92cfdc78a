"""Golden files in a test."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any, Union

import sympy

from ._binary import ExactError
from ._call import Call, is_named
from ._entries import Decimal, comes_from, is_sparse, to_square, to_sympy
from ._names import Names
from ._numbers import decimal_text

Path = Union[str, "os.PathLike[str]"]


def save_golden(path: Path, command: str, *arguments: Any, **options: Any) -> None:
    """Write the result of a command as a golden file: save_golden("z44.json", "partition", 4, 4)."""
    matrices = [a for a in arguments if is_named(a) or hasattr(a, "__len__") or hasattr(a, "dimensions")]
    call = Call(command, *matrices)
    call.run(*arguments[len(matrices):], format="json", output=path, **options)


def check_golden(*paths: Path) -> None:
    """Recompute golden files, or all in a folder, and raise AssertionError if one differs."""
    __tracebackhide__ = True  # noqa: F841 (pytest reads it)
    outcome = Call("golden check").run(*paths)
    if outcome.status:
        raise AssertionError(outcome.output + outcome.message)


def update_golden(*paths: Path) -> list[str]:
    """Rewrite the golden files that differ from their recomputation, and return their names."""
    return [f["path"] for f in Call("golden update").result(*paths)["files"] if f["status"] == "updated"]


def assert_golden(path: Path, numbers: Any, **options: Any) -> None:
    """Raise AssertionError unless the caller's numbers agree with a golden file, within rtol= and atol=.

    They are a number, a list or an array, a dict by exponents, a polynomial in one symbol, or a matrix.
    """
    __tracebackhide__ = True  # noqa: F841 (pytest reads it)
    outcome = Call("golden compare").run(path, "-", stdin=_write(numbers), **options)
    if outcome.status:
        raise AssertionError(outcome.output.strip() or outcome.message.removeprefix("-: "))


def _write(numbers: Any) -> str:
    if is_sparse(numbers):
        return Names().write_matrix(to_square(numbers))
    if isinstance(numbers, Mapping):
        return "{" + ", ".join(f"{_write(key)}: {_write(x)}" for key, x in numbers.items()) + "}"
    if isinstance(numbers, tuple):
        return "(" + ", ".join(map(_write, numbers)) + ")"
    if isinstance(numbers, sympy.MatrixBase):
        return _write(list(numbers) if 1 in numbers.shape else numbers.tolist())
    if comes_from(numbers, "numpy") and hasattr(numbers, "A"):  # The rows of a np.matrix are matrices.
        return _write(numbers.A)
    if _is_list(numbers):
        return "[" + ", ".join(map(_write, numbers)) + "]"
    x = to_sympy(numbers)
    if x.is_number or isinstance(x, Decimal):
        return _write_number(x)
    return _write(_coefficients(x))


def _is_list(value: Any) -> bool:
    if comes_from(value, "sage"):
        return hasattr(value, "dimensions") or hasattr(value, "dot_product")
    if comes_from(value, "numpy"):
        return value.ndim > 0
    return hasattr(value, "__iter__") and not isinstance(value, (str, sympy.Basic))


def _write_number(x: sympy.Expr) -> str:
    if x is sympy.nan or x.is_infinite:
        raise AssertionError(f"{x} is among the numbers")
    real, imaginary = (x, sympy.S.Zero) if x.is_Atom and x is not sympy.I else x.as_real_imag()
    if imaginary == 0:
        return Names().write(real)
    parts = [decimal_text(part) for part in (real, abs(imaginary))]
    return f"({parts[0]}{'-' if imaginary < 0 else '+'}{parts[1]}j)"


def _coefficients(polynomial: sympy.Expr) -> dict[sympy.Expr, sympy.Expr]:
    x, *others = polynomial.free_symbols
    by_exponent: dict[sympy.Expr, sympy.Expr] = {}
    for term in sympy.Add.make_args(polynomial.expand()):
        coefficient, exponent = term.as_coeff_exponent(x)
        if others or coefficient.has(x):
            raise ExactError(f"only a polynomial in one symbol can be compared, and {term} is no term of one")
        by_exponent[exponent] = by_exponent.get(exponent, 0) + coefficient
    return by_exponent

"""Golden files in a test."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any, Union

import mpmath
import sympy

from ._call import Call, is_named
from ._entries import Decimal, Square, comes_from, is_sparse, to_square, to_sympy
from ._names import Names

Path = Union[str, "os.PathLike[str]"]


def save_golden(path: Path, command: str, *arguments: Any, **options: Any) -> None:
    """Write the result of a command as a golden file: save_golden("z44.json", "partition", 4, 4)."""
    matrices = [a for a in arguments if is_named(a) or hasattr(a, "__len__") or hasattr(a, "dimensions")]
    call = Call(command, *matrices)
    call.names.keep()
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

    They are a number, a list or an array, a dict by labels, a polynomial, or a matrix. quantity= says what
    they are: "eigenvalues", "cells", "vectors", "points", "entries", "coefficients", "value" or "log".
    set={symbol: value} fixes the stored symbols, and common=True compares only what both sides have.
    """
    __tracebackhide__ = True  # noqa: F841 (pytest reads it)
    if options.get("quantity") == "vectors":
        numbers = _as_columns(numbers)
    if isinstance(options.get("set"), Mapping):
        options["set"] = {str(symbol): _write_value(x) for symbol, x in options["set"].items()}
    outcome = Call("golden compare").run(path, "-", stdin=_write(numbers), **options)
    if outcome.status:
        raise AssertionError(outcome.output.strip() or outcome.message.removeprefix("-: "))


def _as_columns(vectors: Any) -> Any:
    """SymPy's eigenvectors come as a list of columns."""
    if isinstance(vectors, (list, tuple)) and vectors and all(isinstance(v, sympy.MatrixBase) for v in vectors):
        return sympy.Matrix.hstack(*vectors)
    return vectors


def _write(numbers: Any) -> str:
    if is_sparse(numbers):
        is_square = numbers.shape[0] == numbers.shape[1]
        return Names().write_matrix(to_square(numbers)) if is_square else _write(numbers.toarray())
    if isinstance(numbers, Mapping):
        return "{" + ", ".join(f"{_write(key)}: {_write(x)}" for key, x in numbers.items()) + "}"
    if isinstance(numbers, tuple):
        return "(" + ", ".join(map(_write, numbers)) + ")"
    if isinstance(numbers, sympy.MatrixBase):
        return _write(list(numbers) if 1 in numbers.shape and len(numbers) > 1 else numbers.tolist())
    if isinstance(numbers, mpmath.matrix):
        return _write(list(numbers) if numbers.cols == 1 else numbers.tolist())
    if comes_from(numbers, "numpy") and hasattr(numbers, "A"):  # The rows of a np.matrix are matrices.
        return _write(numbers.A)
    if comes_from(numbers, "numpy") and numbers.shape == () and hasattr(numbers, "__len__"):
        return _write(numbers[()])
    if _is_list(numbers):
        return "[" + ", ".join(map(_write, numbers)) + "]"
    if isinstance(numbers, (complex, mpmath.mpc)) or comes_from(numbers, "numpy") and numbers.dtype.kind == "c":
        return _write_complex(to_sympy(numbers.real), to_sympy(numbers.imag))
    return _write_expression(to_sympy(numbers))


def _is_list(value: Any) -> bool:
    if comes_from(value, "sage"):
        return hasattr(value, "dimensions") or hasattr(value, "dot_product")
    if comes_from(value, "numpy"):
        return value.ndim > 0
    return hasattr(value, "__iter__") and not isinstance(value, (str, sympy.Basic))


def _write_value(value: Any) -> str:
    """A value may also hold π and logarithms, which the command encloses."""
    if isinstance(value, str):
        return value
    x = to_sympy(value)
    rest = x.replace(sympy.log, lambda y: y).xreplace({sympy.pi: sympy.Dummy()})
    return Names().write(x) if not x.is_Atom and _is_exact(rest) or x is sympy.pi else _write(value)


def _is_exact(x: sympy.Expr) -> bool:
    """Tell whether the command can hold a number exactly: its only roots are square roots of rationals."""
    roots = (p for p in x.atoms(sympy.Pow) if not p.exp.is_Integer)
    others = sympy.Function, sympy.NumberSymbol, sympy.CRootOf, sympy.AlgebraicNumber
    return not x.has(*others) and all(p.base.is_Rational and p.exp.is_Rational and p.exp.q == 2 for p in roots)


def _write_expression(x: sympy.Expr) -> str:
    if x.has(sympy.nan, sympy.oo, -sympy.oo, sympy.zoo) if not x.is_Number else not x.is_finite:
        raise AssertionError(f"{x} is among the numbers")
    if x.is_Number or isinstance(x, Decimal):
        return Names().write(x)
    if x.is_number and (x.has(sympy.Float) or not _is_exact(x)):
        return _write_complex(*(x if x.has(sympy.Float) else x.evalf(60)).as_real_imag())
    names = Names([Square(1, {(0, 0): x})])
    names.keep()
    return names.write(x)


def _write_complex(real: sympy.Expr, imaginary: sympy.Expr) -> str:
    first, second = (_write_expression(x if x.is_Number else x.evalf(60)) for x in (real, imaginary))
    return first if second == "0" else f"{first}{'' if second[0] == '-' else '+'}{second}j"

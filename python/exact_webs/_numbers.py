"""Numbers as text and back, at any length and without changing Python's limit on digits."""

from __future__ import annotations

from typing import Any

import sympy
from mpmath import libmp
from sympy.printing.pretty.stringpict import prettyForm

from ._binary import ExactError

# Python converts this many digits whatever its limit is set to.
_SAFE_DIGITS = 600


def integer_text(n: int) -> str:
    """Return the decimal digits of an integer."""
    if n < 0:
        return "-" + integer_text(-n)
    digits = n.bit_length() * 3 // 10
    if digits < _SAFE_DIGITS:
        return str(n)
    high, low = divmod(n, 10 ** (digits // 2))
    return integer_text(high) + integer_text(low).zfill(digits // 2)


def _read_integer(text: str) -> int:
    if len(text) <= _SAFE_DIGITS:
        return int(text)
    if text[0] == "-":
        return -_read_integer(text[1:])
    half = len(text) // 2
    return _read_integer(text[:-half]) * 10**half + _read_integer(text[-half:])


def fraction_text(numerator: int, denominator: int) -> str:
    """Return p/q, or p if q is 1."""
    return integer_text(numerator) + ("" if denominator == 1 else "/" + integer_text(denominator))


def float_text(x: sympy.Float) -> str:
    """Return the number that a float stands for.

    That is its own value if it is a whole number that its precision holds, or if it uses at most half of its
    bits, like 2**-30. Otherwise it is the shortest decimal that rounds to it, so 0.1 is 1/10. The command
    then tells whether that decimal looks rounded.
    """
    _, mantissa, exponent, bits = x._mpf_
    if not mantissa or bits <= x._prec // 2 or 0 <= exponent <= x._prec - bits:
        if abs(exponent) > 300_000:
            raise ExactError(f"the float {x} has too large an exponent")
        exact = sympy.Rational(x)
        return fraction_text(exact.p, exact.q)
    return decimal_text(x)


def decimal_text(x: sympy.Expr) -> str:
    """Return the shortest decimal that rounds to a float. Any other real number is taken to 60 digits."""
    if not x.is_Float:
        return str(x.evalf(60))
    if x._prec == 53 and abs(x._mpf_[2]) < 900:
        return repr(float(x))
    digits = 1
    while libmp.from_str(libmp.to_str(x._mpf_, digits), x._prec, libmp.round_nearest) != x._mpf_:
        digits += 1
    return libmp.to_str(x._mpf_, digits)


def binary_float(numerator: int, denominator: int, precision: int) -> sympy.Float:
    """Return the float of that value, which remembers how many bits its type has."""
    return sympy.Float._new(libmp.from_rational(numerator, denominator, precision), precision)


class LongInteger(sympy.Integer):
    """An integer that can be shown although it has more digits than Python prints."""

    __slots__ = ()

    def _sympystr(self, printer: Any) -> str:
        return integer_text(self.p)

    _latex = _sympystr

    def _pretty(self, printer: Any) -> prettyForm:
        return prettyForm(integer_text(self.p))


def read_number(text: str) -> sympy.Expr:
    """Return a number of the command's JSON."""
    if "." in text or "e" in text:
        return read_decimal(text)
    numerator, _, denominator = text.partition("/")
    if denominator:
        return sympy.Rational(_read_integer(numerator), _read_integer(denominator))
    return (LongInteger if len(text) > 4300 else sympy.Integer)(_read_integer(text))


def read_decimal(text: str) -> sympy.Expr:
    """Return a decimal of the command's JSON, with all its digits."""
    mantissa, _, exponent = text.partition("e")
    whole, _, fraction = mantissa.partition(".")
    digits = len((whole + fraction).lstrip("-0"))
    if digits == 0:
        return sympy.S.Zero
    scale = sympy.Float(10, digits + 30) ** (int(exponent or 0) - len(fraction))
    return (_read_integer(whole + fraction) * scale).evalf(digits)

"""Writes expressions for the command and reads its JSON, in the caller's own symbols."""

from __future__ import annotations

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.matrices.expressions.matexpr import MatrixElement

from ._binary import ExactError
from ._entries import Decimal, Square
from ._numbers import float_text, fraction_text, read_number

_SYMBOLS = sympy.Symbol, sympy.Indexed, MatrixElement, AppliedUndef, sympy.CRootOf
_FUNCTIONS = sympy.exp, sympy.cos, sympy.sin, sympy.tan, sympy.cot, sympy.cosh, sympy.sinh, sympy.tanh, sympy.coth
_CONSTANTS = {sympy.pi: "pi", sympy.E: "exp(1)", sympy.GoldenRatio: "(1+sqrt(5))/2"}

# What the command's names for the generators of a field are made of.
_GENERATOR_WORDS = {"I": sympy.I, "Pi": sympy.pi, "pi": sympy.pi, "sqrt": sympy.sqrt, "exp": sympy.exp}


def symbols_of(expression: sympy.Expr) -> Iterable[sympy.Expr]:
    """Yield what stands in an expression as a symbol: J, J[1] and J(t) do, and so does a CRootOf."""
    if not isinstance(expression, _SYMBOLS):
        for operand in expression.args:
            yield from symbols_of(operand)
    elif not isinstance(expression, Decimal):
        yield expression


def is_plain(variable: str) -> bool:
    """Tell whether the variable of a POLY is a mere name."""
    return variable != "I" and not re.match(r"(sqrt|exp)\(", variable)


_GREEK = "alpha beta gamma delta epsilon eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega".split()


def _lasting_name(symbol: sympy.Expr) -> str:
    """Return the name of a symbol as the command spells it, with _sym if it could be misread. It may have none."""
    name = str(symbol) if isinstance(symbol, sympy.Symbol) and not isinstance(symbol, sympy.Dummy) else ""
    letter = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(name[0], "")) if name else None
    if letter:
        word = letter[2].lower().replace("lamda", "lambda")
        name = (word if letter[1] == "SMALL" else word.capitalize()) + name[1:]
    parts = re.fullmatch(r"([A-Za-z]+)(\w*)", name, re.ASCII)
    if not parts or re.fullmatch(r"u_\d+|.*_sym", name):
        return ""
    is_letter = len(parts[1]) == 1 and name not in ("I", "i", "j", "e", "E") or parts[1].lower() in _GREEK
    return name if is_letter else name + "_sym"


class Names:
    """The names under which the command knows the caller's symbols.

    The symbols of the caller's matrices are called u_1, u_2 and so on, so that no name is misread and two
    symbols of one name stay apart. Those of a file or a model have the names that they have there.
    """

    def __init__(self, matrices: Iterable[Square] = ()) -> None:
        found = dict.fromkeys(s for m in matrices for x in m.values() for s in symbols_of(x))
        ordered = sorted(found, key=lambda s: (str(s), sympy.srepr(s)))
        self._names = {s: f"u_{k:0{len(str(len(ordered)))}}" for k, s in enumerate(ordered, 1)}
        self._symbols = {name: s for s, name in self._names.items()}
        self.renamed = bool(ordered)
        self.kept = False
        self.unit = "I"  # How the imaginary unit is written.
        self.i_is_symbol = False  # What the variable I of a result is.

    def keep(self) -> None:
        """Give each symbol its own name wherever that is safe, so that a later call can name it again."""
        own = {s: _lasting_name(s) for s in self._names}
        uses = Counter(own.values())
        self._names.update({s: name for s, name in own.items() if name and uses[name] == 1})
        self._symbols = {name: s for s, name in self._names.items()}
        self.kept = True

    @property
    def symbols(self) -> list[sympy.Expr]:
        """The symbols that have been written or read."""
        return list(self._names)

    def name(self, symbol: sympy.Expr) -> str:
        """Return the name of a symbol."""
        if not symbol.is_commutative:
            raise ExactError(f"the symbol {symbol} does not commute, but every symbol must stand for a number")
        if symbol not in self._names:
            if isinstance(symbol, sympy.CRootOf):
                raise ExactError(f"{symbol} can stand only in the matrix: put it there, or give its polynomial")
            name = f"u_{len(self._names) + 1}" if self.renamed else str(symbol)
            if name in self._symbols:
                raise ExactError(f"two different symbols are called {symbol}")
            self._names[symbol] = name
            self._symbols[name] = symbol
        return self._names[symbol]

    def write(self, x: sympy.Expr) -> str:
        """Return an expression as text without spaces."""
        if x.is_Rational:
            return fraction_text(x.p, x.q)
        if x.is_Float:
            return float_text(x)
        if isinstance(x, Decimal):
            return x.name
        if isinstance(x, _SYMBOLS):
            return self.name(x)
        if x == sympy.I:
            return self.unit
        if x in _CONSTANTS:
            return _CONSTANTS[x]
        if isinstance(x, sympy.AlgebraicNumber):
            return self.write(x.as_expr())
        if x.is_Add or x.is_Mul:
            return ("+" if x.is_Add else "*").join(self._operand(operand) for operand in x.args)
        if x.is_Pow and x.exp.is_Rational and x.exp.q == 2:
            return f"sqrt({self.write(x.base)})^({x.exp.p})"
        if x.is_Pow and x.exp.is_Rational and (x.exp.q == 1 or x.base == -1):
            return f"{self._operand(x.base)}^({self.write(x.exp)})"
        if isinstance(x, (sympy.log, *_FUNCTIONS)):
            return f"{type(x).__name__}({self.write(x.args[0])})"
        if x.is_Number or x is sympy.zoo:
            raise ExactError(f"{x} is not a finite number")
        raise ExactError(
            f"{x} cannot be treated exactly: put a symbol in its place, or a CRootOf if it is an algebraic number"
        )

    def _operand(self, x: sympy.Expr) -> str:
        text = self.write(x)
        return text if re.fullmatch(r"\w+", text) else f"({text})"

    def _texts(self, matrix: Square) -> dict[tuple[int, int], str]:
        written = {id(x): self.write(x) for x in matrix.values()}
        return {position: written[id(x)] for position, x in sorted(matrix.entries.items())}

    def write_rows(self, matrix: Square) -> str:
        """Return a matrix as JSON."""
        texts, indices = self._texts(matrix), range(matrix.size)
        return json.dumps([[texts.get((i, j), "0") for j in indices] for i in indices])

    def write_matrix(self, matrix: Square) -> str:
        """Return a matrix as SMS, or as JSON if it has symbols, which a table may hold only with a note."""
        if self.renamed:
            return self.write_rows(matrix)
        lines = "".join(f"{i + 1} {j + 1} {text}\n" for (i, j), text in self._texts(matrix).items() if text != "0")
        return f"{matrix.size} {matrix.size} M\n{lines}0 0 0\n"

    def translate(self, message: str) -> str:
        """Return a message of the command with the caller's names in it."""
        return re.sub(r"\bu_\d+\b", lambda m: str(self._symbols.get(m[0], m[0])), message)

    def symbol(self, name: str) -> sympy.Expr:
        """Return the symbol of a name."""
        if name not in self._symbols:
            if self.renamed and sympy.Symbol(name) in self._names:
                raise ExactError(f"the {name} in a text or a file is not your symbol {name}: give that as a matrix too")
            self._symbols[name] = sympy.Symbol(name)
            self._names.setdefault(self._symbols[name], name)
        return self._symbols[name]

    def variable(self, text: str) -> sympy.Expr:
        """Return the variable of a POLY: a symbol, a generator such as sqrt(2), or an exponential."""
        if is_plain(text) or text == "I" and self.i_is_symbol:
            return self.symbol(text)
        values = []

        def hide(word: re.Match[str]) -> str:
            values.append(_GENERATOR_WORDS[word[0]] if word[0] in _GENERATOR_WORDS else self.symbol(word[0]))
            return f"v{len(values) - 1}"

        hidden = re.sub(r"[^\W\d][^-+*/^()\s]*", hide, text).replace("^", "**")
        return sympy.parse_expr(hidden, {f"v{k}": value for k, value in enumerate(values)})

    def read(
        self, node: Any, bound: Mapping[str, sympy.Expr] = {}, number: Callable[[str], sympy.Expr] = read_number
    ) -> sympy.Expr:
        """Return a number, a POLY or a quotient of the JSON. The variables in bound have those values."""
        if isinstance(node, str):
            return number(node)
        if "numerator" in node:
            return self.read(node["numerator"], bound) / self.read(node["denominator"], bound)
        name = node["variable"]
        x = bound[name] if name in bound else self.variable(name)
        terms = enumerate(node["coefficients"], node["low"])
        return sympy.Add(*(self.read(c, bound, number) * x**k for k, c in terms if c != "0"))

    def read_in(self, node: Any, x: sympy.Expr) -> sympy.Expr:
        """Return a POLY with x for its own variable."""
        return self.read(node, {node["variable"]: x})

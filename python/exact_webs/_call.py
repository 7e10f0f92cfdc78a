"""One call of the command: Python's arguments to its line, and its output back."""

from __future__ import annotations

import json
import os
import re
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import sympy

from . import _binary
from ._binary import ExactError
from ._entries import Square, comes_from, to_square, to_sympy
from ._graphs import to_graph
from ._names import Names

# A matrix of any system that we know, or the name of a model or a file.
Source = Any
Json = dict[str, Any]

# The options whose value is a matrix.
_MATRIX_OPTIONS = "left_end", "right_end"


def is_named(source: Source) -> bool:
    """Tell whether a source is a model or a file."""
    return isinstance(source, (str, os.PathLike))


class Call:
    """A command with its matrices. The names serve to write the options and to read the result.

    The matrices are its first arguments, or the value of source_flag. variables has those of the result's POLYs.
    """

    def __init__(self, command: str, *sources: Source, source_flag: str = "") -> None:
        self._source_flag = source_flag
        self.variables: set[str] = set()
        self._command = command.split()
        self._sources: list[str | Square] = [os.fspath(s) if is_named(s) else to_square(s) for s in sources]
        self.names = Names(s for s in self._sources if not isinstance(s, str))
        self._has_file = any(isinstance(s, str) and os.path.exists(s) for s in self._sources)
        if self._has_file:  # It may have a symbol I.
            self.names.unit = "sqrt(-1)"

    def result(self, *arguments: Any, **options: Any) -> Json:
        """Run the command, and return the result of its JSON document."""
        outcome = self.run(*arguments, format="json", **options)
        if not outcome.output:
            raise ExactError(outcome.message if outcome.status else "the command printed no result")
        result: Json = json.loads(outcome.output, object_hook=self._note_variable)["result"]
        has_rule = not {"vertex", "spins"}.isdisjoint(self._command)  # Its weights are never complex.
        self.names.i_is_symbol = has_rule or "I" in result.get("parameters", [result.get("parameter")])
        return result

    def _note_variable(self, node: Json) -> Json:
        if "variable" in node and "coefficients" in node:
            self.variables.add(node["variable"])
        return node

    def free_variable(self, given: Any, default: str, own: Iterable[str]) -> sympy.Expr:
        """Return the caller's variable, or else one with a name of its own, for the result's own variables."""
        for name in self.variables - set(own):
            self.names.variable(name)
        taken = self.names.symbols
        if given is None:
            while default in map(str, taken):
                default += "_"
            return sympy.Symbol(default)
        x = sympy.Symbol(given) if isinstance(given, str) else to_sympy(given)
        if x in taken:
            raise ExactError(f"the variable {x} stands in the matrix too: choose another")
        return x

    def run(self, *arguments: Any, stdin: str = "", **options: Any) -> _binary.Outcome:
        """Run the command. The arguments stand after the matrices, and each option becomes a flag."""
        if options.get("symbols") is not None:
            options["symbols"] = self._declared(options["symbols"])
        options, graph = _write_graph(options)
        flags = self._flags(self._fix_root(self._write_matrices(options)))
        with tempfile.TemporaryDirectory() as folder:
            sources, text = self._write_sources() if graph else self._store_sources(folder)
            if self._source_flag:
                flags.append(f"--{self._source_flag}={sources.pop()}")
            words = [*self._command, *flags, "--", *sources, *map(self._word, arguments)]
            outcome = _binary.execute(words, graph or text or stdin)
        for note in outcome.notes:
            _binary.warn(self._reword(note, folder))
        if outcome.status not in (0, 1):
            raise ExactError(self._reword(outcome.message, folder))
        return outcome

    def _write_matrices(self, options: Mapping[str, Any]) -> Mapping[str, Any]:
        """Write out the matrices among the options. Beside a file, their symbols keep the names that they have."""
        given = {key: options.get(key) for key in _MATRIX_OPTIONS}
        squares = {key: to_square(m) for key, m in given.items() if m is not None and not is_named(m)}
        sources = [s for s in self._sources if not isinstance(s, str)]
        site = options.get("site")
        weights = [] if site is None or is_named(site) else [to_sympy(x) for x in site]
        if (squares or weights) and sources:
            diagonal = Square(len(weights), {(i, i): x for i, x in enumerate(weights)})
            were_kept = self.names.kept
            self.names = Names([*sources, *squares.values(), diagonal])
            if were_kept:
                self.names.keep()
        written = {key: self.names.write_rows(m) for key, m in squares.items()}
        if weights:
            written["site"] = "[" + ", ".join(map(self.names.write, weights)) + "]"
        return {**options, **written}

    def _write_sources(self) -> tuple[list[str], str]:
        """Beside a graph on standard input, the bonds are written out, so that a golden file can hold both."""
        return [s if isinstance(s, str) else self.names.write_rows(s) for s in self._sources], ""

    def _declared(self, symbols: Any) -> str:
        """Return a name, a symbol or several of those as the command lists them."""
        if not self._has_file:
            raise ExactError("symbols= is for a file: in a matrix of your own, use Symbol('I') itself")
        is_list = isinstance(symbols, Iterable) and not isinstance(symbols, str)
        return ",".join(map(str, symbols if is_list else [symbols]))

    def _store_sources(self, folder: str) -> tuple[list[str], str]:
        """The first matrix goes to standard input, so that a certificate or a golden file can hold it."""
        words, stdin = [], ""
        for k, source in enumerate(self._sources, 1):
            if isinstance(source, str):
                words.append(source)
            elif not stdin:
                words.append("-")
                stdin = self.names.write_matrix(source)
            else:
                words.append(os.path.join(folder, f"matrix {k}"))
                with open(words[-1], "w", encoding="ascii") as file:
                    file.write(self.names.write_matrix(source))
        return words, stdin

    def _reword(self, message: str, folder: str) -> str:
        place = rf"(standard input|{re.escape(folder)}.matrix \d+): (line \d+: )?"
        return self.names.translate(re.sub(place, "", message))

    def _fix_root(self, options: Mapping[str, Any]) -> Mapping[str, Any]:
        """A CRootOf in the matrix is a symbol to the command, which fixes it at a root of its polynomial."""
        roots = [s for s in self.names.symbols if isinstance(s, sympy.CRootOf)]
        if not roots:
            return options
        entries = [x for s in self._sources if not isinstance(s, str) for x in s.values()]
        root = roots[0]
        plain = {root: sympy.Dummy()}
        if len(self.names.symbols) > 1 or options.get("at") is not None or any(_has_radical(x, plain) for x in entries):
            raise ExactError(f"beside {root} the matrix may hold only rationals: write all in powers of one root")
        return {**options, "at": root.poly.as_expr().xreplace({root.poly.gen: root})}

    def _flags(self, options: Mapping[str, Any]) -> list[str]:
        flags = []
        for key, value in options.items():
            flag = "--" + key.rstrip("_").replace("_", "-")
            write = self._expression if key in ("at", "set", "eigenvalue") else self._word
            if value is True:
                flags.append(flag)
            elif isinstance(value, Mapping):
                flags += [f"{flag}={self._symbol(symbol)}={write(x)}" for symbol, x in value.items()]
            elif value is not None and value is not False:
                flags.append(f"{flag}={write(value)}")
        return flags

    def _symbol(self, symbol: Any) -> str:
        """A symbol may be given by its name, if only one has it."""
        if isinstance(symbol, str) and self.names.renamed:
            found = [s for s in self.names.symbols if str(s) == symbol]
            if len(found) != 1:
                raise ExactError(f"the matrix has {len(found)} symbols that are called {symbol}")
            symbol = found[0]
        return self._word(symbol)

    def _expression(self, value: Any) -> str:
        """Text cannot name the symbols of the caller's matrix, since the command knows them by other names."""
        return self._word(to_sympy(value) if self.names.renamed else value)

    def _word(self, value: Any) -> str:
        if is_named(value):
            return os.fspath(value)
        if isinstance(value, range) and len(value) > 0 and value.step > 0:
            return f"{value[0]}..{value[-1]}:{value.step}"
        if isinstance(value, Sequence) or comes_from(value, "numpy") and getattr(value, "ndim", 0) == 1:
            return ",".join(map(self._word, value))
        return self.names.write(to_sympy(value))


def _write_graph(options: dict[str, Any]) -> tuple[dict[str, Any], str]:
    """Return the options, and the text for standard input if their graph is no file."""
    given = options.get("graph")
    if given is None or is_named(given):
        return options, ""
    graph = to_graph(given)
    if graph is None:
        return {**options, "graph": "-"}, Names().write_matrix(to_square(given))
    return {**options, "graph": "-", "ends": graph.ends(options.get("ends"))}, graph.text()


def _has_radical(x: sympy.Expr, plain: Mapping[sympy.Expr, sympy.Expr]) -> bool:
    x = x.xreplace(plain)
    return x.has(sympy.I, sympy.Function, sympy.NumberSymbol) or any(not p.exp.is_Integer for p in x.atoms(sympy.Pow))


def run(command: str, *arguments: Any, **options: Any) -> Json:
    """Run any command, and return the result of its JSON as it stands: run("limit eta", tau=1, digits=30)."""
    return Call(command).result(*arguments, **options)

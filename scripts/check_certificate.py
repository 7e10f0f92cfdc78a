#!/usr/bin/env python3
"""Check a certificate of Jordan cells with nothing but Python's standard library.

    exact matrix colored:7 --format json > m.json
    python3 check_certificate.py cells.json m.json

For each witness (f, k, v), with its end u = f(M)^(k-1) v and d = deg f, it checks that

  1. f(M) u = 0;
  2. its orbit u, M u, ..., M^(d-1) u is independent, so that f is the minimal polynomial of u;
  3. f has no repeated root.

Then f^k is the minimal polynomial of v, and each root of f has a Jordan cell of size
at least k. The argument does not need f to be irreducible. The witnesses are complete if

  4. the products k d add up to the dimension;
  5. any two of the f are equal or have no common root;
  6. the orbits that belong to one f are independent, taken together.

Then M is similar to the direct sum of the companion matrices of the f^k: each witness
stands for one cell of size exactly k at each root of f, and there are no others.

A rational matrix may also be given as Matrix Market. Give the same --at and --set:

    exact matrix link:4 --at 'beta^2+8' --format json > m.json

With i, radicals or parameters, the same six conditions are checked over the ring of the entries; see class Ring.

A certificate of "exact exceptional" shows that its list of points or surfaces is complete; see
check_list. It also takes the matrix as JSON.

The exit status is 0 if 1 to 3 hold, 1 if not, and 2 if a file is damaged or cannot be read.
"""
import collections
import hashlib
import itertools
import json
import math
import re
import sys
from fractions import Fraction
from typing import Optional, Union

# Independence modulo a prime implies independence over the rationals.
PRIMES = (2**61 - 1, 2**127 - 1, 2**521 - 1)

# An entry of a matrix: its row and column, from 1, and its value.
Entry = tuple[int, int, Fraction]
# An element of a Ring, and the rows of a matrix over it, each a list of columns and values.
Element = dict[tuple[int, ...], Union[int, Fraction]]
Rows = list[list[tuple[int, Element]]]

# The type of every key that is read.
TYPES: dict = {
    "schema": int, "kind": str, "request": dict, "result": dict,
    "source": str, "hash": str, "text": str, "at": (str, dict), "complete": bool,
    "dimension": int, "witnesses": list, "factor": dict, "size": int, "vector": list,
    "variable": str, "low": int, "coefficients": list,
    "set": list, "parameter": str, "field": list, "numerator": dict, "denominator": dict,
    "parameters": list, "generic": list, "points": list, "poles": list, "cells": list, "count": int,
    "charts": list, "on": dict, "chains": list,
}
FRACTION = r"[+-]?[0-9]+(/0*[1-9][0-9]*)?"
DECIMAL = r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]{1,5})?"
PARAMETER = r"[^\W\d]\w*|exp\((?!2\*Pi)[\w*/^+()-]+\)"


def checked_object(pairs):
    """Refuse keys that could show a reader one claim and a program another."""
    fields = {}
    for key, value in pairs:
        if key in fields:
            raise ValueError(f"the key {key[:40]!r} stands twice in one object")
        if key not in TYPES and key.casefold() in TYPES:
            raise ValueError(f"the key {key!r} must be in plain lower case")
        if key in TYPES and (not isinstance(value, TYPES[key]) or isinstance(value, bool) and TYPES[key] is int):
            raise ValueError(f"{key!r} cannot hold a value of type {type(value).__name__}")
        fields[key] = value
    return fields


def refuse_constant(name):
    raise ValueError(f"{name} is not JSON")


def number(text, form=FRACTION):
    """Read a number that is written out, so that the work stays in proportion to the file."""
    if not isinstance(text, str) or not re.fullmatch(form, text):
        raise ValueError(f"{text!r:.40} is not a string that holds an integer or a fraction")
    return int(text) if text.lstrip("+-").isdigit() else Fraction(text)


def read_witness(witness):
    """Return the monic f, ascending, with k and v."""
    factor = witness["factor"]
    if factor["low"] not in (0, 1):
        raise ValueError("a factor must start at x^0")
    f = [0] * factor["low"] + [number(c) for c in factor["coefficients"]]
    while f and f[-1] == 0:
        f.pop()
    v = [number(x) for x in witness["vector"]]
    if any(x.denominator != 1 for x in v):
        raise ValueError("a vector must hold integers")
    return tuple(Fraction(c) / f[-1] for c in f), witness["size"], [int(x) for x in v]


def read_text(path):
    """Return the text of a file in UTF-8, UTF-16 or UTF-32. Other bytes can stand only in names."""
    with open(path, "rb") as file:
        data = file.read()
    return data.decode(json.detect_encoding(data), errors="replace")


def load_document(path: str, *kinds: str) -> dict:
    document = json.loads(read_text(path), object_pairs_hook=checked_object, parse_constant=refuse_constant)
    if document["schema"] != 1 or document["kind"] not in kinds or "request" not in document:
        raise ValueError(f"this is not a {kinds[0]} of schema 1")
    return document


def is_document(path: str) -> bool:
    return read_text(path).lstrip("\ufeff \t\r\n").startswith("{")


def read_matrix(path: str) -> tuple[int, list[Entry]]:
    """Return the dimension and the sorted nonzero entries of a rational matrix."""
    n, entries = read_document(path) if is_document(path) else read_market(path)
    if not all(type(i) is int and 1 <= i <= n for entry in entries for i in entry[:2]):
        raise ValueError("an entry lies outside the matrix")
    if len({(i, j) for i, j, _ in entries}) < len(entries):
        raise ValueError("an entry of the matrix stands twice")
    return n, sorted(entry for entry in entries if entry[2])


def read_document(path: str) -> tuple[int, list[Entry]]:
    matrix = load_document(path, "matrix")["result"]
    if not all(isinstance(e["value"], str) for e in matrix["entries"]):
        sys.exit("rejected: the certificate is for another matrix, whose entries are rational")
    return matrix["dimension"], [(e["row"], e["column"], number(e["value"])) for e in matrix["entries"]]


def read_market(path: str) -> tuple[int, list[Entry]]:
    first, *rest = re.split("[\r\n]", read_text(path))
    banner = first.lower().split()
    lines = [line.split() for line in rest if line.strip() and line[0] != "%"]
    if banner[1:3] != ["matrix", "coordinate"] or banner[3:4] == ["complex"] or banner[4:] != ["general"]:
        raise ValueError("write the matrix with: exact matrix SOURCE --format json")
    entries = [(int(i), int(j), number(x, f"{FRACTION}|{DECIMAL}")) for i, j, x in lines[1:]]
    n, columns, count = map(int, lines[0])
    if columns != n or count != len(entries):
        raise ValueError("the matrix is not square, or has not as many entries as it says")
    return n, entries


def independent_modulo(vectors, p):
    basis: list = []
    for v in vectors:
        v = list(v)
        for pivot, b in basis:
            c = v[pivot] % p
            if c:
                for i, y in b:
                    v[i] -= c * y
        rest = [(i, x % p) for i, x in enumerate(v) if x % p]
        if not rest:
            return False
        inverse = pow(rest[0][1], -1, p)
        basis.append((rest[0][0], [(i, x * inverse % p) for i, x in rest]))
    return True


def independent(vectors):
    return any(independent_modulo(vectors, p) for p in PRIMES)


def integral(f):
    common = math.lcm(*(c.denominator for c in f))
    return [int(c * common) for c in f]


def squarefree_modulo(factors, p):
    """The product keeps its degree modulo p, and Euclid finds it coprime to its derivative."""
    a = [1]
    for f in map(integral, factors):
        product = [0] * (len(a) + len(f) - 1)
        for i, x in enumerate(a):
            for j, y in enumerate(f):
                product[i + j] += x * y
        a = [c % p for c in product]
    if a[-1] == 0:
        return False
    b = [k * c % p for k, c in enumerate(a)][1:]
    while b:
        inverse = pow(b[-1], -1, p)
        while len(a) >= len(b):
            c, at = a[-1] * inverse, len(a) - len(b)
            a[at:] = [(x - c * y) % p for x, y in zip(a[at:], b)]
            while a and a[-1] == 0:
                a.pop()
        a, b = b, a
    return len(a) == 1


def squarefree(factors):
    return any(squarefree_modulo(factors, p) for p in PRIMES)


class Rejected(Exception):
    """A claim does not hold."""


def orbit(witness, n, columns, scale):
    """Check 1 to 3, and return the orbit. The columns are those of scale * M."""
    def times(v):
        out = [0] * n
        for j, y in enumerate(v):
            if y:
                for i, x in columns[j]:
                    out[i] += x * y
        return out

    f, k, u = witness
    d = len(f) - 1
    if d < 1 or not 1 <= k <= n // d or len(u) != n:
        raise Rejected("its factor, size or vector has the wrong shape")
    scaled = [c * scale ** (d - i) for i, c in enumerate(integral(f))]  # The same f, for scale * M.
    for _ in range(k):
        powers = [u]
        for _ in range(d):
            powers.append(times(powers[-1]))
        u = [sum(c * x for c, x in zip(scaled, column)) for column in zip(*powers)]
    if any(u):
        raise Rejected(f"f(M)^{k} v is not zero")
    if not independent(powers[:d]):
        raise Rejected(f"f(M)^{k - 1} v is zero, or a proper divisor of f kills it")
    if not squarefree([f]):
        raise Rejected("its factor has a repeated root")
    return powers[:d]


def gap(witnesses, orbits, n, are_separate, are_independent):
    """Return which of 4 to 6 fails, or None."""
    total = sum(k * (len(f) - 1) for f, k, _ in witnesses)
    if total != n:
        return f"their cells add up to the dimension {total}, not {n}"
    if not are_separate(orbits.keys()):
        return "two factors share a root"
    if not all(are_independent(vectors) for vectors in orbits.values()):
        return "those of one factor are not independent"
    return None


def report(witnesses, missing, n):
    for (f, k), count in collections.Counter((f, k) for f, k, _ in witnesses).items():
        place = f"at each root of [{', '.join(map(str, f))}]"
        if missing:
            print(f"a cell of size at least {k} {place}")
        else:
            print(f"{count} cell{'s' * (count > 1)} of size {k} {place}")
    if missing:
        print(f"the witnesses do not establish the whole structure: {missing}")
    else:
        verdict = "diagonalizable" if all(k == 1 for _, k, _ in witnesses) else "not diagonalizable"
        print(f"complete: there are no other cells, and the matrix is {verdict}")
    print(f"accepted: {len(witnesses)} witnesses, dimension {n}")


def check_identity(certificate, n, entries, last_line=""):
    text = f"{n}\n" + "".join(f"{i} {j} {x}\n" for i, j, x in entries) + last_line
    if certificate["hash"] != "sha256:" + hashlib.sha256(text.encode()).hexdigest():
        sys.exit("rejected: the certificate is for another matrix")
    if certificate["dimension"] != n:
        raise ValueError(f"the certificate is damaged: its matrix has the dimension {n}, and it gives another")


def check_domain(certificate, *domain):
    if tuple(certificate.get(key) for key in ("field", "parameter", "parameters", "at")) != domain:
        raise ValueError("the certificate is damaged: its field, parameter or at is not that of its matrix")


def check_over_rationals(certificate, matrix_path):
    check_domain(certificate, None, None, None, None)
    witnesses = [read_witness(w) for w in certificate["witnesses"]]
    n, entries = read_matrix(matrix_path)
    check_identity(certificate, n, entries)
    scale = math.lcm(*{x.denominator for _, _, x in entries})
    columns = collections.defaultdict(list)
    orbits: dict = collections.defaultdict(list)
    for i, j, x in entries:
        columns[j - 1].append((i - 1, int(x * scale)))
    for position, witness in enumerate(witnesses, 1):
        try:
            orbits[witness[0]] += orbit(witness, n, columns, scale)
        except Rejected as fault:
            sys.exit(f"rejected: witness {position}: {fault}")
    report(witnesses, gap(witnesses, orbits, n, squarefree, independent), n)


def check_form(value, may_divide=True):
    """Refuse a value that could be read in two ways."""
    keys = set(value) if isinstance(value, dict) else None
    if keys == {"variable", "low", "coefficients"}:
        for c in value["coefficients"]:
            check_form(c)
    elif keys == {"numerator", "denominator"} and may_divide:
        for part in value.values():
            check_form(part, may_divide=False)
    elif isinstance(value, str):
        number(value)
    else:
        raise ValueError("a value must be a number in a string, a POLY, or a POLY as numerator and one as denominator")


def written(value):
    """Return a number, a POLY or a quotient as it enters the hash."""
    if isinstance(value, str):
        return str(number(value))
    if "numerator" in value:
        return f"({written(value['numerator'])})/({written(value['denominator'])})"
    text = ""
    for exponent, c in reversed(list(enumerate(map(written, value["coefficients"]), value["low"]))):
        power = value["variable"] + f"^{exponent}" * (exponent != 1)
        if c == "0":
            continue
        if exponent != 0:
            c = c[:-1] + power if c in ("1", "-1") else f"({c})*{power}" if " " in c else f"{c}*{power}"
        text += c if not text else f" - {c[1:]}" if c[0] == "-" else f" + {c}"
    return text or "0"


def cyclotomic(m):
    """Return x^m - 1 over the polynomials of the proper divisors of m, ascending."""
    p = [-1] + [0] * (m - 1) + [1]
    for q in (cyclotomic(d) for d in range(1, m) if m % d == 0):
        for i in reversed(range(len(p) - len(q) + 1)):
            for j, c in enumerate(q[:-1]):
                p[i + j] -= p[i + len(q) - 1] * c
        p = p[len(q) - 1:]
    return p


class Ring:
    """Polynomials in the generators and the parameters, modulo the polynomials that define them.

    An element maps tuples of exponents to fractions. Nothing is assumed to be irreducible: an
    equation holds, and vectors are independent, at every common root of those polynomials.
    """

    def __init__(self, matrix):
        self.field, self.at = matrix.get("field", []), matrix.get("at")
        self.parameter = matrix.get("parameter", None if "field" in matrix else "a")  # The channels name neither.
        self.several = matrix.get("parameters")
        if self.several is not None and (len(self.several) < 2 or self.parameter is not None or self.at is not None):
            raise ValueError("parameters is for two or more, without parameter and at")
        self.parameters = self.several or [self.parameter] * (self.parameter is not None)
        self.names = self.field + self.parameters
        if not all(re.fullmatch(PARAMETER, name) for name in self.parameters):
            raise ValueError("the parameter must be a plain name, or an exponential")
        taken = re.split(r"[ ()*/^+-]", " ".join(self.parameters))  # The parameter exp(x) holds x.
        spare = ["x", "z"] + [f"x{i}" for i in range(1, len(taken) + 1)]
        self.eigenvalue = next(name for name in spare if name not in taken)
        if len(set(self.names)) < len(self.names):
            raise ValueError("a generator of the field stands twice, or is a parameter too")
        self.one: Element = {(0,) * len(self.names): 1}
        self.relations = []  # Each is a degree, and the power of that degree in lower ones.
        for name in self.field:
            root = re.fullmatch(r"sqrt\((-?[0-9]+)\)|I", name)
            unity = re.fullmatch(r"exp\(2\*Pi\*I/([1-9][0-9]{0,2})\)", name)
            if root:
                f = [-int(root[1] or -1), 0, 1]
            elif unity:
                f = cyclotomic(int(unity[1]))
            else:
                raise ValueError(f"{name[:40]!r} is no generator of a field")
            self.relate({"variable": name, "low": 0, "coefficients": list(map(str, f))})
        if self.at is not None:
            check_form(self.at, may_divide=False)
            self.relate(self.at)

    def __str__(self):
        field = f"over Q({', '.join(self.field)})" if self.field else "over Q"
        if self.at is not None:
            return f"{field}, with {self.parameter} at each root of {written(self.at)}"
        return f"{field}, for generic {', '.join(self.parameters)}" if self.parameters else field

    def relate(self, f):
        place, below = len(self.relations), f["coefficients"][:-1]
        if [f["variable"]] != self.names[place:place + 1] or f["low"] != 0 or not below or f["coefficients"][-1] != "1":
            raise ValueError("at must be a monic polynomial in the parameter, and not a constant")
        if any(key[place] for c in below for key in self.element(c)):
            raise ValueError("a coefficient of at holds the parameter")
        lower = self.element({**f, "coefficients": below})
        self.relations.append((len(f["coefficients"]) - 1, self.scale(lower, -1)))

    @staticmethod
    def scale(a, c):
        return {key: c * x for key, x in a.items() if c}

    def dot(self, pairs):
        """Return the sum of the products."""
        total: dict = collections.defaultdict(int)
        for a, b in pairs:
            for (i, x), (j, y) in itertools.product(a.items(), b.items()):
                total[tuple(map(sum, zip(i, j)))] += x * y
        for v, (degree, lower) in reversed(list(enumerate(self.relations))):
            for top in range(max((key[v] for key in total), default=0), degree - 1, -1):
                for i in [key for key in total if key[v] == top]:
                    x = total.pop(i)
                    for j, y in lower.items():
                        total[tuple(e + f - degree * (w == v) for w, (e, f) in enumerate(zip(i, j)))] += x * y
        return {key: x for key, x in total.items() if x}

    def product(self, *factors):
        return self.dot([(factors[0], self.product(*factors[1:]))]) if factors else self.one

    def power(self, name, exponent, may_divide=False):
        lowest = -10**5 if may_divide and name in self.parameters else 0
        if name not in self.names or not lowest <= exponent <= 10**5:
            raise Rejected(f"{name[:40]}^{exponent} does not lie in the ring of the entries")
        return {tuple(exponent * (name == other) for other in self.names): 1}

    def element(self, value, may_divide=False):
        if isinstance(value, str):
            return self.scale(self.one, number(value))
        if "numerator" in value:
            raise Rejected("a quotient stands in a vector or in a POLY")
        terms = enumerate(value["coefficients"], value["low"])
        return self.dot([(self.element(c, may_divide), self.power(value["variable"], e, may_divide)) for e, c in terms])

    def fraction(self, value):
        if isinstance(value, dict) and "numerator" in value:
            return self.element(value["numerator"]), self.element(value["denominator"])
        laurent = self.element(value, may_divide=True)
        below = {tuple(-min(exponents) for exponents in zip(*self.one, *laurent)): 1}
        return self.product(laurent, below), below

    def spelled(self, a, place=-1):
        """Return an element as a number or a POLY, in the names up to the given place from the end."""
        if not a or -place > len(self.names):
            return str(sum(a.values()))
        terms = [{key: x for key, x in a.items() if key[place] == e} for e in range(max(key[place] for key in a) + 1)]
        return {"variable": self.names[place], "low": 0, "coefficients": [self.spelled(t, place - 1) for t in terms]}

    def text(self, value):
        """Return what a value is taken for, whatever its spelling."""
        above, below = (written(self.spelled(a)) for a in self.fraction(value))
        return above if below == "1" else "1" if above == below else f"({above})/({below})"

    def cleared(self, values):
        """Return the values times a common denominator, and that denominator."""
        fractions, below = list(map(self.fraction, values)), []
        for _, d in fractions:
            below += [d] * (d not in below)
        if not all(self.independent([[d]]) for d in below if d != self.one):
            raise Rejected("a denominator is zero")
        others = [self.product(*below[:i], *below[i + 1:]) for i in range(len(below))]
        return [self.product(x, others[below.index(d)]) for x, d in fractions], self.product(*below)

    def independent(self, vectors):
        """Their multiples by a basis are independent over the rationals, at some value of the free parameters."""
        basis = list(itertools.product(*(range(degree) for degree, _ in self.relations)))
        bound = len(self.relations)
        monomials = [{b + (0,) * (len(self.names) - bound): 1} for b in basis]
        multiples = [[self.dot([(x, monomial)]) for x in v] for v in vectors for monomial in monomials]

        def coordinates(v, point):
            sums: dict = collections.defaultdict(int)
            for i, x in enumerate(v):
                for key, c in x.items():
                    sums[i, key[:bound]] += c * math.prod(map(pow, point, key[bound:]))
            return integral([Fraction(sums[i, b]) for i in range(len(v)) for b in basis])

        return any(independent([coordinates(v, point) for v in multiples]) for point in self.points())

    def points(self) -> list[list[int]]:
        """Return some values of the free parameters, which are unlikely to be special."""
        free = range(len(self.names) - len(self.relations))
        return [[pow(g, 1 + i, 2**31 - 1) if i else g for i in free] for g in (1000003, -999983, 7919)]

    def separate(self, f: list[Element], g: list[Element]) -> bool:
        """The Sylvester matrix of two lists of coefficients is invertible, so they share no root."""
        size = len(f) + len(g) - 2
        shifts = ((p, i) for p in (f, g) for i in range(size - len(p) + 1))
        return self.independent([[{}] * i + p + [{}] * (size - len(p) - i) for p, i in shifts])

    def slope(self, f: list[Element]) -> list[Element]:
        return [self.scale(c, k) for k, c in enumerate(f)][1:]

    def squarefree(self, factors):
        p: list[Element] = [self.one]
        for f in factors:
            p = [self.dot((x, f[k - i]) for i, x in enumerate(p) if 0 <= k - i < len(f))
                 for k in range(len(p) + len(f) - 1)]
        return self.separate(p, self.slope(p))

    def determinant(self, a: list[list[Element]]) -> Element:
        """Return it up to its sign, without a division (Bird's algorithm)."""
        n, x = len(a), a
        for _ in range(n - 1):
            tails = [self.dot((x[k][k], self.scale(self.one, -1)) for k in range(i + 1, n)) for i in range(n)]
            x = [[self.dot(zip([tails[i], *x[i][i + 1:]], (row[j] for row in a[i:]))) if j >= i else {}
                  for j in range(n)] for i in range(n)]
        return x[0][0]

    def discriminant(self, f: list[Element]) -> Element:
        """Return it times the square of the leading coefficient, as the determinant of Bezout's matrix."""
        d, g = len(f) - 1, self.slope(f) + [{}]

        def entry(i: int, j: int) -> Element:
            steps = range(min(d - i, j + 1))
            return self.dot([(f[i + 1 + k], g[j - k]) for k in steps]
                            + [(self.scale(f[j - k], -1), g[i + 1 + k]) for k in steps])

        return self.determinant([[entry(i, j) for j in range(d)] for i in range(d)])

    def is_constant(self, a: Element) -> bool:
        return not any(any(key[len(self.field):]) for key in a)

    def quotient(self, a: Element, h: Element) -> Optional[Element]:
        """Return a/h, or None. The highest monomial of h must have a rational coefficient."""
        def order(key: tuple[int, ...]) -> tuple:
            return key[len(self.field):], key

        top, a = max(h, key=order), dict(a)
        result: Element = {}
        if any(top[:len(self.field)]):
            raise Rejected("the leading coefficient of a surface is not rational")
        while a:
            key = max(a, key=order)
            step = tuple(e - f for e, f in zip(key, top))
            if min(step) < 0:
                return None
            c = Fraction(a[key]) / h[top]
            result[step] = int(c) if c.denominator == 1 else c
            for key, x in self.product({step: result[step]}, h).items():
                a[key] = a.get(key, 0) - x
                if not a[key]:
                    del a[key]
        return result

    def without(self, a: Element, divisors: list[Element]) -> Element:
        """Divide a nonzero element by each divisor as often as it can be."""
        for h in divisors:
            while (smaller := self.quotient(a, h)) is not None:
                a = smaller
        return a

    def coprime(self, a: Element, b: Element) -> bool:
        """They are not zero, and their resultant in each parameter is not zero at some value of the others."""
        bound = len(self.field)

        def along(p: Element, v: int, point: list[int]) -> list[Element]:
            f: list[Element] = [collections.defaultdict(int) for _ in range(max(key[v] for key in p) + 1)]
            for key, c in p.items():
                others = math.prod(g ** key[w] for w, g in enumerate(point, bound) if w != v)
                f[key[v]][key[:bound] + (0,) * len(point)] += c * others
            return f

        return self.independent([[a]]) and self.independent([[b]]) and all(
            any(self.separate(along(a, v, point), along(b, v, point)) for point in self.points())
            for v in range(bound, len(self.names)))


def scaled_factor(ring: Ring, coefficients: list[Element], scale: Element) -> list[Element]:
    """Return, for a polynomial of M, the one of scale * M."""
    return [ring.product(c, *[scale] * (len(coefficients) - 1 - i)) for i, c in enumerate(coefficients)]


def apply(ring: Ring, f: list[Element], rows: Rows, u: list[Element]) -> tuple[list[Element], list[list[Element]]]:
    """Return f(M) u, and the vectors u, M u, M^2 u, ... that it is made of."""
    powers = [u]
    for _ in f[1:]:
        powers.append([ring.dot((x, powers[-1][j]) for j, x in row) for row in rows])
    return [ring.dot(zip(f, column)) for column in zip(*powers)], powers


def ring_orbit(ring, witness, rows, scale):
    """Check 1 to 3, and return the factor and the orbit. The rows are those of scale * M."""
    factor, k, n = witness["factor"], witness["size"], len(rows)
    d = len(factor.get("coefficients", [])) - 1
    if (d < 1 or (factor["variable"], factor["low"]) != (ring.eigenvalue, 0)
            or not 1 <= k <= n // d or len(witness["vector"]) != n):
        raise Rejected("its factor, size or vector has the wrong shape")
    if ring.text(factor["coefficients"][-1]) != "1":
        raise Rejected("its factor is not monic")
    f = scaled_factor(ring, ring.cleared(factor["coefficients"])[0], scale)
    u = list(map(ring.element, witness["vector"]))
    for _ in range(k):
        u, powers = apply(ring, f, rows, u)
    if any(u):
        raise Rejected(f"f(M)^{k} v is not zero")
    if not ring.independent(powers[:d]):
        raise Rejected(f"f(M)^{k - 1} v is zero, or a proper divisor of f kills it")
    if not ring.squarefree([f]):
        raise Rejected("its factor has a repeated root")
    return f, powers[:d]


def read_ring_matrix(certificate: dict, matrix_path: str) -> tuple[Ring, Rows, Element]:
    """Return the ring, the rows of scale * M, and that scale, if the certificate is for this matrix."""
    if not is_document(matrix_path):
        raise ValueError("write the matrix with: exact matrix SOURCE --format json")
    matrix = load_document(matrix_path, "matrix")["result"]
    n, entries, ring = matrix["dimension"], matrix["entries"], Ring(matrix)
    places = {(e["row"], e["column"]) for e in entries}
    if len(places) < len(entries) or not all(type(i) is int and 1 <= i <= n for place in places for i in place):
        raise ValueError("an entry lies outside the matrix, or stands twice")
    for e in entries:
        check_form(e["value"])
    root = f"at {written(matrix['at'])}\n" if "at" in matrix else ""
    symbol = "symbol I\n" if "I" in (matrix.get("parameters") or [matrix.get("parameter")]) else ""
    check_identity(certificate, n, [(e["row"], e["column"], written(e["value"])) for e in entries], symbol + root)
    check_domain(certificate, ring.field, ring.parameter, ring.several, ring.at)
    values, scale = ring.cleared([e["value"] for e in entries])
    rows: Rows = [[] for _ in range(n)]
    for e, x in zip(entries, values):
        rows[e["row"] - 1].append((e["column"] - 1, x))
    return ring, rows, scale


def check_over_ring(certificate, matrix_path):
    for value in [x for w in certificate["witnesses"] for x in (w["factor"], *w["vector"])]:
        check_form(value)
    ring, rows, scale = read_ring_matrix(certificate, matrix_path)
    n, witnesses, factors = len(rows), [], {}
    orbits: dict = collections.defaultdict(list)
    for position, witness in enumerate(certificate["witnesses"], 1):
        try:
            f, vectors = ring_orbit(ring, witness, rows, scale)
        except Rejected as fault:
            sys.exit(f"rejected: witness {position}: {fault}")
        name = tuple(map(ring.text, witness["factor"]["coefficients"]))
        factors[name] = f
        orbits[name] += vectors
        witnesses.append((name, witness["size"], None))
    print(f"the matrix is taken {ring}")
    missing = gap(witnesses, orbits, n, lambda names: ring.squarefree(map(factors.get, names)), ring.independent)
    report(witnesses, missing, n)


def read_surface(ring: Ring, value: dict) -> Element:
    check_form(value)
    h = ring.element(value)
    if ring.is_constant(h):
        raise Rejected("a constant is no surface")
    return h


def cell_sizes(cells: list[dict], n: int) -> list[int]:
    if not all(1 <= c["count"] <= n for c in cells):
        raise Rejected("a count of cells is out of range")
    return sorted(c["size"] for c in cells for _ in range(c["count"]))


def check_chart(
    ring: Ring, chart: dict, rows: Rows, scale: Element,
) -> tuple[Optional[Element], list[int], Element, list[Element]]:
    """Return the surface of a chart or None, the sizes of its cells, its determinant and its discriminants."""
    on = read_surface(ring, chart["on"]) if "on" in chart else None
    n = len(rows)
    basis: list[list[Element]] = []
    factors: list[list[Element]] = []
    for chain in chart["chains"]:
        factor, k = chain["factor"], chain["size"]
        for value in (factor, *chain["vector"]):
            check_form(value)
        f = scaled_factor(ring, list(map(ring.element, factor.get("coefficients", []))), scale)
        fits = len(f) > 1 and 1 <= k <= n - len(basis) and len(chain["vector"]) == n
        if not fits or (factor["variable"], factor["low"]) != (ring.eigenvalue, 0):
            raise Rejected("the factor, size or vector of a chain has the wrong shape")
        u = list(map(ring.element, chain["vector"]))
        for _ in range(k):
            basis.append(u)
            u, _ = apply(ring, f, rows, u)
        if any(x and (on is None or ring.quotient(x, on) is None) for x in u):
            raise Rejected("a chain does not end in zero")
        factors += [f] * (f not in factors)
    if len(basis) < n:
        raise Rejected("a chart has too few vectors")
    if any(on or not ring.separate(f, g) for f, g in itertools.combinations(factors, 2)):
        raise Rejected("two factors of a chart may share a root")
    determinant, discriminants = ring.determinant(basis), list(map(ring.discriminant, factors))
    if not all(ring.coprime(p, on) if on else ring.independent([[p]]) for p in [determinant] + discriminants):
        raise Rejected("the vectors of a chart are not independent, or a factor has a repeated root")
    return on, sorted(chain["size"] for chain in chart["chains"]), determinant, discriminants


def check_list(certificate: dict, matrix_path: str) -> None:
    """Check that the cells are the generic ones off the listed polynomials, but for smaller sets.

    A chart is a basis of chains v, f(M) v, ..., f(M)^(k-1) v with f(M)^k v = 0, whose distinct f are
    coprime. The chains of one f span its generalised kernel. So wherever the determinant of the
    basis and the discriminants of the f are not zero, each chain is one cell of size k. The same
    holds on a surface, for a chart whose equations hold modulo its polynomial.

    Take out of the determinants and discriminants of the generic charts the listed polynomials, and
    those whose own charts show the generic cells. The discriminants must then be constant, and
    the determinants coprime.
    """
    ring, rows, scale = read_ring_matrix(certificate, matrix_path)
    if ring.at is not None or not ring.parameters:
        raise ValueError("the matrix has no free parameter")
    n = len(rows)
    points = [read_surface(ring, point["at"]) for point in certificate["points"]]
    poles = [read_surface(ring, pole) for pole in certificate["poles"]]
    charts = [check_chart(ring, chart, rows, scale) for chart in certificate["charts"]]
    generic = cell_sizes(certificate["generic"], n)
    if not charts or charts[0][:2] != (None, generic):
        raise Rejected("the first chart does not show the generic cells")
    if any(ring.quotient(scale, pole) is None for pole in poles):
        raise Rejected("a pole is none")
    never_zero = [ring.power(name, 1) for name in ring.parameters if name.startswith("exp(")]
    if not ring.is_constant(ring.without(scale, poles + never_zero)):
        raise Rejected("a pole is not listed")
    if not all(ring.coprime(h, p) for h in points for p in [scale] + never_zero if not ring.is_constant(p)):
        raise Rejected("the matrix is undefined at a point")
    settled = points + poles + never_zero + [on for on, sizes, _, _ in charts if on and sizes == generic]
    first, *others = (ring.without(determinant, settled) for on, _, determinant, _ in charts if not on)
    mixture = ring.dot((p, ring.scale(ring.one, 1009**i)) for i, p in enumerate(others))
    rests = [ring.without(p, settled) for on, _, _, discriminants in charts if not on for p in discriminants]
    if not all(map(ring.is_constant, rests)) or not (ring.is_constant(first) or ring.coprime(first, mixture)):
        raise Rejected("the cells may also change on a surface that is not listed")
    lines = [f"the matrix is taken {ring}", f"in general its cells have the sizes {generic}"]
    for point, h in zip(certificate["points"], points):
        shown = [sizes for on, sizes, _, _ in charts if on and ring.is_constant(ring.quotient(on, h) or h)]
        if any(sizes != cell_sizes(point["cells"], n) for sizes in shown):
            raise Rejected("the cells of a point are not those of its chart")
        lines.append(f"{written(point['at'])} = 0: " + (f"the sizes {shown[0]}" if shown else "cells not established"))
    print(*lines, sep="\n")
    print("complete: elsewhere the cells are the general ones" + ", but for smaller sets" * bool(ring.several))
    print(f"accepted: {len(charts)} charts, dimension {n}")


def main(certificate_path, matrix_path):
    document = load_document(certificate_path, "certificate", "exceptional-certificate")
    certificate = document["result"]
    if document["kind"] == "certificate":
        (check_over_ring if "field" in certificate else check_over_rationals)(certificate, matrix_path)
        return
    try:
        check_list(certificate, matrix_path)
    except Rejected as fault:
        sys.exit(f"rejected: {fault}")


if __name__ == "__main__":
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    try:
        if len(sys.argv) != 3:
            raise ValueError("usage: check_certificate.py CERTIFICATE MATRIX")
        main(*sys.argv[1:])
    except (OSError, ValueError, LookupError, TypeError, RecursionError, Rejected) as error:
        cause = f"the key {error} is missing" if isinstance(error, KeyError) else error
        print(f"cannot check: {cause}", file=sys.stderr)
        sys.exit(2)

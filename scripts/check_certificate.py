#!/usr/bin/env python3
"""Check a certificate of Jordan cells with nothing but Python's standard library.

    exact matrix colored:7 --format mtx > m.mtx
    python3 check_certificate.py cells.json m.mtx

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
The exit status is 0 if 1 to 3 hold, 1 if not, and 2 if a file is damaged or cannot be read.
"""
import collections
import hashlib
import json
import math
import re
import sys
from fractions import Fraction

# Independence modulo a prime implies independence over the rationals.
PRIMES = (2**61 - 1, 2**127 - 1, 2**521 - 1)

# The type of every key that is read.
TYPES = {
    "schema": int, "kind": str, "request": dict, "result": dict,
    "source": str, "hash": str, "text": str, "at": str, "complete": bool,
    "dimension": int, "witnesses": list, "factor": dict, "size": int, "vector": list,
    "variable": str, "low": int, "coefficients": list,
}
FRACTION = r"[+-]?[0-9]+(/0*[1-9][0-9]*)?"
DECIMAL = r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]{1,5})?"


def checked_object(pairs):
    """Refuse keys that could show a reader one claim and a program another."""
    fields = {}
    for key, value in pairs:
        if key in fields:
            raise ValueError(f"the key {key[:40]!r} stands twice in one object")
        if key not in TYPES and key.casefold() in TYPES:
            raise ValueError(f"the key {key!r} must be in plain lower case")
        if key in TYPES and type(value) is not TYPES[key]:
            raise ValueError(f"{key!r} must hold a value of type {TYPES[key].__name__}")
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


def read_certificate(path):
    """Return the hash, the dimension and the witnesses."""
    document = json.loads(read_text(path), object_pairs_hook=checked_object, parse_constant=refuse_constant)
    if document["schema"] != 1 or document["kind"] != "certificate" or "request" not in document:
        raise ValueError("this is not a certificate of schema 1")
    result = document["result"]
    return result["hash"], result["dimension"], [read_witness(w) for w in result["witnesses"]]


def read_matrix(path):
    """Return the dimension and the sorted nonzero entries (row, column, value), from 1."""
    first, *rest = re.split("[\r\n]", read_text(path))
    banner = first.lower().split()
    lines = [line.split() for line in rest if line.strip() and line[0] != "%"]
    if banner[1:3] != ["matrix", "coordinate"] or banner[4:] != ["general"]:
        raise ValueError("write the matrix with: exact matrix SOURCE --format mtx")
    entries = [(int(i), int(j), number(x, f"{FRACTION}|{DECIMAL}")) for i, j, x in lines[1:]]
    n, columns, count = map(int, lines[0])
    if columns != n or count != len(entries):
        raise ValueError("the matrix is not square, or has not as many entries as it says")
    if not all(1 <= i <= n and 1 <= j <= n for i, j, _ in entries):
        raise ValueError("an entry lies outside the matrix")
    if len({(i, j) for i, j, _ in entries}) < count:
        raise ValueError("an entry of the matrix stands twice")
    return n, sorted(entry for entry in entries if entry[2])


def independent_modulo(vectors, p):
    basis = []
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


def gap(witnesses, orbits, n):
    """Return which of 4 to 6 fails, or None."""
    total = sum(k * (len(f) - 1) for f, k, _ in witnesses)
    if total != n:
        return f"their cells add up to the dimension {total}, not {n}"
    if not squarefree(orbits.keys()):
        return "two factors share a root"
    if not all(independent(vectors) for vectors in orbits.values()):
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


def main(certificate_path, matrix_path):
    claimed_hash, dimension, witnesses = read_certificate(certificate_path)
    n, entries = read_matrix(matrix_path)
    text = f"{n}\n" + "".join(f"{i} {j} {x}\n" for i, j, x in entries)
    if claimed_hash != "sha256:" + hashlib.sha256(text.encode()).hexdigest():
        sys.exit("rejected: the certificate is for another matrix")
    if dimension != n:
        raise ValueError(f"the certificate is damaged: its matrix has the dimension {n}, and it gives another")
    scale = math.lcm(*{x.denominator for _, _, x in entries})
    columns, orbits = collections.defaultdict(list), collections.defaultdict(list)
    for i, j, x in entries:
        columns[j - 1].append((i - 1, int(x * scale)))
    for position, witness in enumerate(witnesses, 1):
        try:
            orbits[witness[0]] += orbit(witness, n, columns, scale)
        except Rejected as fault:
            sys.exit(f"rejected: witness {position}: {fault}")
    report(witnesses, gap(witnesses, orbits, n), n)


if __name__ == "__main__":
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    try:
        if len(sys.argv) != 3:
            raise ValueError("usage: check_certificate.py CERTIFICATE MATRIX.mtx")
        main(*sys.argv[1:])
    except (OSError, ValueError, LookupError, TypeError, RecursionError) as error:
        cause = f"the key {error} is missing" if isinstance(error, KeyError) else error
        print(f"cannot check: {cause}", file=sys.stderr)
        sys.exit(2)

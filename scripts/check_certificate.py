#!/usr/bin/env python3
"""Check a certificate of Jordan cells with nothing but Python's standard library.

    exact matrix colored:7 --format mtx > m.mtx
    python3 check_certificate.py cells.json m.mtx

For each witness (f, k, v), with u = f(M)^(k-1) v and d = deg f, it checks that

  1. f(M) u = 0;
  2. u, M u, ..., M^(d-1) u are independent, so that f is the minimal polynomial of u;
  3. f has no repeated root.

Then f^k is the minimal polynomial of v, and each root of f has a Jordan cell of size
at least k. The argument does not need f to be irreducible.
The exit status is 0 if all holds, 1 if not, and 2 if a file cannot be read.
"""
import hashlib
import json
import math
import sys
from fractions import Fraction

# Independence modulo a prime implies independence over the rationals.
PRIMES = (2**61 - 1, 2**127 - 1, 2**521 - 1)


def read_matrix(path):
    """Return the dimension and the sorted nonzero entries (row, column, value), from 1."""
    with open(path, encoding="utf-8-sig") as file:
        banner = file.readline().lower().split()
        lines = [line.split() for line in file if line.strip() and line[0] != "%"]
    if banner[1:3] != ["matrix", "coordinate"] or banner[4:] != ["general"]:
        raise ValueError("write the matrix with: exact matrix SOURCE --format mtx")
    entries = [(int(i), int(j), Fraction(x)) for i, j, x in lines[1:]]
    n = int(lines[0][0])
    if not all(1 <= i <= n and 1 <= j <= n for i, j, _ in entries):
        raise ValueError("an entry lies outside the matrix")
    return n, sorted(entry for entry in entries if entry[2])


def independent(vectors, p):
    basis = []
    for v in vectors:
        v = [x % p for x in v]
        for pivot, b in basis:
            c = v[pivot]
            v = [(x - c * y) % p for x, y in zip(v, b)]
        pivot = next((i for i, x in enumerate(v) if x), None)
        if pivot is None:
            return False
        inverse = pow(v[pivot], -1, p)
        basis.append((pivot, [x * inverse % p for x in v]))
    return True


def squarefree(f):
    """f and f' are coprime if the rows of their Sylvester matrix are independent."""
    d = len(f) - 1
    slope = [k * c for k, c in enumerate(f)][1:]
    rows = [[0] * s + f + [0] * (d - 2 - s) for s in range(d - 1)]
    rows += [[0] * s + slope + [0] * (d - 1 - s) for s in range(d)]
    return any(independent(rows, p) for p in PRIMES)


def fault(witness, n, entries, scale):
    """Return what is wrong with a witness, or None. The entries are those of scale * M."""
    def times(v):
        out = [0] * n
        for i, j, x in entries:
            if v[j]:
                out[i] += x * v[j]
        return out

    factor, k = witness["factor"], witness["size"]
    f = [Fraction(c) for c in factor["coefficients"]]
    u, d = [int(x) for x in witness["vector"]], len(f) - 1
    if factor["low"] != 0 or d < 1 or f[-1] == 0 or not 1 <= k <= n // d or len(u) != n:
        return "its factor, size or vector has the wrong shape"
    common = math.lcm(*(c.denominator for c in f))
    f = [int(c * common) * scale ** (d - i) for i, c in enumerate(f)]  # The same f, for scale * M.
    for _ in range(k):
        powers = [u]
        for _ in range(d):
            powers.append(times(powers[-1]))
        u = [sum(c * x for c, x in zip(f, column)) for column in zip(*powers)]
    if any(u):
        return f"f(M)^{k} v is not zero"
    if not any(independent(powers[:d], p) for p in PRIMES):
        return f"f(M)^{k - 1} v is zero, or a proper divisor of f kills it"
    return None if squarefree(f) else "its factor has a repeated root"


def main(certificate_path, matrix_path):
    with open(certificate_path, "rb") as file:
        result = json.load(file)["result"]
    n, entries = read_matrix(matrix_path)
    text = f"{n}\n" + "".join(f"{i} {j} {x}\n" for i, j, x in entries)
    if result["hash"] != "sha256:" + hashlib.sha256(text.encode()).hexdigest():
        sys.exit("rejected: the certificate is for another matrix")
    scale = math.lcm(*{x.denominator for _, _, x in entries})
    entries = [(i - 1, j - 1, int(x * scale)) for i, j, x in entries]
    for number, witness in enumerate(result["witnesses"], 1):
        problem = fault(witness, n, entries, scale)
        if problem:
            sys.exit(f"rejected: witness {number}: {problem}")
        coefficients = ", ".join(witness["factor"]["coefficients"])
        print(f"a cell of size at least {witness['size']} at each root of [{coefficients}]")
    print(f"accepted: {len(result['witnesses'])} witnesses, dimension {n}")


if __name__ == "__main__":
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    try:
        if len(sys.argv) != 3:
            raise ValueError("usage: check_certificate.py CERTIFICATE MATRIX.mtx")
        main(*sys.argv[1:])
    except (OSError, ValueError, LookupError, TypeError, ZeroDivisionError) as error:
        print(f"cannot check: {error}", file=sys.stderr)
        sys.exit(2)

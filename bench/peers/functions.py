"""Prints exp(tM) in closed form, or the 20 leading digits of each entry of exp(M/2), for a matrix in an SMS file."""
import sys

import mpmath
import sympy


def read(path: str) -> sympy.Matrix:
    with open(path, encoding="ascii") as file:
        size, *entries, _ = (line.split() for line in file)
    return sympy.Matrix(sympy.SparseMatrix(
        int(size[0]), int(size[0]), {(int(i) - 1, int(j) - 1): int(value) for i, j, value in entries},
    ))


matrix = read(sys.argv[2])
if sys.argv[1] == "closed":
    print((matrix * sympy.Symbol("t", real=True)).exp())
else:
    mpmath.mp.dps = 40
    for entry in mpmath.expm(mpmath.matrix(matrix.tolist()) / 2):
        print(mpmath.nstr(entry, 20, strip_zeros=False, min_fixed=-99, max_fixed=99).replace(".", "").lstrip("-0")[:20])

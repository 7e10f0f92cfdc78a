"""Prints 10 digits of the largest eigenvalue of the critical Ising ring, whose row ARPACK applies site by site."""
import sys

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.linalg import LinearOperator, eigs

sites = int(sys.argv[1])
x = np.sqrt(2) - 1
states = np.arange(1 << sites)
walls = states ^ (states >> 1 | (states & 1) << (sites - 1))
row = x ** sum(walls >> k & 1 for k in range(sites))
bond = np.array([[1, x], [x, 1]])


def apply(v: NDArray[np.float64]) -> NDArray[np.float64]:
    for _ in range(sites):  # Each step takes the slowest site, and makes it the fastest.
        v = v.reshape(2, -1).T @ bond
    product: NDArray[np.float64] = row * v.ravel()
    return product


matrix = LinearOperator((1 << sites, 1 << sites), apply, dtype=float)
print(f"{eigs(matrix, k=1, v0=np.ones(1 << sites), return_eigenvectors=False)[0].real:.10g}")

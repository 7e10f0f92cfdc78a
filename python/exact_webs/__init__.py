"""Proved Jordan structure and exact lattice counts, by the command exact.

A matrix may be nested lists, a NumPy array, a matrix of SciPy, SymPy or Sage, the path of a file, or the name
of a model such as "colored:3". Results are SymPy objects in the caller's own symbols. Every function takes the
flags of its command as keywords: threads=2, max_memory="32G", at=1, set={J: 1}.

The package holds no algorithm. It runs the program that the variable EXACT names, or else exact on the path.
"""

from ._binary import BinaryNotFoundError, ExactError, ExactWarning, RoundedFloatWarning
from ._call import run
from ._chains import Chain, chains, jordan_form
from ._counts import Recurrence, dimers, loops, partition, recurrence, spins, table, trees, tutte, vertex, webs
from ._functions import Power, Similarity, exp, frobenius, frobenius_form, power, similar
from ._golden import assert_golden, check_golden, save_golden, update_golden
from ._matrices import (
    Eigenvalue, Jordan, Point, Points, Verdict, charpoly, exceptional, jordan, matrix, minpoly, verify,
)
from ._spectrum import Level, spectrum

__all__ = [
    "charpoly", "minpoly", "jordan", "jordan_form", "chains", "exceptional", "spectrum", "matrix", "verify",
    "exp", "power", "similar", "frobenius", "frobenius_form",
    "partition", "dimers", "trees", "webs", "vertex", "tutte", "loops", "spins", "table", "recurrence",
    "assert_golden", "check_golden", "save_golden", "update_golden", "run",
    "Chain", "Eigenvalue", "Jordan", "Level", "Point", "Points", "Power", "Recurrence", "Similarity", "Verdict",
    "BinaryNotFoundError", "ExactError", "ExactWarning", "RoundedFloatWarning",
]

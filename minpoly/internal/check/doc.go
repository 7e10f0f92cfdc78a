// Package check is the part of the solver that must be right. It alone makes [Cells], and
// a result is called proved only if it is read from those.
//
// It takes as given the characteristic polynomial, its irreducible factors, the clusters
// and their submatrices (steps 1 to 4 of docs/proofs/proof.md), and that each answer is filed
// under the factor that it was asked for. Everything else that it is handed is advice:
// vectors, primes and guessed polynomials may come from any search, and may be wrong.
// Wrong advice gives [ErrUnlucky], and never a wrong answer.
//
// The files, in the order of docs/proofs/proof.md:
//
//	cells.go       the result, and what bounds alone decide
//	exponent.go    step 5, a lower bound on an exponent
//	generators.go  step 6, an upper bound on exponents
//	chains.go      step 7, the sizes of all cells
//	block.go       step 8, the annihilator of a block, which step 2 uses
//	layers.go      step 9, which replaces steps 6 and 7 for a matrix in layers
//
// A is an integer matrix, f a monic irreducible polynomial of degree δ, and V_f the
// generalised kernel of f(A). A dependence between vectors is never taken from a prime.
package check

import "errors"

// ErrUnlucky tells that a prime, a vector or a guess was bad, and that others should be tried.
var ErrUnlucky = errors.New("unlucky prime or vector")

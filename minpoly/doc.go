// Package minpoly computes the characteristic polynomial, the minimal polynomial and
// the Jordan structure of a rational matrix, and proves them.
//
// [Analyze] factors the characteristic polynomial; the [Analysis] then answers
// questions. Polynomials are primitive: for an integer matrix they are monic, and for
// a rational one [poly.Poly.Monic] gives the monic form. An eigenvalue is named by its
// irreducible factor f, and all roots of f have the same Jordan blocks.
//
// Notation in the source: A is the matrix with its denominators cleared, in block
// triangular form. A class is a set of equal diagonal blocks. V_f is the generalised
// kernel of f(A), of dimension deg f times the multiplicity of f, and the exponent of f
// is its power in the minimal polynomial, the size of its largest block. The argument
// is set out in docs/proofs/proof.md. Its checks are in internal/check, and nearly all of this
// package and of internal/modular is the search for what they need.
package minpoly

// Package certificate checks witnesses of Jordan cells. It uses plain big-integer
// products of the matrix with vectors, and nothing of the solver that found them.
//
// A witness is an integer vector v with f(M)^k·v = 0 and f(M)^(k-1)·v ≠ 0, for an
// irreducible f. The minimal polynomial of v is then f^k, which divides that of M: each
// root of f has a Jordan cell of size at least k.
//
// Witnesses are complete if together they generate the whole space, with none to spare.
// They then stand for all the cells, one for each witness and root of its f, of exactly
// its size. Any other certificate says nothing about how many such cells there are, about
// larger ones, or about other eigenvalues. The argument is set out in docs/proofs/chains.md.
package certificate

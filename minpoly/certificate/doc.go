// Package certificate checks witnesses of Jordan cells. It uses plain big-integer
// products of the matrix with vectors, and nothing of the solver that found them.
//
// A witness is an integer vector v with f(M)^k·v = 0 and f(M)^(k-1)·v ≠ 0, for an
// irreducible f. The minimal polynomial of v is then f^k, which divides that of M: each
// root of f has a Jordan cell of size at least k. A certificate says nothing about how
// many such cells there are, about larger ones, or about other eigenvalues.
package certificate

// Package chains finds Jordan chains for a factor whose cells are known.
//
// Notation: A = D·M is the matrix with its denominators cleared, in block triangular form.
// An irreducible factor of degree d has the root t for M, and f is the monic polynomial of
// τ = D·t. A generator of a cell of size k is an integer vector w with f(A)^k·w = 0, and its
// end is f(A)^(k-1)·w. Cells are independent if the orbits A^i·u, i < d, of their ends u are.
//
// Generators come from kernels (kernels.go, layers.go) or from projections (project.go), and
// each expands to a chain over Q(t) (expand.go, shorten.go). All that may be wrong: a chain is
// returned only once check.go has accepted it.
package chains

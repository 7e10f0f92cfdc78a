// Package family treats a matrix whose entries are rational functions of parameters over a
// number field: its characteristic and minimal polynomials, its Jordan structure for a general
// or an algebraic value, and the values at which that structure changes. Those are points for
// one parameter, and surfaces for several. Every result is proved.
//
// [Read] and [FromLaurent] give a [Matrix], whose methods answer with a [Value]. The
// other functions that take a matrix.Laurent, and their types, are deprecated.
//
// Notation in the source: K is the field of the entries and g the parameter. While g is free,
// the matrix is M = A/d, where A has polynomial entries with integer coordinates, and the
// characteristic polynomial of A is ∏ F^m over irreducible F in K[g][x]. The argument is set
// out in docs/proofs/proof.md.
//
// Three things must be right: the bounds, which are all in package height but for Hadamard's in
// charpoly.go; the arithmetic in an embedding (modular.go, residues.go); and the steps of the
// argument (charpoly.go, factor.go, generic.go, candidates.go, cells.go, exceptional.go,
// fixed.go, restrict.go). Any sample that samples.go offers will do, cost.go only estimates, and
// order.go only sorts.
//
// All this is for at most one parameter. With several, package symbolic does the work.
package family

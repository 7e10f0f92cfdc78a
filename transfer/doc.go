// Package transfer computes the lattice models of the paper, exactly: dimers, Lieb's
// transfer matrix, the loop polynomial Z(w), spanning webs, and their recurrences.
//
// A [Grid] has Rows × Cols sites. A cylinder is periodic along Cols, so loops wind
// horizontally. A periodic side of length 2 has doubled edges, and one of length 1 has
// none. A loop has the weight w or 1/w by its orientation, so Z(w) is a polynomial in
// y = w + 1/w, and that is how it is returned; laurent.FromLoops expands it in w.
//
// A [Model] is summed over any [Graph]: [Tutte] gives clusters and forests, [Loops] cycles and
// paths, and [Spins] any spins with pair interactions.
//
// Basis states of a row of spins are in the order of the tensor product: site 1 varies
// slowest, and up comes before down. Matrices act on columns.
package transfer

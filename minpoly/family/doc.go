// Package family treats a matrix whose entries are rational functions of parameters over a
// number field: its characteristic and minimal polynomials, its Jordan structure for a general
// or an algebraic value, and the values at which that structure changes. Those are points for
// one parameter, and surfaces for several. Every result is proved, by the arguments in
// docs/proofs/proof.md.
//
// [Read], [FromLaurent] and [FromRational] give a [Matrix], whose methods answer with a [Value].
// The other functions that take a matrix.Laurent, and their types, are deprecated.
package family

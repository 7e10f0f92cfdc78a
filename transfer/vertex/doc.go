// Package vertex computes the partition function of any model on the square lattice that is
// given by one small matrix of local weights, exactly.
//
// Each edge has one of the states 0 to q-1. A [Rule] is a q² × q² matrix R, whose rows and columns
// are pairs of states, with (a, b) at the index q·a + b. A vertex has the weight
// R[(right, up), (left, down)], a Laurent polynomial with rational coefficients. The partition
// function is the sum, over the states of all edges, of the product of the weights.
//
// A [transfer.Grid] counts vertices here. A cylinder joins right to left, and a torus also top to
// bottom. That is a trace, so a periodic side of length 1 joins a vertex to itself. [Edges] gives
// the states on the other sides.
//
// The sum is taken modulo primes at the points of a grid, and then interpolated. The numbers of
// primes and points come from proved bounds, and no step rests on chance. With many symbols it is
// taken on sparse polynomials instead, if that is cheaper.
package vertex

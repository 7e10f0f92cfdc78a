// Package sums computes the partition function of any model exactly, from a sweep that gives its
// value at a point modulo a prime. It knows no lattice and no states.
//
// A model lists its [Weights], proves [Bounds] on the exponents and coefficients of its sum, and
// supplies a [Sweep]. The bounds fix a grid of points and a number of primes. Each pair of a point
// and a prime is a lane, and a batch of 4 to 16 lanes goes through the sweep together. Batches are
// what threads, shards and work directories share. Interpolation and the Chinese remainder
// theorem then give the coefficients, and one spare lane tests the whole.
//
// With many symbols, few of the monomials of the grid occur. If the model supplies a [Walk], and
// that is cheaper, its sweep is recorded and run once on sparse polynomials.
//
// A [Series] is a sum at every length of a strip, and yields its shortest recurrence: from its
// terms or, if the model supplies one and that is cheaper, from its [Matrix].
package sums

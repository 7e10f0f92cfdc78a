// Package fp computes modulo a prime below 2^46: residues, primes, polynomials and
// linear algebra, on top of the loops of package kernel.
//
// A residue is a float64 that holds an integer of size at most 0.55 p. It is zero
// only if it equals 0, but two equal residues may differ by p: compare them with
// [Field.Uint] or by their difference.
package fp

// Package symbolic finds the Jordan cells of a matrix A of polynomials in any number of
// symbols: at a general value of the symbols, and at a general point of each surface on which
// they change. A surface is the zeros of an irreducible polynomial h.
//
// The characteristic polynomial is ∏ F^m, over irreducible F that are monic in x. A sample is
// a value of the symbols modulo a prime. What is not zero at a sample is not zero, and if the
// sample lies on a surface, it is not divisible by h. That something is zero, or divisible by
// h, is never taken from a sample: it is an identity of polynomials, and is computed.
//
// The files search.go, kernel.go and charts.go only search, and need not be right, nor need
// order.go and cost.go. The others grant the result, by the argument in docs/proofs/proof.md.
package symbolic

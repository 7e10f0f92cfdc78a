// Package mpoly computes with polynomials in several variables over a number field K.
//
// Variables are numbered from 0. Terms are in lexicographic order, in which variable 0 counts
// most, and "monic" refers to the first term in that order. A [Poly] never changes and does
// not know its field: whatever multiplies two numbers is a method of [Ring].
//
// Every result is proved. Determinants are expanded in minors, or interpolated to Hadamard's
// bound. Common divisors and factors are guessed from primes, and then checked by exact
// division.
package mpoly

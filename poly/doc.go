// Package poly is Z[x]: polynomials with big-integer coefficients, their arithmetic,
// greatest common divisors and complete factorisation.
//
// A [Poly] is a value that never changes, so it may be copied and shared between
// goroutines. The zero value is the zero polynomial. Coefficients are listed in
// ascending order everywhere. A polynomial is primitive if its coefficients have no
// common divisor and the leading one is positive; a monic polynomial over Q is
// represented by its primitive multiple, and [Poly.Monic] gives it back.
package poly

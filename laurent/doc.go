// Package laurent is Z[w, 1/w]: Laurent polynomials with big-integer coefficients.
//
// A [Poly] never changes, and its zero value is zero. A polynomial that is symmetric
// under w → 1/w is a polynomial in the loop variable y = w + 1/w, the weight of one
// loop summed over its two orientations; [Poly.Loops] and [FromLoops] change the basis.
//
// A [Polynomial] lists the terms of a result in several symbols.
package laurent

// Package leading lists the eigenvalues of a matrix by descending modulus, with correctly rounded
// digits. It takes them from the characteristic polynomial, which it does not factor, or the
// largest one from package perron. The argument is set out in docs/proofs/spectrum.md.
package leading

import (
	"github.com/exact-webs/exact/internal/arith/ball"
)

// A Line is an eigenvalue in decimals. A number that is exactly zero is "0". One that lies halfway
// between two decimals, or too nearly so to tell, has one digit more.
type Line struct {
	Real, Imaginary, Modulus string
	// Log is the natural logarithm of the modulus. The eigenvalue 0 has none.
	Log          string
	Multiplicity int
}

// A rounder turns balls into decimals.
type rounder struct {
	*ball.Arithmetic
	digits int
	// tieBits is how far a number is followed that seems to lie halfway.
	tieBits int
}

// bitsFor returns the bits that nearly always settle the digits.
func bitsFor(digits int) int { return digits*10/3 + 12 }

// round returns "" if the ball is too large.
func (r rounder) round(x ball.Ball) string {
	text, settled := r.Round(x, r.digits)
	if !settled && x.Sharp(r.tieBits) {
		text, _ = r.Round(x, r.digits+1)
	}
	return text
}

// line rounds an eigenvalue other than 0, and reports whether the balls were small enough.
func (r rounder) line(z ball.Complex, modulus ball.Ball, onCircle bool) (Line, bool) {
	line := Line{Real: r.round(z.Re), Imaginary: r.round(z.Im), Modulus: r.round(modulus), Log: "0"}
	if line.Real == "" || line.Imaginary == "" || line.Modulus == "" {
		return line, false
	}
	if !onCircle {
		line.Log = r.round(r.Log(modulus))
	}
	return line, line.Log != ""
}

func zeroLine(multiplicity int) Line {
	return Line{Real: "0", Imaginary: "0", Modulus: "0", Multiplicity: multiplicity}
}

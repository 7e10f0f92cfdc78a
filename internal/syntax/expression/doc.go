// Package expression reads one entry of a matrix, in the spelling of any of the usual
// systems, into a small tree:
//
//	Rational      7/10, 0.25, 2e3, 1//2, \frac{1}{2}, Rational(1, 2), 2^-3, sqrt(4), 1+0j
//	Symbol        g, J_1, and beta for each of beta, β, \beta and \[Beta]
//	RootOfUnity   I, i, 1j, im, %i, E(5), exp(2*pi*I/5), e^{i\pi/3}, (-1)^(1/3)
//	Sqrt          sqrt(2), Sqrt[2], √2, 2^(1/2), \sqrt{2}
//	Sum, Product  a - b is a + (-1)·b, and a product may be implicit: 2 I g
//	Power         g^2, g**-1, g²; a/b is a · b^-1
//	Exp           exp(K+h), e^{-K}; cos, sin, cosh and their like are written with it
//	Root          sqrt(n+1), which Substitute resolves once n has a value
//
// Arithmetic on rationals alone is carried out, so such an entry is always a Rational.
// Nothing else is simplified: a divisor may be zero, as in 1/(g - g), and the degree may
// be huge, as in (g^9999)^9999. Roots are the principal ones.
//
// The grammar is
//
//	sum     = product {("+" | "-") product}
//	product = signed {("*" | "/" | "//") signed | power}
//	signed  = {"+" | "-"} power
//	power   = atom ["^" {"+" | "-"} atom]
//	atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")" | "√" atom | LaTeX command
//
// A Reader knows the notations that fit its text. Where they give a spelling different senses,
// as they do E(3), 2d-1 and t', it asks package notation to choose, and that may refuse. What
// is doubtful in all of them is refused (2^3^2), or read in the usual way with a note (1/2 g is
// g/2, e is a symbol). Parse reads the plain notation.
package expression

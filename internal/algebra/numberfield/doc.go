// Package numberfield computes in K[g], for a field K of complex numbers that is generated
// by a root of unity and by square roots of rationals, and in the fields K[g]/(q).
//
// K = Q(ζ, √d₁, ..., √d_j), where ζ = exp(2πi/m), √d is i√|d| for a negative d, and no
// root lies in the field of the others. The products ζ^a ∏ √d, for a < φ(m), are its basis,
// and the coefficients of a number on them are its coordinates.
//
// K is abelian, so one prime in [K:Q] splits completely. K then has [K:Q] embeddings in the
// field of p elements, one for each prime ideal above p. All fast work is done in those.
package numberfield

// Package perron encloses the largest eigenvalue ρ of a matrix M without negative entries. It needs
// only products of M with vectors. The argument is set out in docs/proofs/spectrum.md.
//
// For any positive vector v, ρ lies between the least and the greatest of the ratios (Mv)_i/v_i
// (Collatz and Wielandt). If M is irreducible, they all are ρ at its eigenvector. Any other M is
// taken apart into its strong components.
//
// The result rests on weights.go, long.go and bounds.go, which enclose the ratios, and on
// components.go, equal.go and root.go, which compare the components. The search, in search.go,
// jacobian.go, gmres.go and twins.go, only moves v.
package perron

// Package spectrum lists the eigenvalues of the two-row transfer matrices of Section 6,
// largest first and correctly rounded, without building the matrices.
//
// Each eigenvalue is a product over free modes. A mode with parameter γ gives λ, 1/λ, or
// twice a factor of modulus 1, where λ = (√(1 + γ²) + |γ|)². Eigenvalues that are equal
// because two modes have the same |γ| are listed once. Those that coincide through a
// relation between different modes, which happens at some widths, are listed apart.
package spectrum

// Package colored builds the transfer matrix for colored spanning forests of the
// paper's Section 8: 𝒯 = T^even T^odd on a strip of odd width N.
//
// A state is a row of N spins in which each of the K = (N+1)/2 odd sites also has a
// color from 1 to K, or 0 for none. The in-state S_1 has all spins up and the colors
// 1, ..., K in order. States are sorted site by site from the left, spin up before
// spin down and then by color, which for N = 3 is the order of the paper.
//
// The matrix splits into a few small pieces, and [Analyze] finds its Jordan cells from
// those. docs/proofs/theorems.md proves the splitting.
package colored

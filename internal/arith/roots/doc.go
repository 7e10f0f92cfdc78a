// Package roots gives all complex roots of an irreducible integer polynomial as decimals,
// every digit of which is certified. A [Set] encloses those of a squarefree polynomial with
// any complex coefficients.
//
// Notation: f has degree n and the leading coefficient a. The points z_1, ..., z_n are
// distinct guesses at its roots, and exact binary fractions. The weight of z_i is
//
//	W_i = f(z_i) / P_i,  with  P_i = a · ∏ (z_i - z_j) over j ≠ i.
//
// By Lagrange's formula, f(x) = a · ∏ (x - z_j) · (1 + Σ W_j/(x - z_j)). The last factor
// cannot vanish where every |x - z_j| > n·|W_j|, so the discs of those radii hold all
// roots. That stays true while the weights shrink to zero and the roots move to the
// points, so discs that are disjoint hold one root each.
//
// The digits rest on enclose.go, evaluate.go and decimals.go. The search, in start.go,
// secular.go and newton.go, only moves the points.
package roots

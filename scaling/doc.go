// Package scaling is the conformal limit of the paper: theta and eta functions, the
// partition functions and probabilities of webs with L loops, the bulk generating
// functions, and the exact q-expansions of all of them.
//
// The conventions are the paper's. θ(y|q) = Σ y^u q^(u²/2), with signs, over integers or
// half-integers u, so the usual nome is √q. The argument is y = exp(2πiz), and derivatives
// are in z. η(q) = q^(1/24) ∏ (1 - qⁿ). A cylinder of height M and perimeter N has the
// aspect ratio τ = N/M; q is exp(-πτ) at the boundary (Section 5), and exp(-2π/τ) in the
// bulk (Section 7).
//
// Values are decimal strings, correctly rounded to the number of significant digits asked
// for: every operation carries an error bound, and every series a bound on its tail.
package scaling

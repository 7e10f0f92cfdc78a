package value

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
)

// An Eigenvalue stands for the roots of one irreducible factor of a characteristic polynomial.
type Eigenvalue struct {
	// Its Factor is the polynomial of the roots over Q, or zero if they depend on a free parameter.
	minpoly.Eigenvalue
	// Own is monic, and irreducible over the field of the entries.
	Own family.Value
	// OwnDecimals gives the roots of Own alone. It is nil if those of Factor are the ones to
	// show: over Q, and at a root of a polynomial, which stands for all its conjugates.
	OwnDecimals func(ctx context.Context, digits int) ([]family.Complex, error)
}

// IsOverQ reports whether Own has rational coefficients, so that it has the roots of Factor.
func (e Eigenvalue) IsOverQ() bool { return Degree(e.Own) == e.Factor.Degree() }

// Decimals returns the roots, correctly rounded.
func (e Eigenvalue) Decimals(ctx context.Context, digits int) ([]roots.Root, error) {
	if e.OwnDecimals != nil {
		return AsRoots(e.OwnDecimals(ctx, digits))
	}
	return roots.Decimals(ctx, e.Factor.Coefficients(), digits)
}

// DecimalsWithin returns a few digits of the roots, or none if the budget is too small.
func (e Eigenvalue) DecimalsWithin(ctx context.Context, budget *roots.Budget) ([]roots.Root, error) {
	return unlessDear(e.Decimals(budget.In(ctx), FewDigits))
}

// Root returns the root of a linear factor.
func (e Eigenvalue) Root() family.Value { return Negated(e.Own.Coefficients[0]) }

// Describe names the roots of e for a table and for a sentence, given the name of their factor.
func (r Ring) Describe(e Eigenvalue, factor string) (entry, place string) {
	degree := Degree(e.Own)
	if degree == 2 && e.IsOverQ() && e.Factor.BitLen() < 64 {
		entry = r.NewSurd(e.Factor).String()
		return entry, "each of the eigenvalues " + entry
	}
	if degree > 1 {
		return fmt.Sprintf("the %d roots of %s", degree, factor), "each root of " + factor
	}
	entry = formula.Text.Write(r.Bare(e.Root()))
	atRoot := e.OwnDecimals == nil && !e.Factor.IsZero()
	if !e.IsOverQ() && (atRoot || len(entry) > maxInlineFactor) {
		return "the root of " + factor, "the root of " + factor
	}
	return entry, "the eigenvalue " + entry
}

// OverQ returns the eigenvalue of a rational matrix.
func OverQ(e minpoly.Eigenvalue) Eigenvalue { return Eigenvalue{Eigenvalue: e, Own: Monic(e.Factor)} }

// Without returns p with every power of a factor divided out.
func Without(p, factor poly.Poly) poly.Poly {
	for quotient, divides := p.Div(factor); divides; quotient, divides = p.Div(factor) {
		p = quotient
	}
	return p
}

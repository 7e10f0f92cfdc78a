package family

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/poly"
)

// Poly is a monic polynomial in x, ascending, whose coefficients are Laurent polynomials in a.
//
// Deprecated: Use [Value].
type Poly []laurent.Poly

// Factor is a polynomial and its power.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// Equal reports whether p and q are the same.
func (p Poly) Equal(q Poly) bool { return slices.EqualFunc(p, q, laurent.Poly.Equal) }

// Charpoly returns the characteristic polynomial of m.
//
// Deprecated: Use [FromLaurent] and [Matrix.Charpoly].
func Charpoly(ctx context.Context, m matrix.Laurent) (Poly, error) {
	a := fromLaurentMatrix(m, "a")
	factors, err := a.blockPolynomials(ctx)
	if err != nil {
		return nil, err
	}
	return toLaurent(a.ring.Product(factors...), a.denominator.Degree()), nil
}

// Minpoly returns the minimal polynomial of m over Q(a).
//
// Deprecated: Use [FromLaurent] and [Matrix.Minpoly].
func Minpoly(ctx context.Context, m matrix.Laurent) (Poly, error) {
	a := fromLaurentMatrix(m, "a")
	if err := a.count(ctx); err != nil {
		return nil, err
	}
	return toLaurent(a.expand(component.exponent), a.denominator.Degree()), nil
}

// Factor returns the irreducible factors of p over Q(a).
//
// Deprecated: Use [Matrix.Factors].
func (p Poly) Factor(ctx context.Context) ([]Factor, error) {
	shift := p.poleOrder()
	a := fromLaurentMatrix(nil, "a")
	a.denominator = numberfield.Monomial(shift)
	components, err := a.factorWithParameter(ctx, []xPoly{p.dilated(shift)})
	if err != nil {
		return nil, err
	}
	factors := make([]Factor, len(components))
	for i, c := range components {
		factors[i] = Factor{toLaurent(c.factor, shift), c.multiplicity}
	}
	return factors, nil
}

// Expand returns the product of the factors, each raised to its multiplicity.
//
// Deprecated: Use [Matrix.Charpoly] or [Matrix.Minpoly].
func Expand(factors []Factor) Poly {
	shift := 0
	for _, f := range factors {
		shift = max(shift, f.Poly.poleOrder())
	}
	var all []xPoly
	for _, f := range factors {
		all = append(all, slices.Repeat([]xPoly{f.Poly.dilated(shift)}, f.Multiplicity)...)
	}
	return toLaurent(numberfield.Rationals().Quotient(element{}).Product(all...), shift)
}

// poleOrder returns the least shift for which dilated has no negative exponents.
func (p Poly) poleOrder() int {
	order := 0
	for i, c := range p {
		if depth := len(p) - 1 - i; depth > 0 {
			order = max(order, (depth-1-c.Low())/depth)
		}
	}
	return order
}

// dilated returns the polynomial whose roots are those of p times a^shift.
func (p Poly) dilated(shift int) xPoly {
	q := make(xPoly, len(p))
	for i, c := range p {
		q[i] = fromLaurent(c, shift*(len(p)-1-i))
	}
	return q
}

// toLaurent undoes dilated.
func toLaurent(q xPoly, shift int) Poly {
	p := make(Poly, len(q))
	for i, c := range q {
		integers, _ := c.Rational()
		p[i] = laurent.FromPoly(-shift*(len(q)-1-i), integers)
	}
	return p
}

// fromLaurent returns a^shift·p.
func fromLaurent(p laurent.Poly, shift int) element {
	return numberfield.FromInts(poly.FromBig(p.Coefficients()...).Shift(p.Low() + shift))
}

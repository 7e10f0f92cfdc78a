package mpoly

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
)

// Div returns p/q, and whether q ≠ 0 divides p.
func (r *Ring) Div(p, q Poly) (Poly, bool) {
	if p.IsZero() {
		return p, true
	}
	if q.IsTerm() {
		if _, divides := Low(p).over(Low(q)); !divides {
			return Poly{}, false
		}
		return r.Mul(p.Unshift(Low(q)), r.Inverse(q.LeadingNumber())), true
	}
	room, fits := Degrees(p).over(Degrees(q))
	if !fits {
		return Poly{}, false
	}
	if lead := q.LeadingNumber(); !lead.IsRational() {
		unit := r.Inverse(lead)
		p, q = r.Mul(p, unit), r.Mul(q, unit)
	}
	v := Degrees(q).Variables()[0]
	if len(Degrees(p).Variables()) == 1 && p.IsRational() && q.IsRational() {
		return divUnivariate(p, q, v)
	}
	// Long division in v. Each coefficient of the quotient follows from those above it.
	a, b := p.Coefficients(v), q.Coefficients(v)
	d := len(b) - 1
	quotient, lead := make([]Poly, len(a)-d), b[d]
	slices.Reverse(b)
	for e, c := range slices.Backward(a) {
		first, end := max(e-d+1, 0), min(e+1, len(quotient))
		rest := c.Sub(r.Dot(quotient[first:end], b[first-e+d:]))
		ok := rest.IsZero()
		if e >= d {
			quotient[e-d], ok = r.Div(rest, lead)
			_, fits = room.over(Degrees(quotient[e-d]))
		}
		if !ok || !fits {
			return Poly{}, false
		}
	}
	return Join(quotient, v), true
}

// divUnivariate divides in Z[v], which by Gauss's lemma is enough for a primitive divisor.
func divUnivariate(p, q Poly, v int) (Poly, bool) {
	a, _ := p.Univariate().Rational()
	b, _ := q.Univariate().Rational()
	quotient, ok := a.Div(b.Primitive())
	scale := new(big.Rat).SetFrac(q.Denominator(), new(big.Int).Mul(p.Denominator(), b.Content()))
	return FromUnivariate(numberfield.FromInts(quotient), v).Scale(scale), ok
}

// Quo returns p/q, for a q that is known to divide p.
func (r *Ring) Quo(p, q Poly) Poly {
	quotient, ok := r.Div(p, q)
	if !ok {
		panic("mpoly: the division is not exact")
	}
	return quotient
}

// DivMod divides p by q as polynomials in v. The coefficient q.Lead(v) must be a number.
func (r *Ring) DivMod(p, q Poly, v int) (quotient, remainder Poly) {
	a, b := p.Coefficients(v), q.Coefficients(v)
	d := len(b) - 1
	if len(a) <= d {
		return Poly{}, p
	}
	list, unit := make([]Poly, len(a)-d), r.Inverse(b[d])
	slices.Reverse(b)
	for e, c := range slices.Backward(a) {
		first, end := max(e-d+1, 0), min(e+1, len(list))
		a[e] = c.Sub(r.Dot(list[first:end], b[first-e+d:]))
		if e >= d {
			list[e-d] = r.Mul(a[e], unit)
		}
	}
	return Join(list, v), Join(a[:d], v)
}

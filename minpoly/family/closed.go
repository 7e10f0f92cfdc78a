package family

import (
	"cmp"
	"context"
	"math/big"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/minpoly/internal/calculus"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// A ClosedForm is exp(tM), or M^n, as a sum of terms. It has been checked exactly. With free
// parameters it holds wherever no denominator is zero.
type ClosedForm struct {
	Terms []Term
	// From is the least n from which a form of M^n holds. If it is 0, M is invertible, and
	// the form holds for negative n too.
	From int
}

// A Term is the sum, over the roots r of Factor, of t^Power·exp(rt) or of n^Power·r^n, times
// the matrix Rows at r over the derivative of Factor at r. The entries are polynomials in the
// variable of Factor, unless that is linear.
type Term struct {
	Factor Value
	Power  int
	Rows   [][]Value
	// Pair is set if Factor is quadratic.
	Pair *Pair
}

// A Pair gives a term by a square root. Its roots are Centre ± Scale·√Radicand, and their
// matrices are (Even ± Odd/√Radicand)/2.
type Pair struct {
	Centre, Scale, Radicand Value
	Even, Odd               [][]Value
}

// Exp returns exp(tM). A Jordan cell of size k shows as the power k - 1 of t.
func (m *Matrix) Exp(ctx context.Context) (*ClosedForm, error) {
	return m.closedForm(ctx, calculus.Exponential)
}

// Powers returns M^n.
func (m *Matrix) Powers(ctx context.Context) (*ClosedForm, error) {
	return m.closedForm(ctx, calculus.Powers)
}

func (m *Matrix) parts(ctx context.Context, f calculus.Function) (derivation, []calculus.Part, error) {
	d := m.derive()
	components, err := d.components(ctx, m.Jordan)
	if err != nil {
		return d, nil, err
	}
	parts, err := d.ClosedForm(ctx, f, components)
	return d, parts, err
}

func (m *Matrix) closedForm(ctx context.Context, f calculus.Function) (*ClosedForm, error) {
	d, parts, err := m.parts(ctx, f)
	if err != nil {
		return nil, err
	}
	form := &ClosedForm{}
	for _, p := range parts {
		if f == calculus.Powers && p.IsZero() {
			form.From = len(p.Columns)
			continue
		}
		for j := range p.Columns {
			term, err := d.term(ctx, f, p, j)
			if err != nil {
				return nil, err
			}
			form.Terms = append(form.Terms, term)
		}
	}
	return form, nil
}

// term rewrites term j of a part for M = A/d. A root of F is d·r, so F′ there is d^(deg F - 1)
// times the derivative for M, and the time of A is t/d.
func (d derivation) term(ctx context.Context, f calculus.Function, p calculus.Part, j int) (term Term, err error) {
	degree, scale := p.Factor.Degree(symbolic.X), 0
	if f == calculus.Exponential {
		scale = j
	}
	term.Power = j
	if term.Factor, err = d.polynomial(ctx, p.Factor); err != nil {
		return term, err
	}
	term.Rows, err = rowsOf(ctx, p.Columns[j], func(entry mpoly.Poly, column int) (v Value, err error) {
		if degree == 1 || entry.IsZero() {
			return d.overPower(ctx, entry, p.Below[column], scale)
		}
		coefficients := entry.Coefficients(symbolic.X)
		v = Value{Variable: term.Factor.Variable, Coefficients: make([]Value, len(coefficients))}
		for i := 0; i < len(coefficients) && err == nil; i++ {
			v.Coefficients[i], err = d.overPower(ctx, coefficients[i], p.Below[column], scale+degree-1-i)
		}
		return v, err
	})
	if err == nil && degree == 2 {
		term.Pair, err = d.pair(ctx, p, j, scale)
	}
	return term, err
}

// pair takes F = x² + Px + Q with the discriminant s²·R. At ρ = (-P ± s√R)/2, the value of
// (a + bρ)/F′(ρ) is (b ± (2a - bP)/(s√R))/2.
func (d derivation) pair(ctx context.Context, p calculus.Part, j, scale int) (*Pair, error) {
	f, two := p.Factor.Coefficients(symbolic.X), mpoly.Int(2)
	discriminant, err := d.Quotient(ctx, d.ring.Mul(f[1], f[1]).Sub(f[0].Scale(big.NewRat(4, 1))), mpoly.Int(1))
	if err != nil {
		return nil, err
	}
	s, radicand, err := d.ring.TakeSquares(ctx, discriminant.Above)
	if err != nil {
		return nil, err
	}
	centre, errCentre := d.overPower(ctx, f[1].Neg(), two, 1)
	spread, errSpread := d.overPower(ctx, s, two, 1)
	split := func(entry mpoly.Poly) (a, b mpoly.Poly) {
		c := append(entry.Coefficients(symbolic.X), mpoly.Poly{}, mpoly.Poly{})
		return c[0], c[1]
	}
	even, errEven := rowsOf(ctx, p.Columns[j], func(entry mpoly.Poly, column int) (Value, error) {
		_, b := split(entry)
		return d.overPower(ctx, b, p.Below[column], scale)
	})
	odd, errOdd := rowsOf(ctx, p.Columns[j], func(entry mpoly.Poly, column int) (Value, error) {
		a, b := split(entry)
		return d.overPower(ctx, a.Add(a).Sub(d.ring.Mul(b, f[1])), d.ring.Mul(p.Below[column], s), scale)
	})
	pair := &Pair{Centre: centre, Scale: spread, Radicand: d.value(radicand), Even: even, Odd: odd}
	return pair, cmp.Or(errCentre, errSpread, errEven, errOdd)
}

package mpoly

import "context"

// A Fraction is a rational function in lowest terms, with a monic denominator.
type Fraction struct{ Above, Below Poly }

// Whole returns p/1.
func Whole(p Poly) Fraction { return Fraction{Above: p, Below: Int(1)} }

// NewFraction returns above/below, for below ≠ 0.
func (r *Ring) NewFraction(ctx context.Context, above, below Poly) (Fraction, error) {
	if below.IsOne() {
		return Fraction{Above: above, Below: below}, nil
	}
	gcd, err := r.GCD(ctx, above, below)
	if err != nil {
		return Fraction{}, err
	}
	divisor := r.Mul(r.Monic(gcd), below.LeadingNumber())
	return Fraction{Above: r.Quo(above, divisor), Below: r.Quo(below, divisor)}, nil
}

// AddFractions returns f + g.
func (r *Ring) AddFractions(ctx context.Context, f, g Fraction) (Fraction, error) {
	if f.Below.Equal(g.Below) {
		return r.NewFraction(ctx, f.Above.Add(g.Above), f.Below)
	}
	above := r.Dot([]Poly{f.Above, g.Above}, []Poly{g.Below, f.Below})
	return r.NewFraction(ctx, above, r.Mul(f.Below, g.Below))
}

// MulFractions returns f·g.
func (r *Ring) MulFractions(ctx context.Context, f, g Fraction) (Fraction, error) {
	return r.NewFraction(ctx, r.Mul(f.Above, g.Above), r.Mul(f.Below, g.Below))
}

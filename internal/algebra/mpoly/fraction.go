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

// AddFractions returns f + g. Only a common factor of their denominators can cancel (Henrici).
func (r *Ring) AddFractions(ctx context.Context, f, g Fraction) (Fraction, error) {
	if f.Below.Equal(g.Below) {
		return r.NewFraction(ctx, f.Above.Add(g.Above), f.Below)
	}
	shared, err := r.GCD(ctx, f.Below, g.Below)
	if err != nil {
		return Fraction{}, err
	}
	shared = r.Monic(shared)
	onlyF, onlyG := r.Quo(f.Below, shared), r.Quo(g.Below, shared)
	sum, err := r.NewFraction(ctx, r.Dot([]Poly{f.Above, g.Above}, []Poly{onlyG, onlyF}), shared)
	if err != nil {
		return Fraction{}, err
	}
	return Fraction{Above: sum.Above, Below: r.Product(sum.Below, onlyF, onlyG)}, nil
}

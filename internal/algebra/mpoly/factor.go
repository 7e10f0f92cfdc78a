package mpoly

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
)

// A Factor is an irreducible polynomial, in the form of [Ring.Normal], and its power.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// Factor returns the irreducible factors of p ≠ 0 over K, in the order of [Compare].
func (r *Ring) Factor(ctx context.Context, p Poly) ([]Factor, error) {
	low := Low(p)
	factors, err := r.factor(ctx, r.Normal(p.Unshift(low)))
	for _, v := range low.Variables() {
		factors = append(factors, Factor{Poly: Var(v, 1), Multiplicity: low.Exponent(v)})
	}
	slices.SortFunc(factors, func(a, b Factor) int { return Compare(a.Poly, b.Poly) })
	return factors, err
}

// factor takes a polynomial that no variable divides.
func (r *Ring) factor(ctx context.Context, p Poly) ([]Factor, error) {
	variables := Degrees(p).Variables()
	switch {
	case len(variables) == 0:
		return nil, nil
	case len(variables) == 1:
		return r.factorUnivariate(ctx, p, variables[0])
	case p.isHomogeneous():
		return r.factorHomogeneous(ctx, p, variables[len(variables)-1])
	}
	smaller, steps, changed := deflated([]Poly{p})
	if !changed {
		return r.factorInVariable(ctx, p)
	}
	// The factors in the powers are quicker to find. They are coprime, but may split further.
	coarse, err := r.factor(ctx, smaller[0])
	var factors []Factor
	for i := 0; i < len(coarse) && err == nil; i++ {
		var fine []Factor
		fine, err = r.factorInVariable(ctx, steps.inflate(coarse[i].Poly))
		for _, f := range fine {
			factors = append(factors, Factor{Poly: f.Poly, Multiplicity: f.Multiplicity * coarse[i].Multiplicity})
		}
	}
	return factors, err
}

// factorInVariable takes p as a polynomial in one of its variables.
func (r *Ring) factorInVariable(ctx context.Context, p Poly) ([]Factor, error) {
	v := simplestVariable(p)
	if len(Degrees(p).Variables()) == 1 {
		return r.factorUnivariate(ctx, p, v)
	}
	content, p, err := r.primitivePart(ctx, p, v)
	if err != nil {
		return nil, err
	}
	factors, err := r.factor(ctx, content)
	if err != nil {
		return nil, err
	}
	parts, err := r.squarefreeParts(ctx, p, v)
	if err != nil {
		return nil, err
	}
	for _, part := range parts {
		irreducibles, err := r.irreducibles(ctx, part.Poly, v)
		if err != nil {
			return nil, err
		}
		for _, f := range irreducibles {
			factors = append(factors, Factor{Poly: f, Multiplicity: part.Multiplicity})
		}
	}
	return factors, nil
}

func (r *Ring) factorUnivariate(ctx context.Context, p Poly, v int) ([]Factor, error) {
	found, err := r.K.Factor(ctx, p.Univariate())
	factors := make([]Factor, len(found))
	for i, f := range found {
		factors[i] = Factor{Poly: r.Normal(FromUnivariate(f.Poly, v)), Multiplicity: f.Multiplicity}
	}
	return factors, err
}

// factorHomogeneous needs one variable less: the factors are those at v = 1, made homogeneous.
func (r *Ring) factorHomogeneous(ctx context.Context, p Poly, v int) ([]Factor, error) {
	factors, err := r.factor(ctx, p.without(v))
	for i, f := range factors {
		factors[i].Poly = r.Normal(f.Poly.Homogenised(v, f.Poly.TotalDegree()))
	}
	return factors, err
}

// squarefreeParts is Yun's algorithm, for a p whose factors all hold v. A square in p would
// stay one on a line where p keeps its degree.
func (r *Ring) squarefreeParts(ctx context.Context, p Poly, v int) ([]Factor, error) {
	if images := NewImages(r.K.Embedding(0), p); images != nil {
		line := images.Along(v, SeededPoint(images.Field, 0))[0]
		if line.Degree() == p.Degree(v) && images.IsSquarefree(line) {
			return []Factor{{Poly: p, Multiplicity: 1}}, nil
		}
	}
	var parts []Factor
	slope := p.Derivative(v)
	for power := 0; !p.IsConstant(); power++ {
		part, err := r.GCD(ctx, p, slope)
		if err != nil {
			return nil, err
		}
		if power > 0 && !part.IsConstant() {
			parts = append(parts, Factor{Poly: part, Multiplicity: power})
		}
		p = r.Quo(p, part)
		slope = r.Quo(slope, part).Sub(p.Derivative(v))
	}
	return parts, nil
}

// irreducibles factors a squarefree p whose factors all hold v.
//
// Give the other variables integer values at which p keeps its degree in v. Then so do its
// divisors, and one that is irreducible there is irreducible. Each factor found there is
// lifted to a divisor of p, which is checked by division. If p splits there by accident, that
// fails, and by Hilbert's irreducibility theorem other values will do.
func (r *Ring) irreducibles(ctx context.Context, p Poly, v int) ([]Poly, error) {
	var list []Poly
	for attempt := 0; p.Degree(v) > 1; attempt++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		values := smallValues(attempt)
		special := r.specialised(p, v, values)
		if special.Degree() != p.Degree(v) {
			continue
		}
		factors, err := r.K.Factor(ctx, special)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(factors, func(f numberfield.Factor) bool { return f.Multiplicity > 1 }) {
			continue
		}
		for ; len(factors) > 1; factors = factors[1:] {
			divisor, rest, err := r.lift(ctx, p, v, values, factors[0].Poly, attempt)
			if err != nil {
				return nil, err
			}
			if divisor.IsZero() {
				break
			}
			list, p = append(list, divisor), rest
		}
		if len(factors) == 1 {
			break
		}
	}
	return append(list, r.Normal(p)), nil
}

// smallValues returns integers from a range that grows with the attempt.
func smallValues(attempt int) (values [Variables]int64) {
	random, limit := rand.New(rand.NewPCG(1, uint64(attempt))), int64(12+8*attempt*attempt)
	for v := range values {
		values[v] = (2 + random.Int64N(limit)) * (1 - 2*random.Int64N(2))
	}
	return values
}

// specialised returns p with the values for all variables but v.
func (r *Ring) specialised(p Poly, v int, values [Variables]int64) numberfield.Poly {
	high := Degrees(p).With(v, 0)
	others := high.Variables()
	var powers [Variables][]*big.Int
	for _, w := range others {
		powers[w] = []*big.Int{big.NewInt(1)}
		for e := range high.Exponent(w) {
			powers[w] = append(powers[w], new(big.Int).Mul(powers[w][e], big.NewInt(values[w])))
		}
	}
	sum := accumulator{index: map[place]int32{}}
	value, next := new(big.Int), new(big.Int)
	for _, t := range p.terms {
		value.Set(t.c)
		for _, w := range others {
			value, next = next.Mul(value, powers[w][t.monomial.Exponent(w)]), value
		}
		sum.add(place{Monomial{}.With(v, t.monomial.Exponent(v)), t.basis}, 0, value)
	}
	return sum.poly(p.den).Univariate()
}

// TakeSquares returns s and R with p = s²·R, where R has no square factor that is easy to find.
func (r *Ring) TakeSquares(ctx context.Context, p Poly) (s, radicand Poly, err error) {
	factors, err := r.Factor(ctx, p)
	s = Int(1)
	for _, f := range factors {
		s = r.Mul(s, r.Pow(f.Poly, f.Multiplicity/2))
	}
	radicand = r.Quo(p, r.Mul(s, s))
	below := radicand.Denominator()
	content := numberfield.Content(radicand.Scale(new(big.Rat).SetInt(below)).Numbers())
	content.Mul(content, below) // The content of the radicand is this over below².
	above := new(big.Int).Quo(content, numberfield.WithoutSquares(content))
	root := new(big.Rat).SetFrac(above.Sqrt(above), below)
	square := new(big.Rat).Mul(root, root)
	return s.Scale(root), radicand.Scale(square.Inv(square)), err
}

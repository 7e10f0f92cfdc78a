package family

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// factorWithParameter returns the irreducible factors over K(g) of a product of monic
// polynomials, whose coefficients are polynomials in g over the integers of K.
func (m *single) factorWithParameter(ctx context.Context, polynomials []xPoly) ([]component, error) {
	same := func(p, q xPoly) bool { return slices.EqualFunc(p, q, element.Equal) }
	list, bits := []component{}, 0
	for len(polynomials) > 0 {
		p, before := polynomials[0], len(polynomials)
		polynomials = slices.DeleteFunc(polynomials, func(q xPoly) bool { return same(p, q) })
		bits = max(bits, baseBits(m.ring.K, p))
		factors, err := split(ctx, m.ring, p)
		if err != nil {
			return nil, err
		}
		for _, f := range factors {
			f.multiplicity *= before - len(polynomials)
			if i := slices.IndexFunc(list, func(c component) bool { return same(c.factor, f.factor) }); i >= 0 {
				list[i].multiplicity += f.multiplicity
			} else {
				list = append(list, f)
			}
		}
	}
	m.sortFactors(list, base(bits, 1))
	return list, nil
}

// sortFactors orders the factors as those of M are ordered at a large value of g.
func (m *single) sortFactors(list []component, g *big.Int) {
	k, d := m.ring.K, atInteger(m.denominator, g)
	special := func(c component) element {
		values, scale := make([]element, len(c.factor)), numberfield.Int(1)
		for i, coefficient := range c.factor {
			values[i] = k.Mul(atInteger(coefficient, g), scale)
			scale = k.Mul(scale, d)
		}
		return k.Monic(numberfield.Join(values, 1))
	}
	type keyed struct {
		component
		key element
	}
	keys := make([]keyed, len(list))
	for i, c := range list {
		keys[i] = keyed{c, special(c)}
	}
	slices.SortStableFunc(keys, func(a, b keyed) int { return numberfield.Compare(a.key, b.key) })
	for i, c := range keys {
		list[i] = c.component
	}
}

func baseBits(k *numberfield.Field, p xPoly) int {
	return numberfield.MaxBitLen(p) + k.Index().BitLen() + 15
}

func base(bits, attempt int) *big.Int {
	b := new(big.Int).Lsh(big.NewInt(1), uint(bits))
	return b.Add(b, big.NewInt(int64(attempt)))
}

func atInteger(p element, g *big.Int) element {
	return p.Map(func(part poly.Poly) poly.Poly { return poly.FromBig(part.Eval(new(big.Rat).SetInt(g)).Num()) })
}

// split carries a factorisation at one large integer g back, and checks the product. Monic
// polynomials that are coprime or irreducible at one value of g are so for a general one.
// A value at which p splits by accident fails the check, and another is tried.
func split(ctx context.Context, ring numberfield.Ring, p xPoly) ([]component, error) {
	if len(p) == 2 {
		return []component{{factor: p, multiplicity: 1}}, nil
	}
	bits := baseBits(ring.K, p)
	for attempt := 1; ctx.Err() == nil; attempt++ {
		bytes := float64(bits) * float64(len(p)*(numberfield.MaxDegreeOf(p)+1)*ring.K.Degree())
		if err := work.Reserve(ctx, bytes, "factoring with a free parameter", "fix the parameter with --at"); err != nil {
			return nil, err
		}
		g, values := base(bits, attempt), make([]element, len(p))
		for i, c := range p {
			values[i] = atInteger(c, g)
		}
		special, err := ring.K.Factor(ctx, numberfield.Join(values, 1))
		if err != nil {
			return nil, err
		}
		var factors []component
		var all []xPoly
		for _, f := range special {
			c := component{factor: fromDigits(ring.K, f.Poly, g), multiplicity: f.Multiplicity}
			factors = append(factors, c)
			all = append(all, slices.Repeat([]xPoly{c.factor}, c.multiplicity)...)
		}
		if slices.EqualFunc(ring.Product(all...), p, element.Equal) {
			return factors, nil
		}
		bits += bits / 2
	}
	return nil, ctx.Err()
}

// fromDigits returns a monic polynomial whose value at the given g is q, a monic polynomial
// over the integers of K. If there is one with small coefficients, it is that one.
func fromDigits(k *numberfield.Field, q element, g *big.Int) xPoly {
	half, index := new(big.Int).Rsh(g, 1), new(big.Rat).SetInt(k.Index())
	digits := func(part poly.Poly) poly.Poly {
		var list []*big.Int
		for value := part.Coefficient(0); value.Sign() != 0; {
			_, digit := value.DivMod(value.Add(value, half), g, new(big.Int))
			list = append(list, digit.Sub(digit, half))
		}
		return poly.FromBig(list...)
	}
	p := q.Scale(index).Split(1, q.Degree()+1)
	for i, c := range p {
		p[i] = c.Map(digits).Scale(new(big.Rat).Inv(index))
	}
	return p
}

package family

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/poly"
)

// Poly is a monic polynomial in x, ascending, whose coefficients are Laurent polynomials in a.
type Poly []laurent.Poly

// Factor is a polynomial and its power.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// Equal reports whether p and q are the same.
func (p Poly) Equal(q Poly) bool { return slices.EqualFunc(p, q, laurent.Poly.Equal) }

// span returns the lowest and the highest exponent of a. Since p is monic, 0 lies between.
func (p Poly) span() (low, high int) {
	for _, c := range p {
		low, high = min(low, c.Low()), max(high, c.High())
	}
	return low, high
}

// mul multiplies by putting a high power of a for x.
func (p Poly) mul(q Poly) Poly {
	pLow, pHigh := p.span()
	qLow, qHigh := q.span()
	stride := pHigh - pLow + qHigh - qLow + 1
	flat := p.flatten(pLow, stride).Mul(q.flatten(qLow, stride)).Coefficients()
	var product Poly
	for c := range slices.Chunk(flat, stride) {
		product = append(product, laurent.FromPoly(pLow+qLow, poly.FromBig(c...)))
	}
	return product
}

func (p Poly) flatten(low, stride int) poly.Poly {
	flat := make([]*big.Int, len(p)*stride)
	for k, c := range p {
		copy(flat[k*stride+c.Low()-low:], c.Coefficients())
	}
	return poly.FromBig(flat...)
}

// Expand returns the product of the factors, each raised to its multiplicity.
func Expand(factors []Factor) Poly {
	var all []Poly
	for _, f := range factors {
		all = append(all, slices.Repeat([]Poly{f.Poly}, f.Multiplicity)...)
	}
	for all = append(all, Poly{laurent.New(0, 1)}); len(all) > 1; {
		all = append(all[2:], all[0].mul(all[1]))
	}
	return all[0]
}

// pack returns p at a = base, times the power of a that clears its denominators.
func (p Poly) pack(base *big.Int) poly.Poly {
	low, _ := p.span()
	values := make([]*big.Int, len(p))
	for k, c := range p {
		values[k] = poly.FromBig(c.Coefficients()...).Shift(c.Low() - low).Eval(new(big.Rat).SetInt(base)).Num()
	}
	return poly.FromBig(values...)
}

// unpack guesses the polynomial, with exponents from low on, whose value at a = base is q up
// to a constant. It is right if there is one with coefficients below base/2.
func unpack(q poly.Poly, base *big.Int, low int) Poly {
	half, scale := new(big.Int).Rsh(base, 1), new(big.Int).Exp(base, big.NewInt(int64(-low)), nil)
	scale.Quo(scale, q.Coefficient(q.Degree()))
	p := make(Poly, q.Degree()+1)
	for k, value := range q.Coefficients() {
		var digits []*big.Int
		for bigmul.Mul(value, value, scale); value.Sign() != 0; {
			_, digit := value.DivMod(value.Add(value, half), base, new(big.Int))
			digits = append(digits, digit.Sub(digit, half))
		}
		p[k] = laurent.FromPoly(low, poly.FromBig(digits...))
	}
	p[q.Degree()] = laurent.New(0, 1)
	return p
}

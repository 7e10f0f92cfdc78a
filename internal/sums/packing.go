package sums

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/poly"
)

// A packing turns the terms of a recurrence, and its coefficients, into polynomials in one
// variable y over the integers.
//
// The term a(n) and the coefficient of the lag n are sums of products of the weights of n rows.
// Take from each weight its denominator and the lowest exponent of each symbol, and divide the
// exponents that are left by their common stride. Then they lie between 0 and n·span, and
// become the digits of one exponent of y.
type packing struct {
	*Series
	// There are terms for the lengths from First to last, and the recurrence has this length.
	last, length int
}

func (s *Series) newPacking(length int) *packing {
	return &packing{Series: s, length: length, last: s.Bound + length + 1}
}

// radix is above every digit of a symbol.
func (p *packing) radix(symbol int) int { return p.last*p.Row.span[symbol] + 1 }

// size is above the degree in y of what belongs to n rows.
func (p *packing) size(n int) float64 {
	size, place := 1.0, 1.0
	for _, span := range p.Row.span {
		size += place * float64(n) * float64(span)
		place *= float64(p.last)*float64(span) + 1
	}
	return size
}

// cost estimates that of the recurrence, with half a bit for each factor, and without the sweeps.
func (p *packing) cost() (operations, bytes float64) {
	count, words := float64(p.last+p.length), 1+float64(p.last*p.Row.factors)/128
	points, length := p.size(p.length), float64(p.length)
	return p.Row.primes(p.length) * points * length * (points + 8*length), count * p.size(p.last) * (80 + 100*words)
}

func (p *packing) scale(n int) *big.Int {
	return new(big.Int).Exp(p.Weights.Denominator, big.NewInt(int64(n*p.Row.factors)), nil)
}

func (p *packing) pack(x Polynomial, n int) poly.Poly {
	scale := p.scale(n)
	coefficients := slices.Repeat([]*big.Int{new(big.Int)}, int(p.size(n)))
	for _, t := range x.Terms {
		exponent := 0
		for i, e := range slices.Backward(t.Exponents) {
			exponent = exponent*p.radix(i) + (e-n*p.Row.low[i])/p.Row.stride[i]
		}
		c := new(big.Int).Quo(scale, t.Coefficient.Denom())
		coefficients[exponent] = c.Mul(c, t.Coefficient.Num())
	}
	return poly.FromBig(coefficients...)
}

// unpack undoes pack, and reports whether the digits are in their range. If they are, no product
// with a term carries from one digit into the next.
func (p *packing) unpack(packed poly.Poly, n int) (Polynomial, bool) {
	x, scale := p.Weights.Polynomial(nil), p.scale(n)
	for exponent, c := range packed.Coefficients() {
		if c.Sign() == 0 {
			continue
		}
		t := Term{Coefficient: new(big.Rat).SetFrac(c, scale), Exponents: make([]int, len(p.Row.span))}
		for i := range t.Exponents {
			digit := exponent % p.radix(i)
			exponent /= p.radix(i)
			if digit > n*p.Row.span[i] {
				return x, false
			}
			t.Exponents[i] = digit
		}
		p.Row.restore(t.Exponents, n)
		x.Terms = append(x.Terms, t)
	}
	x.Terms = Collect(x.Terms)
	return x, true
}

// fraction returns the generating function of the packed terms, if the denominator with the given
// lags leaves nothing of any term from the length on. If not, it returns nil.
func (p *packing) fraction(packed, lags []poly.Poly) *Recurrence {
	// One more digit, for the power of t, makes the check one product.
	gap := int(p.size(p.last))
	product := spread(packed, gap).Mul(spread(lags, gap)).Coefficients()
	part := func(k int) poly.Poly {
		return poly.FromBig(product[min(k*gap, len(product)):min((k+1)*gap, len(product))]...)
	}
	fits := true
	unpack := func(list []poly.Poly, first int) (out []Polynomial) {
		for len(list) > 0 && list[len(list)-1].IsZero() {
			list = list[:len(list)-1]
		}
		for k, y := range list {
			x, ok := p.unpack(y, first+k)
			out = append(out, x)
			fits = fits && ok
		}
		return out
	}
	left := make([]poly.Poly, len(packed))
	for k := range left {
		left[k] = part(k)
	}
	numerator, denominator := unpack(left, p.First), unpack(lags, 0)
	if !fits || len(numerator) > p.length {
		return nil
	}
	zeros := slices.Repeat([]Polynomial{p.Weights.Polynomial(nil)}, p.First)
	return &Recurrence{Numerator: append(zeros, numerator...), Denominator: denominator}
}

// spread returns Σ list[k]·y^(k·gap).
func spread(list []poly.Poly, gap int) poly.Poly {
	coefficients := slices.Repeat([]*big.Int{new(big.Int)}, len(list)*gap)
	for k, y := range list {
		copy(coefficients[k*gap:], y.Coefficients())
	}
	return poly.FromBig(coefficients...)
}

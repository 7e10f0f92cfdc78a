package sums

import (
	"math/big"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// A Point gives each symbol a value that is not zero, modulo a prime.
type Point struct {
	Field   *fp.Field
	Symbols []float64
}

// FarPoint returns one of several points that are far from any grid.
func (w *Weights) FarPoint(prime uint64, which int) Point {
	p := Point{Field: fp.New(prime), Symbols: make([]float64, len(w.Symbols))}
	for i := range p.Symbols {
		p.Symbols[i] = p.Field.Reduce(float64(1 + uint64(1+i+which*len(p.Symbols))*0x9e3779b97f4a7c15%(prime-1)))
	}
	return p
}

// Value evaluates terms at the point.
func (p Point) Value(terms []Term) float64 {
	f, total := p.Field, 0.0
	for _, t := range terms {
		value := rational(f, t.Coefficient)
		for i, e := range t.Exponents {
			value = f.Mul(value, power(f, p.Symbols[i], int64(e)))
		}
		total = f.Add(total, value)
	}
	return total
}

func rational(f *fp.Field, x *big.Rat) float64 {
	if x.IsInt() {
		return f.Big(x.Num())
	}
	return f.Mul(f.Big(x.Num()), f.Inv(f.Big(x.Denom())))
}

func power(f *fp.Field, x float64, exponent int64) float64 {
	if exponent < 0 {
		return f.Pow(f.Inv(x), uint64(-exponent))
	}
	return f.Pow(x, uint64(exponent))
}

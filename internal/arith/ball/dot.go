package ball

import (
	"math"
	"math/big"

	"github.com/exact-webs/exact/internal/arith/bigmul"
)

// A Vector is a list of balls, prepared for many dot products. It never changes.
type Vector struct {
	balls []Ball
	// sizes bound the midpoints, and places list the balls that are not exactly zero.
	sizes   []Bound
	places  []int
	unknown bool
}

// NewVector keeps the list, which must not change afterwards.
func NewVector(balls []Ball) Vector {
	v := Vector{balls: balls, sizes: make([]Bound, len(balls))}
	for i, x := range balls {
		switch {
		case !x.Known():
			v.unknown = true
		case x.mid.sign() != 0 || x.radius.mantissa != 0:
			v.sizes[i] = x.mid.size()
			v.places = append(v.places, i)
		}
	}
	return v
}

// Dot returns Σ u[i]·v[i], which it rounds only once. It takes time for the nonzero entries of u.
//
// The products of the midpoints are added as whole multiples of 2^place, so each loses less than that.
func (a *Arithmetic) Dot(u, v Vector) Ball {
	if u.unknown || v.unknown {
		return Ball{}
	}
	var spread boundSum
	top, bottom := math.MinInt, math.MaxInt
	for _, i := range u.places {
		x, y := &u.balls[i], &v.balls[i]
		spread.addProduct(x.radius, v.sizes[i])
		spread.addProduct(u.sizes[i], y.radius)
		spread.addProduct(x.radius, y.radius)
		if u.sizes[i].mantissa != 0 && v.sizes[i].mantissa != 0 {
			top = max(top, u.sizes[i].exponent+v.sizes[i].exponent)
			bottom = min(bottom, x.mid.exponent+y.mid.exponent)
		}
	}
	if top < bottom {
		return a.rounded(dyadic{new(big.Int), 0}, spread.bound())
	}
	place := max(bottom, top-a.precision-64)
	sum, product, cut := new(big.Int), &a.scratch, 0
	for _, i := range u.places {
		x, y := u.balls[i].mid, v.balls[i].mid
		if x.sign() == 0 || y.sign() == 0 {
			continue
		}
		bigmul.Mul(product, x.mantissa, y.mantissa)
		if shift := x.exponent + y.exponent - place; shift >= 0 {
			product.Lsh(product, uint(shift))
		} else {
			product.Rsh(product, uint(-shift))
			cut++
		}
		sum.Add(sum, product)
	}
	return a.rounded(dyadic{sum, place}, spread.bound().add(newBound(float64(cut), place)))
}

// A boundSum is value · 2^exponent, for a sum of count products of bounds. It is quicker than
// Bound, since it neither normalises nor rounds up before the end.
type boundSum struct {
	value           float64
	exponent, count int
}

func (s *boundSum) addProduct(a, b Bound) {
	value, exponent := a.mantissa*b.mantissa, a.exponent+b.exponent
	if value == 0 {
		return
	}
	switch {
	case s.count == 0:
		s.value, s.exponent = value, exponent
	case exponent > s.exponent:
		s.value, s.exponent = value+s.value*halved(exponent-s.exponent), exponent
	default:
		s.value += value * halved(s.exponent-exponent)
	}
	s.count++
}

// halved returns at least 2^-n, for n ≥ 0.
func halved(n int) float64 { return math.Float64frombits(uint64(1023-min(n, 100)) << 52) }

// bound allows for the two roundings of each step.
func (s *boundSum) bound() Bound {
	return newBound(s.value*(1+float64(s.count)/(1<<50)), s.exponent)
}

package check

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// LowerBound is a size that the largest cell of a factor is proved to reach. The zero value is 1.
type LowerBound struct {
	excess int
}

// Size returns the bound.
func (b LowerBound) Size() int { return 1 + b.excess }

// Separates reports whether a monic polynomial is squarefree in the field.
func Separates(field *fp.Field, radical poly.Poly) bool {
	return field.IsSquarefree(sparse.Modulo(field, radical))
}

// A Probe is a vector in the image of r(A), for the product r of all the irreducible
// factors, modulo primes that keep r squarefree. It has one prime in each lane.
type Probe struct {
	lanes  *sparse.Lanes
	vector []float64
}

// NewProbe returns r(A)·v.
func NewProbe(ctx context.Context, lanes *sparse.Lanes, radical poly.Poly, v []float64) (Probe, error) {
	for _, field := range lanes.Fields {
		if !Separates(field, radical) {
			return Probe{}, ErrUnlucky
		}
	}
	image, err := lanes.Apply(ctx, radical, v, work.Meter(ctx, "minimal polynomial", radical.Degree()))
	return Probe{lanes, image}, err
}

// Lanes returns the matrix of the probe.
func (p Probe) Lanes() *sparse.Lanes { return p.lanes }

// Vector returns a copy of the probe.
func (p Probe) Vector() []float64 { return slices.Clone(p.vector) }

// Times applies g(A).
func (p Probe) Times(ctx context.Context, g poly.Poly) (Probe, error) {
	image, err := p.lanes.Apply(ctx, g, p.vector, nil)
	return Probe{p.lanes, image}, err
}

// Exponent proves that f has a cell of size 1 + excess or more, if f(A)^excess is the
// lowest power that kills the probe. It also returns the last nonzero image.
//
// The probe is f(A)·u for some u. In some lane, f^(1+excess) kills u and f^excess does not.
// The minimal polynomial m of A kills u too, and so does the gcd of the two. The prime keeps
// the factors apart, so if f had a lower power in m, that gcd would divide f^excess.
func (p Probe) Exponent(ctx context.Context, f poly.Poly, excess int) (LowerBound, Probe, error) {
	last, err := p.Times(ctx, f.Pow(uint(excess-1)))
	if err != nil {
		return LowerBound{}, Probe{}, err
	}
	zero, err := last.Times(ctx, f)
	if err != nil {
		return LowerBound{}, Probe{}, err
	}
	if !fp.IsZero(zero.vector) || fp.IsZero(last.vector) {
		return LowerBound{}, Probe{}, ErrUnlucky
	}
	return LowerBound{excess}, last, nil
}

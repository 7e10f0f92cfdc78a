package sums

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// A grid is the exponents that a sum can have, and so as many points to interpolate it from. A
// symbol that a relation gives has no axis: it is set to 1, which merges no terms.
type grid struct {
	Bounds
	weights   *Weights
	tallies   Tallies
	axes      []axis // The first varies fastest.
	relations []relation
}

// An axis holds the exponents low + k·stride of a symbol, 0 ≤ k < points.
type axis struct {
	symbol         int
	stride, points int64
}

func newGrid(w *Weights, b Bounds, t Tallies) *grid {
	g := &grid{Bounds: b, weights: w, tallies: t}
	for i, stride := range b.Strides {
		a := axis{symbol: i, stride: max(stride, 1), points: 1}
		for _, e := range b.Sums {
			if e != nil {
				a.points = max(a.points, (e.High[i]-e.Low[i])/a.stride+1)
			}
		}
		g.axes = append(g.axes, a)
	}
	if len(g.axes) < 2 { // A relation would leave the one axis a single point.
		return g
	}
	slices.SortStableFunc(g.axes, func(a, b axis) int { return cmp.Compare(a.points, b.points) })
	order := make([]int, len(g.axes))
	for i, a := range g.axes {
		order[i] = a.symbol
	}
	g.relations = t.relations(w, order)
	for _, rel := range g.relations {
		g.axes = slices.DeleteFunc(g.axes, func(a axis) bool { return a.symbol == rel.symbol })
	}
	return g
}

// Shape returns the number of points on each axis of the grid that a sum is interpolated from.
func Shape(w *Weights, b Bounds, t Tallies) (points []int64) {
	for _, a := range newGrid(w, b, t).axes {
		points = append(points, a.points)
	}
	return points
}

func (g *grid) points() float64 {
	points := 1.0
	for _, a := range g.axes {
		points *= float64(a.points)
	}
	return points
}

// steps returns the k of each axis at the point of the given number.
func (g *grid) steps(number int) []int64 {
	steps := make([]int64, len(g.axes))
	for i, a := range g.axes {
		steps[i] = int64(number) % a.points
		number /= int(a.points)
	}
	return steps
}

// A sampler chooses points modulo a prime.
type sampler interface {
	point(number int) Point
	// coefficients takes the sums at each point. It returns the coefficients of one sum after the
	// other, at each place of the grid, cleared of their denominators.
	coefficients(values [][]uint64) []uint64
}

// A denseSampler has a point for each place. The symbol of each axis takes the powers of base.
type denseSampler struct {
	*grid
	field *fp.Field
	base  float64
}

func (g *grid) newSampler(f *fp.Field) denseSampler {
	s := denseSampler{grid: g, field: f, base: 2}
	repeats := func(a axis) bool { return !distinctPowers(f, power(f, s.base, a.stride), int(a.points)) }
	for slices.ContainsFunc(g.axes, repeats) {
		s.base++
	}
	return s
}

func (s denseSampler) point(number int) Point {
	p := Point{Field: s.field, Symbols: slices.Repeat([]float64{1}, len(s.weights.Symbols))}
	for i, k := range s.steps(number) {
		p.Symbols[s.axes[i].symbol] = power(s.field, s.base, k)
	}
	return p
}

func (s denseSampler) coefficients(values [][]uint64) []uint64 {
	f := s.field
	nodes := make([]*progression, len(s.axes))
	for i, a := range s.axes {
		nodes[i] = newProgression(f, power(f, s.base, a.stride), int(a.points))
	}
	residues, table := make([]uint64, 0, len(values)*len(s.Sums)), make([]float64, len(values))
	for n, e := range s.Sums {
		if e == nil {
			residues = append(residues, make([]uint64, len(values))...)
			continue
		}
		scale := power(f, f.Big(s.weights.Denominator), e.Fractions)
		for k := range table {
			table[k] = f.Mul(f.Reduce(float64(values[k][n])), scale)
		}
		gap := 1
		for i, a := range s.axes {
			line, shift := make([]float64, a.points), power(f, s.base, -e.Low[a.symbol])
			for first := range len(table) / len(line) {
				at := table[first/gap*gap*len(line)+first%gap:]
				factor := 1.0
				for k := range line {
					line[k] = f.Mul(at[k*gap], factor)
					factor = f.Mul(factor, shift)
				}
				for k, c := range nodes[i].interpolate(line) {
					at[k*gap] = c
				}
			}
			gap *= len(line)
		}
		residues = f.AppendUints(residues, table)
	}
	return residues
}

// lift returns the sums, from their coefficients modulo each prime.
func (g *grid) lift(ctx context.Context, basis *crt.Basis, residues [][]uint64) ([]Polynomial, error) {
	points, sums := int(g.points()), make([]Polynomial, len(g.Sums))
	tick := work.Meter(ctx, "Chinese remainders", points*len(sums))
	for n, e := range g.Sums {
		sums[n] = g.weights.Polynomial(nil)
		if e == nil {
			continue
		}
		scale := new(big.Int).Exp(g.weights.Denominator, big.NewInt(e.Fractions), nil)
		terms := make([]Term, points)
		err := work.For(ctx, points, func(k int) error {
			defer tick()
			x := basis.Column(residues, n*points+k)
			exponents, whole := g.exponents(n, k)
			if x.Sign() != 0 && (!whole || int64(x.BitLen()) > e.Bits) {
				return fmt.Errorf("%w: a term lies outside its bounds", work.ErrInternal)
			}
			terms[k] = Term{Coefficient: new(big.Rat).SetFrac(x, scale), Exponents: exponents}
			return nil
		})
		if err != nil {
			return nil, err
		}
		sums[n].Terms = Collect(terms)
	}
	return sums, nil
}

// exponents returns those of a term of sum n, and whether the relations give integers.
func (g *grid) exponents(n, number int) (exponents []int, whole bool) {
	exponents = make([]int, len(g.weights.Symbols))
	for i, k := range g.steps(number) {
		a := g.axes[i]
		exponents[a.symbol] = int(g.Sums[n].Low[a.symbol] + k*a.stride)
	}
	for _, rel := range g.relations {
		exponents[rel.symbol], whole = rel.exponent(g.tallies.Totals(n), exponents)
		if !whole {
			return exponents, false
		}
	}
	return exponents, true
}

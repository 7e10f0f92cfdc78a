package sums

import (
	"context"
	"math"
	"slices"

	"github.com/exact-webs/exact/internal/work"
)

// A Cut bounds a linear form in the exponents of each term.
type Cut struct {
	Form      []int64
	Low, High int64
}

func (c Cut) of(exponents []int) (value int64) {
	for i, e := range exponents {
		value += c.Form[i] * int64(e)
	}
	return value
}

// mostCutPoints bounds a grid whose corners are worth cutting off.
const mostCutPoints = 1 << 20

// Tighten returns better bounds than those of an envelope, from a Walk in the arithmetic of bounds.
// That takes as long as about a hundred lanes.
//
// The terms of a sum in two symbols seldom fill their box. So it also measures the two forms whose
// level lines are the diagonals of the box. Each is the exponent of one more symbol.
func (s *Sum) Tighten(ctx context.Context, loose Bounds) (Bounds, error) {
	cuts, symbols := diagonals(newGrid(s.Weights, loose, s.Tallies)), len(s.Weights.Symbols)
	m := s.Weights.withForms(cuts).NewMeasure()
	cost := s.Sweep.Cost()
	if err := work.Reserve(ctx, cost.Bytes+float64(len(m.Zero()))*cost.LaneBytes, s.Name, s.Smaller); err != nil {
		return Bounds{}, err
	}
	totals := make([][]float64, len(loose.Sums))
	for n := range totals {
		totals[n] = slices.Clone(m.Zero())
	}
	if err := s.Walk(ctx, m, 0, func(n int, part []float64, times int) { m.Add(totals[n], part, times) }); err != nil {
		return Bounds{}, err
	}
	b := m.Bounds(totals)
	b.Strides = b.Strides[:symbols]
	for n, e := range b.Sums {
		if e == nil || loose.Sums[n] == nil {
			b.Sums[n] = nil
			continue
		}
		for i, cut := range cuts {
			b.Cuts = append(b.Cuts, Cut{Form: cut.Form, Low: e.Low[symbols+i], High: e.High[symbols+i]})
		}
		e.Low, e.High = e.Low[:symbols], e.High[:symbols]
		if other := loose.Sums[n]; other.Bits < e.Bits { // It may know of terms that cancel.
			e.Fractions, e.Bits = other.Fractions, other.Bits
		}
	}
	return b, nil
}

// diagonals returns the forms for a single sum on a grid of two axes, and else none.
func diagonals(g *grid) (cuts []Cut) {
	g.axes = slices.DeleteFunc(g.axes, func(a axis) bool { return a.points == 1 })
	if len(g.Sums) != 1 || len(g.axes) != 2 || g.points() > mostCutPoints {
		return nil
	}
	first, second := g.axes[0], g.axes[1]
	width, height := (first.points-1)*first.stride, (second.points-1)*second.stride
	if max(width, height) > math.MaxUint16 { // The values of the forms stay exact.
		return nil
	}
	for _, sign := range []int64{1, -1} {
		form := make([]int64, len(g.weights.Symbols))
		form[first.symbol], form[second.symbol] = height, sign*width
		cuts = append(cuts, Cut{Form: form})
	}
	return cuts
}

// withForms returns the weights with one more symbol for each cut, whose exponent is its form.
func (w *Weights) withForms(cuts []Cut) *Weights {
	wider := &Weights{Ring: Ring{Symbols: make([]string, len(w.Symbols)+len(cuts))}, Denominator: w.Denominator}
	for _, weight := range w.List {
		terms := make([]Term, len(weight))
		for i, t := range weight {
			terms[i] = Term{Coefficient: t.Coefficient, Exponents: slices.Clone(t.Exponents)}
			for _, cut := range cuts {
				terms[i].Exponents = append(terms[i].Exponents, int(cut.of(t.Exponents)))
			}
		}
		wider.List = append(wider.List, terms)
	}
	return wider
}

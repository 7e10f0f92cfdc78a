package chains

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// panelWidth is the number of vectors that share a pass over the matrix.
const panelWidth = 64

// A panel is vectors modulo a prime, side by side, without the rows in which all vanish.
type panel struct {
	width int
	// Row i is data[slots[i]·width:][:width], or zero if its slot is negative.
	slots []int32
	data  []float64
}

func newPanel(n, vectors int) *panel {
	return &panel{width: fp.Padded(vectors), slots: slices.Repeat([]int32{-1}, n)}
}

// unitPanel returns the unit vectors with their ones in the given rows.
func unitPanel(n int, rows []int) *panel {
	p := newPanel(n, len(rows))
	for j, i := range rows {
		p.open(i)[j] = 1
	}
	return p
}

// row returns row i, or nil if it is left out.
func (p *panel) row(i int) []float64 {
	if p.slots[i] < 0 {
		return nil
	}
	return p.data[int(p.slots[i])*p.width:][:p.width]
}

// open returns row i for writing. Rows that were returned before are no longer valid.
func (p *panel) open(i int) []float64 {
	if p.slots[i] < 0 {
		p.slots[i] = int32(len(p.data) / p.width)
		p.data = append(p.data, make([]float64, p.width)...)
	}
	return p.row(i)
}

func (p *panel) column(j int) []float64 {
	v := make([]float64, len(p.slots))
	for i, slot := range p.slots {
		if slot >= 0 {
			v[i] = p.data[int(slot)*p.width+j]
		}
	}
	return v
}

// columns returns the panel of some of the vectors.
func (p *panel) columns(chosen []int) *panel {
	out := newPanel(len(p.slots), len(chosen))
	for i := range p.slots {
		row := p.row(i)
		for k := 0; k < len(chosen) && row != nil; k++ {
			if x := row[chosen[k]]; x != 0 {
				out.open(i)[k] = x
			}
		}
	}
	return out
}

// terms is a combination of the rows of a panel.
type terms struct {
	slots  []int32
	values []float64
}

// gather keeps those entries of a sparse row that meet a row of p.
func (t *terms) gather(p *panel, columns []int32, values []float64) {
	t.slots, t.values = t.slots[:0], t.values[:0]
	for k, j := range columns {
		if slot := p.slots[j]; slot >= 0 {
			t.slots = append(t.slots, slot)
			t.values = append(t.values, values[k])
		}
	}
}

// An image is A modulo a prime.
type image struct {
	*fp.Field
	a sparse.Reduced
}

func (s *search) image(prime uint64) image {
	field := fp.New(prime)
	return image{field, s.a.Modulo(field)}
}

func (im image) reduce(p poly.Poly) fp.Poly { return im.Bigs(p.Coefficients()) }

// times sets out to A·x.
func (im image) times(out, x *panel) {
	var t terms
	out.data = out.data[:0]
	for i := range out.slots {
		out.slots[i] = -1
		columns, values := im.a.Row(i)
		t.gather(x, columns, values)
		if len(t.slots) > 0 {
			im.Combine(out.open(i), x.data, x.width, t.slots, t.values)
		}
	}
}

// apply returns p(A)·v, by Horner's rule.
func (im image) apply(ctx context.Context, p fp.Poly, v *panel) (*panel, error) {
	x, next := newPanel(len(v.slots), v.width), newPanel(len(v.slots), v.width)
	for k := p.Degree(); k >= 0 && ctx.Err() == nil; k-- {
		if k < p.Degree() {
			im.times(next, x)
			x, next = next, x
		}
		for i, slot := range v.slots {
			if slot >= 0 && p[k] != 0 {
				im.AddMultiple(x.open(i), v.row(i), p[k])
			}
		}
	}
	return x, ctx.Err()
}

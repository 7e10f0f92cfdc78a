package mpoly

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
)

// A Shape bounds the degree in each variable, and the total degree.
type Shape struct {
	Degrees [Variables]int
	Total   int
}

// ShapeOf returns the least shape that holds the polynomials.
func ShapeOf(list ...Poly) Shape {
	var s Shape
	high := Degrees(list...)
	for v := range s.Degrees {
		s.Degrees[v] = high.Exponent(v)
	}
	for _, p := range list {
		s.Total = max(s.Total, p.TotalDegree())
	}
	return s
}

// Times returns a shape for products of n polynomials of this one.
func (s Shape) Times(n int) Shape {
	for v := range s.Degrees {
		s.Degrees[v] *= n
	}
	s.Total *= n
	return s
}

// Plus returns a shape for products of a polynomial of each shape.
func (s Shape) Plus(t Shape) Shape {
	for v := range s.Degrees {
		s.Degrees[v] += t.Degrees[v]
	}
	s.Total += t.Total
	return s
}

// Size returns the number of monomials of the shape.
func (s Shape) Size() float64 {
	// upTo[d] counts those of degree at most d in the variables so far.
	upTo := slices.Repeat([]float64{1}, s.Total+1)
	for _, degree := range s.Degrees {
		if degree == 0 {
			continue
		}
		next, sum := make([]float64, len(upTo)), 0.0
		for d := range next {
			sum += upTo[d]
			if d > degree {
				sum -= upTo[d-degree-1]
			}
			next[d] = sum
		}
		upTo = next
	}
	return upTo[s.Total]
}

// A grid has a point for each monomial of a shape: a corner, plus the exponents.
//
// The monomials are closed under division, so Newton's formula holds on them: the values at
// the points determine a polynomial of the shape, and its coefficient on a product of falling
// factorials is a difference of values at lower points.
type grid struct {
	// monomials ascend.
	monomials []Monomial
	axes      []axis
}

// An axis cuts the grid into lines along one variable, the longest first. layers[e] has the
// point with the exponent e of each line that is long enough.
type axis struct {
	variable int
	layers   [][]int32
}

func newGrid(s Shape) *grid {
	g := new(grid)
	var walk func(m Monomial, v, left int)
	walk = func(m Monomial, v, left int) {
		for v < Variables && s.Degrees[v] == 0 {
			v++
		}
		if v == Variables {
			g.monomials = append(g.monomials, m)
			return
		}
		for e := range min(s.Degrees[v], left) + 1 {
			walk(m.With(v, e), v+1, left-e)
		}
	}
	walk(Monomial{}, 0, s.Total)
	for v, degree := range s.Degrees {
		if min(degree, s.Total) > 0 {
			g.axes = append(g.axes, g.newAxis(v, min(degree, s.Total), s.Total))
		}
	}
	return g
}

func (g *grid) newAxis(v, degree, total int) axis {
	// Multiplying by v keeps the order, so one pass finds the point that follows each.
	next, byLength := make([]int32, len(g.monomials)), make([][]int32, degree+1)
	step, j := Monomial{}.With(v, 1), 0
	for i, m := range g.monomials {
		if m.Exponent(v) == 0 {
			last := min(degree, total-m.Degree())
			byLength[last] = append(byLength[last], int32(i))
		}
		if m.Exponent(v) < degree && m.Degree() < total {
			for following := m.times(step); g.monomials[j] != following; {
				j++
			}
			next[i] = int32(j)
		}
	}
	slices.Reverse(byLength)
	a, layer := axis{variable: v}, slices.Concat(byLength...)
	for e := range degree + 1 {
		a.layers = append(a.layers, layer)
		layer = slices.Clone(layer[:len(layer)-len(byLength[degree-e])])
		for i, point := range layer {
			layer[i] = next[point]
		}
	}
	return a
}

// A sampler sets row i of out to polynomial i at the points, and may give up. Rows have lanes entries.
type sampler func(points []Point, out []float64) bool

// image returns the coefficients of count polynomials, one after the other, or nil if the
// sampler gives up or the context ends.
func (g *grid) image(ctx context.Context, f *fp.Field, count int, sample sampler) []float64 {
	n, corner := len(g.monomials), SeededPoint(f, 0)
	table, out := make([]float64, count*n), make([]float64, count*lanes)
	points := make([]Point, lanes)
	for first := 0; first < n; first += lanes {
		points = points[:min(lanes, n-first)]
		for l := range points {
			points[l] = corner
			for _, a := range g.axes {
				exponent := g.monomials[first+l].Exponent(a.variable)
				points[l][a.variable] = f.Add(corner[a.variable], float64(exponent))
			}
		}
		if ctx.Err() != nil || !sample(points, out) {
			return nil
		}
		for i := range count {
			copy(table[i*n+first:], lane(out, i)[:len(points)])
		}
	}
	if len(g.axes) == 1 && count < n {
		for line := range slices.Chunk(table, n) {
			copy(line, interpolateLine(f, line, corner[g.axes[0].variable]))
		}
		return table
	}
	scratch := make([]float64, len(table))
	for _, a := range g.axes {
		a.transform(table, scratch, n, func(rows [][]float64) { toNewton(f, rows) })
	}
	for _, a := range g.axes {
		a.transform(table, scratch, n, func(rows [][]float64) { fromNewton(f, rows, corner[a.variable]) })
	}
	return table
}

// interpolateLine returns the coefficients of the polynomial with the values at c, c + 1, ...
// It works along the line, where there are too few lines to take them side by side.
func interpolateLine(f *fp.Field, values []float64, c float64) []float64 {
	p := f.Interpolate(values)
	sum, next := make([]float64, len(values)+1), make([]float64, len(values)+1)
	for k, coefficient := range slices.Backward(p) { // Horner's rule for p(v - c).
		length := len(p) - 1 - k
		next[0] = coefficient
		copy(next[1:], sum[:length])
		f.AddMultiple(next[:length], sum[:length], -c)
		sum, next = next, sum
	}
	return sum
}

// transform changes all lines of a table of polynomials with n coefficients at once.
func (a axis) transform(table, scratch []float64, n int, change func(rows [][]float64)) {
	count, rows := len(table)/n, make([][]float64, len(a.layers))
	for e, layer := range a.layers {
		rows[e], scratch = scratch[:len(layer)*count], scratch[len(layer)*count:]
		for i := range count {
			for line, point := range layer {
				rows[e][line*count+i] = table[i*n+int(point)]
			}
		}
	}
	change(rows)
	for e, layer := range a.layers {
		for i := range count {
			for line, point := range layer {
				table[i*n+int(point)] = rows[e][line*count+i]
			}
		}
	}
}

// toNewton turns values at c, c + 1, ... into divided differences: row k becomes
// Σ_j (-1)^(k-j)/(k-j)! · row j/j!.
func toNewton(f *fp.Field, rows [][]float64) {
	factorial, inverses := 1.0, make([]float64, len(rows))
	for k := 1; k < len(rows); k++ {
		factorial = f.Mul(factorial, float64(k))
	}
	inverse := f.Inv(factorial)
	for k := len(rows) - 1; k >= 0; k-- {
		inverses[k] = inverse
		inverse = f.Mul(inverse, float64(k))
	}
	for k, row := range slices.Backward(rows) {
		f.AddMultiple(row, row, f.Add(inverses[k], -1))
		for j := range k {
			f.AddMultiple(row, rows[j][:len(row)], f.Mul(inverses[j], inverses[k-j])*float64(1-2*((k-j)&1)))
		}
	}
}

// fromNewton turns coefficients on 1, (v - c), (v - c)(v - c - 1), ... into those on powers.
func fromNewton(f *fp.Field, rows [][]float64, c float64) {
	for k := len(rows) - 2; k >= 0; k-- {
		node := f.Add(c, float64(k))
		for j := k; j+1 < len(rows); j++ {
			f.AddMultiple(rows[j][:len(rows[j+1])], rows[j+1], -node)
		}
	}
}

// split cuts coefficients, laid out as by image, into polynomials.
func (g *grid) split(flat numberfield.Poly, count int) []Poly {
	n, parts, list := len(g.monomials), flat.Coordinates(), make([]Poly, count)
	for i := range list {
		list[i] = gathered(parts, flat.Denominator(), i*n, n, func(j int) Monomial { return g.monomials[j] })
	}
	return list
}

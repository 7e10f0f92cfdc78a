package mpoly

import (
	"cmp"
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// Functions are rational functions that are known only by their values modulo primes.
type Functions struct {
	// Name says in errors what they are.
	Name      string
	Variables []int
	Count     int
	// Steps estimates the operations for one point.
	Steps float64
	// Search chooses the primes of each attempt.
	Search *fp.Search
	// In returns what gives the values at a point, or nil at an unlucky one.
	In func(*numberfield.Embedding) func(Point) []float64
}

// GuessFractions searches for the least common denominator of the functions and for their
// numerators over it, until accept takes them. It gives up, and returns false, if the attempt
// is unlucky or a degree is above the limit.
func (r *Ring) GuessFractions(
	ctx context.Context, fs Functions, limit, attempt int, accept func(above []Poly, below Poly) bool,
) (bool, error) {
	r = &Ring{K: r.K.ForAttempt(fs.Search, attempt), table: r.table, maxDegree: r.maxDegree, bivariate: r.bivariate}
	aboveShape, belowShape, ok := fs.shapes(ctx, r.K.Embedding(attempt*r.K.Degree()), limit)
	if !ok {
		return false, ctx.Err()
	}
	terms := aboveShape.Size() * float64(fs.Count)
	if err := r.CheckTerms(ctx, terms, fs.Name); err != nil {
		return false, err
	}
	onLine := aboveShape.Total + belowShape.Total + 2
	lineCount := belowShape.Size()
	if len(fs.Variables) == 1 {
		lineCount = 1
	}
	points := (aboveShape.Size() + lineCount*float64(onLine)) * float64(r.K.Degree()*(2+onLine/8))
	if err := work.Afford(ctx, points*fs.Steps, fs.Name, Fewer); err != nil {
		return false, err
	}
	below := Int(1)
	if belowShape.Total > 0 {
		if below, ok = r.guessDenominator(ctx, fs, belowShape, onLine, attempt); !ok {
			return false, ctx.Err()
		}
	}
	g := newGrid(aboveShape)
	image := func(e *numberfield.Embedding) []float64 {
		at, scale := fs.In(e), NewImages(e, below)
		if scale == nil {
			return nil
		}
		return g.testedImage(ctx, e.Field, fs.Count, pointByPoint(func(point Point) []float64 {
			if values := at(point); values != nil {
				return e.Scaled(values, scale.At(point)[0])
			}
			return nil
		}))
	}
	var last numberfield.Poly
	accepted := false
	r.K.Guess(ctx, attempt, image, func(flat numberfield.Poly) bool {
		accepted = accept(g.split(flat, fs.Count), below)
		repeated := flat.Equal(last)
		last = flat
		return accepted || repeated
	})
	return accepted, ctx.Err()
}

// testedImage is image for a shape that is only guessed. It returns nil unless the polynomials
// have the right values at one more point, since images that are wrong never settle.
func (g *grid) testedImage(ctx context.Context, f *fp.Field, count int, sample sampler) []float64 {
	table, spare, out := g.image(ctx, f, count, sample), SeededPoint(f, 1), make([]float64, count*lanes)
	if table == nil || !sample([]Point{spare}, out) {
		return nil
	}
	basis := Images{Field: f, monomials: g.monomials}
	for _, a := range g.axes {
		basis.high = basis.high.With(a.variable, len(a.layers)-1)
	}
	values := basis.monomialsAt(spare)
	for i := range count {
		if f.Add(f.Dot(table[i*len(values):][:len(values)], values), -lane(out, i)[0]) != 0 {
			return nil
		}
	}
	return table
}

func pointByPoint(at func(Point) []float64) sampler {
	return func(points []Point, out []float64) bool {
		for l, point := range points {
			values := at(point)
			if values == nil {
				return false
			}
			for i, x := range values {
				lane(out, i)[l] = x
			}
		}
		return true
	}
}

// guessDenominator finds it on the line from one base point to each point of a grid, where it
// is that of a function of one variable. The value 1 at the base fixes its scale.
func (r *Ring) guessDenominator(ctx context.Context, fs Functions, shape Shape, onLine, attempt int) (Poly, bool) {
	g, length := newGrid(shape), 0
	image := func(e *numberfield.Embedding) []float64 {
		table := g.testedImage(ctx, e.Field, 1, pointByPoint(fs.denominator(e, onLine)))
		own := len(fp.Trim(table))
		length = cmp.Or(length, own)
		if own == 0 || own != length { // One of the primes divides the leading coefficient.
			return nil
		}
		return e.Scaled(table, e.Inv(table[own-1]))
	}
	var below Poly
	ok := r.K.Guess(ctx, attempt, image, func(flat numberfield.Poly) bool {
		last := below
		below = g.split(flat, 1)[0]
		return below.Equal(last)
	})
	return r.Normal(below), ok
}

// denominator returns what gives its value at a point, over that at the base.
func (fs Functions) denominator(e *numberfield.Embedding, onLine int) func(Point) []float64 {
	l := fs.lines(e)
	valueAt := func(below fp.Poly, t float64) []float64 {
		if len(below) == 0 {
			return nil
		}
		sum := 0.0
		for _, c := range slices.Backward(below) {
			sum = e.MulAdd(sum, t, c)
		}
		return []float64{e.Mul(sum, e.Inv(below[0]))}
	}
	if len(fs.Variables) > 1 {
		return func(point Point) []float64 {
			_, below := l.pade(point, onLine)
			return valueAt(below, 1)
		}
	}
	// In one variable all points lie on one line.
	v, next := fs.Variables[0], l.base
	next[v] = e.Add(next[v], 1)
	_, below := l.pade(next, onLine)
	return func(point Point) []float64 { return valueAt(below, e.Add(point[v], -l.base[v])) }
}

// shapes reads the degrees off a general line, and off one along each variable.
func (fs Functions) shapes(ctx context.Context, e *numberfield.Embedding, limit int) (above, below Shape, ok bool) {
	l, far := fs.lines(e), SeededPoint(e.Field, 3)
	degrees := func(to Point) (above, below int, ok bool) {
		for count := 2; ctx.Err() == nil; count = min(2*count, 2*limit+2) {
			if a, b := l.pade(to, count); b != nil {
				return max(a.Degree(), 0), b.Degree(), max(a.Degree(), b.Degree()) <= limit
			}
			if count == 2*limit+2 {
				break
			}
		}
		return 0, 0, false
	}
	above.Total, below.Total, ok = degrees(far)
	for i := 0; i < len(fs.Variables) && ok && above.Total+below.Total > 0; i++ {
		v, to := fs.Variables[i], l.base
		to[v] = far[v]
		above.Degrees[v], below.Degrees[v], ok = degrees(to)
	}
	return above, below, ok
}

// lines follows a general combination of the functions along lines from a base point.
type lines struct {
	*fp.Field
	at      func(Point) []float64
	weights []float64
	base    Point
}

func (fs Functions) lines(e *numberfield.Embedding) lines {
	return lines{Field: e.Field, at: fs.In(e), weights: fp.SeededVector(1, fs.Count, 40), base: SeededPoint(e.Field, 2)}
}

// pade returns the combination on base + t·(to - base) as a fraction in t, if count values
// are more than enough for it. Euclid's algorithm then has a quotient that is not linear.
func (l lines) pade(to Point, count int) (above, below fp.Poly) {
	values, nodes := make([]float64, count), make([]float64, count)
	for t := range values {
		point := l.base
		for v, c := range point {
			point[v] = l.MulAdd(l.Add(to[v], -c), float64(t), c)
		}
		all := l.at(point)
		if all == nil {
			return nil, nil
		}
		values[t], nodes[t] = l.Dot(all, l.weights), -float64(t)
	}
	previous, previousBelow := l.FromRoots(nodes), fp.Poly(nil)
	above, below = fp.Trim(l.Interpolate(values)), fp.Poly{1}
	for len(above) > 0 {
		quotient, remainder := l.DivMod(previous, above)
		if quotient.Degree() > 1 {
			return above, below
		}
		previous, above = above, remainder
		previousBelow, below = below, l.PolyAdd(previousBelow, l.PolyMul(quotient, below), -1)
	}
	if below.Degree() == 0 {
		return nil, below
	}
	return nil, nil
}

package mpoly

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
)

// GCD returns the greatest common divisor of the list, in the form of [Ring.Normal]. It is 0
// only if all are.
func (r *Ring) GCD(ctx context.Context, list ...Poly) (Poly, error) {
	list = slices.DeleteFunc(slices.Clone(list), Poly.IsZero)
	if len(list) == 0 {
		return Poly{}, nil
	}
	slices.SortFunc(list, func(p, q Poly) int { return p.Len() - q.Len() })
	low := Low(list...)
	gcd := r.Normal(list[0].Unshift(Low(list[0])))
	for _, p := range list[1:] {
		if gcd.IsConstant() {
			break
		}
		var err error
		if gcd, err = r.gcdOfTwo(ctx, gcd, p.Unshift(Low(p))); err != nil {
			return Poly{}, err
		}
	}
	return gcd.Shift(low), nil
}

// gcdOfTwo takes polynomials that no variable divides.
//
// Fix all variables but v modulo a prime. If p keeps its degree in v, so does the gcd, whose
// image divides the gcd of the images. That bounds its degree in each variable, and a common
// divisor that reaches all these bounds is the gcd.
func (r *Ring) gcdOfTwo(ctx context.Context, p, q Poly) (Poly, error) {
	if len(Degrees(p, q).Variables()) == 1 {
		gcd, _, _ := r.K.Cofactors(p.Univariate(), q.Univariate())
		return r.Normal(FromUnivariate(gcd, Degrees(p, q).Variables()[0])), nil
	}
	for attempt := 0; ctx.Err() == nil; attempt++ {
		high, ok := r.gcdDegrees(p, q, attempt)
		if !ok {
			continue
		}
		if high == (Monomial{}) {
			return Int(1), nil
		}
		for _, v := range Degrees(p, q).Variables() {
			if high.Exponent(v) == 0 {
				return r.GCD(ctx, append(p.Coefficients(v), q.Coefficients(v)...)...)
			}
		}
		gcd, err := r.commonDivisor(ctx, p, q, high, attempt)
		if err != nil || Degrees(gcd) == high {
			return r.Normal(gcd), err
		}
	}
	return Poly{}, ctx.Err()
}

// gcdDegrees bounds the degree of the gcd in each variable, unless the attempt is unlucky.
func (r *Ring) gcdDegrees(p, q Poly, attempt int) (high Monomial, ok bool) {
	images := NewImages(r.K.Embedding(attempt*r.K.Degree()), p, q)
	if images == nil {
		return high, false
	}
	point := SeededPoint(images.Field, 1)
	for _, v := range Degrees(p).gcd(Degrees(q)).Variables() {
		line := images.Along(v, point)
		if line[0].Degree() != p.Degree(v) {
			return high, false
		}
		high = high.With(v, images.GCD(line[0], line[1]).Degree())
	}
	return high, true
}

func (r *Ring) dividesBoth(d, p, q Poly) bool {
	_, ok := r.Div(p, d)
	if ok {
		_, ok = r.Div(q, d)
	}
	return ok
}

// commonDivisor returns one that is likely to have the given degrees, or 0 (Brown's method).
// The gcd in one variable is interpolated in the others, with a multiple of its true leading
// coefficient, which is then taken out again.
func (r *Ring) commonDivisor(ctx context.Context, p, q Poly, high Monomial, attempt int) (Poly, error) {
	for _, pair := range [][2]Poly{{p, q}, {q, p}} {
		if Degrees(pair[0]) == high {
			if _, ok := r.Div(pair[1], pair[0]); ok {
				return pair[0], nil
			}
		}
	}
	v := simplestVariable(p)
	lead, err := r.GCD(ctx, p.Lead(v), q.Lead(v))
	if err != nil {
		return Poly{}, err
	}
	shape := ShapeOf(Term(high))
	shape.Total = min(shape.Total, p.TotalDegree(), q.TotalDegree())
	shape = shape.Plus(ShapeOf(lead))
	shape.Degrees[v] = 0
	count := high.Exponent(v) + 1
	if err := r.CheckTerms(ctx, shape.Size()*float64(count), "a common divisor"); err != nil {
		return Poly{}, err
	}
	g := newGrid(shape)
	inputs := slices.Concat([]Poly{lead}, p.Coefficients(v), q.Coefficients(v))
	image := func(e *numberfield.Embedding) []float64 {
		images := NewImages(e, inputs...)
		if images == nil {
			return nil
		}
		return g.image(ctx, e.Field, count, gcdSampler(images, p.Degree(v)+1, count))
	}
	var divisor, last Poly
	found := r.K.Guess(ctx, attempt, image, func(flat numberfield.Poly) bool {
		guess := Join(g.split(flat, count), v)
		if guess.Equal(last) {
			divisor = Poly{} // More primes will not help.
			return true
		}
		last = guess
		_, divisor, err = r.primitivePart(ctx, guess, v)
		return err != nil || r.dividesBoth(divisor, p, q)
	})
	if !found || err != nil || divisor.IsZero() {
		return Poly{}, err
	}
	if Degrees(divisor) == high {
		return divisor, nil
	}
	content, err := r.GCD(ctx, inputs[1:]...)
	return r.Mul(divisor, content), err
}

// gcdSampler takes the images of the leading coefficient, of the first coefficients of p,
// and of those of q. It gives up unless the gcd has count coefficients.
func gcdSampler(images *Images, first, count int) sampler {
	evaluate, column := images.evaluator().at, make([]float64, len(images.rows))
	return func(points []Point, out []float64) bool {
		values := evaluate(points)
		for l := range points {
			for i := range column {
				column[i] = lane(values, i)[l]
			}
			gcd := images.GCD(fp.Trim(column[1:1+first]), fp.Trim(column[1+first:]))
			if len(gcd) != count {
				return false
			}
			for i, c := range gcd {
				lane(out, i)[l] = images.Mul(c, column[0])
			}
		}
		return true
	}
}

// simplestVariable returns a variable of p whose leading coefficient has the lowest degree.
func simplestVariable(p Poly) int {
	return slices.MinFunc(Degrees(p).Variables(), func(v, w int) int {
		return p.Lead(v).TotalDegree() - p.Lead(w).TotalDegree()
	})
}

// primitivePart returns the gcd of the coefficients of p ≠ 0 in v, and the rest of p.
func (r *Ring) primitivePart(ctx context.Context, p Poly, v int) (content, part Poly, err error) {
	if p.Lead(v).IsConstant() {
		return Int(1), r.Normal(p), nil
	}
	if content, err = r.GCD(ctx, p.Coefficients(v)...); err != nil {
		return Poly{}, Poly{}, err
	}
	return content, r.Normal(r.Quo(p, content)), nil
}

// Primitive returns the multiple of the list whose entries have integer coordinates and no
// common factor. Its first nonzero entry has a positive integer as its leading number.
func (r *Ring) Primitive(ctx context.Context, list []Poly) ([]Poly, error) {
	gcd, err := r.GCD(ctx, list...)
	if err != nil || gcd.IsZero() {
		return list, err
	}
	first := slices.IndexFunc(list, func(p Poly) bool { return !p.IsZero() })
	divisor, primitive := r.Mul(gcd, list[first].LeadingNumber()), make([]Poly, len(list))
	for i, p := range list {
		primitive[i] = r.Quo(p, divisor)
	}
	return Cleared(primitive...), nil
}

package mpoly

import (
	"context"
	"maps"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// lift searches for the divisor of p that becomes a multiple of the monic factor when the
// variables other than v take the values. It returns that and the rest of p, or 0.
//
// The values are moved to the origin. With c the leading coefficient of p in v, c·p is then
// split modulo primes into two power series with the leading coefficient c.
func (r *Ring) lift(
	ctx context.Context, p Poly, v int, values [Variables]int64, factor numberfield.Poly, attempt int,
) (divisor, rest Poly, err error) {
	const name = "a polynomial that is being factored"
	shape := ShapeOf(p).Plus(ShapeOf(p.Lead(v)))
	if err := work.AtMost(shape.Total, r.maxDegree/2, "the degree of "+name, Fewer); err != nil {
		return Poly{}, Poly{}, err
	}
	if err := r.CheckTerms(ctx, shape.Size(), name); err != nil {
		return Poly{}, Poly{}, err
	}
	moved := r.translated(p, v, values, 1)
	lead := moved.Lead(v)
	target, width := r.Mul(lead, moved), factor.Degree()+1
	var support []Monomial
	image := func(e *numberfield.Embedding) []float64 {
		images := NewImages(e, target, lead)
		if images == nil || !e.Admits(factor) {
			return nil
		}
		found := newSplitting(images, v).run(ctx, e.Image(factor), p.Degree(v), ShapeOf(target))
		if support == nil {
			support = slices.SortedFunc(maps.Keys(found), Monomial.compare)
		}
		return found.flat(support, width)
	}
	var last Poly
	accept := func(flat numberfield.Poly) bool {
		guess := Join((&grid{monomials: support}).split(flat, width), v)
		if guess.Equal(last) || guess.Degree(v) != factor.Degree() {
			return true // More primes will not help.
		}
		last = guess
		var part Poly
		if _, part, err = r.primitivePart(ctx, r.translated(guess, v, values, -1), v); err != nil {
			return true
		}
		quotient, divides := r.Div(p, part)
		there := r.specialised(part, v, values)
		if !divides || there.IsZero() || !r.K.Monic(there).Equal(factor) {
			return false
		}
		divisor, rest = part, quotient
		return true
	}
	r.K.Guess(ctx, attempt, image, accept)
	return divisor, rest, err
}

// translated adds sign times its value to each variable but v.
func (r *Ring) translated(p Poly, v int, values [Variables]int64, sign int64) Poly {
	for _, w := range Degrees(p).Variables() {
		if w != v {
			p = r.Substitute(p, w, Var(w, 1).Add(Int(sign*values[w])))
		}
	}
	return p
}

// A series is a polynomial modulo a prime, whose coefficients are polynomials in one variable.
type series map[Monomial]fp.Poly

// series returns polynomial i, with coefficients in v.
func (s *Images) series(i, v int) series {
	result := series{}
	for j, row := range s.rows[i] {
		m, e := s.monomials[row].With(v, 0), s.monomials[row].Exponent(v)
		c := append(result[m], make([]float64, max(e+1-len(result[m]), 0))...)
		c[e] = s.Add(c[e], s.coefficients[i][j])
		result[m] = c
	}
	for m, c := range result {
		result[m] = fp.Trim(c)
	}
	return result
}

// flat lays the series out as grid.image does, or returns nil if it has other monomials.
func (s series) flat(support []Monomial, width int) []float64 {
	if s == nil {
		return nil
	}
	table := make([]float64, width*len(support))
	for m, c := range s {
		i, known := slices.BinarySearchFunc(support, m, Monomial.compare)
		if !known {
			return nil
		}
		for e, x := range c {
			table[e*len(support)+i] = x
		}
	}
	return table
}

// A splitting keeps the difference of the target and the product of two series.
type splitting struct {
	*fp.Field
	rest, lead series
	factors    [2]series
	// pending[d] lists the monomials of degree d in rest.
	pending map[int][]Monomial
}

func newSplitting(images *Images, v int) *splitting {
	s := &splitting{
		Field:   images.Field,
		rest:    images.series(0, v),
		lead:    images.series(1, v),
		factors: [2]series{{}, {}},
		pending: map[int][]Monomial{},
	}
	for m := range s.rest {
		s.pending[m.Degree()] = append(s.pending[m.Degree()], m)
	}
	return s
}

// add adds c·m to one of the factors.
func (s *splitting) add(which int, m Monomial, c fp.Poly) {
	if len(c) == 0 {
		return
	}
	s.factors[which][m] = s.PolyAdd(s.factors[which][m], c, 1)
	for n, d := range s.factors[1-which] {
		at := m.times(n)
		old, known := s.rest[at]
		if !known {
			s.pending[at.Degree()] = append(s.pending[at.Degree()], at)
		}
		s.rest[at] = s.PolyAdd(old, s.PolyMul(c, d), -1)
	}
}

// run returns the factor that starts with a multiple of first, or nil if it is no polynomial.
// The degrees of the two factors in their variable add up to degree.
func (s *splitting) run(ctx context.Context, first fp.Poly, degree int, bound Shape) series {
	origin := Monomial{}
	if len(s.lead[origin]) == 0 {
		return nil
	}
	a := fp.Poly(s.Scaled(first, s.lead[origin][0]))
	b, _ := s.DivMod(s.rest[origin], a)
	if b.Degree() != degree-a.Degree() || s.GCD(a, b).Degree() > 0 {
		return nil
	}
	s.add(0, origin, a)
	s.add(1, origin, b)
	leadDegree := 0
	for m, c := range s.lead {
		leadDegree = max(leadDegree, m.Degree())
		if m != origin && len(c) > 0 {
			s.add(0, m, append(make(fp.Poly, a.Degree()), c[0]))
			s.add(1, m, append(make(fp.Poly, b.Degree()), c[0]))
		}
	}
	_, inverse := s.Bezout(a, b)
	for d := 1; d <= 2*bound.Total; d++ {
		before := len(s.factors[0])
		for _, m := range s.pending[d] {
			c := s.rest[m]
			if len(c) == 0 {
				continue
			}
			if ctx.Err() != nil || !bound.holds(m) {
				return nil
			}
			toA := s.Mod(s.PolyMul(c, inverse), a)
			toB, _ := s.DivMod(s.PolyAdd(c, s.PolyMul(toA, b), -1), a)
			s.add(0, m, toA)
			s.add(1, m, toB)
		}
		// Around a general point a polynomial has terms of every degree up to its own.
		if d > leadDegree && len(s.factors[0]) == before {
			break
		}
	}
	return s.factors[0]
}

func (s Shape) holds(m Monomial) bool {
	for v, degree := range s.Degrees {
		if m.Exponent(v) > degree {
			return false
		}
	}
	return m.Degree() <= s.Total
}

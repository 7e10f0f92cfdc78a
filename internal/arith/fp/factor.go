package fp

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/exact-webs/exact/internal/work"
)

// A Splitting is the distinct-degree factorisation of a monic squarefree polynomial.
type Splitting struct {
	field *Field
	// frobenius is x^p modulo the polynomial. To substitute it is to raise to the power p.
	frobenius Poly
	// parts[i] is the product of the irreducible factors of degree degrees[i].
	parts   []Poly
	degrees []int
}

// Split groups the irreducible factors of a, monic and squarefree, by their degree, in
// baby steps and giant steps (Kaltofen and Shoup). Its progress is the degree reached.
//
// An irreducible polynomial divides x^(p^j) - x^(p^i) if and only if its degree divides
// j - i. So one gcd, with the product over some i, finds the factors of a range of degrees.
func (f *Field) Split(ctx context.Context, a Poly) (*Splitting, error) {
	ring, steps := f.quotientRing(a), int(math.Sqrt(float64(a.Degree())/2))+1
	report := work.Gauge(ctx, fmt.Sprintf("factoring modulo a prime, degree %d", a.Degree()), a.Degree()/2)
	defer report(a.Degree() / 2)
	s := &Splitting{field: f, frobenius: ring.pow(Poly{0, 1}, f.Prime())}
	raise, babies := ring.substitution(s.frobenius, steps), []Poly{f.Mod(Poly{0, 1}, a)}
	giant := s.frobenius
	for len(babies) < steps && ctx.Err() == nil {
		babies, giant = append(babies, giant), raise(giant)
	}
	slices.Reverse(babies)
	var leap func(Poly) Poly
	for done := 0; 2*(done+1) <= a.Degree(); done += steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		report(done)
		if done == steps {
			leap = ring.substitution(giant, steps)
		}
		if done > 0 {
			giant = leap(giant)
		}
		differences, product := make([]Poly, steps), Poly{1}
		for i, baby := range babies {
			differences[i] = f.PolyAdd(giant, baby, -1)
			product = ring.mul(product, differences[i])
		}
		found := f.GCD(a, product)
		a, _ = f.DivMod(a, found)
		s.separate(found, differences, done+1)
	}
	if a.Degree() > 0 {
		s.parts, s.degrees = append(s.parts, a), append(s.degrees, a.Degree())
	}
	return s, ctx.Err()
}

// separate records factors whose degrees are first or more. The difference at i has those
// whose degree divides first + i.
func (s *Splitting) separate(found Poly, differences []Poly, first int) {
	for i := 0; found.Degree() > 0; i++ {
		if part := s.field.GCD(found, differences[i]); part.Degree() > 0 {
			s.parts, s.degrees = append(s.parts, part), append(s.degrees, first+i)
			found, _ = s.field.DivMod(found, part)
		}
	}
}

// Degrees returns the degree of each irreducible factor.
func (s *Splitting) Degrees() []int {
	var all []int
	for i, d := range s.degrees {
		for range s.parts[i].Degree() / d {
			all = append(all, d)
		}
	}
	return all
}

// Factors returns the monic irreducible factors, by Cantor and Zassenhaus.
func (s *Splitting) Factors() []Poly {
	var all []Poly
	r := rand.New(rand.NewPCG(1, 1))
	for i, d := range s.degrees {
		all = s.appendFactors(all, s.parts[i], nil, d, r)
	}
	return all
}

// appendFactors splits a product of irreducible polynomials of degree d. Modulo each of
// them a trace is a constant, and that plus a random number is a square half of the time.
// One trace serves for as long as its constants differ.
func (s *Splitting) appendFactors(all []Poly, a, trace Poly, d int, r *rand.Rand) []Poly {
	f := s.field
	for a.Degree() > d {
		trace = f.Mod(trace, a)
		if trace.Degree() < 1 {
			trace = s.randomTrace(a, d, r)
		}
		if g := f.squares(f.PolyAdd(trace, Poly{1}, f.Random(r)), a); g.Degree() > 0 && g.Degree() < a.Degree() {
			all = s.appendFactors(all, g, trace, d, r)
			a, _ = f.DivMod(a, g)
		}
	}
	return append(all, a)
}

// randomTrace returns Σ b^(p^i) over i < d, modulo a, for a random b. It doubles the number k
// of the terms, and keeps x^(p^k) beside their sum.
func (s *Splitting) randomTrace(a Poly, d int, r *rand.Rand) Poly {
	b := make(Poly, a.Degree())
	for i := range b {
		b[i] = s.field.Random(r)
	}
	b = Trim(b)
	if d == 1 {
		return b
	}
	ring, levels := s.field.quotientRing(a), bits.Len(uint(d))-1
	sum, power := b, ring.Mod(s.frobenius, a)
	raise := ring.substitution(power, levels)
	for i := levels - 1; i >= 0; i-- {
		double := ring.substitution(power, 2)
		sum, power = ring.PolyAdd(sum, double(sum), 1), double(power)
		if d>>i&1 == 1 {
			sum, power = ring.PolyAdd(b, raise(sum), 1), raise(power)
		}
	}
	return sum
}

// squares returns the product of the factors of a modulo which b is a nonzero square constant.
func (f *Field) squares(b, a Poly) Poly {
	return f.GCD(a, f.PolyAdd(f.PowMod(b, f.Prime()/2, a), Poly{1}, -1))
}

// Root returns a root of the monic polynomial a, if it has one in the field.
func (f *Field) Root(a Poly) (float64, bool) {
	x := Poly{0, 1}
	a = f.GCD(a, f.PolyAdd(f.PowMod(x, f.Prime(), a), x, -1))
	for shift := 0.0; a.Degree() > 1; shift = f.Add(shift, 1) {
		if g := f.squares(Poly{shift, 1}, a); g.Degree() > 0 {
			a = g
		}
	}
	if a.Degree() < 1 {
		return 0, false
	}
	return -a[0], true
}

package fp

import (
	"context"
	"math/rand/v2"
)

// A Splitting is the distinct-degree factorisation of a monic squarefree polynomial.
type Splitting struct {
	field *Field
	// frobenius holds x^(ip) modulo the polynomial in row i, for i < n.
	frobenius []float64
	n         int
	// parts[i] is the product of the irreducible factors of degree degrees[i].
	parts   []Poly
	degrees []int
}

// Split groups the irreducible factors of a, monic and squarefree, by their degree:
// x^(p^d) - x is the product of the irreducible polynomials whose degree divides d.
func (f *Field) Split(ctx context.Context, a Poly) (*Splitting, error) {
	s := &Splitting{field: f, n: a.Degree()}
	if err := s.buildFrobenius(ctx, a); err != nil {
		return nil, err
	}
	x := Poly{0, 1}
	power := x
	for d := 1; 2*d <= a.Degree(); d++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		power = s.raise(power)
		if g := f.GCD(a, f.PolyAdd(power, x, -1)); g.Degree() > 0 {
			s.parts, s.degrees = append(s.parts, g), append(s.degrees, d)
			a, _ = f.DivMod(a, g)
		}
	}
	if a.Degree() > 0 {
		s.parts, s.degrees = append(s.parts, a), append(s.degrees, a.Degree())
	}
	return s, nil
}

func (s *Splitting) buildFrobenius(ctx context.Context, a Poly) error {
	f, n := s.field, s.n
	times := make([]float64, n*n) // The matrix of multiplication by x^p.
	row := f.PowMod(Poly{0, 1}, f.Prime(), a)
	for i := range n {
		copy(times[i*n:], row)
		row = f.Mod(Trim(append(Poly{0}, row...)), a)
	}
	s.frobenius = make([]float64, n*n)
	s.frobenius[0] = 1
	for i := 1; i < n && ctx.Err() == nil; i++ {
		f.AddRows(s.frobenius[i*n:][:n], times, n, s.frobenius[(i-1)*n:][:n])
	}
	return ctx.Err()
}

// raise returns a^p modulo the polynomial.
func (s *Splitting) raise(a Poly) Poly {
	out := make([]float64, s.n)
	s.field.AddRows(out, s.frobenius, s.n, a)
	return Trim(out)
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
		all = s.appendFactors(all, s.parts[i], d, r)
	}
	return all
}

// appendFactors splits a product of irreducible polynomials of degree d. Modulo each of
// them the trace of a random polynomial is a random constant, a square half of the time.
func (s *Splitting) appendFactors(all []Poly, a Poly, d int, r *rand.Rand) []Poly {
	f := s.field
	for a.Degree() > d {
		term := make(Poly, a.Degree())
		for i := range term {
			term[i] = f.Random(r)
		}
		var trace Poly
		for range d {
			trace, term = f.PolyAdd(trace, term, 1), s.raise(term)
		}
		if g := f.squares(f.Mod(trace, a), a); g.Degree() > 0 && g.Degree() < a.Degree() {
			all = s.appendFactors(all, g, d, r)
			a, _ = f.DivMod(a, g)
		}
	}
	return append(all, a)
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

package mpoly

import (
	"math/rand/v2"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
)

// A Point gives each variable a value modulo a prime.
type Point [Variables]float64

// SeededPoint returns a point that is unlikely to be special, and depends on its arguments alone.
func SeededPoint(f *fp.Field, seed int) Point {
	var point Point
	random := rand.New(rand.NewPCG(f.Prime(), uint64(seed)))
	for v := range point {
		point[v] = f.Random(random)
	}
	return point
}

// Images are polynomials in an embedding of K.
type Images struct {
	*fp.Field
	// monomials are all that occur, and high is their least common multiple.
	monomials []Monomial
	high      Monomial
	// Polynomial i is Σ_j coefficients[i][j] · monomials[rows[i][j]].
	rows         [][]int32
	coefficients [][]float64
}

// NewImages returns nil if the prime divides a denominator.
func NewImages(e *numberfield.Embedding, list ...Poly) *Images {
	images := &Images{Field: e.Field, high: Degrees(list...)}
	index := map[Monomial]int32{}
	var basis []float64
	for _, p := range list {
		scale := 1.0
		if p.den != nil {
			if scale = e.Inv(e.Big(p.den)); scale == 0 {
				return nil
			}
		}
		rows, coefficients := make([]int32, len(p.terms)), make([]float64, len(p.terms))
		for j, t := range p.terms {
			for len(basis) <= t.basis {
				basis = append(basis, e.Image(numberfield.Basis(len(basis)))[0])
			}
			row, known := index[t.monomial]
			if !known {
				if row = int32(len(images.monomials)); len(list) > 1 {
					index[t.monomial] = row
				}
				images.monomials = append(images.monomials, t.monomial)
			}
			rows[j], coefficients[j] = row, e.Mul(e.Big(t.c), e.Mul(scale, basis[t.basis]))
		}
		images.rows = append(images.rows, rows)
		images.coefficients = append(images.coefficients, coefficients)
	}
	return images
}

// monomialsAt returns the value of each monomial.
func (s *Images) monomialsAt(point Point) []float64 {
	values := slices.Repeat([]float64{1}, len(s.monomials))
	for _, v := range s.high.Variables() {
		powers := []float64{1}
		for e := range s.high.Exponent(v) {
			powers = append(powers, s.Mul(powers[e], point[v]))
		}
		for i, m := range s.monomials {
			values[i] = s.Mul(values[i], powers[m.Exponent(v)])
		}
	}
	return values
}

// At returns the value of each polynomial.
func (s *Images) At(point Point) []float64 {
	monomials, values := s.monomialsAt(point), make([]float64, len(s.rows))
	for i, rows := range s.rows {
		for j, row := range rows {
			values[i] = s.MulAdd(s.coefficients[i][j], monomials[row], values[i])
		}
	}
	return values
}

// Along returns each polynomial as one in v, with the other variables fixed at the point.
func (s *Images) Along(v int, point Point) []fp.Poly {
	point[v] = 1
	monomials, list := s.monomialsAt(point), make([]fp.Poly, len(s.rows))
	for i, rows := range s.rows {
		p := make([]float64, s.high.Exponent(v)+1)
		for j, row := range rows {
			e := s.monomials[row].Exponent(v)
			p[e] = s.MulAdd(s.coefficients[i][j], monomials[row], p[e])
		}
		list[i] = fp.Trim(p)
	}
	return list
}

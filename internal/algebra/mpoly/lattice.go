package mpoly

import (
	"math"
	"slices"
)

// A lattice holds the differences between the exponents of any two terms of each of some polynomials.
// It is less than all exponents if those are homogeneous for some weights, or obey a rule of parity.
// Its coordinates then fill a much smaller box than the exponents do.
type lattice struct {
	variables []int
	// The basis is in Hermite's form. Row i is nil, or starts with a positive entry at place i. So the
	// coordinates are in the same lexicographic order as the exponents.
	basis [][]int
}

// maxLatticeEntry keeps the arithmetic of a lattice far from overflow.
const maxLatticeEntry = 1 << 20

// fullLattice holds all exponents of the variables.
func fullLattice(variables []int) lattice {
	l := lattice{variables: variables}
	for i := range variables {
		l.basis = append(l.basis, make([]int, len(variables)))
		l.basis[i][i] = 1
	}
	return l
}

// leastLattice takes polynomials that are not zero.
func leastLattice(list ...Poly) lattice {
	variables := Degrees(list...).Variables()
	l, v := lattice{variables: variables, basis: make([][]int, len(variables))}, make([]int, len(variables))
	for _, p := range list {
		for _, t := range p.terms {
			l.difference(v, t.monomial, p.terms[0].monomial)
			if !l.add(v) {
				return fullLattice(variables)
			}
		}
	}
	for i, row := range l.basis {
		for j := i + 1; j < len(row); j++ {
			if l.basis[j] != nil && !subtract(row, l.basis[j], j) {
				return fullLattice(variables)
			}
		}
	}
	return l
}

func (l lattice) difference(dst []int, m, origin Monomial) {
	for i, v := range l.variables {
		dst[i] = m.Exponent(v) - origin.Exponent(v)
	}
}

// add enlarges the lattice by Euclid's algorithm, and overwrites v. It fails if an entry gets too large.
func (l lattice) add(v []int) bool {
	for i := range v {
		if v[i] != 0 && l.basis[i] == nil {
			l.basis[i] = slices.Clone(v)
			for j := 0; j < len(v) && v[i] < 0; j++ {
				l.basis[i][j] = -v[j]
			}
			return true
		}
		for v[i] != 0 {
			if !subtract(v, l.basis[i], i) {
				return false
			}
			if v[i] != 0 {
				row := l.basis[i]
				l.basis[i], v = slices.Clone(v), row
			}
		}
	}
	return true
}

// subtract takes from v the multiple of the row that leaves 0 ≤ v[i] < row[i].
func subtract(v, row []int, i int) (small bool) {
	multiple := v[i] / row[i]
	if v[i]%row[i] < 0 {
		multiple--
	}
	for j := i; j < len(v); j++ {
		v[j] -= multiple * row[j]
		if max(v[j], -v[j]) > maxLatticeEntry {
			return false
		}
	}
	return true
}

// coordinates sets dst to those of m/origin, which lies in the lattice.
func (l lattice) coordinates(dst []int, m, origin Monomial) {
	l.difference(dst, m, origin)
	for i, row := range l.basis {
		if row == nil {
			continue
		}
		if row[i] > 1 {
			dst[i] /= row[i]
		}
		for j := i + 1; j < len(dst); j++ {
			dst[j] -= dst[i] * row[j]
		}
	}
}

// A frame is a box in the coordinates of a lattice that holds a product of polynomials. It numbers
// the monomials of the factors so that their numbers add up to that of their product.
type frame struct {
	lattice
	factors []Poly
	// lows[k] has the least coordinates of factor k, seen from its first term.
	lows  [][]int
	sides []int
}

func newFrame(l lattice, factors ...Poly) frame {
	n := len(l.variables)
	f, c := frame{lattice: l, factors: factors, sides: slices.Repeat([]int{1}, n)}, make([]int, n)
	for _, p := range factors {
		low, high := make([]int, n), make([]int, n)
		for _, t := range p.terms {
			l.coordinates(c, t.monomial, p.terms[0].monomial)
			for i := range c {
				low[i], high[i] = min(low[i], c[i]), max(high[i], c[i])
			}
		}
		for i := range c {
			f.sides[i] += high[i] - low[i]
		}
		f.lows = append(f.lows, low)
	}
	return f
}

// smallFrame looks for a lattice where that takes little time beside the product.
func smallFrame(factors ...Poly) frame {
	variables, shortest := Degrees(factors...).Variables(), math.MaxInt
	for _, p := range factors {
		shortest = min(shortest, p.Len())
	}
	full := newFrame(fullLattice(variables), factors...)
	if len(variables) < 2 || len(factors) == 2 && shortest < 40 {
		return full
	}
	if least := newFrame(leastLattice(factors...), factors...); least.size() < full.size() {
		return least
	}
	return full
}

func (f frame) size() float64 { return box{sides: f.sides}.size() }

// numbering returns what numbers the monomials of factor k.
func (f frame) numbering(k int) func(Monomial) int {
	c := make([]int, len(f.sides))
	return func(m Monomial) (index int) {
		f.coordinates(c, m, f.factors[k].terms[0].monomial)
		for i, side := range f.sides {
			index = index*side + c[i] - f.lows[k][i]
		}
		return index
	}
}

// monomial returns the one of the product that has the given number.
func (f frame) monomial(index int) Monomial {
	var exponents [Variables]int
	for i, row := range slices.Backward(f.basis) {
		c := index % f.sides[i]
		index /= f.sides[i]
		for _, low := range f.lows {
			c += low[i]
		}
		for j := i; j < len(row); j++ {
			exponents[j] += c * row[j]
		}
	}
	var m Monomial
	for i, v := range f.variables {
		for _, p := range f.factors {
			exponents[i] += p.terms[0].monomial.Exponent(v)
		}
		m = m.With(v, exponents[i])
	}
	return m
}

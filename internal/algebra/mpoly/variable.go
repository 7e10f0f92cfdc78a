package mpoly

import (
	"iter"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
)

// Degrees returns the least common multiple of the monomials in the list.
func Degrees(list ...Poly) Monomial {
	var high Monomial
	for _, p := range list {
		for _, t := range p.terms {
			high = high.lcm(t.monomial)
		}
	}
	return high
}

// Low returns the greatest common divisor of the monomials in the list, and 1 if it has none.
func Low(list ...Poly) Monomial {
	low := Degrees(list...)
	for _, p := range list {
		for _, t := range p.terms {
			low = low.gcd(t.monomial)
		}
	}
	return low
}

// Degree returns the degree in variable v, and -1 for 0.
func (p Poly) Degree(v int) int {
	degree := -1
	for _, t := range p.terms {
		degree = max(degree, t.monomial.Exponent(v))
	}
	return degree
}

// TotalDegree returns the highest degree of a monomial, and -1 for 0.
func (p Poly) TotalDegree() int {
	degree := -1
	for _, t := range p.terms {
		degree = max(degree, t.monomial.Degree())
	}
	return degree
}

// Coefficients returns those of 1, v, v², ..., as polynomials in the other variables.
func (p Poly) Coefficients(v int) []Poly {
	list := make([]Poly, p.Degree(v)+1)
	counts, room := make([]int, len(list)), make([]term, len(p.terms))
	for _, t := range p.terms {
		counts[t.monomial.Exponent(v)]++
	}
	for e, count := range counts {
		list[e].terms, room = room[:0:count], room[count:]
	}
	for _, t := range p.terms {
		e := t.monomial.Exponent(v)
		t.monomial = t.monomial.With(v, 0)
		list[e].terms = append(list[e].terms, t)
	}
	for e, c := range list {
		list[e] = newPoly(c.terms, p.den)
	}
	return list
}

// Join undoes Coefficients.
func Join(coefficients []Poly, v int) Poly {
	list := make([]Poly, len(coefficients))
	for e, c := range coefficients {
		list[e] = c.Shift(Monomial{}.With(v, e))
	}
	return Sum(list...)
}

// Lead returns the coefficient of the highest power of v in p ≠ 0.
func (p Poly) Lead(v int) Poly {
	var terms []term
	degree := p.Degree(v)
	for _, t := range p.terms {
		if t.monomial.Exponent(v) == degree {
			terms = append(terms, term{place{t.monomial.With(v, 0), t.basis}, t.c})
		}
	}
	return newPoly(terms, p.den)
}

// Nest builds a tree for p, as a polynomial in variable 0 whose coefficients are polynomials in
// variable 1, and so on for count variables. A node gets its coefficients from the exponent low
// on, and a leaf its number. Zero is a leaf at any depth.
func Nest[T any](p Poly, count int, node func(v, low int, coefficients []T) T, leaf func(Poly) T) T {
	var nest func(terms []term, v int) T
	nest = func(terms []term, v int) T {
		if len(terms) == 0 || v == count {
			return leaf(Poly{terms: terms, den: p.den}.LeadingNumber())
		}
		low := terms[len(terms)-1].monomial.Exponent(v)
		coefficients := make([]T, terms[0].monomial.Exponent(v)+1-low)
		for i := range slices.Backward(coefficients) {
			n := 0
			for n < len(terms) && terms[n].monomial.Exponent(v) == low+i {
				n++
			}
			coefficients[i], terms = nest(terms[:n], v+1), terms[n:]
		}
		return node(v, low, coefficients)
	}
	return nest(p.terms, 0)
}

// LeadingNumber returns the coefficient of the first monomial.
func (p Poly) LeadingNumber() Poly {
	var terms []term
	for _, t := range p.terms {
		if t.monomial != p.terms[0].monomial {
			break
		}
		terms = append(terms, term{place{basis: t.basis}, t.c})
	}
	return newPoly(terms, p.den)
}

// Shift returns m·p.
func (p Poly) Shift(m Monomial) Poly {
	if m == (Monomial{}) {
		return p
	}
	terms := slices.Clone(p.terms)
	for i, t := range terms {
		terms[i].monomial = t.monomial.times(m)
	}
	return Poly{terms: terms, den: p.den}
}

// Unshift returns p/m, for an m that divides Low(p).
func (p Poly) Unshift(m Monomial) Poly {
	if m == (Monomial{}) {
		return p
	}
	terms := slices.Clone(p.terms)
	for i, t := range terms {
		terms[i].monomial, _ = t.monomial.over(m)
	}
	return Poly{terms: terms, den: p.den}
}

// Rename replaces each monomial, and adds up the terms that then have the same.
func (p Poly) Rename(each func(Monomial) Monomial) Poly {
	terms := slices.Clone(p.terms)
	for i, t := range terms {
		terms[i].monomial = each(t.monomial)
	}
	slices.SortFunc(terms, byPlace)
	sum := terms[:0]
	for _, t := range terms {
		if last := len(sum) - 1; last >= 0 && sum[last].place == t.place {
			sum[last].c = new(big.Int).Add(sum[last].c, t.c)
		} else {
			sum = append(sum, t)
		}
	}
	return newPoly(slices.DeleteFunc(sum, func(t term) bool { return t.c.Sign() == 0 }), p.den)
}

// Derivative returns ∂p/∂v.
func (p Poly) Derivative(v int) Poly {
	var terms []term
	for _, t := range p.terms {
		if e := t.monomial.Exponent(v); e > 0 {
			c := big.NewInt(int64(e))
			terms = append(terms, term{place{t.monomial.With(v, e-1), t.basis}, c.Mul(c, t.c)})
		}
	}
	return newPoly(terms, p.den)
}

// Monomials yields the monomials of p, from the first on.
func (p Poly) Monomials() iter.Seq[Monomial] {
	return func(yield func(Monomial) bool) {
		for i, t := range p.terms {
			if (i == 0 || t.monomial != p.terms[i-1].monomial) && !yield(t.monomial) {
				return
			}
		}
	}
}

// FromUnivariate returns q as a polynomial in variable v. For a number, any v will do.
func FromUnivariate(q numberfield.Poly, v int) Poly {
	return unpacked(q, func(e int) Monomial { return Monomial{}.With(v, e) })
}

// Univariate undoes FromUnivariate, for a p in which at most one variable occurs.
func (p Poly) Univariate() numberfield.Poly { return p.packed(Monomial.Degree) }

// packed puts the coefficient of each monomial at its own power of a single variable.
func (p Poly) packed(index func(Monomial) int) numberfield.Poly {
	var parts [][]*big.Int
	for _, t := range p.terms {
		parts = append(parts, make([][]*big.Int, max(t.basis+1-len(parts), 0))...)
		part, i := parts[t.basis], index(t.monomial)
		parts[t.basis] = append(part, make([]*big.Int, max(i+1-len(part), 0))...)
		parts[t.basis][i] = t.c
	}
	return numberfield.FromCoordinates(parts, p.den)
}

// unpacked undoes packed, for monomials that ascend with their index.
func unpacked(q numberfield.Poly, monomial func(int) Monomial) Poly {
	return gathered(q.Coordinates(), q.Denominator(), 0, q.Degree()+1, monomial)
}

// gathered is unpacked for count coefficients, from number first on.
func gathered(parts [][]*big.Int, den *big.Int, first, count int, monomial func(int) Monomial) Poly {
	var terms []term
	for i := first + count - 1; i >= first; i-- {
		for basis, part := range parts {
			if i < len(part) && part[i].Sign() != 0 {
				terms = append(terms, term{place{monomial(i - first), basis}, part[i]})
			}
		}
	}
	return newPoly(terms, den)
}

// MapNumbers rewrites the coefficients by a map that is linear over Q and acts on each
// coefficient of a polynomial alone, as that from one field to another does.
func (p Poly) MapNumbers(each func(numberfield.Poly) numberfield.Poly) Poly {
	monomials := slices.Collect(p.Monomials())
	slices.Reverse(monomials)
	return unpacked(each(p.Numbers()), func(i int) Monomial { return monomials[i] })
}

// Numbers returns a polynomial in one variable with the coefficients of p, the first highest.
func (p Poly) Numbers() numberfield.Poly {
	monomials := slices.Collect(p.Monomials())
	slices.Reverse(monomials)
	return p.packed(func(m Monomial) int {
		i, _ := slices.BinarySearchFunc(monomials, m, Monomial.compare)
		return i
	})
}

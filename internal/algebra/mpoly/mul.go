package mpoly

import (
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/bigmul"
)

// Ring is the polynomials over K. It is safe for concurrent use.
type Ring struct {
	K *numberfield.Field
	// table[i][j] is the product of two basis elements, which has integer coordinates.
	table     [][][]term
	maxDegree int
	bivariate bool
}

// NewRing returns the ring of polynomials over k.
func NewRing(k *numberfield.Field) *Ring {
	r := &Ring{K: k, table: make([][][]term, k.Degree()), maxDegree: maxShort}
	for i := range r.table {
		for j := range r.table {
			product := k.Mul(numberfield.Basis(i), numberfield.Basis(j))
			r.table[i] = append(r.table[i], FromUnivariate(product, 0).terms)
		}
	}
	return r
}

// NewBivariate is NewRing for the variables 0 and 1 alone, which allows far higher degrees,
// and as many terms as fit in memory.
func NewBivariate(k *numberfield.Field) *Ring {
	r := NewRing(k)
	r.maxDegree, r.bivariate = 4*MaxTerms, true
	return r
}

// Mul returns p·q.
func (r *Ring) Mul(p, q Poly) Poly {
	if len(p.terms) > len(q.terms) {
		p, q = q, p
	}
	switch {
	case p.IsOne():
		return q
	case q.IsOne():
		return p
	case len(p.terms) != 1 || p.terms[0].basis != 0:
		return r.Dot([]Poly{p}, []Poly{q})
	}
	t := p.terms[0]
	return q.Shift(t.monomial).Scale(p.Unshift(t.monomial).Rat())
}

// Dot returns Σ a[i]·b[i].
func (r *Ring) Dot(a, b []Poly) Poly {
	var dense []Poly
	var left, right []Poly
	integers, product := new(big.Int), new(big.Int)
	for i, p := range a {
		switch q := b[i]; {
		case p.IsZero() || q.IsZero():
		case p.isInteger() && q.isInteger():
			integers.Add(integers, bigmul.Mul(product, p.terms[0].c, q.terms[0].c))
		default:
			if f, ok := denseFrame(p, q); ok {
				dense = append(dense, r.kronecker(f))
			} else {
				left, right = append(left, p), append(right, q)
			}
		}
	}
	if integers.Sign() != 0 {
		dense = append(dense, Poly{terms: []term{{c: integers}}})
	}
	if left != nil {
		dense = append(dense, r.termByTerm(left, right))
	}
	return Sum(dense...)
}

func (p Poly) isInteger() bool {
	return len(p.terms) == 1 && p.den == nil && p.terms[0].place == place{}
}

// denseFrame returns a frame for p·q, if one long product is cheaper than those of all pairs of terms.
func denseFrame(p, q Poly) (frame, bool) {
	if min(len(p.terms), len(q.terms)) < 12 {
		return frame{}, false
	}
	f := smallFrame(p, q)
	a, b := float64(p.BitLen())/64, float64(q.BitLen())/64
	return f, f.size()*(300+120*math.Ceil(a+b+0.2)) < float64(len(p.terms)*len(q.terms))*(30+a*b)
}

// A box numbers the monomials that divide a given one, in ascending order.
type box struct{ variables, sides []int }

func newBox(high Monomial) box {
	b := box{variables: high.Variables()}
	for _, v := range b.variables {
		b.sides = append(b.sides, high.Exponent(v)+1)
	}
	return b
}

func (b box) size() float64 {
	size := 1.0
	for _, side := range b.sides {
		size *= float64(side)
	}
	return size
}

func (b box) index(m Monomial) int {
	index := 0
	for i, v := range b.variables {
		index = index*b.sides[i] + m.Exponent(v)
	}
	return index
}

// kronecker multiplies the two factors of a frame, with powers of a single variable for their monomials.
func (r *Ring) kronecker(f frame) Poly {
	p, q := f.factors[0].packed(f.numbering(0)), f.factors[1].packed(f.numbering(1))
	return unpacked(r.K.Mul(p, q), f.monomial)
}

// An accumulator adds up terms in any order. It finds each place in a map or, if the monomials
// fill much of a box, in a table.
type accumulator struct {
	terms []term
	// Both give the number of a term plus 1.
	index map[place]int32
	table []int32
}

// add takes the position of the place in the table, if there is one.
func (a *accumulator) add(at place, position int, c *big.Int) {
	var i int32
	if a.table != nil {
		i = a.table[position]
	} else {
		i = a.index[at]
	}
	if i > 0 {
		a.terms[i-1].c.Add(a.terms[i-1].c, c)
		return
	}
	if a.terms = append(a.terms, term{at, new(big.Int).Set(c)}); a.table != nil {
		a.table[position] = int32(len(a.terms))
	} else {
		a.index[at] = int32(len(a.terms))
	}
}

// poly returns the sum over a denominator.
func (a *accumulator) poly(den *big.Int) Poly {
	terms := a.terms
	if a.table == nil {
		slices.SortFunc(terms, byPlace)
	} else {
		terms = make([]term, 0, len(a.terms))
		for _, i := range slices.Backward(a.table) {
			if i > 0 {
				terms = append(terms, a.terms[i-1])
			}
		}
	}
	return newPoly(slices.DeleteFunc(terms, func(t term) bool { return t.c.Sign() == 0 }), den)
}

func (r *Ring) termByTerm(left, right []Poly) Poly {
	if len(left) == 0 {
		return Poly{}
	}
	pairs, width := 0, r.K.Degree()
	var high Monomial
	for i, p := range left {
		high = high.lcm(Degrees(p).times(Degrees(right[i])))
		pairs += len(p.terms) * len(right[i].terms)
	}
	var sum accumulator
	b := newBox(high)
	if slots := b.size() * float64(width); slots <= min(32*float64(pairs), 1<<24) {
		sum.table = make([]int32, int(slots))
	} else {
		b, sum.index = box{}, map[place]int32{}
	}
	leftDen, rightDen := CommonDenominator(left...), CommonDenominator(right...)
	product, multiple := new(big.Int), new(big.Int)
	var offsets []int
	for i, p := range left {
		others := right[i].over(rightDen)
		offsets = offsets[:0]
		for _, t := range others {
			offsets = append(offsets, b.index(t.monomial))
		}
		for _, s := range p.over(leftDen) {
			offset := b.index(s.monomial)
			for j, t := range others {
				m, last := s.monomial.times(t.monomial), (offset+offsets[j]+1)*width-1
				bigmul.Mul(product, s.c, t.c)
				if s.basis == 0 || t.basis == 0 {
					sum.add(place{m, s.basis + t.basis}, last-s.basis-t.basis, product)
					continue
				}
				for _, u := range r.table[s.basis][t.basis] {
					sum.add(place{m, u.basis}, last-u.basis, multiple.Mul(product, u.c))
				}
			}
		}
	}
	return sum.poly(leftDen.Mul(leftDen, rightDen))
}

// Product multiplies the polynomials along a balanced tree.
func (r *Ring) Product(list ...Poly) Poly {
	switch n := len(list); n {
	case 0:
		return Int(1)
	case 1:
		return list[0]
	default:
		return r.Mul(r.Product(list[:n/2]...), r.Product(list[n/2:]...))
	}
}

// Pow returns p^n, for n ≥ 0.
func (r *Ring) Pow(p Poly, n int) Poly {
	if n == 0 {
		return Int(1)
	}
	half := r.Pow(p, n/2)
	square := r.Mul(half, half)
	if n%2 == 1 {
		return r.Mul(square, p)
	}
	return square
}

// Substitute returns p with q for variable v.
func (r *Ring) Substitute(p Poly, v int, q Poly) Poly {
	var sum Poly
	for _, c := range slices.Backward(p.Coefficients(v)) {
		sum = r.Mul(sum, q).Add(c)
	}
	return sum
}

// Inverse returns 1/c, for a number c ≠ 0.
func (r *Ring) Inverse(c Poly) Poly {
	if x := c.Rat(); x != nil {
		return Constant(x.Inv(x))
	}
	return FromUnivariate(r.K.Inverse(c.Univariate()), 0)
}

// Monic returns p over its leading number, and 0 for 0.
func (r *Ring) Monic(p Poly) Poly {
	if p.IsZero() {
		return p
	}
	return r.Mul(p, r.Inverse(p.LeadingNumber()))
}

// Normal returns the multiple of p whose coordinates are coprime integers, and whose leading
// number is a positive integer.
func (r *Ring) Normal(p Poly) Poly {
	if lead := p.LeadingNumber(); !lead.IsRational() {
		p = r.Monic(p)
	} else if !p.IsZero() && lead.terms[0].c.Sign() < 0 {
		p = p.Neg()
	}
	return Cleared(p)[0]
}

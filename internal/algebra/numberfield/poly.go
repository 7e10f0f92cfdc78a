package numberfield

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/lcm"
	"github.com/exact-webs/exact/poly"
)

// Poly is a polynomial over K, or if it is constant, a number of K. It never changes, and
// its zero value is 0. One with rational coefficients is valid in every field.
type Poly struct {
	// The value is Σ parts[i] · (basis element i) / den, in lowest terms. The last part is
	// not zero, and den is nil for 1.
	parts []poly.Poly
	den   *big.Int
}

func newPoly(parts []poly.Poly, den *big.Int) Poly {
	for len(parts) > 0 && parts[len(parts)-1].IsZero() {
		parts = parts[:len(parts)-1]
	}
	if len(parts) == 0 || den == nil {
		return Poly{parts: parts}
	}
	common := new(big.Int).Set(den)
	for _, part := range parts {
		for i := part.Degree(); i >= 0 && common.BitLen() > 1; i-- {
			common.GCD(nil, nil, common, part.Coefficient(i))
		}
	}
	p := Poly{parts, den}
	if common.BitLen() > 1 {
		p = p.mapParts(func(part poly.Poly) poly.Poly {
			c := part.Coefficients()
			for _, x := range c {
				x.Quo(x, common)
			}
			return poly.FromBig(c...)
		})
		p.den = new(big.Int).Quo(den, common)
	}
	if p.den.BitLen() == 1 {
		p.den = nil
	}
	return p
}

// mapParts does not put its result in lowest terms.
func (p Poly) mapParts(each func(poly.Poly) poly.Poly) Poly {
	parts := make([]poly.Poly, len(p.parts))
	for i, part := range p.parts {
		parts[i] = each(part)
	}
	return Poly{parts, p.den}
}

// Map applies to each coordinate of the numerator a map that is linear over Z.
func (p Poly) Map(each func(poly.Poly) poly.Poly) Poly {
	return newPoly(p.mapParts(each).parts, p.den)
}

// FromInts returns a polynomial with integer coefficients.
func FromInts(p poly.Poly) Poly { return newPoly([]poly.Poly{p}, nil) }

// Int returns the constant n.
func Int(n int64) Poly { return FromInts(poly.New(n)) }

// Constant returns the constant x.
func Constant(x *big.Rat) Poly { return Int(1).Scale(x) }

// Monomial returns g^n.
func Monomial(n int) Poly { return Int(1).Shift(n) }

// Basis returns basis element number i.
func Basis(i int) Poly { return Poly{parts: append(make([]poly.Poly, i), poly.New(1))} }

// IsZero reports whether p is 0.
func (p Poly) IsZero() bool { return len(p.parts) == 0 }

// Degree returns the degree, and -1 for 0.
func (p Poly) Degree() int {
	degree := -1
	for _, part := range p.parts {
		degree = max(degree, part.Degree())
	}
	return degree
}

// Low returns the lowest exponent in p, and 0 for 0.
func (p Poly) Low() int {
	low := max(p.Degree(), 0)
	for _, part := range p.parts {
		for i := 0; i < low && i <= part.Degree(); i++ {
			if part.Coefficient(i).Sign() != 0 {
				low = i
			}
		}
	}
	return low
}

// BitLen returns the length of the longest number that p is written with.
func (p Poly) BitLen() int {
	n := p.Denominator().BitLen()
	for _, part := range p.parts {
		n = max(n, part.BitLen())
	}
	return n
}

// Denominator returns the least positive integer that clears the coordinates.
func (p Poly) Denominator() *big.Int {
	if p.den == nil {
		return big.NewInt(1)
	}
	return new(big.Int).Set(p.den)
}

// CommonDenominator returns the least positive integer that clears all the polynomials.
func CommonDenominator(list ...Poly) *big.Int {
	d := big.NewInt(1)
	for _, p := range list {
		if p.den != nil {
			lcm.Include(d, p.den)
		}
	}
	return d
}

// Cleared returns the polynomials times their common denominator.
func Cleared(list ...Poly) []Poly {
	d := new(big.Rat).SetInt(CommonDenominator(list...))
	cleared := make([]Poly, len(list))
	for i, p := range list {
		cleared[i] = p.Scale(d)
	}
	return cleared
}

// Content returns the greatest common divisor of the numerators' coordinates.
func Content(list ...Poly) *big.Int {
	content := new(big.Int)
	for _, p := range list {
		for _, part := range p.parts {
			content.GCD(nil, nil, content, part.Content())
		}
	}
	return content
}

// Rational returns the numerator of p, if its coefficients are rational.
func (p Poly) Rational() (poly.Poly, bool) { return p.part(0), len(p.parts) <= 1 }

func (p Poly) part(i int) poly.Poly {
	if i >= len(p.parts) {
		return poly.Poly{}
	}
	return p.parts[i]
}

// Coordinate returns coordinate i of the coefficient of g^e.
func (p Poly) Coordinate(e, i int) *big.Rat {
	if p.den == nil {
		return new(big.Rat).SetInt(p.part(i).Coefficient(e))
	}
	return new(big.Rat).SetFrac(p.part(i).Coefficient(e), p.den)
}

// Coefficient returns the coefficient of g^e.
func (p Poly) Coefficient(e int) Poly {
	return p.Map(func(part poly.Poly) poly.Poly { return poly.FromBig(part.Coefficient(e)) })
}

// Lead returns the highest coefficient.
func (p Poly) Lead() Poly { return p.Coefficient(p.Degree()) }

// Equal reports whether p and q are the same.
func (p Poly) Equal(q Poly) bool { return Compare(p, q) == 0 }

// Compare orders polynomials by degree, with the rational ones first, and those as
// poly.Compare orders their numerators.
func Compare(p, q Poly) int {
	return cmp.Or(
		cmp.Compare(p.Degree(), q.Degree()), cmp.Compare(len(p.parts), len(q.parts)),
		slices.CompareFunc(p.parts, q.parts, poly.Compare), p.Denominator().Cmp(q.Denominator()))
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	switch {
	case p.IsZero():
		return q
	case q.IsZero():
		return p
	}
	var den *big.Int
	if p.den != nil || q.den != nil {
		den = CommonDenominator(p, q)
		p, q = p.over(den), q.over(den)
	}
	parts := make([]poly.Poly, max(len(p.parts), len(q.parts)))
	for i := range parts {
		parts[i] = p.part(i).Add(q.part(i))
	}
	return newPoly(parts, den)
}

// over returns the parts of p over a multiple of its denominator.
func (p Poly) over(den *big.Int) Poly {
	factor := new(big.Int).Quo(den, p.Denominator())
	if factor.BitLen() == 1 {
		return p
	}
	return p.mapParts(func(part poly.Poly) poly.Poly { return part.Scale(factor) })
}

// Neg returns -p.
func (p Poly) Neg() Poly { return p.mapParts(poly.Poly{}.Sub) }

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Neg()) }

// Scale returns x·p.
func (p Poly) Scale(x *big.Rat) Poly {
	scaled := p.mapParts(func(part poly.Poly) poly.Poly { return part.Scale(x.Num()) })
	den := p.Denominator()
	return newPoly(scaled.parts, den.Mul(den, x.Denom()))
}

// Shift returns g^n·p, without the terms of negative degree.
func (p Poly) Shift(n int) Poly {
	return p.Map(func(part poly.Poly) poly.Poly { return part.Shift(n) })
}

// Derivative returns p′.
func (p Poly) Derivative() Poly { return p.Map(poly.Poly.Derivative) }

// Join returns Σ list[i]·g^(i·stride), for polynomials of degree below stride.
func Join(list []Poly, stride int) Poly {
	den := CommonDenominator(list...)
	var flat [][]*big.Int
	for i, p := range list {
		for j, part := range p.over(den).parts {
			if j == len(flat) {
				flat = append(flat, make([]*big.Int, len(list)*stride))
			}
			copy(flat[j][i*stride:], part.Coefficients())
		}
	}
	return fromCoordinates(flat, den)
}

func fromCoordinates(coordinates [][]*big.Int, den *big.Int) Poly {
	parts := make([]poly.Poly, len(coordinates))
	for i, c := range coordinates {
		parts[i] = poly.FromBig(c...)
	}
	return newPoly(parts, den)
}

// Split undoes Join, and returns count polynomials.
func (p Poly) Split(stride, count int) []Poly {
	flat := make([][]*big.Int, len(p.parts))
	for j, part := range p.parts {
		flat[j] = part.Coefficients()
	}
	list, piece := make([]Poly, count), make([][]*big.Int, len(flat))
	for i := range list {
		for j, c := range flat {
			piece[j] = c[min(i*stride, len(c)):min((i+1)*stride, len(c))]
		}
		list[i] = fromCoordinates(piece, p.den)
	}
	return list
}

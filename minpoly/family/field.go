package family

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/poly"
)

// Element is a number of the field Q(a): its coefficients on 1, a, ..., a^(r-1).
type Element []*big.Rat

// FieldPoly is a monic polynomial in x over Q(a), ascending.
type FieldPoly []Element

// A field is Q(a), for a root a ≠ 0 of an irreducible polynomial with these monic coefficients.
type field []*big.Rat

func (k field) degree() int { return len(k) - 1 }

func (k field) constant(c *big.Rat) Element {
	e := make(Element, k.degree())
	for i := range e {
		e[i] = new(big.Rat)
	}
	e[0].Set(c)
	return e
}

func (e Element) isZero() bool {
	return !slices.ContainsFunc(e, func(x *big.Rat) bool { return x.Sign() != 0 })
}

// addMultiple returns e + c·f.
func (e Element) addMultiple(f Element, c *big.Rat) Element {
	sum := make(Element, len(e))
	for i := range sum {
		sum[i] = new(big.Rat).Mul(f[i], c)
		sum[i].Add(sum[i], e[i])
	}
	return sum
}

func (k field) timesA(e Element) Element {
	top := len(e) - 1
	return append(Element{new(big.Rat)}, e[:top]...).addMultiple(Element(k), new(big.Rat).Neg(e[top]))
}

func (k field) overA(e Element) Element {
	c := new(big.Rat).Quo(e[0], k[0])
	return append(slices.Clone(e[1:]), new(big.Rat)).addMultiple(Element(k[1:]), c.Neg(c))
}

func (k field) mul(e, f Element) Element {
	product := k.constant(new(big.Rat))
	for _, c := range slices.Backward(e) {
		product = k.timesA(product).addMultiple(f, c)
	}
	return product
}

// columns returns the matrix of multiplication by e: e, e·a, e·a², ...
func (k field) columns(e Element) []Element {
	columns := []Element{e}
	for len(columns) < k.degree() {
		columns = append(columns, k.timesA(columns[len(columns)-1]))
	}
	return columns
}

// inverse solves e·x = 1, for e ≠ 0, by column operations that carry x along.
func (k field) inverse(e Element) Element {
	r, one := k.degree(), k.constant(big.NewRat(1, 1))
	columns := k.columns(e)
	for j, unit := range k.columns(one) {
		columns[j] = append(slices.Clone(columns[j]), unit...)
	}
	for i := range r {
		p := i + slices.IndexFunc(columns[i:], func(c Element) bool { return c[i].Sign() != 0 })
		columns[i], columns[p] = columns[p], columns[i]
		for j := range columns {
			c := new(big.Rat).Neg(columns[j][i])
			if j == i {
				c.Add(c, one[0])
			}
			columns[j] = columns[j].addMultiple(columns[i], c.Quo(c, columns[i][i]))
		}
	}
	return columns[0][r:]
}

func (k field) eval(p laurent.Poly) Element {
	value := k.constant(new(big.Rat))
	for e := p.High(); e >= min(p.Low(), 0); e-- {
		value = k.timesA(value)
		value[0].Add(value[0], new(big.Rat).SetInt(p.Coefficient(e)))
	}
	for range -p.Low() {
		value = k.overA(value)
	}
	return value
}

func (k field) lift(p poly.Poly) FieldPoly {
	var lifted FieldPoly
	for _, c := range p.Monic() {
		lifted = append(lifted, k.constant(c))
	}
	return lifted
}

var plusOne, minusOne = big.NewRat(1, 1), big.NewRat(-1, 1)

func (k field) polyMul(p, q FieldPoly) FieldPoly {
	product := slices.Repeat(FieldPoly{k.constant(new(big.Rat))}, len(p)+len(q)-1)
	for i, x := range p {
		for j, y := range q {
			product[i+j] = product[i+j].addMultiple(k.mul(x, y), plusOne)
		}
	}
	return product
}

// translate returns p(x + shift).
func (k field) translate(p FieldPoly, shift Element) FieldPoly {
	p = slices.Clone(p)
	for i := range len(p) - 1 {
		for j := len(p) - 2; j >= i; j-- {
			p[j] = p[j].addMultiple(k.mul(shift, p[j+1]), plusOne)
		}
	}
	return p
}

// gcd is Euclid's algorithm on monic polynomials.
func (k field) gcd(p, q FieldPoly) FieldPoly {
	for len(q) > 0 {
		rest := slices.Clone(p)
		for top := len(rest) - 1; top >= 0 && (top >= len(q)-1 || rest[top].isZero()); top-- {
			for j := 0; !rest[top].isZero() && j < len(q)-1; j++ {
				at := top - len(q) + 1 + j
				rest[at] = rest[at].addMultiple(k.mul(rest[top], q[j]), minusOne)
			}
			rest = rest[:top]
		}
		if len(rest) > 0 {
			unit := k.inverse(rest[len(rest)-1])
			for i := range rest {
				rest[i] = k.mul(rest[i], unit)
			}
		}
		p, q = q, rest
	}
	return p
}

package family

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
	"github.com/exact-webs/exact/poly"
)

// This file holds the interface of the first release, which stays for the programs that use it.

// Poly is a monic polynomial in x, ascending, whose coefficients are Laurent polynomials in a.
//
// Deprecated: Use [Value].
type Poly []laurent.Poly

// Factor is a polynomial and its power.
//
// Deprecated: Use [Roots].
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// Equal reports whether p and q are the same.
func (p Poly) Equal(q Poly) bool { return slices.EqualFunc(p, q, laurent.Poly.Equal) }

// Charpoly returns the characteristic polynomial of m.
//
// Deprecated: Use [FromLaurent] and [Matrix.Charpoly].
func Charpoly(ctx context.Context, m matrix.Laurent) (Poly, error) {
	a := freeFromLaurent(m, "a")
	p, err := a.a.Charpoly(ctx)
	if err != nil {
		return nil, err
	}
	return toLaurent(univariates(p.Coefficients(symbolic.X)), a.denominator.TotalDegree()), nil
}

// Minpoly returns the minimal polynomial of m over Q(a).
//
// Deprecated: Use [FromLaurent] and [Matrix.Minpoly].
func Minpoly(ctx context.Context, m matrix.Laurent) (Poly, error) {
	a := freeFromLaurent(m, "a")
	p, err := a.a.Minpoly(ctx)
	if err != nil {
		return nil, err
	}
	return toLaurent(univariates(p.Coefficients(symbolic.X)), a.denominator.TotalDegree()), nil
}

// Factor returns the irreducible factors of p over Q(a).
//
// Deprecated: Use [Matrix.Factors].
func (p Poly) Factor(ctx context.Context) ([]Factor, error) {
	shift, ring := p.poleOrder(), newNotation(numberfield.Rationals(), []string{"a"}).ring
	var coefficients []mpoly.Poly
	for _, c := range p.dilated(shift) {
		coefficients = append(coefficients, mpoly.FromUnivariate(c, firstParameter))
	}
	whole := []mpoly.Poly{mpoly.Join(coefficients, symbolic.X)}
	components, err := symbolic.Factor(ctx, ring, whole)
	if err != nil {
		return nil, err
	}
	factors := make([]Factor, len(components))
	for i, c := range symbolic.SortedAtLargeValue(ring, mpoly.Var(firstParameter, shift), [][]mpoly.Poly{whole}, components) {
		factors[i] = Factor{toLaurent(univariates(c.Factor.Coefficients(symbolic.X)), shift), c.Multiplicity}
	}
	return factors, nil
}

// Expand returns the product of the factors, each raised to its multiplicity.
//
// Deprecated: Use [Matrix.Charpoly] or [Matrix.Minpoly].
func Expand(factors []Factor) Poly {
	shift := 0
	for _, f := range factors {
		shift = max(shift, f.Poly.poleOrder())
	}
	var all [][]numberfield.Poly
	for _, f := range factors {
		all = append(all, slices.Repeat([][]numberfield.Poly{f.Poly.dilated(shift)}, f.Multiplicity)...)
	}
	return toLaurent(numberfield.Rationals().Quotient(numberfield.Poly{}).Product(all...), shift)
}

// poleOrder returns the least shift for which dilated has no negative exponents.
func (p Poly) poleOrder() int {
	order := 0
	for i, c := range p {
		if depth := len(p) - 1 - i; depth > 0 {
			order = max(order, (depth-1-c.Low())/depth)
		}
	}
	return order
}

// dilated returns the polynomial whose roots are those of p times a^shift.
func (p Poly) dilated(shift int) []numberfield.Poly {
	q := make([]numberfield.Poly, len(p))
	for i, c := range p {
		q[i] = fromLaurent(c, shift*(len(p)-1-i))
	}
	return q
}

// toLaurent undoes dilated.
func toLaurent(q []numberfield.Poly, shift int) Poly {
	p := make(Poly, len(q))
	for i, c := range q {
		integers, _ := c.Rational()
		p[i] = laurent.FromPoly(-shift*(len(q)-1-i), integers)
	}
	return p
}

// Element is a number of the field Q(a): its coefficients on 1, a, ..., a^(r-1).
//
// Deprecated: Use [Value].
type Element []*big.Rat

// FieldPoly is a monic polynomial in x over Q(a), ascending.
//
// Deprecated: Use [Value].
type FieldPoly []Element

// Point is the Jordan structure of M(a) at any one root a of an irreducible polynomial.
//
// Deprecated: Use the [Roots] that [Matrix.Jordan] returns.
type Point struct {
	At          poly.Poly
	Eigenvalues []Eigenvalue
}

// Eigenvalue describes each root of FieldFactor, which is irreducible over Q(a) and divides
// Factor, the polynomial of those roots over Q. The other roots of Factor may be
// eigenvalues with other blocks, or none at all.
//
// Deprecated: Use [Roots].
type Eigenvalue struct {
	minpoly.Eigenvalue
	FieldFactor FieldPoly
}

// Diagonalizable reports whether M(a) is diagonalizable.
func (p *Point) Diagonalizable() bool {
	return !slices.ContainsFunc(p.Eigenvalues, Eigenvalue.Defective)
}

// Charpoly returns the characteristic polynomial of M(a).
func (p *Point) Charpoly() FieldPoly {
	return p.product(func(e Eigenvalue) int { return e.Multiplicity })
}

// Minpoly returns the minimal polynomial of M(a).
func (p *Point) Minpoly() FieldPoly {
	return p.product(func(e Eigenvalue) int { return e.Blocks[0].Size })
}

func (p *Point) product(power func(Eigenvalue) int) FieldPoly {
	var all [][]numberfield.Poly
	for _, e := range p.Eigenvalues {
		factor := make([]numberfield.Poly, len(e.FieldFactor))
		for i, coefficient := range e.FieldFactor {
			for k, c := range coefficient {
				factor[i] = factor[i].Add(numberfield.Constant(c).Shift(k))
			}
		}
		all = append(all, slices.Repeat([][]numberfield.Poly{factor}, power(e))...)
	}
	k := numberfield.Rationals()
	return p.fieldPoly(k.Quotient(k.Monic(numberfield.FromInts(p.At))).Product(all...))
}

func (p *Point) fieldPoly(q []numberfield.Poly) FieldPoly {
	result := make(FieldPoly, len(q))
	for i, c := range q {
		for e := range p.At.Degree() {
			result[i] = append(result[i], c.Coordinate(e, 0))
		}
	}
	return result
}

// JordanAt returns the Jordan structure at the roots of q, one Point for each irreducible factor.
//
// Deprecated: Use [FromLaurent], [Matrix.At] and [Matrix.Jordan].
func JordanAt(ctx context.Context, m matrix.Laurent, q poly.Poly) ([]Point, error) {
	switch {
	case q.Degree() < 1:
		return nil, fmt.Errorf("the polynomial %v has no roots to put for a", q)
	case q.Coefficient(0).Sign() == 0:
		return nil, errors.New("the parameter a cannot be 0, since the matrix holds 1/a")
	}
	matrices, err := freeFromLaurent(m, "a").curve().atRoots(ctx, numberfield.FromInts(q))
	if err != nil {
		return nil, err
	}
	points := make([]Point, len(matrices))
	for i, at := range matrices {
		fixed := at.kind.(*numbers)
		_, components, err := fixed.m.WithMonicFactors(ctx)
		if err != nil {
			return nil, err
		}
		p := &points[i]
		p.At, _ = fixed.field.Modulus.Rational()
		for _, c := range components {
			p.Eigenvalues = append(p.Eigenvalues, Eigenvalue{eigenvalueOf(c), p.fieldPoly(c.Factor)})
		}
	}
	return points, nil
}

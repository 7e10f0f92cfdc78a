package family

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

// Element is a number of the field Q(a): its coefficients on 1, a, ..., a^(r-1).
type Element []*big.Rat

// FieldPoly is a monic polynomial in x over Q(a), ascending.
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
	var all []xPoly
	for _, e := range p.Eigenvalues {
		factor := make(xPoly, len(e.FieldFactor))
		for i, coefficient := range e.FieldFactor {
			for k, c := range coefficient {
				factor[i] = factor[i].Add(numberfield.Constant(c).Shift(k))
			}
		}
		all = append(all, slices.Repeat([]xPoly{factor}, power(e))...)
	}
	k := numberfield.Rationals()
	return p.fieldPoly(k.Quotient(k.Monic(numberfield.FromInts(p.At))).Product(all...))
}

func (p *Point) fieldPoly(q xPoly) FieldPoly {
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
	matrices, err := fromLaurentMatrix(m, "a").atRoots(ctx, numberfield.FromInts(q))
	if err != nil {
		return nil, err
	}
	points := make([]Point, len(matrices))
	for i, at := range matrices {
		at, err := at.withMonicFactors(ctx)
		if err != nil {
			return nil, err
		}
		p := &points[i]
		p.At, _ = at.ring.Modulus.Rational()
		for _, c := range at.components {
			p.Eigenvalues = append(p.Eigenvalues, Eigenvalue{c.eigenvalue(), p.fieldPoly(c.factor)})
		}
	}
	return points, nil
}

package family

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

// Point is the Jordan structure of M(a) at any one root a of an irreducible polynomial.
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
	k := field(p.At.Monic())
	product := k.lift(poly.New(1))
	for _, e := range p.Eigenvalues {
		for range power(e) {
			product = k.polyMul(e.FieldFactor, product)
		}
	}
	return product
}

// JordanAt returns the Jordan structure at the roots of q, one Point for each irreducible factor.
func JordanAt(ctx context.Context, m matrix.Laurent, q poly.Poly) ([]Point, error) {
	switch {
	case q.Degree() < 1:
		return nil, fmt.Errorf("the polynomial %v has no roots to put for a", q)
	case q.Coefficient(0).Sign() == 0:
		return nil, errors.New("the parameter a cannot be 0, since the matrix holds 1/a")
	}
	// Rational arithmetic in Q(a) sets the pace, at about this many operations.
	steps := math.Pow(float64(len(m)), 3.5) * math.Pow(float64(q.Degree()), 4) * float64(q.BitLen()+8)
	if err := work.Afford(ctx, steps, fmt.Sprintf("a matrix of %d rows at a root of degree %d", len(m), q.Degree()), "use a smaller width or a rational a"); err != nil {
		return nil, err
	}
	factors, err := q.Factor(ctx)
	if err != nil {
		return nil, err
	}
	points := make([]Point, len(factors))
	for i, f := range factors {
		points[i].At = f.Poly
		if points[i].Eigenvalues, err = field(f.Poly.Monic()).eigenvalues(ctx, m); err != nil {
			return nil, err
		}
	}
	return points, nil
}

// eigenvalues works over Q. As a map of Q-vector spaces, M(a) + s·a is the direct sum of its
// conjugates, with the eigenvalues λ + s·a for each conjugate a and each eigenvalue λ of M(a).
// For an s that keeps all these sums apart (Trager), an irreducible factor F of it belongs to one
// factor of M(a) over Q(a), namely gcd(f(x), F(x + s·a)), and has the same blocks.
func (k field) eigenvalues(ctx context.Context, m matrix.Laurent) ([]Eigenvalue, error) {
	entries := make([]map[int]Element, len(m))
	for i, row := range m {
		entries[i] = map[int]Element{}
		for j, entry := range row {
			entries[i][j] = k.eval(entry)
		}
	}
	plain, err := k.analyze(ctx, entries, 0)
	if err != nil {
		return nil, err
	}
	factors := plain.Charpoly()
	s, norms, err := k.separate(ctx, factors)
	if err != nil {
		return nil, err
	}
	shifted, err := k.analyze(ctx, entries, s)
	if err != nil {
		return nil, err
	}
	form, err := shifted.Jordan(ctx)
	if err != nil {
		return nil, err
	}
	var list []Eigenvalue
	for i, f := range factors {
		for _, e := range form.Eigenvalues {
			if _, divides := norms[i].Div(e.Factor); !divides {
				continue
			}
			g := k.lift(f.Poly)
			if e.Factor.Degree() < norms[i].Degree() {
				g = k.gcd(k.translate(k.lift(e.Factor), k.multipleOfA(s)), g)
			}
			e.Factor = f.Poly
			list = append(list, Eigenvalue{e, g})
		}
	}
	return list, ctx.Err()
}

func (k field) multipleOfA(s int64) Element { return k.timesA(k.constant(big.NewRat(s, 1))) }

// separate returns an s for which the numbers λ + s·a are all different, over the roots λ of
// the factors and the conjugates a, and for each factor the polynomial of those numbers.
func (k field) separate(ctx context.Context, factors []poly.Factor) (int64, []poly.Poly, error) {
	for s := int64(1); ; s++ {
		norms := make([]poly.Poly, len(factors))
		for i, f := range factors {
			d := f.Poly.Degree()
			companion := make([]map[int]Element, d)
			for row, c := range f.Poly.Monic()[:d] {
				if companion[row] = map[int]Element{d - 1: k.constant(c.Neg(c))}; row > 0 {
					companion[row][row-1] = k.constant(plusOne)
				}
			}
			m, err := k.overQ(companion, s)
			if err == nil {
				norms[i], err = minpoly.Charpoly(ctx, m)
			}
			if err != nil {
				return 0, nil, err
			}
		}
		if all := poly.Product(norms...); poly.GCD(all, all.Derivative()).Degree() == 0 {
			return s, norms, nil
		}
	}
}

func (k field) analyze(ctx context.Context, entries []map[int]Element, s int64) (*minpoly.Analysis, error) {
	m, err := k.overQ(entries, s)
	if err != nil {
		return nil, err
	}
	return minpoly.Analyze(ctx, m, minpoly.Proved)
}

// overQ returns the rational matrix of entries + s·a on the basis e_i·a^j.
func (k field) overQ(entries []map[int]Element, s int64) (*matrix.Matrix, error) {
	r := k.degree()
	b := matrix.NewBuilder(r * len(entries))
	place := func(i, j int, e Element) {
		for column, values := range k.columns(e) {
			for row, x := range values {
				b.Set(i*r+row, j*r+column, x)
			}
		}
	}
	for i, row := range entries {
		diagonal := k.multipleOfA(s)
		for j, e := range row {
			if i == j {
				diagonal = diagonal.addMultiple(e, plusOne)
			} else {
				place(i, j, e)
			}
		}
		place(i, i, diagonal)
	}
	return b.Build()
}

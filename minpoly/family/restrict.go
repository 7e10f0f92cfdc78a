package family

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/internal/numberfield"
	"github.com/exact-webs/exact/poly"
)

// overField works over Q. As a map of Q-vector spaces, M + γ is the direct sum of its
// conjugates, with the eigenvalues λ + γ for each embedding of the field and each eigenvalue
// λ there. For a γ that keeps all these sums apart (Trager), an irreducible factor F of it
// belongs to one factor of M over the field, namely gcd(χ(x), F(x + γ)), and has the same blocks.
// The sums are apart if there are as many as the degree times the roots of χ, which a sample
// counts if it keeps the eigenvalues over Q apart.
func (m *single) overField(ctx context.Context) ([]component, error) {
	size, degree := float64(m.Dim()*m.ring.Degree()), float64(m.ring.Degree())
	steps := math.Pow(size, 3.5)*math.Sqrt(degree)*float64(m.entryBits()+8)/16 + 8*size*size*degree*degree
	if err := m.afford(ctx, steps, "the Jordan structure "+m.setting()); err != nil {
		return nil, err
	}
	plain, err := m.analyze(ctx, element{})
	if err != nil {
		return nil, err
	}
	blocks, err := m.blockPolynomials(ctx)
	if err != nil {
		return nil, err
	}
	t, roots := translation{chi: m.ring.Product(blocks...), overQ: distinctFactors(plain)}, 0
	overQ := constants(poly.Product(t.overQ...))
	for s := range m.samples(ctx, m.ring.Modulus, overQ...) {
		if chi := s.at(t.chi); s.f.IsSquarefree(s.at(overQ)) {
			roots = m.Dim() - s.f.GCD(chi, s.f.Derivative(chi)).Degree()
			break
		}
	}
	for i := int64(1); ctx.Err() == nil; i++ {
		t.gamma = m.ring.Reduce(numberfield.Monomial(1).Add(m.ring.K.Shift(i)).Scale(big.NewRat(i, 1)))
		shifted, err := m.analyze(ctx, t.gamma)
		if err != nil {
			return nil, err
		}
		if sums := poly.Product(distinctFactors(shifted)...); sums.Degree() == roots*m.ring.Degree() {
			return t.components(ctx, m, shifted, constants(sums), overQ)
		}
	}
	return nil, ctx.Err()
}

func distinctFactors(a *minpoly.Analysis) (list []poly.Poly) {
	for _, f := range a.Charpoly() {
		list = append(list, f.Poly)
	}
	return list
}

// A translation leads from the factors of M + γ over Q to those of M over its field.
type translation struct {
	gamma element
	chi   xPoly
	// overQ lists the irreducible polynomials of the eigenvalues of M over Q.
	overQ []poly.Poly
}

// components guesses each factor h from primes. One that divides χ is a product of true
// factors. In a sample that keeps the F coprime, only the true factor of F shares a root with
// F(x + γ). So h is that factor if it divides F(x + γ) there and has the right degree.
func (t translation) components(ctx context.Context, m *single, shifted *minpoly.Analysis, distinct, overQ xPoly) ([]component, error) {
	form, err := shifted.Jordan(ctx)
	if err != nil {
		return nil, err
	}
	list, err := work.Map(ctx, "factors", len(form.Eigenvalues), func(i int) (component, error) {
		e := form.Eigenvalues[i]
		f := constants(e.Factor)
		c := component{multiplicity: e.Multiplicity, blocks: e.Blocks}
		c.factor = m.ring.ShiftedGCD(t.chi, f, t.gamma, func(h xPoly) bool {
			if (len(h)-1)*m.ring.Degree() != e.Factor.Degree() || !m.ring.Divides(h, t.chi) {
				return ctx.Err() != nil
			}
			for p := range m.samples(ctx, m.ring.Modulus, slices.Concat(h, distinct, overQ, []element{t.gamma})...) {
				if p.f.IsSquarefree(p.at(distinct)) && p.f.IsSquarefree(p.at(overQ)) {
					if !p.divides(h, f, t.gamma) {
						return false
					}
					c.overQ = t.overQ[slices.IndexFunc(t.overQ, func(g poly.Poly) bool { return p.divides(h, constants(g), element{}) })]
					return true
				}
			}
			return true // The context has ended.
		})
		return c, ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	place := func(c component) int { return slices.IndexFunc(t.overQ, c.overQ.Equal) }
	slices.SortStableFunc(list, func(a, b component) int { return place(a) - place(b) })
	return list, nil
}

// divides reports whether the image of h divides that of q(x + shift).
func (p sample) divides(h, q xPoly, shift element) bool {
	modulus, linear := p.at(h), p.at(xPoly{shift, numberfield.Int(1)})
	var rest fp.Poly
	for _, c := range slices.Backward(p.at(q)) {
		rest = p.f.Mod(p.f.PolyAdd(p.f.PolyMul(rest, linear), fp.Poly{c}, 1), modulus)
	}
	return len(rest) == 0
}

// constants returns the monic multiple of p.
func constants(p poly.Poly) xPoly {
	var list xPoly
	for _, c := range p.Monic() {
		list = append(list, numberfield.Constant(c))
	}
	return list
}

func (m *single) analyze(ctx context.Context, shift element) (*minpoly.Analysis, error) {
	rational, err := m.overQ(shift)
	if err != nil {
		return nil, err
	}
	return minpoly.Analyze(ctx, rational, minpoly.Proved)
}

// overQ returns the rational matrix of M + shift, on the unit vectors times g^e times the basis of K.
func (m *single) overQ(shift element) (*matrix.Matrix, error) {
	r, degree := m.ring.K.Degree(), m.ring.Degree()
	b := matrix.NewBuilder(degree * m.Dim())
	place := func(i, j int, value element) {
		for column := range degree {
			if column > 0 && column%r == 0 {
				value = m.ring.Reduce(value.Shift(1))
			}
			product := m.ring.K.Mul(value, numberfield.Basis(column%r))
			for row := range degree {
				b.Set(i*degree+row, j*degree+column, product.Coordinate(row/r, row%r))
			}
		}
	}
	for i, row := range m.rows {
		diagonal := shift
		for _, e := range row {
			if e.column == i {
				diagonal = diagonal.Add(e.value)
			} else {
				place(i, e.column, e.value)
			}
		}
		place(i, i, diagonal)
	}
	return b.Build()
}

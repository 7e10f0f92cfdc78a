package family

import (
	"context"
	"math"
	"math/big"

	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/internal/numberfield"
	"github.com/exact-webs/exact/poly"
)

// overField works over Q. As a map of Q-vector spaces, M + γ is the direct sum of its
// conjugates, with the eigenvalues λ + γ for each embedding of the field and each eigenvalue
// λ there. For a γ that keeps all these sums apart (Trager), an irreducible factor F of it
// belongs to one factor of M over the field, namely gcd(f(x), F(x + γ)), and has the same blocks.
func (m *Matrix) overField(ctx context.Context) ([]component, error) {
	steps := math.Pow(float64(m.Dim()*m.ring.Degree()), 3.5) * math.Sqrt(float64(m.ring.Degree())) * float64(m.entryBits()+8) / 16
	if err := m.afford(ctx, steps, "the Jordan structure "+m.setting()); err != nil {
		return nil, err
	}
	plain, err := m.analyze(ctx, element{})
	if err != nil {
		return nil, err
	}
	factors := plain.Charpoly()
	gamma, norms, err := separate(ctx, m.ring, factors)
	if err != nil {
		return nil, err
	}
	shifted, err := m.analyze(ctx, gamma)
	if err != nil {
		return nil, err
	}
	form, err := shifted.Jordan(ctx)
	if err != nil {
		return nil, err
	}
	list := []component{}
	for i, f := range factors {
		for _, e := range form.Eigenvalues {
			if _, divides := norms[i].Div(e.Factor); !divides {
				continue
			}
			factor := constants(f.Poly)
			if e.Factor.Degree() < norms[i].Degree() {
				factor = m.ring.ShiftedGCD(factor, constants(e.Factor), gamma)
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			list = append(list, component{factor, e.Multiplicity, e.Blocks, f.Poly})
		}
	}
	return list, nil
}

// constants returns the monic multiple of p.
func constants(p poly.Poly) xPoly {
	var list xPoly
	for _, c := range p.Monic() {
		list = append(list, numberfield.Constant(c))
	}
	return list
}

// separate returns a γ for which the numbers λ + γ are all different, over the roots λ of
// the factors and the conjugates of γ, and for each factor the polynomial of those numbers.
func separate(ctx context.Context, ring numberfield.Ring, factors []poly.Factor) (element, []poly.Poly, error) {
	for s := int64(1); ; s++ {
		gamma := ring.Reduce(numberfield.Monomial(1).Add(ring.K.Shift(s)).Scale(big.NewRat(s, 1)))
		norms := make([]poly.Poly, len(factors))
		for i, f := range factors {
			m, err := companion(ring, constants(f.Poly)).overQ(gamma)
			if err == nil {
				norms[i], err = minpoly.Charpoly(ctx, m)
			}
			if err != nil {
				return gamma, nil, err
			}
		}
		if all := poly.Product(norms...); poly.GCD(all, all.Derivative()).Degree() == 0 {
			return gamma, norms, nil
		}
	}
}

func companion(ring numberfield.Ring, p xPoly) *Matrix {
	d := len(p) - 1
	var entries []placed
	for i, c := range p[:d] {
		entries = append(entries, placed{i, d - 1, whole(c.Neg())})
		if i > 0 {
			entries = append(entries, placed{i, i - 1, whole(numberfield.Int(1))})
		}
	}
	return assemble(ring, "", d, entries)
}

func (m *Matrix) analyze(ctx context.Context, shift element) (*minpoly.Analysis, error) {
	rational, err := m.overQ(shift)
	if err != nil {
		return nil, err
	}
	return minpoly.Analyze(ctx, rational, minpoly.Proved)
}

// overQ returns the rational matrix of M + shift, on the unit vectors times g^e times the basis of K.
func (m *Matrix) overQ(shift element) (*matrix.Matrix, error) {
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

package family

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

func (m *Matrix) sharesDomain(other *Matrix) bool {
	root, _ := m.Root()
	otherRoot, _ := other.Root()
	return slices.Equal(m.Generators(), other.Generators()) && slices.Equal(m.Parameters(), other.Parameters()) &&
		root.String() == otherRoot.String()
}

// Together returns two matrices over the field and the parameters of both, so that their
// factors can be compared. Parameters with the same name are the same.
func Together(ctx context.Context, a, b *Matrix) (wideA, wideB *Matrix, err error) {
	if a.sharesDomain(b) {
		return a, b, nil
	}
	var s survey
	for _, g := range b.kind.field().Generators() {
		if g.Order > 0 {
			s.orders = append(s.orders, g.Order)
		} else {
			s.radicands = append(s.radicands, g.Radicand)
		}
	}
	k, err := a.kind.field().With(s.orders, s.radicands)
	if err != nil {
		return nil, nil, err
	}
	parameters := slices.Compact(slices.Sorted(slices.Values(append(a.Parameters(), b.Parameters()...))))
	if err := checkIndependent(parameters); err != nil {
		return nil, nil, err
	}
	modulus, err := commonModulus(ctx, k, len(parameters), a, b)
	if err != nil {
		return nil, nil, err
	}
	wideA, errA := a.widened(ctx, k.Quotient(modulus), parameters)
	wideB, errB := b.widened(ctx, k.Quotient(modulus), parameters)
	return wideA, wideB, cmp.Or(errA, errB)
}

// checkIndependent refuses parameters such as exp(K) and exp(K/2), which hold the same symbol.
func checkIndependent(parameters []string) (err error) {
	holder := map[expression.Symbol]string{}
	for _, name := range parameters {
		tree, _, _ := expression.Parse(name)
		if !symbols.IsExponential(name) {
			tree = expression.Symbol(name)
		}
		expression.Walk(tree, func(leaf expression.Expr) {
			if symbol, ok := leaf.(expression.Symbol); ok {
				if other := cmp.Or(holder[symbol], name); other != name {
					err = fmt.Errorf("one matrix is in %s and the other in %s: write both in one of them", other, name)
				}
				holder[symbol] = name
			}
		})
	}
	return cmp.Or(err, work.AtMost(len(parameters), maxParameters, "the number of symbols", "set some of them to numbers"))
}

// commonModulus returns the polynomial at whose roots the parameter is fixed, 0 if it is
// free, and the variable itself if there is none.
func commonModulus(ctx context.Context, k *numberfield.Field, parameters int, pair ...*Matrix) (element, error) {
	var moduli []element
	for _, m := range pair {
		if len(m.Parameters()) > 0 {
			moduli = append(moduli, k.From(m.kind.field())(m.kind.polynomials().modulus.Univariate()))
		}
	}
	switch {
	case parameters == 0:
		return numberfield.Monomial(1), nil
	case numberfield.MaxDegreeOf(moduli) < 0:
		return element{}, nil
	case parameters > 1 || !moduli[0].Equal(moduli[len(moduli)-1]):
		return element{}, errors.New("the two matrices must have one parameter, fixed at the roots of one polynomial")
	}
	factors, err := k.Factor(ctx, moduli[0])
	if err == nil && len(factors) > 1 {
		err = errors.New("the polynomial of the parameter splits over the field of the two matrices: give a number")
	}
	return moduli[0], err
}

// widened returns the matrix in a ring and parameters that hold its own.
func (m *Matrix) widened(ctx context.Context, ring numberfield.Ring, parameters []string) (*Matrix, error) {
	c, v := m.kind.polynomials(), newNotation(ring.K, parameters).forResults(ctx)
	convert := func(p mpoly.Poly) mpoly.Poly {
		return p.MapNumbers(ring.K.From(c.ring.K)).Rename(func(own mpoly.Monomial) (wide mpoly.Monomial) {
			for i, name := range m.Parameters() {
				wide = wide.With(symbolic.X+1+slices.Index(parameters, name), own.Exponent(symbolic.X+1+i))
			}
			return wide
		})
	}
	var entries []rationalEntry
	for _, e := range c.a.Entries() {
		f, err := v.ring.NewFraction(ctx, convert(e.Value), convert(c.denominator))
		if err != nil {
			return nil, err
		}
		entries = append(entries, rationalEntry{row: e.Row, column: e.Column, Fraction: f})
	}
	if len(parameters) > 1 {
		wide, err := newSeveral(v, m.Dim(), entries)
		return &Matrix{wide}, err
	}
	inOne, name := make([]placed, len(entries)), strings.Join(parameters, "")
	for i, e := range entries {
		inOne[i] = placed{row: e.row, column: e.column, fraction: fraction{above: e.Above.Univariate(), below: e.Below.Univariate()}}
	}
	if ring.IsField() {
		return &Matrix{assemble(ring, name, m.Dim(), inOne)}, nil
	}
	wide, err := overPolynomials(ring.K, name, m.Dim(), inOne)
	return &Matrix{wide}, err
}

package family

import (
	"cmp"
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/internal/algebraic"
	"github.com/exact-webs/exact/minpoly/internal/evaluate"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

func (m *numbers) Witnesses(ctx context.Context, complete bool) ([]Witness, error) {
	a, components, err := m.m.WithMonicFactors(ctx)
	if err != nil {
		return nil, err
	}
	witnesses := []Witness{}
	for i, c := range components {
		if !complete && c.Blocks[0].Size == 1 {
			continue
		}
		found, err := a.Witnesses(ctx, i, complete)
		if err != nil {
			return nil, err
		}
		for _, w := range found {
			vector := make([]Value, len(w.Vector))
			for row, p := range w.Vector {
				vector[row] = m.plain(p)
			}
			witnesses = append(witnesses, Witness{Factor: m.polynomial(c.Factor), Size: w.Size, Vector: vector})
		}
	}
	return witnesses, nil
}

func (m *numbers) Chains(ctx context.Context, eigenvalue string, left bool) ([]Chain, error) {
	a, components, err := m.m.WithMonicFactors(ctx)
	if err != nil {
		return nil, err
	}
	chosen := make([]int, len(components))
	for i := range chosen {
		chosen[i] = i
	}
	if eigenvalue != "" {
		if chosen, err = m.choose(ctx, a, eigenvalue); err != nil {
			return nil, err
		}
	}
	if left {
		a = a.Transposed()
	}
	lists, err := work.Map(ctx, "chains", len(chosen), func(i int) ([]Chain, error) {
		witnesses, err := a.Witnesses(ctx, chosen[i], true)
		chains := make([]Chain, len(witnesses))
		for j := 0; j < len(chains) && err == nil; j++ {
			chains[j], err = m.chain(ctx, a, witnesses[j])
		}
		return chains, err
	})
	return slices.Concat(lists...), err
}

func (m *numbers) chain(ctx context.Context, a *algebraic.Matrix, w algebraic.Witness) (Chain, error) {
	flat, err := a.Chain(ctx, w)
	if err != nil {
		return Chain{}, err
	}
	n, degree := m.Dim(), len(w.Factor)-1
	coefficient := func(j, row, i int) Value { return m.plain(flat[(j*degree+i)*n+row]) }
	return m.newChain(m.polynomial(w.Factor), w.Size, n, coefficient), nil
}

// choose returns the numbers of the components that have a root which the text names. Every root
// that it names must be an eigenvalue.
func (m *numbers) choose(ctx context.Context, a *algebraic.Matrix, text string) ([]int, error) {
	ring, p, err := evaluate.Eigenvalues(ctx, text, m.ring.K, m.parameters())
	if err != nil {
		return nil, unreadableEigenvalue(text, err)
	}
	chosen, ok := a.SharingRoots(ring.K, univariates(p.Coefficients(symbolic.X)))
	if !ok {
		return nil, noEigenvalue(ctx, m, text)
	}
	return chosen, nil
}

func univariates(list []mpoly.Poly) []numberfield.Poly {
	converted := make([]numberfield.Poly, len(list))
	for i, p := range list {
		converted[i] = p.Univariate()
	}
	return converted
}

// reduced returns the members of the field that polynomials in the parameter stand for.
func (m *numbers) reduced(list []mpoly.Poly) []numberfield.Poly {
	elements := univariates(list)
	for i, p := range elements {
		elements[i] = m.field.Reduce(p)
	}
	return elements
}

func (m *numbers) Reduced(factor Value) (Value, error) {
	f, err := m.decodeFactor(context.Background(), factor, mpoly.Int(1), m.Dim())
	if err != nil {
		return Value{}, err
	}
	return m.polynomial(m.reduced(f.Coefficients(symbolic.X))), nil
}

func (m *numbers) verify(ctx context.Context, search *fp.Search, witnesses []Witness) (certificate.Verdict, error) {
	return verdictOn(ctx, search, m, witnesses)
}

func (m *numbers) end(ctx context.Context, w Witness) (end algebraic.Witness, killed bool, err error) {
	factor, errFactor := m.decodeFactor(ctx, w.Factor, mpoly.Int(1), m.Dim())
	vector, errVector := m.decodePolynomials(ctx, w.Vector)
	if err := cmp.Or(errFactor, errVector); err != nil {
		return end, false, cmp.Or(ctx.Err(), error(undecodable{err}))
	}
	coefficients := m.reduced(factor.Coefficients(symbolic.X))
	return m.m.End(ctx, algebraic.Witness{Factor: coefficients, Size: w.Size, Vector: m.reduced(vector)})
}

func (m *numbers) independent(ctx context.Context, search *fp.Search, ends []algebraic.Witness) bool {
	return m.m.Independent(ctx, ends, search, samplesTried)
}

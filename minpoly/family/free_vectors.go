package family

import (
	"cmp"
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/internal/evaluate"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

func (m *free) Witnesses(ctx context.Context, complete bool) ([]Witness, error) {
	components, err := m.components(ctx, m.a.Jordan)
	if err != nil {
		return nil, err
	}
	witnesses := []Witness{}
	for _, c := range components {
		if !complete && c.Exponent() == 1 {
			continue
		}
		found, err := m.a.Witnesses(ctx, c, m.preference(), complete)
		if err != nil {
			return nil, err
		}
		factor, err := m.factor(ctx, c.Factor)
		if err != nil {
			return nil, err
		}
		for _, w := range found {
			witnesses = append(witnesses, Witness{Factor: factor, Size: w.Size, Vector: m.values(w.Vector)})
		}
	}
	return witnesses, nil
}

func (m *free) Chains(ctx context.Context, eigenvalue string, left bool) ([]Chain, error) {
	components, err := m.components(ctx, m.a.Jordan)
	if err == nil && eigenvalue != "" {
		components, err = m.choose(ctx, components, eigenvalue)
	}
	if err != nil {
		return nil, err
	}
	a := m.a
	if left {
		a = a.Transposed()
	}
	lists, err := work.Map(ctx, "chains", len(components), func(i int) ([]Chain, error) {
		witnesses, err := a.Witnesses(ctx, components[i], m.preference(), true)
		chains := make([]Chain, len(witnesses))
		for j := 0; j < len(chains) && err == nil; j++ {
			chains[j], err = m.chain(ctx, a, witnesses[j])
		}
		return chains, err
	})
	return slices.Concat(lists...), err
}

// chain turns the chain of a witness of A = d·M, at the eigenvalue d·t, into a primitive one of M at t.
func (m *free) chain(ctx context.Context, a *symbolic.Matrix, w symbolic.Witness) (Chain, error) {
	degree := w.Factor.Degree(symbolic.X)
	factor, err := m.factor(ctx, w.Factor)
	if err := cmp.Or(err, m.checkPowerOfDenominator(2*(w.Size+degree))); err != nil {
		return Chain{}, err
	}
	vectors, err := a.Chain(ctx, w)
	if err != nil {
		return Chain{}, err
	}
	flat, place := make([]mpoly.Poly, w.Size*m.Dim()*degree), m.chainLayout(degree)
	for j, v := range vectors {
		for row, p := range v {
			for i, c := range p.Coefficients(symbolic.X) {
				flat[place(j, row, i)] = m.ring.Mul(c, m.ring.Pow(m.denominator, i+j))
			}
		}
	}
	if flat, err = m.ring.Primitive(ctx, flat); err != nil {
		return Chain{}, err
	}
	return m.newChain(factor, w.Size, m.Dim(), func(j, row, i int) Value { return m.value(flat[place(j, row, i)]) }), nil
}

// choose returns the components that have a root which the text names. Every root that it
// names must be an eigenvalue.
func (m *free) choose(ctx context.Context, components []symbolic.Component, text string) ([]symbolic.Component, error) {
	ring, rest, err := m.rootsForA(ctx, text)
	if err != nil {
		return nil, unreadableEigenvalue(text, err)
	}
	var chosen []symbolic.Component
	convert := ring.K.From(m.ring.K)
	for _, c := range components {
		for shared := false; ; shared = true {
			gcd, err := ring.GCD(ctx, rest, c.Factor.MapNumbers(convert))
			if err != nil {
				return nil, err
			}
			if gcd.IsConstant() {
				break
			}
			rest = ring.Quo(rest, gcd)
			if !shared {
				chosen = append(chosen, c)
			}
		}
	}
	if rest.Degree(symbolic.X) > 0 {
		return nil, noEigenvalue(ctx, m, text)
	}
	return chosen, nil
}

// rootsForA returns the polynomial whose roots are d times those that the text names, in a ring
// that holds it.
func (m *free) rootsForA(ctx context.Context, text string) (*mpoly.Ring, mpoly.Poly, error) {
	ring, p, err := evaluate.Eigenvalues(ctx, text, m.ring.K, m.parameters())
	if err != nil {
		return nil, p, err
	}
	coefficients, d := p.Coefficients(symbolic.X), m.denominator.MapNumbers(ring.K.From(m.ring.K))
	if err := m.checkPowerOfDenominator(2 * len(coefficients)); err != nil {
		return nil, p, err
	}
	for i, c := range coefficients {
		coefficients[i] = ring.Mul(c, ring.Pow(d, len(coefficients)-1-i))
	}
	return ring, mpoly.Join(coefficients, symbolic.X), nil
}

func (m *free) Reduced(factor Value) (Value, error) {
	f, err := m.factorOfA(context.Background(), factor)
	if err != nil {
		return Value{}, err
	}
	return m.factor(context.Background(), f)
}

func (m *free) verify(ctx context.Context, search *fp.Search, witnesses []Witness) (certificate.Verdict, error) {
	return verdictOn(ctx, search, m, witnesses)
}

func (m *free) end(ctx context.Context, w Witness) (end symbolic.Witness, killed bool, err error) {
	factor, errFactor := m.factorOfA(ctx, w.Factor)
	vector, errVector := m.decodePolynomials(ctx, w.Vector)
	if err := cmp.Or(errFactor, errVector); err != nil {
		return end, false, cmp.Or(ctx.Err(), error(undecodable{err}))
	}
	return m.a.End(ctx, symbolic.Witness{Factor: factor, Size: w.Size, Vector: vector})
}

func (m *free) independent(_ context.Context, search *fp.Search, ends []symbolic.Witness) bool {
	for i := range samplesTried {
		e := m.ring.K.SearchEmbedding(search, fp.FixedAttempts+i)
		if m.a.Independent(ends, e, mpoly.SeededPoint(e.Field, 0)) {
			return true
		}
	}
	return false
}

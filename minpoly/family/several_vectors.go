package family

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

func (m *several) Witnesses(ctx context.Context, complete bool) ([]Witness, error) {
	components, err := m.a.Jordan(ctx)
	if err != nil {
		return nil, err
	}
	witnesses := []Witness{}
	for _, c := range components {
		if !complete && c.Exponent() == 1 {
			continue
		}
		found, err := m.a.Witnesses(ctx, c)
		if err != nil {
			return nil, err
		}
		factor, err := m.polynomial(ctx, c.Factor)
		if err != nil {
			return nil, err
		}
		if !complete {
			found = found[:1]
		}
		for _, w := range found {
			witnesses = append(witnesses, Witness{Factor: factor, Size: w.Size, Vector: m.values(w.Vector)})
		}
	}
	return witnesses, nil
}

func (n notation) values(list []mpoly.Poly) []Value {
	values := make([]Value, len(list))
	for i, p := range list {
		values[i] = n.value(p)
	}
	return values
}

func (m *several) Chains(ctx context.Context, eigenvalue string, left bool) ([]Chain, error) {
	components, err := m.a.Jordan(ctx)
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
		witnesses, err := a.Witnesses(ctx, components[i])
		chains := make([]Chain, len(witnesses))
		for j := 0; j < len(chains) && err == nil; j++ {
			chains[j], err = m.chain(ctx, a, witnesses[j])
		}
		return chains, err
	})
	return slices.Concat(lists...), err
}

// chain turns the chain of a witness of A = d·M, at the eigenvalue d·t, into a primitive one of M at t.
func (m *several) chain(ctx context.Context, a *symbolic.Matrix, w symbolic.Witness) (chain Chain, err error) {
	degree := w.Factor.Degree(symbolic.X)
	if chain.Factor, err = m.polynomial(ctx, w.Factor); err != nil {
		return chain, err
	}
	if err := m.checkPowerOfDenominator(2 * (w.Size + degree)); err != nil {
		return chain, err
	}
	vectors, err := a.Chain(ctx, w)
	if err != nil {
		return chain, err
	}
	var flat []mpoly.Poly
	for j, v := range vectors {
		for _, entry := range v {
			coefficients := make([]mpoly.Poly, degree)
			for i, c := range entry.Coefficients(symbolic.X) {
				coefficients[i] = m.ring.Mul(c, m.ring.Pow(m.denominator, i+j))
			}
			flat = append(flat, coefficients...)
		}
	}
	if flat, err = m.ring.Primitive(ctx, flat); err != nil {
		return chain, err
	}
	var entries []Value
	for coefficients := range slices.Chunk(m.values(flat), degree) {
		entry := Value{Variable: symbols.FreeName(m.parameters(), "t", "s"), Coefficients: coefficients}
		if degree == 1 {
			entry = coefficients[0]
		}
		entries = append(entries, entry)
	}
	chain.Vectors = slices.Collect(slices.Chunk(entries, m.Dim()))
	return chain, nil
}

// choose returns the components that have a root which the text names. Every root that it
// names must be an eigenvalue.
func (m *several) choose(ctx context.Context, components []symbolic.Component, text string) ([]symbolic.Component, error) {
	ring, rest, err := m.parseChoice(ctx, text)
	if err != nil {
		return nil, fmt.Errorf("the eigenvalue %s: %w", textfile.Quote(text), err)
	}
	var chosen []symbolic.Component
	var names []string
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
			if rest = ring.Quo(rest, gcd); !shared {
				chosen = append(chosen, c)
			}
		}
		if factor, err := m.polynomial(ctx, c.Factor); err == nil && len(names) < 8 {
			names = append(names, textfile.Quote(factor.String()))
		}
	}
	if rest.Degree(symbolic.X) > 0 {
		return nil, noEigenvalue(text, names)
	}
	return chosen, nil
}

// parseChoice reads a value, or a polynomial in a symbol that is no parameter. It returns the
// polynomial whose roots are those meant for A, in a ring that holds it.
func (m *several) parseChoice(ctx context.Context, text string) (*mpoly.Ring, mpoly.Poly, error) {
	x, variable, k, err := readChoice(text, m.ring.K, m.parameters())
	if err != nil {
		return nil, mpoly.Poly{}, err
	}
	v := notation{ring: mpoly.NewRing(k), names: append([]string{string(variable)}, m.parameters()...)}.forEntries(ctx)
	f, err := expression.Fold(x, v)
	switch {
	case err != nil:
		return nil, f.Above, fmt.Errorf("it %w", err)
	case f.Below.Degree(symbolic.X) > 0:
		return nil, f.Above, errors.New("it is no polynomial")
	case f.Above.Degree(symbolic.X) < 1:
		return nil, f.Above, errors.New("the polynomial is constant, so it has no roots")
	}
	coefficients, d := f.Above.Coefficients(symbolic.X), m.denominator.MapNumbers(k.From(m.ring.K))
	if err := m.checkPowerOfDenominator(2 * len(coefficients)); err != nil {
		return nil, f.Above, err
	}
	for i, c := range coefficients {
		coefficients[i] = v.ring.Mul(c, v.ring.Pow(d, len(coefficients)-1-i))
	}
	return v.ring, mpoly.Join(coefficients, symbolic.X), nil
}

func (n notation) checkFactor(f Value, maxDegree int) error {
	x := n.names[symbolic.X]
	if f.Number != nil || f.Low != 0 || f.Denominator != nil || f.Variable != x || len(f.Coefficients) > maxDegree+1 {
		return fmt.Errorf("the factor must be a polynomial in %s, from the exponent 0 to at most %d", x, maxDegree)
	}
	return nil
}

// decodeFactor returns the factor for A, of one for M that comes from anywhere.
func (m cleared) decodeFactor(ctx context.Context, f Value) (mpoly.Poly, error) {
	if err := m.checkFactor(f, m.a.Dim()); err != nil {
		return mpoly.Poly{}, err
	}
	v, degree := m.forResults(ctx), len(f.Coefficients)-1
	coefficients := make([]mpoly.Poly, degree+1)
	for i, value := range f.Coefficients {
		c, err := v.decode(value)
		if err != nil {
			return mpoly.Poly{}, err
		}
		if c, err = v.timesPower(c, mpoly.Whole(m.denominator), degree-i); err != nil {
			return mpoly.Poly{}, fmt.Errorf("the factor %w", err)
		}
		if !c.Below.IsConstant() {
			return mpoly.Poly{}, errors.New("the factor has a pole that the matrix has not")
		}
		coefficients[i] = c.Above
	}
	if degree < 1 || !coefficients[degree].Equal(mpoly.Int(1)) {
		return mpoly.Poly{}, errors.New("the factor is constant, or is not monic")
	}
	return mpoly.Join(coefficients, symbolic.X), nil
}

// decodePolynomials refuses values that divide by a parameter.
func (n notation) decodePolynomials(ctx context.Context, values []Value) ([]mpoly.Poly, error) {
	list := make([]mpoly.Poly, len(values))
	for i, value := range values {
		c, err := n.forResults(ctx).decode(value)
		if err != nil {
			return nil, err
		}
		if !c.Below.IsConstant() {
			return nil, errors.New("a value that must be a polynomial divides by a parameter")
		}
		list[i] = c.Above
	}
	return list, nil
}

func (m *several) Reduced(factor Value) (Value, error) {
	f, err := m.decodeFactor(context.Background(), factor)
	if err != nil {
		return Value{}, err
	}
	return m.polynomial(context.Background(), f)
}

func (m *several) verify(ctx context.Context, r *rand.Rand, witnesses []Witness) (certificate.Verdict, error) {
	return verdictOn(ctx, r, m, witnesses)
}

func (m *several) end(ctx context.Context, w Witness) (end symbolic.Witness, killed bool, err error) {
	factor, errFactor := m.decodeFactor(ctx, w.Factor)
	vector, errVector := m.decodePolynomials(ctx, w.Vector)
	if err := cmp.Or(errFactor, errVector); err != nil {
		return end, false, cmp.Or(ctx.Err(), error(undecodable{err}))
	}
	return m.a.End(ctx, symbolic.Witness{Factor: factor, Size: w.Size, Vector: vector})
}

func (m *several) independent(_ context.Context, r *rand.Rand, ends []symbolic.Witness) bool {
	for range samplesTried {
		e := m.ring.K.RandomEmbedding(r)
		if m.a.Independent(ends, e, mpoly.SeededPoint(e.Field, r.Int())) {
			return true
		}
	}
	return false
}

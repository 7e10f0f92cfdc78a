package spectrum

import (
	"context"
	"errors"
	"fmt"

	"github.com/exact-webs/exact/internal/algebra/leading"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/algebra/perron"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/arith/staged"
	"github.com/exact-webs/exact/run"
)

// fewStates is the size up to which the polynomial costs next to nothing, and gives many digits sooner.
const fewStates = 16

// lines takes the largest eigenvalue from products with vectors if it can, and all else from the polynomial.
func (r *Request) lines(ctx context.Context) ([]leading.Line, error) {
	if r.Largest != 1 {
		return r.fromPolynomial(ctx, nil)
	}
	for _, find := range []func(context.Context) (*perron.Matrix, error){r.unexpanded, r.expanded} {
		m, err := find(ctx)
		if err != nil {
			return nil, err
		}
		if m == nil {
			continue
		}
		line, err := leading.Largest(ctx, *m, r.Digits)
		if errors.Is(err, leading.ErrUndecided) {
			return r.fromPolynomial(ctx, err)
		}
		if !errors.Is(err, perron.ErrNotPositive) { // Negative weights may still give positive entries.
			return []leading.Line{line}, err
		}
	}
	return r.fromPolynomial(ctx, nil)
}

// unexpanded returns the matrix as a product, or nil if it is none or is small.
func (r *Request) unexpanded(context.Context) (*perron.Matrix, error) {
	p := r.Product()
	if p == nil || p.Size() <= fewStates {
		return nil, nil
	}
	f, err := newField(p.Domain)
	if err != nil {
		return nil, err
	}
	m := &perron.Matrix{Stages: p.Stages, Field: f.Field, Irreducible: p.Irreducible}
	for _, factors := range p.Weights {
		weight := numberfield.Int(1)
		for _, i := range factors {
			weight = f.Mul(weight, f.number(p.Factors[i]))
		}
		m.Weights = append(m.Weights, weight)
	}
	return m, nil
}

// expanded returns the matrix as one table, or nil if it is small.
func (r *Request) expanded(ctx context.Context) (*perron.Matrix, error) {
	if err := r.Expand(ctx); err != nil {
		return nil, explainLimit(err)
	}
	entries, err := r.Matrix()
	if err != nil || entries.Dim() <= fewStates {
		return nil, err
	}
	f, err := newField(entries.Domain())
	if err != nil {
		return nil, err
	}
	table, numbers := staged.NewTable(), map[string]int32{}
	m := &perron.Matrix{Stages: []staged.Stage{table}, Field: f.Field}
	for i := range entries.Dim() {
		for j, x := range entries.Row(i) {
			name := x.String()
			if _, known := numbers[name]; !known {
				numbers[name] = int32(len(m.Weights))
				m.Weights = append(m.Weights, f.number(x))
			}
			table.Add(j, numbers[name])
		}
		table.EndRow()
	}
	return m, nil
}

// explainLimit adds the way round a limit on the entries or the polynomial.
func explainLimit(err error) error {
	if errors.Is(err, run.ErrLimit) {
		return fmt.Errorf("%w; --largest 1 needs far less, if no weight is negative", err)
	}
	return err
}

// fromPolynomial tells why it was tried, if it meets a limit after products have failed.
func (r *Request) fromPolynomial(ctx context.Context, undecided error) ([]leading.Line, error) {
	lines, err := r.roots(ctx)
	if undecided != nil && errors.Is(err, run.ErrLimit) {
		return nil, fmt.Errorf("%w; and for the characteristic polynomial, %w", undecided, err)
	}
	return lines, explainLimit(err)
}

func (r *Request) roots(ctx context.Context) ([]leading.Line, error) {
	if err := r.Expand(ctx); err != nil {
		return nil, err
	}
	m, err := r.Spectrum()
	if err != nil {
		return nil, err
	}
	f, err := newField(m.Domain())
	if err != nil {
		return nil, err
	}
	factors, err := characteristic(ctx, m, f)
	if err != nil {
		return nil, err
	}
	return leading.Roots(ctx, f.Field, factors, r.Largest, r.Digits)
}

// characteristic returns the polynomial. It comes in factors only for a model that is analysed piece by piece.
func characteristic(ctx context.Context, m source.Spectrum, f field) ([]numberfield.Factor, error) {
	if _, hasEntries := m.(source.Entries); hasEntries {
		chi, err := m.Polynomial(ctx, false)
		return []numberfield.Factor{{Poly: f.polynomial(chi), Multiplicity: 1}}, err
	}
	eigenvalues, err := m.Factors(ctx, false)
	var factors []numberfield.Factor
	for _, e := range eigenvalues {
		factors = append(factors, numberfield.Factor{Poly: numberfield.FromInts(e.Factor), Multiplicity: e.Multiplicity})
	}
	return factors, err
}

package source

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/operator"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
)

// A sitewise matrix is a product with a stage for each site. It is multiplied out only if a question
// needs its entries.
type sitewise struct {
	operator.Model
	// general is the diagonal matrix of its factors, once the values in set are put in.
	general
	set map[string]string
}

// with gives some symbols values.
func (m sitewise) with(ctx context.Context, l loader, set map[string]string) (sitewise, error) {
	factors, err := operator.Evaluate(ctx, m.Factors, set, m.Factors)
	if err != nil {
		return m, err
	}
	l.parameter = factors.Parameter()
	m.general, m.set = general{parametric: factors, free: func() *family.Matrix { return factors }}, set
	return m, nil
}

func (m sitewise) fixed(ctx context.Context, l loader) ([]Matrix, error) {
	diagonals, err := m.general.fixed(ctx, l)
	if err != nil {
		return nil, err
	}
	p := &Product{Factors: make([]family.Value, len(m.Factors)), Domain: diagonals[0].Domain()}
	isZero := slices.Repeat([]bool{true}, len(m.Factors))
	for _, diagonal := range diagonals {
		for i := range m.Factors {
			for _, x := range diagonal.Row(i) {
				p.Factors[i], isZero[i] = x, false
			}
		}
	}
	if p.Product, err = m.Lay(ctx, isZero); err != nil {
		return nil, err
	}
	l.label = p.Label
	l.env = &job.Env{Stored: true} // All that is to say about At has been said.
	p.expand = func(ctx context.Context) ([]Matrix, error) { return m.expand(ctx, l, p.Product) }
	if l.unexpanded {
		l.product, l.domain = p, p.Domain
		return nil, nil
	}
	return p.expand(ctx)
}

func (m sitewise) expand(ctx context.Context, l loader, p *operator.Product) ([]Matrix, error) {
	o, err := p.Expand(notation.WithSymbols(ctx, l.Symbols), m.Factors, m.set)
	switch {
	case err != nil:
		return nil, err
	case l.At != "" && o.Parameters() != nil:
		return general{parametric: o, free: o.Matrix}.fixed(ctx, l)
	}
	entries := o.Matrix()
	if l.At == "" { // A symbol of the factors may not occur in it.
		l.parameter = entries.Parameter()
	}
	return []Matrix{keep(entries, l.status)}, nil
}

// A Product is a matrix that is not yet multiplied out.
type Product struct {
	*operator.Product
	// Factors has the values of those that are not 0.
	Factors []family.Value
	Domain  Domain
	expand  func(context.Context) ([]Matrix, error)
}

// PrepareUnexpanded leaves a source that is a [Product] as it is, with only its Domain, until Expand.
// Any other is prepared for its entries, or else for its spectra.
func (s *Source) PrepareUnexpanded(ctx context.Context, env *job.Env, entries bool) error {
	return loader{Source: s, env: env, status: minpoly.Proved, spectral: !entries, unexpanded: true}.load(ctx)
}

// Product returns nil unless the source waits for Expand.
func (s *Source) Product() *Product { return s.product }

// Expand finishes what PrepareUnexpanded has left.
func (s *Source) Expand(ctx context.Context) error {
	if s.product == nil {
		return nil
	}
	matrices, err := s.product.expand(ctx)
	if err == nil {
		s.product = nil
		s.hold(matrices)
	}
	return err
}

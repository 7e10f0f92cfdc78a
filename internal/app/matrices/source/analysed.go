package source

import (
	"context"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
)

// analysed is the spectrum of a rational matrix.
type analysed struct {
	find     func(context.Context) (*minpoly.Analysis, error)
	analysis *minpoly.Analysis
}

func (a *analysed) analyze(ctx context.Context) (_ *minpoly.Analysis, err error) {
	if a.analysis == nil {
		a.analysis, err = a.find(ctx)
	}
	return a.analysis, err
}

func (*analysed) Domain() Domain { return Domain{} }

func (a *analysed) powers(ctx context.Context, minimal bool) ([]poly.Factor, error) {
	analysis, err := a.analyze(ctx)
	switch {
	case err != nil:
		return nil, err
	case minimal:
		return analysis.Minpoly(ctx)
	}
	return analysis.Charpoly(), nil
}

func (a *analysed) Polynomial(ctx context.Context, minimal bool) (family.Value, error) {
	factors, err := a.powers(ctx, minimal)
	return value.Monic(poly.Expand(factors)), err
}

func (a *analysed) Factors(ctx context.Context, minimal bool) ([]value.Eigenvalue, error) {
	factors, err := a.powers(ctx, minimal)
	return overQ(factors), err
}

func overQ(factors []poly.Factor) []value.Eigenvalue {
	return job.Convert(factors, func(f poly.Factor) value.Eigenvalue {
		return value.OverQ(minpoly.Eigenvalue{Factor: f.Poly, Multiplicity: f.Multiplicity})
	})
}

func (a *analysed) Jordan(ctx context.Context) ([]value.Eigenvalue, error) {
	analysis, err := a.analyze(ctx)
	if err != nil {
		return nil, err
	}
	form, err := analysis.Jordan(ctx)
	if err != nil {
		return nil, err
	}
	return job.Convert(form.Eigenvalues, value.OverQ), nil
}

func (a *analysed) Certify(ctx context.Context, complete bool) (Certificate, error) {
	analysis, err := a.analyze(ctx)
	if err != nil {
		return Certificate{}, err
	}
	find := analysis.Certificate
	if complete {
		find = analysis.CompleteCertificate
	}
	c, err := find(ctx)
	if err != nil {
		return Certificate{}, err
	}
	witnesses := job.Convert(c.Witnesses, func(w certificate.Witness) Witness {
		vector := func() []family.Value { return job.Convert(w.Vector, value.Integer) }
		return Witness{Factor: value.Monic(w.Factor), Size: w.Size, Vector: vector}
	})
	return Certificate{Hash: c.Hash, Dimension: c.Dimension, Witnesses: witnesses}, nil
}

package matrices

import (
	"context"
	"errors"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
)

// Jordan asks for the Jordan structure.
type Jordan struct {
	Analysed
	// Digits, if set, asks for every root as a decimal.
	Digits *int `json:"digits,omitempty"`
}

// Kind names the command.
func (*Jordan) Kind() string { return "jordan" }

// Prepare is part of job.Request.
func (r *Jordan) Prepare(ctx context.Context, env *job.Env) error {
	if r.Digits != nil {
		if err := ball.CheckDigits(*r.Digits); err != nil {
			return err
		}
	}
	return r.prepareSpectral(ctx, env)
}

type jordanResult struct {
	Dimension      int            `json:"dimension"`
	Status         minpoly.Status `json:"status"`
	Diagonalizable bool           `json:"diagonalizable"`
	Eigenvalues    []eigenvalue   `json:"eigenvalues"`
	request        *Jordan
	// cheapRoots returns a few digits of the roots of a factor, or none if they would be felt in the time.
	cheapRoots func(poly.Poly) ([]roots.Root, error)
}

type eigenvalue struct {
	Factor       job.Poly        `json:"factor"`
	Multiplicity int             `json:"multiplicity"`
	Blocks       []minpoly.Block `json:"blocks"`
	// At an algebraic a, the entry is for the roots of FieldFactor, when a is a root of At.
	At          *job.Poly             `json:"at,omitempty"`
	FieldFactor *job.PolyOf[job.Poly] `json:"field_factor,omitempty"`
	// Roots are those of Factor.
	Roots  []roots.Root `json:"roots,omitempty"`
	factor poly.Poly
}

func newEigenvalue(e minpoly.Eigenvalue) eigenvalue {
	return eigenvalue{Factor: job.Monic("x", e.Factor), Multiplicity: e.Multiplicity, Blocks: e.Blocks, factor: e.Factor}
}

// Run is part of job.Request.
func (r *Jordan) Run(ctx context.Context) (job.Result, error) { return r.withRoots(ctx) }

func (r *Jordan) withRoots(ctx context.Context) (*jordanResult, error) {
	result, err := r.structure(ctx)
	if err != nil {
		return nil, err
	}
	result.cheapRoots = cheapRoots(ctx, result.Dimension)
	if r.Digits != nil {
		err = addRoots(ctx, result.Eigenvalues, *r.Digits)
	}
	return result, err
}

func (r *Jordan) structure(ctx context.Context) (*jordanResult, error) {
	if !r.root.IsZero() {
		return r.atRoots(ctx)
	}
	if r.family != nil {
		return nil, errors.New("the Jordan structure depends on a: fix it with --at, as in --at 2 or --at 'a^4+6*a^2+1'")
	}
	a, err := r.analyze(ctx)
	if err != nil {
		return nil, err
	}
	form, err := a.Jordan(ctx)
	if err != nil {
		return nil, err
	}
	return &jordanResult{form.Dimension, form.Status, form.Diagonalizable(), job.Convert(form.Eigenvalues, newEigenvalue), r, nil}, nil
}

func (r *Jordan) atRoots(ctx context.Context) (*jordanResult, error) {
	points, err := family.JordanAt(ctx, r.family, r.root)
	result := &jordanResult{len(r.family), r.status(), true, nil, r, nil}
	for _, point := range points {
		result.Diagonalizable = result.Diagonalizable && point.Diagonalizable()
		at := job.Monic("a", point.At)
		for _, e := range point.Eigenvalues {
			entry := newEigenvalue(e.Eigenvalue)
			entry.At, entry.FieldFactor = &at, new(overField(e.FieldFactor))
			result.Eigenvalues = append(result.Eigenvalues, entry)
		}
	}
	return result, err
}

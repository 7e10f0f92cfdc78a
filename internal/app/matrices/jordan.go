package matrices

import (
	"context"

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
	Dimension int            `json:"dimension"`
	Status    minpoly.Status `json:"status"`
	domain
	Diagonalizable bool         `json:"diagonalizable"`
	Eigenvalues    []eigenvalue `json:"eigenvalues"`
	request        *Jordan
	// cheapRoots returns a few digits of the roots of a factor, or none if they would be felt in the time.
	cheapRoots func(eigenvalue) ([]roots.Root, error)
}

type eigenvalue struct {
	// Factor is over Q, unless the parameter is free.
	Factor       job.Coefficient `json:"factor"`
	Multiplicity int             `json:"multiplicity"`
	Blocks       []minpoly.Block `json:"blocks"`
	// Over a number field, the entry is for the roots of FieldFactor, when the parameter is a root of At.
	At          *nested `json:"at,omitempty"`
	FieldFactor *nested `json:"field_factor,omitempty"`
	// Roots are those of Factor, or of FieldFactor if there is no At.
	Roots  []roots.Root `json:"roots,omitempty"`
	factor poly.Poly
	// inField is set for a matrix that is not rational, if there is no At.
	inField *family.Roots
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
	if r.symbolic != nil {
		return r.overField(ctx)
	}
	a, err := r.analyze(ctx)
	if err != nil {
		return nil, err
	}
	form, err := a.Jordan(ctx)
	if err != nil {
		return nil, err
	}
	return &jordanResult{form.Dimension, form.Status, domain{}, form.Diagonalizable(), job.Convert(form.Eigenvalues, newEigenvalue), r, nil}, nil
}

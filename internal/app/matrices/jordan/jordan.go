// Package jordan answers the commands jordan and plot spectrum.
package jordan

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
)

// Request asks for the Jordan structure.
type Request struct {
	source.Analysed
	// Digits, if set, asks for every root as a decimal.
	Digits *int `json:"digits,omitempty"`
}

// Kind names the command.
func (*Request) Kind() string { return "jordan" }

// Prepare is part of job.Request.
func (r *Request) Prepare(ctx context.Context, env *job.Env) error {
	if err := value.CheckDigits(r.Digits); err != nil {
		return err
	}
	return r.PrepareSpectra(ctx, env)
}

type result struct {
	Dimension int            `json:"dimension"`
	Status    minpoly.Status `json:"status"`
	source.Domain
	Diagonalizable bool    `json:"diagonalizable"`
	Eigenvalues    []entry `json:"eigenvalues"`

	request *Request
	// cheapRoots returns a few digits of the roots of a factor, or none if they would be felt in the time.
	cheapRoots func(value.Eigenvalue) ([]roots.Root, error)
}

type entry struct {
	// Factor is over Q, unless the parameter is free.
	Factor       value.Poly      `json:"factor"`
	Multiplicity int             `json:"multiplicity"`
	Blocks       []minpoly.Block `json:"blocks"`
	// Over a number field, the entry is for the roots of FieldFactor, when the parameter is a root of At.
	At          *value.Poly `json:"at,omitempty"`
	FieldFactor *value.Poly `json:"field_factor,omitempty"`
	// Roots are those of Factor, or of FieldFactor if there is no At.
	Roots []roots.Root `json:"roots,omitempty"`

	eigenvalue value.Eigenvalue
}

func newEntry(e value.Eigenvalue, d source.Domain, ring value.Ring) entry {
	out := entry{Factor: ring.Equation(e.Own), Multiplicity: e.Multiplicity, Blocks: e.Blocks, At: d.At, eigenvalue: e}
	if !d.IsRational() && !d.IsFree() {
		out.FieldFactor = new(out.Factor)
		out.Factor = ring.Equation(value.Monic(e.Factor))
	}
	return out
}

// Run is part of job.Request.
func (r *Request) Run(ctx context.Context) (job.Result, error) { return r.run(ctx) }

func (r *Request) run(ctx context.Context) (*result, error) {
	if d := r.Domain(); d.IsFree() && r.Digits != nil {
		return nil, fmt.Errorf("--digits needs eigenvalues that are numbers: %s", d.Cure())
	}
	out := &result{Status: r.Status(), Domain: r.StatedDomain(), Diagonalizable: true, Eigenvalues: []entry{}, request: r}
	out.At = nil // Each eigenvalue has its own.
	for _, m := range r.Spectra() {
		eigenvalues, err := m.Jordan(ctx)
		if err != nil {
			return nil, err
		}
		domain := m.Domain()
		ring := domain.Ring()
		out.Dimension = 0
		for _, e := range eigenvalues {
			out.Dimension += e.Multiplicity * value.Degree(e.Own)
			out.Diagonalizable = out.Diagonalizable && !e.Defective()
			out.Eigenvalues = append(out.Eigenvalues, newEntry(e, domain, ring))
		}
	}
	out.cheapRoots = cheapRoots(ctx, out.Dimension)
	if r.Digits == nil {
		return out, nil
	}
	return out, addRoots(ctx, out.Eigenvalues, *r.Digits)
}

// FactorText returns a factor as the CSV has it.
func FactorText(ring value.Ring, factor family.Value) string {
	return formula.Plain.Write(ring.Equation(factor).Expr())
}

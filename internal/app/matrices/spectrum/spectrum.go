// Package spectrum answers the command spectrum.
package spectrum

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/leading"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/transfer/spectrum"
)

// Request asks for the eigenvalues of a matrix of numbers, or of one of the two channels at a twist Z.
type Request struct {
	source.Source
	Z       string `json:"z,omitempty"`
	Largest int    `json:"largest,omitempty"`
	Digits  int    `json:"digits"`

	// channel and z are set if the eigenvalues come from their formula.
	channel source.ModelCall
	z       *big.Rat
}

// Kind names the command.
func (*Request) Kind() string { return "spectrum" }

// Prepare is part of job.Request.
func (r *Request) Prepare(ctx context.Context, env *job.Env) error {
	if r.Largest < 0 {
		return fmt.Errorf("--largest must be positive, not %d", r.Largest)
	}
	if err := ball.CheckDigits(r.Digits); err != nil {
		return err
	}
	model, err := source.ParseModel(r.Name)
	isChannel := model.Name == "open" || model.Name == "closed"
	switch {
	case err != nil:
		return err
	case isChannel && r.At == "" && r.Set == nil && r.Line == source.Line{}:
		r.Name, r.channel = model.String(), model
		job.Fill(&r.Z, "0")
		r.z, err = job.ParseRational("--z", &r.Z)
		return err
	case r.Z != "":
		return errors.New("--z is the twist of open:M or closed:N, in place of --at: give the symbols of any other matrix values with --set")
	}
	if err := r.PrepareUnexpanded(ctx, env, r.Largest == 1); err != nil {
		return err
	}
	return r.Domain().CheckNumbers("a list of eigenvalues")
}

type result struct {
	Eigenvalues []line `json:"eigenvalues"`
}

type line struct {
	Value     job.Number `json:"value"`
	Imaginary job.Number `json:"imaginary"`
	Modulus   job.Number `json:"modulus"`
	// Log is nil for the eigenvalue 0.
	Log          *job.Number `json:"log"`
	Sector       string      `json:"sector,omitempty"`
	Multiplicity *big.Int    `json:"multiplicity"`
}

// Run is part of job.Request.
func (r *Request) Run(ctx context.Context) (job.Result, error) {
	if r.z != nil {
		return r.fromFormula(ctx)
	}
	lines, err := r.lines(ctx)
	return &result{job.Convert(lines, func(e leading.Line) line {
		l := line{
			Value: job.Number(e.Real), Imaginary: job.Number(e.Imaginary), Modulus: job.Number(e.Modulus),
			Multiplicity: big.NewInt(int64(e.Multiplicity)),
		}
		if e.Log != "" {
			l.Log = new(job.Number(e.Log))
		}
		return l
	})}, err
}

func (r *Request) fromFormula(ctx context.Context) (job.Result, error) {
	list := spectrum.Open
	if r.channel.Name == "closed" {
		list = spectrum.Closed
	}
	lines, err := list(ctx, r.channel.Sizes[0], r.z, r.Largest, r.Digits)
	return &result{job.Convert(lines, func(e spectrum.Eigenvalue) line {
		return line{
			Value: job.Number(e.Real), Imaginary: job.Number(e.Imaginary), Modulus: job.Number(e.Modulus),
			Log: new(job.Number(e.Log)), Sector: e.Sector, Multiplicity: e.Multiplicity,
		}
	})}, err
}

func (s *result) View() render.View {
	columns := []string{"multiplicity", "value"}
	if slices.ContainsFunc(s.Eigenvalues, func(e line) bool { return e.Imaginary != "0" }) {
		columns = append(columns, "imaginary")
	}
	if slices.ContainsFunc(s.Eigenvalues, func(e line) bool { return e.Sector != "" }) {
		columns = slices.Insert(columns, 0, "sector")
	} else {
		columns = append(columns, "log")
	}
	return render.View{Table: render.NewTable(columns, job.Convert(s.Eigenvalues, func(e line) render.Row {
		return job.Convert(columns, e.cell)
	}))}
}

func (e line) cell(column string) formula.Expr {
	switch {
	case column == "multiplicity":
		return job.Integer(e.Multiplicity).Expr()
	case column == "value":
		return formula.Decimal(e.Value)
	case column == "imaginary":
		return formula.Decimal(e.Imaginary)
	case column == "log" && e.Log == nil:
		return formula.MinusInfinity{}
	case column == "log":
		return formula.Decimal(*e.Log)
	case e.Sector == "even" || e.Sector == "odd":
		return formula.Words(e.Sector)
	}
	return formula.Number(e.Sector)
}

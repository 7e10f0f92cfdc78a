// Package spectrum answers the command spectrum.
package spectrum

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/transfer/spectrum"
)

// Request asks for the eigenvalues of one of the two channels.
type Request struct {
	Source  string `json:"source"`
	Z       string `json:"z"`
	Largest int    `json:"largest,omitempty"`
	Digits  int    `json:"digits"`

	model source.ModelCall
	z     *big.Rat
}

// Kind names the command.
func (*Request) Kind() string { return "spectrum" }

// Prepare is part of job.Request.
func (r *Request) Prepare(context.Context, *job.Env) (err error) {
	if r.model, err = source.ParseModel(r.Source); err != nil {
		return err
	}
	if r.model.Name != "open" && r.model.Name != "closed" {
		return fmt.Errorf("the spectrum is known for open:M and closed:N, not for %s: exact jordan names the eigenvalues of any matrix", textfile.Quote(r.Source))
	}
	if r.Largest < 0 {
		return fmt.Errorf("--largest must be positive, not %d", r.Largest)
	}
	r.Source = r.model.String()
	job.Fill(&r.Z, "0")
	r.z, err = job.ParseRational("--z", &r.Z)
	return err
}

type result struct {
	Eigenvalues []line `json:"eigenvalues"`
}

type line struct {
	Value        job.Number `json:"value"`
	Imaginary    job.Number `json:"imaginary"`
	Modulus      job.Number `json:"modulus"`
	Sector       string     `json:"sector"`
	Multiplicity *big.Int   `json:"multiplicity"`
}

// Run is part of job.Request.
func (r *Request) Run(ctx context.Context) (job.Result, error) {
	list := spectrum.Open
	if r.model.Name == "closed" {
		list = spectrum.Closed
	}
	lines, err := list(ctx, r.model.Sizes[0], r.z, r.Largest, r.Digits)
	return &result{job.Convert(lines, func(e spectrum.Eigenvalue) line {
		return line{
			Value: job.Number(e.Real), Imaginary: job.Number(e.Imaginary), Modulus: job.Number(e.Modulus),
			Sector: e.Sector, Multiplicity: e.Multiplicity,
		}
	})}, err
}

func (s *result) View() render.View {
	columns := []string{"sector", "multiplicity", "value"}
	for _, e := range s.Eigenvalues {
		if e.Imaginary != "0" && len(columns) == 3 {
			columns = append(columns, "imaginary")
		}
	}
	return render.View{Table: render.NewTable(columns, job.Convert(s.Eigenvalues, func(e line) render.Row {
		var sector formula.Expr = formula.Number(e.Sector)
		if e.Sector == "even" || e.Sector == "odd" {
			sector = formula.Words(e.Sector)
		}
		return render.Row{sector, job.Integer(e.Multiplicity).Expr(), formula.Decimal(e.Value), formula.Decimal(e.Imaginary)}[:len(columns)]
	}))}
}

package matrices

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/transfer/spectrum"
)

// Spectrum asks for the eigenvalues of one of the two channels.
type Spectrum struct {
	Source  string `json:"source"`
	Z       string `json:"z"`
	Largest int    `json:"largest,omitempty"`
	Digits  int    `json:"digits"`

	model modelCall
	z     *big.Rat
}

// Kind names the command.
func (*Spectrum) Kind() string { return "spectrum" }

// Prepare is part of job.Request.
func (r *Spectrum) Prepare(context.Context, *job.Env) (err error) {
	if r.model, err = parseModel(r.Source); err != nil {
		return err
	}
	if r.model.name != "open" && r.model.name != "closed" {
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

type spectrumResult struct {
	Eigenvalues []spectrumLine `json:"eigenvalues"`
}

type spectrumLine struct {
	Value        job.Number `json:"value"`
	Imaginary    job.Number `json:"imaginary"`
	Modulus      job.Number `json:"modulus"`
	Sector       string     `json:"sector"`
	Multiplicity *big.Int   `json:"multiplicity"`
}

// Run is part of job.Request.
func (r *Spectrum) Run(ctx context.Context) (job.Result, error) {
	list := spectrum.Open
	if r.model.name == "closed" {
		list = spectrum.Closed
	}
	lines, err := list(ctx, r.model.sizes[0], r.z, r.Largest, r.Digits)
	return &spectrumResult{job.Convert(lines, func(e spectrum.Eigenvalue) spectrumLine {
		return spectrumLine{job.Number(e.Real), job.Number(e.Imaginary), job.Number(e.Modulus), e.Sector, e.Multiplicity}
	})}, err
}

func (s *spectrumResult) View() render.View {
	columns := []string{"sector", "multiplicity", "value"}
	for _, e := range s.Eigenvalues {
		if e.Imaginary != "0" && len(columns) == 3 {
			columns = append(columns, "imaginary")
		}
	}
	return render.View{Table: render.NewTable(columns, job.Convert(s.Eigenvalues, func(e spectrumLine) render.Row {
		var sector formula.Expr = formula.Number(e.Sector)
		if e.Sector == "even" || e.Sector == "odd" {
			sector = formula.Words(e.Sector)
		}
		return render.Row{sector, job.Integer(e.Multiplicity).Expr(), e.Value.Expr(), e.Imaginary.Expr()}[:len(columns)]
	}))}
}

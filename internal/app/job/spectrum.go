package job

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/transfer/spectrum"
)

// DefaultDigits is the number of significant digits unless a request says otherwise.
const DefaultDigits = 20

// Spectrum asks for the eigenvalues of one of the two channels.
type Spectrum struct {
	Source  string `json:"source"`
	Z       string `json:"z"`
	Largest int    `json:"largest,omitempty"`
	Digits  int    `json:"digits"`

	model string
	width int
	z     *big.Rat
}

// Kind names the command.
func (*Spectrum) Kind() string { return "spectrum" }

// Prepare is part of Request.
func (r *Spectrum) Prepare(context.Context, *Env) (err error) {
	if r.model, r.width, err = parseModel(r.Source); err != nil {
		return err
	}
	if r.model != "open" && r.model != "closed" {
		return fmt.Errorf("the spectrum is known for open:M and closed:N, not for %s: exact jordan names the eigenvalues of any matrix", textfile.Quote(r.Source))
	}
	if r.Largest < 0 {
		return fmt.Errorf("--largest must be positive, not %d", r.Largest)
	}
	r.Source = fmt.Sprintf("%s:%d", r.model, r.width)
	fill(&r.Z, "0")
	r.z, err = parseRational("--z", &r.Z)
	return err
}

type spectrumResult struct {
	Eigenvalues []spectrumLine `json:"eigenvalues"`
}

type spectrumLine struct {
	Value        Number   `json:"value"`
	Imaginary    Number   `json:"imaginary"`
	Modulus      Number   `json:"modulus"`
	Sector       string   `json:"sector"`
	Multiplicity *big.Int `json:"multiplicity"`
}

// Run is part of Request.
func (r *Spectrum) Run(ctx context.Context) (Result, error) {
	list := spectrum.Open
	if r.model == "closed" {
		list = spectrum.Closed
	}
	lines, err := list(ctx, r.width, r.z, r.Largest, r.Digits)
	return &spectrumResult{convert(lines, func(e spectrum.Eigenvalue) spectrumLine {
		return spectrumLine{Number(e.Real), Number(e.Imaginary), Number(e.Modulus), e.Sector, e.Multiplicity}
	})}, err
}

func (s *spectrumResult) View() render.View {
	columns := []string{"sector", "multiplicity", "value"}
	for _, e := range s.Eigenvalues {
		if e.Imaginary != "0" && len(columns) == 3 {
			columns = append(columns, "imaginary")
		}
	}
	return render.View{Table: render.NewTable(columns, convert(s.Eigenvalues, func(e spectrumLine) render.Row {
		var sector formula.Expr = formula.Number(e.Sector)
		if e.Sector == "even" || e.Sector == "odd" {
			sector = formula.Words(e.Sector)
		}
		return render.Row{sector, integer(e.Multiplicity).expr(), e.Value.expr(), e.Imaginary.expr()}[:len(columns)]
	}))}
}

package limits

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/scaling"
)

type seriesResult struct {
	Terms       []seriesTerm `json:"terms"`
	name        string
	piPower     int
	consecutive bool
}

type seriesTerm struct {
	Power       job.Number `json:"power"`
	Weight      job.Number `json:"weight,omitempty"`
	Coefficient job.Number `json:"coefficient"`
}

// newSeriesResult lists the terms of a function divided by π^piPower. If shift is set, it
// turns a power of q into a conformal weight.
func newSeriesResult(s scaling.Series, shift *big.Rat, name string, piPower int) *seriesResult {
	consecutive := true
	for i := 1; i < len(s); i++ {
		consecutive = consecutive && new(big.Rat).Sub(s[i].Exponent, s[i-1].Exponent).Cmp(big.NewRat(1, 1)) == 0
	}
	return &seriesResult{job.Convert(s, func(t scaling.Term) seriesTerm {
		term := seriesTerm{Power: job.Rational(t.Exponent), Coefficient: job.Integer(t.Coefficient)}
		if shift != nil {
			term.Weight = job.Rational(new(big.Rat).Add(t.Exponent, shift))
		}
		return term
	}), name, piPower, consecutive}
}

func (s *seriesResult) View() render.View {
	columns := []string{"power", "coefficient"}
	if len(s.Terms) > 0 && s.Terms[0].Weight != "" {
		columns = []string{"power", "weight", "coefficient"}
	}
	table := render.NewTable(columns, job.Convert(s.Terms, func(t seriesTerm) render.Row {
		if t.Weight == "" {
			return render.Row{t.Power.Expr(), t.Coefficient.Expr()}
		}
		return render.Row{t.Power.Expr(), t.Weight.Expr(), t.Coefficient.Expr()}
	}))
	sequence := "" // A b-file has no place for powers that do not go up by one.
	if s.consecutive {
		sequence = "coefficient"
	}
	return render.View{
		Table: table, Sequence: sequence, Formula: s.expression(), Name: mathName(s.name),
		Text: func(p *render.Printer) { s.write(p, table) },
	}
}

func (s *seriesResult) expression() formula.Expr {
	series := formula.Series{Variable: "q", PiPower: s.piPower}
	for _, t := range s.Terms {
		series.Exponents = append(series.Exponents, formula.Number(t.Power))
		series.Coefficients = append(series.Coefficients, formula.Number(t.Coefficient))
	}
	return series
}

// mathName returns the LaTeX for a label such as theta_1^(2) or Z^(1 loop).
func mathName(label string) string {
	return "{" + strings.NewReplacer("theta", `\theta`, "eta", `\eta`, "^", `}^{\rm `, "_", `}_{\rm `, " ", `\ `).Replace(label) + "}"
}

func (s *seriesResult) write(p *render.Printer, table *render.Table) {
	name := s.name
	if s.piPower > 0 {
		name += fmt.Sprintf(" / pi^%d", s.piPower)
	}
	sum := formula.Sum(job.Convert(s.Terms[:min(len(s.Terms), 4)], func(t seriesTerm) formula.Expr {
		return formula.Product{t.Coefficient.Expr(), formula.Symbol("q^(" + t.Power + ")")}
	}))
	if len(sum) == 0 {
		p.Line(name, " = 0")
		return
	}
	p.Line(name, " = ", formula.Text.Write(sum), " + ...")
	p.Align(table)
}

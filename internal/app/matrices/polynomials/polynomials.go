// Package polynomials answers the commands charpoly and minpoly.
package polynomials

import (
	"cmp"
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly"
)

// Request asks for the characteristic or the minimal polynomial.
type Request struct {
	source.Analysed
	Factor  bool `json:"factor,omitempty"`
	Minimal bool `json:"-"`

	// nameless tells that no document is written. Only that has the product beside the factors.
	nameless bool
}

// Kind names the command.
func (r *Request) Kind() string {
	if r.Minimal {
		return "minpoly"
	}
	return "charpoly"
}

// Prepare is part of job.Request.
func (r *Request) Prepare(ctx context.Context, env *job.Env) error {
	r.nameless = env.Nameless
	return r.PrepareSpectra(ctx, env)
}

type factorPower struct {
	Factor       value.Poly `json:"factor"`
	Multiplicity int        `json:"multiplicity"`
}

type result struct {
	Status minpoly.Status `json:"status"`
	source.Domain
	Polynomial value.Poly    `json:"polynomial"`
	Factors    []factorPower `json:"factors,omitzero"`
	request    *Request
}

// Run is part of job.Request.
func (r *Request) Run(ctx context.Context) (job.Result, error) {
	m, err := r.Spectrum()
	if err != nil {
		return nil, err
	}
	out := &result{Status: r.Status(), Domain: r.StatedDomain(), request: r}
	ring := m.Domain().Ring()
	if r.Factor {
		factors, err := m.Factors(ctx, r.Minimal)
		if err != nil {
			return nil, err
		}
		out.Factors = job.Convert(factors, func(f value.Eigenvalue) factorPower {
			return factorPower{Factor: ring.Equation(f.Own), Multiplicity: f.Multiplicity}
		})
		if r.nameless {
			return out, nil
		}
	}
	p, err := m.Polynomial(ctx, r.Minimal)
	out.Polynomial = ring.Equation(p)
	return out, err
}

func (z *result) View() render.View {
	ring := z.request.Domain().Ring()
	title, function := "Characteristic", ring.Free("chi", "p")
	if z.request.Minimal {
		title, function = "Minimal", ring.Free("m", "mu")
	}
	variable := z.Polynomial.Variable
	if len(z.Factors) > 0 {
		variable = z.Factors[0].Factor.Variable
	}
	name := formula.FunctionInLaTeX(function, cmp.Or(variable, "x"))
	v, degree := z.Polynomial.View(name), len(z.Polynomial.Coefficients)-1
	if z.Factors != nil {
		degree = 0
		for _, f := range z.Factors {
			degree += f.Multiplicity * (len(f.Factor.Coefficients) - 1)
		}
		v.Formula = formula.Product(job.Convert(z.Factors, func(f factorPower) formula.Expr {
			return formula.Power{Base: f.Factor.Expr(), Exponent: f.Multiplicity}
		}))
		v.Table = render.NewTable([]string{"multiplicity", "factor"}, job.Convert(z.Factors, func(f factorPower) render.Row {
			return render.Row{formula.Int(f.Multiplicity), f.Factor.Expr()}
		}))
		v.Sequence = ""
	}
	v.Text = func(p *render.Printer) {
		status := value.StatusWords(z.Status)
		p.Line(fmt.Sprintf("%s polynomial of %s, of degree %d (%s):", title, z.request.Title(), degree, status))
		p.Line(formula.Text.Write(v.Formula))
	}
	return v
}

package matrices

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
)

// Analysed is a source and how surely to analyse it.
type Analysed struct {
	Source
	Probable bool `json:"probable,omitempty"`

	analysis *minpoly.Analysis
}

func (r *Analysed) status() minpoly.Status {
	if r.Probable {
		return minpoly.Probable
	}
	return minpoly.Proved
}

func (r *Analysed) analyze(ctx context.Context) (a *minpoly.Analysis, err error) {
	switch {
	case r.analysis != nil:
	case r.analyser != nil:
		r.analysis, err = r.analyser(ctx, r.status())
	default:
		r.analysis, err = minpoly.Analyze(ctx, r.matrix, r.status())
	}
	return r.analysis, err
}

// prepareSpectral is Prepare for a request that needs no entries of the matrix.
func (r *Analysed) prepareSpectral(ctx context.Context, env *job.Env) error {
	r.spectral = true
	return r.Prepare(ctx, env)
}

// Polynomial asks for the characteristic or the minimal polynomial.
type Polynomial struct {
	Analysed
	Factor  bool `json:"factor,omitempty"`
	Minimal bool `json:"-"`
}

// Kind names the command.
func (r *Polynomial) Kind() string {
	if r.Minimal {
		return "minpoly"
	}
	return "charpoly"
}

// Prepare is part of job.Request.
func (r *Polynomial) Prepare(ctx context.Context, env *job.Env) error {
	return r.prepareSpectral(ctx, env)
}

// A monic is a job.Poly or a nested one.
type monic interface {
	job.Coefficient
	View(name string) render.View
}

type factorPower struct {
	Factor       monic `json:"factor"`
	Multiplicity int   `json:"multiplicity"`
}

type polynomialResult struct {
	Status minpoly.Status `json:"status"`
	domain
	Polynomial monic         `json:"polynomial"`
	Factors    []factorPower `json:"factors,omitzero"`
	degree     int
	request    *Polynomial
}

func (r *Polynomial) rational(status minpoly.Status, p poly.Poly) *polynomialResult {
	return &polynomialResult{Status: status, Polynomial: job.Monic("x", p), degree: p.Degree(), request: r}
}

// Run is part of job.Request.
func (r *Polynomial) Run(ctx context.Context) (job.Result, error) {
	switch {
	case r.symbolic != nil:
		return r.overField(ctx)
	case !r.Minimal && !r.Factor && !r.Probable && r.analyser == nil:
		p, err := minpoly.Charpoly(ctx, r.matrix)
		return r.rational(minpoly.Proved, p), err
	}
	a, err := r.analyze(ctx)
	if err != nil {
		return nil, err
	}
	factors := a.Charpoly()
	if r.Minimal {
		if factors, err = a.Minpoly(ctx); err != nil {
			return nil, err
		}
	}
	result := r.rational(r.status(), poly.Expand(factors))
	if r.Factor {
		result.Factors = job.Convert(factors, func(f poly.Factor) factorPower {
			return factorPower{job.Monic("x", f.Poly), f.Multiplicity}
		})
	}
	return result, nil
}

func (r *Polynomial) overField(ctx context.Context) (job.Result, error) {
	if err := r.needOne(); err != nil {
		return nil, err
	}
	m := r.symbolic[0]
	expanded, factored := m.Charpoly, m.Factors
	if r.Minimal {
		expanded, factored = m.Minpoly, m.Jordan
	}
	result := &polynomialResult{Status: r.status(), domain: r.domain(), request: r}
	if r.Factor {
		factors, err := factored(ctx)
		if err != nil {
			return nil, err
		}
		result.Factors = job.Convert(factors, func(f family.Roots) factorPower {
			if r.Minimal {
				f.Multiplicity = f.Blocks[0].Size
			}
			return factorPower{equation(f.FieldFactor), f.Multiplicity}
		})
	}
	p, err := expanded(ctx)
	result.Polynomial, result.degree = equation(p), len(p.Coefficients)-1
	return result, err
}

func statusWords(s minpoly.Status) string {
	if s == minpoly.Probable {
		return "probable, error at most 2^-64"
	}
	return string(s)
}

func (z *polynomialResult) View() render.View {
	title, name := "Characteristic", `\chi(x)`
	if z.request.Minimal {
		title, name = "Minimal", "m(x)"
	}
	v := z.Polynomial.View(name)
	if z.Factors != nil {
		v.Formula = formula.Product(job.Convert(z.Factors, func(f factorPower) formula.Expr {
			return formula.Power{Base: f.Factor.Expr(), Exponent: f.Multiplicity}
		}))
		v.Table = render.NewTable([]string{"multiplicity", "factor"}, job.Convert(z.Factors, func(f factorPower) render.Row {
			return render.Row{formula.Int(f.Multiplicity), f.Factor.Expr()}
		}))
		v.Sequence = ""
	}
	v.Text = func(p *render.Printer) {
		p.Line(fmt.Sprintf("%s polynomial of %s, of degree %d (%s):", title, z.request.title(), z.degree, statusWords(z.Status)))
		p.Line(formula.Text.Write(v.Formula))
	}
	return v
}

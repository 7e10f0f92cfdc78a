package matrices

import (
	"context"
	"fmt"
	"strings"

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

type factorOf[C job.Coefficient] struct {
	Factor       job.PolyOf[C] `json:"factor"`
	Multiplicity int           `json:"multiplicity"`
}

type polynomialResult[C job.Coefficient] struct {
	Status     minpoly.Status `json:"status"`
	Polynomial job.PolyOf[C]  `json:"polynomial"`
	Factors    []factorOf[C]  `json:"factors,omitzero"`
	request    *Polynomial
}

// Run is part of job.Request.
func (r *Polynomial) Run(ctx context.Context) (job.Result, error) {
	switch {
	case !r.root.IsZero():
		return r.atRoot(ctx)
	case r.family != nil:
		return r.withParameter(ctx)
	case !r.Minimal && !r.Factor && !r.Probable && r.analyser == nil:
		p, err := minpoly.Charpoly(ctx, r.matrix)
		return &polynomialResult[job.Number]{minpoly.Proved, job.Monic("x", p), nil, r}, err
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
	result := &polynomialResult[job.Number]{r.status(), job.Monic("x", poly.Expand(factors)), nil, r}
	if r.Factor {
		result.Factors = job.Convert(factors, func(f poly.Factor) factorOf[job.Number] {
			return factorOf[job.Number]{job.Monic("x", f.Poly), f.Multiplicity}
		})
	}
	return result, nil
}

func overLaurent(p family.Poly) job.PolyOf[job.Poly] {
	return job.PolyOf[job.Poly]{Variable: "x", Coefficients: job.Convert(p, job.InA)}
}

func overField(p family.FieldPoly) job.PolyOf[job.Poly] {
	return job.PolyOf[job.Poly]{Variable: "x", Coefficients: job.Convert(p, func(e family.Element) job.Poly { return *job.NewPoly("a", 0, job.Convert(e, job.Rational)) })}
}

func (r *Polynomial) withParameter(ctx context.Context) (job.Result, error) {
	compute := family.Charpoly
	if r.Minimal {
		compute = family.Minpoly
	}
	p, err := compute(ctx, r.family)
	if err != nil {
		return nil, err
	}
	result := &polynomialResult[job.Poly]{r.status(), overLaurent(p), nil, r}
	if r.Factor {
		var factors []family.Factor
		factors, err = p.Factor(ctx)
		result.Factors = job.Convert(factors, func(f family.Factor) factorOf[job.Poly] {
			return factorOf[job.Poly]{overLaurent(f.Poly), f.Multiplicity}
		})
	}
	return result, err
}

func (r *Polynomial) atRoot(ctx context.Context) (job.Result, error) {
	points, err := family.JordanAt(ctx, r.family, r.root)
	if err != nil {
		return nil, err
	}
	if len(points) > 1 {
		names := job.Convert(points, func(p family.Point) string { return "'" + p.At.Text("a") + "'" })
		return nil, fmt.Errorf("the roots of %s are not all alike: give --at one of its factors, %s", r.At, strings.Join(names, " or "))
	}
	point, compute := points[0], (*family.Point).Charpoly
	if r.Minimal {
		compute = (*family.Point).Minpoly
	}
	result := &polynomialResult[job.Poly]{r.status(), overField(compute(&point)), nil, r}
	for _, e := range point.Eigenvalues {
		if r.Minimal {
			e.Multiplicity = e.Blocks[0].Size
		}
		if r.Factor {
			result.Factors = append(result.Factors, factorOf[job.Poly]{overField(e.FieldFactor), e.Multiplicity})
		}
	}
	return result, nil
}

func statusWords(s minpoly.Status) string {
	if s == minpoly.Probable {
		return "probable, error at most 2^-64"
	}
	return string(s)
}

func (z *polynomialResult[C]) View() render.View {
	title, name := "Characteristic", `\chi(x)`
	if z.request.Minimal {
		title, name = "Minimal", "m(x)"
	}
	v := z.Polynomial.View(name)
	if z.Factors != nil {
		v.Formula = formula.Product(job.Convert(z.Factors, func(f factorOf[C]) formula.Expr {
			return formula.Power{Base: f.Factor.Expr(), Exponent: f.Multiplicity}
		}))
		v.Table = render.NewTable([]string{"multiplicity", "factor"}, job.Convert(z.Factors, func(f factorOf[C]) render.Row {
			return render.Row{formula.Int(f.Multiplicity), f.Factor.Expr()}
		}))
		v.Sequence = ""
	}
	v.Text = func(p *render.Printer) {
		p.Line(fmt.Sprintf("%s polynomial of %s, of degree %d (%s):", title, z.request.title(), len(z.Polynomial.Coefficients)-1, statusWords(z.Status)))
		p.Line(formula.Text.Write(v.Formula))
	}
	return v
}

package job

import (
	"context"
	"fmt"
	"strings"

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
	if r.analysis == nil {
		r.analysis, err = minpoly.Analyze(ctx, r.matrix, r.status())
	}
	return r.analysis, err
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

type factorOf[C coefficient] struct {
	Factor       PolyOf[C] `json:"factor"`
	Multiplicity int       `json:"multiplicity"`
}

type polynomialResult[C coefficient] struct {
	Status     minpoly.Status `json:"status"`
	Polynomial PolyOf[C]      `json:"polynomial"`
	Factors    []factorOf[C]  `json:"factors,omitzero"`
	request    *Polynomial
}

// Run is part of Request.
func (r *Polynomial) Run(ctx context.Context) (Result, error) {
	switch {
	case !r.root.IsZero():
		return r.atRoot(ctx)
	case r.family != nil:
		return r.withParameter(ctx)
	case !r.Minimal && !r.Factor && !r.Probable:
		p, err := minpoly.Charpoly(ctx, r.matrix)
		return &polynomialResult[Number]{minpoly.Proved, monic("x", p), nil, r}, err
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
	result := &polynomialResult[Number]{r.status(), monic("x", poly.Expand(factors)), nil, r}
	if r.Factor {
		result.Factors = convert(factors, func(f poly.Factor) factorOf[Number] { return factorOf[Number]{monic("x", f.Poly), f.Multiplicity} })
	}
	return result, nil
}

func overLaurent(p family.Poly) PolyOf[Poly] { return PolyOf[Poly]{"x", 0, convert(p, inA)} }

func overField(p family.FieldPoly) PolyOf[Poly] {
	return PolyOf[Poly]{"x", 0, convert(p, func(e family.Element) Poly { return *newPoly("a", 0, convert(e, rational)) })}
}

func (r *Polynomial) withParameter(ctx context.Context) (Result, error) {
	compute := family.Charpoly
	if r.Minimal {
		compute = family.Minpoly
	}
	p, err := compute(ctx, r.family)
	if err != nil {
		return nil, err
	}
	result := &polynomialResult[Poly]{r.status(), overLaurent(p), nil, r}
	if r.Factor {
		var factors []family.Factor
		factors, err = p.Factor(ctx)
		result.Factors = convert(factors, func(f family.Factor) factorOf[Poly] { return factorOf[Poly]{overLaurent(f.Poly), f.Multiplicity} })
	}
	return result, err
}

func (r *Polynomial) atRoot(ctx context.Context) (Result, error) {
	points, err := family.JordanAt(ctx, r.family, r.root)
	if err != nil {
		return nil, err
	}
	if len(points) > 1 {
		names := convert(points, func(p family.Point) string { return "'" + p.At.Text("a") + "'" })
		return nil, fmt.Errorf("the roots of %s are not all alike: give --at one of its factors, %s", r.At, strings.Join(names, " or "))
	}
	point, compute := points[0], (*family.Point).Charpoly
	if r.Minimal {
		compute = (*family.Point).Minpoly
	}
	result := &polynomialResult[Poly]{r.status(), overField(compute(&point)), nil, r}
	for _, e := range point.Eigenvalues {
		if r.Minimal {
			e.Multiplicity = e.Blocks[0].Size
		}
		if r.Factor {
			result.Factors = append(result.Factors, factorOf[Poly]{overField(e.FieldFactor), e.Multiplicity})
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
	v := z.Polynomial.view(name)
	if z.Factors != nil {
		v.Formula = formula.Product(convert(z.Factors, func(f factorOf[C]) formula.Expr {
			return formula.Power{Base: f.Factor.expr(), Exponent: f.Multiplicity}
		}))
		v.Table = render.NewTable([]string{"multiplicity", "factor"}, convert(z.Factors, func(f factorOf[C]) render.Row {
			return render.Row{formula.Int(f.Multiplicity), f.Factor.expr()}
		}))
		v.Sequence = ""
	}
	v.Text = func(p *render.Printer) {
		p.Line(fmt.Sprintf("%s polynomial of %s, of degree %d (%s):", title, z.request.title(), len(z.Polynomial.Coefficients)-1, statusWords(z.Status)))
		p.Line(formula.Text.Write(v.Formula))
	}
	return v
}

package certificates

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/family"
)

// List asks for a certificate that the list of exceptional points, or of surfaces, is complete.
type List struct{ source.Source }

// Kind names the document.
func (*List) Kind() string { return "exceptional-certificate" }

// A list is the claims of such a certificate and their charts. Its polynomials are of type P,
// and the entries of its vectors of type V.
type list[P, V any] struct {
	Generic []minpoly.Block `json:"generic"`
	Points  []listed[P]     `json:"points"`
	Poles   []P             `json:"poles"`
	Charts  []chart[P, V]   `json:"charts"`
}

type listed[P any] struct {
	At    P               `json:"at"`
	Cells []minpoly.Block `json:"cells"`
}

type chart[P, V any] struct {
	On     *P              `json:"on,omitempty"`
	Chains []witness[P, V] `json:"chains"`
}

type witness[P, V any] struct {
	Factor P   `json:"factor"`
	Size   int `json:"size"`
	Vector []V `json:"vector"`
}

type (
	writtenWitness = witness[value.Poly, job.Coefficient]
	storedWitness  = witness[value.Stored, value.Stored]
	storedList     = list[value.Stored, value.Stored]
)

func written(ring value.Ring, w family.Witness) writtenWitness {
	return writtenWitness{Factor: ring.Equation(w.Factor), Size: w.Size, Vector: job.Convert(w.Vector, ring.Of)}
}

func restored(w storedWitness) family.Witness {
	return family.Witness{Factor: w.Factor.Value, Size: w.Size, Vector: value.Unwrap(w.Vector)}
}

type listResult struct {
	head
	list[value.Poly, job.Coefficient]
}

// Run is part of job.Request.
func (r *List) Run(ctx context.Context) (job.Result, error) {
	m, err := r.Matrix()
	if err != nil {
		return nil, err
	}
	found, err := m.Exceptional(ctx)
	if err != nil {
		return nil, err
	}
	charts, err := m.Charts(ctx, found)
	if err != nil {
		return nil, fmt.Errorf("no certificate was written: %w", err)
	}
	out := &listResult{head: head{Hash: m.Hash(), Dimension: m.Dim(), Domain: m.Domain()}}
	ring := m.Domain().Ring()
	out.Generic = found.Generic
	out.Points = job.Convert(found.Points, func(p family.Locus) listed[value.Poly] {
		return listed[value.Poly]{At: ring.Equation(p.At), Cells: p.Cells}
	})
	out.Poles = job.Convert(found.Poles, func(pole family.Locus) value.Poly { return ring.Equation(pole.At) })
	for _, c := range charts {
		chains := job.Convert(c.Chains, func(w family.Witness) writtenWitness { return written(ring, w) })
		next := chart[value.Poly, job.Coefficient]{Chains: chains}
		if c.On != nil {
			next.On = new(ring.Equation(*c.On))
		}
		out.Charts = append(out.Charts, next)
	}
	return out, nil
}

func (c *listResult) View() render.View {
	rows := job.Convert(c.Points, func(p listed[value.Poly]) render.Row { return render.Row{p.At.Expr()} })
	return render.View{Table: render.NewTable([]string{"polynomial"}, rows)}
}

type listVerdict struct {
	verdictHead
	// Shown tells for each of the points whether its cells are established too.
	Shown []bool `json:"shown"`
}

// runList verifies a certificate of a List.
func (r *Verify) runList(ctx context.Context, m source.Matrix) (job.Result, error) {
	c := r.claims
	claim := &family.Exceptional{Generic: c.Generic}
	for _, p := range c.Points {
		claim.Points = append(claim.Points, family.Locus{At: p.At.Value, Cells: p.Cells})
	}
	for _, pole := range c.Poles {
		claim.Poles = append(claim.Poles, family.Locus{At: pole.Value})
	}
	charts := make([]family.Chart, len(c.Charts))
	for i, stored := range c.Charts {
		if charts[i].Chains = job.Convert(stored.Chains, restored); stored.On != nil {
			charts[i].On = &stored.On.Value
		}
	}
	var shown []bool
	err := c.checkMatrix(m)
	if err == nil {
		shown, err = m.VerifyCharts(ctx, claim, charts)
	}
	if err != nil && !errors.Is(err, certificate.ErrRejected) {
		return nil, err
	}
	result := &listVerdict{verdictHead: r.newVerdict(err), Shown: append([]bool{}, shown...)}
	result.Complete = new(result.Valid)
	return result, nil
}

func (v *listVerdict) View() render.View {
	var rows []render.Row
	for i, shown := range v.Shown {
		rows = append(rows, render.Row{formula.Words(fmt.Sprint(shown)), v.equation(i)})
	}
	return render.View{Text: v.write, Table: render.NewTable([]string{"cells shown", "polynomial"}, rows)}
}

func (v *listVerdict) equation(i int) formula.Expr {
	ring := v.request.source.Ring()
	return value.SumOf(ring.Equation(v.request.claims.Points[i].At.Value).Terms())
}

func (v *listVerdict) write(p *render.Printer) {
	if !v.writeHead(p) {
		return
	}
	c, where, but := v.request.claims, "each root", "."
	if c.Parameters != nil {
		where, but = "a general zero", ", or on smaller sets."
	}
	p.Line("In general it has ", value.Cells(c.Generic), ".")
	p.Line("The list is complete: where the matrix is defined, other cells can occur only at the zeros of ",
		job.Plural(len(c.Points), "polynomial"), but)
	names := v.request.source.Ring().NewGlossary()
	for i, shown := range v.Shown {
		name := formula.Text.Write(names.Abbreviate(v.equation(i)))
		if shown {
			p.Line(fmt.Sprintf("At %s of %s it has %s.", where, name, value.Cells(c.Points[i].Cells)))
		} else {
			p.Line(fmt.Sprintf("It does not establish the cells at the zeros of %s.", name))
		}
	}
	names.Write(p)
}

// isWhole reports whether a stored list has all its parts.
func isWhole(l storedList) bool {
	lacksCells := func(p listed[value.Stored]) bool { return len(p.Cells) == 0 }
	return l.Generic != nil && l.Points != nil && l.Poles != nil && l.Charts != nil && !slices.ContainsFunc(l.Points, lacksCells)
}

// Package certificates makes certificates, and answers the command verify.
package certificates

import (
	"context"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly/family"
)

// Certificate asks for witnesses of the largest Jordan cells, or with Complete, of all.
type Certificate struct {
	source.Analysed
	Complete bool `json:"complete,omitempty"`
}

// Kind names the document.
func (*Certificate) Kind() string { return "certificate" }

// Prepare is part of job.Request.
func (r *Certificate) Prepare(ctx context.Context, env *job.Env) error {
	return r.PrepareSpectra(ctx, env)
}

type certificateResult struct {
	source.Certificate
	domain source.Domain
}

// Run is part of job.Request.
func (r *Certificate) Run(ctx context.Context) (job.Result, error) {
	m, err := r.Spectrum()
	if err != nil {
		return nil, err
	}
	c, err := m.Certify(ctx, r.Complete)
	return &certificateResult{Certificate: c, domain: m.Domain()}, err
}

// A head names the matrix of a certificate.
type head struct {
	Hash      string `json:"hash"`
	Dimension int    `json:"dimension"`
	source.Domain
}

func (c *certificateResult) Stream(w *job.JSONWriter) {
	list := job.StartList(w, head{Hash: c.Hash, Dimension: c.Dimension, Domain: c.domain}, "witnesses")
	ring := c.domain.Ring()
	for _, w := range c.Witnesses {
		job.AddToList(list, written(ring, family.Witness{Factor: w.Factor, Size: w.Size, Vector: w.Vector()}))
	}
	list.End()
}

func (c *certificateResult) View() render.View {
	ring := c.domain.Ring()
	rows := job.Convert(c.Witnesses, func(w source.Witness) render.Row {
		return render.Row{formula.Int(w.Size), ring.Equation(w.Factor).Expr()}
	})
	return render.View{Table: render.NewTable([]string{"size", "factor"}, rows)}
}

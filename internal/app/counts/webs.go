package counts

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/arith/decimal"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/transfer"
)

// Webs asks for the spanning webs on a cylinder, by their number of loops.
type Webs struct {
	job.Size
	job.Ensemble
}

// Kind names the command.
func (*Webs) Kind() string { return "webs" }

// Prepare is part of job.Request.
func (r *Webs) Prepare(context.Context, *job.Env) error { return r.Check() }

type websResult struct {
	Counts        []job.Number `json:"counts"`
	Total         job.Number   `json:"total"`
	Probabilities []job.Number `json:"probabilities"`
	Mean          job.Number   `json:"mean"`
	Forests       job.Number   `json:"forests"`
	Trees         job.Number   `json:"trees"`
	request       *Webs
	shares        []*big.Rat
	mean          *big.Rat
}

// Run is part of job.Request.
func (r *Webs) Run(ctx context.Context) (job.Result, error) {
	// Putting the probabilities in lowest terms takes quadratic time.
	words := 1.7 * float64(r.Rows) * float64(r.Cols) / 64
	if err := work.Afford(ctx, 4*float64(r.Rows)*words*words, "reducing these probabilities", "use a smaller size, or exact table webs for the counts alone"); err != nil {
		return nil, err
	}
	w, err := r.Count(ctx, r.Size)
	if err != nil {
		return nil, err
	}
	trees, err := transfer.SpanningTrees(ctx, r.Rows, r.Cols)
	if err != nil {
		return nil, err
	}
	shares, err := work.Map(ctx, "probabilities", len(w.Counts), func(l int) (*big.Rat, error) { return w.Probability(l), nil })
	counts, mean := job.Convert(w.Counts, job.Integer), w.Mean()
	return &websResult{counts, job.Integer(w.Total()), job.Convert(shares, job.Rational), job.Rational(mean), counts[0], job.Integer(trees), r, shares, mean}, err
}

// approximate returns ten digits of a fraction, for the eye.
func approximate(x *big.Rat) string {
	if exponent := new(big.Float).SetPrec(64).SetRat(x).MantExp(nil); exponent < -10000 { // The count shows more.
		return fmt.Sprintf("< 1e%d", exponent*30102/100000)
	}
	return decimal.Short(x, 10)
}

func (w *websResult) View() render.View {
	var rows, shown []render.Row
	for l, count := range w.Counts {
		rows = append(rows, render.Row{formula.Int(l), count.Expr(), w.Probabilities[l].Expr()})
		shown = append(shown, append(rows[l][:3:3], formula.Words(approximate(w.shares[l]))))
	}
	return render.View{
		Table: render.NewTable([]string{"loops", "count", "probability"}, rows), Sequence: "count",
		Formula: formula.List(job.Convert(w.Counts, job.Number.Expr)),
		Text: func(p *render.Printer) {
			r := w.request
			p.Line(fmt.Sprintf("The %d × %d cylinder has %s %v.", r.Rows, r.Cols, w.Total, r.Ensemble))
			p.Align(render.NewTable([]string{"loops", "count", "probability", "about"}, shown))
			p.Line("mean number of loops: ", string(w.Mean), ", about ", approximate(w.mean))
			p.Line("spanning forests (no loop): ", string(w.Forests))
			p.Line(fmt.Sprintf("spanning trees of C_%d × P_%d: ", r.Cols, r.Rows), string(w.Trees))
		},
	}
}

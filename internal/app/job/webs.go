package job

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/scaling"
	"github.com/exact-webs/exact/transfer"
)

// Ensemble is the kind of webs that a request is about.
type Ensemble struct {
	Boundary   scaling.Boundary `json:"boundary,omitempty"`
	Unoriented bool             `json:"unoriented,omitempty"`
}

func (e Ensemble) check() error {
	if e.Boundary == "" {
		return errors.New("the edges are missing: add --boundary open-closed, open-open or closed-closed")
	}
	_, err := e.Boundary.Offset()
	return err
}

func (e Ensemble) scaling() scaling.Ensemble {
	return scaling.Ensemble{Boundary: e.Boundary, Orientation: scaling.Orientation(e.Unoriented)}
}

func (e Ensemble) count(ctx context.Context, s Size) (*transfer.Webs, error) {
	return transfer.CountWebs(ctx, s.Rows, s.Cols, e.Boundary, scaling.Orientation(e.Unoriented))
}

// String returns, for example, "oriented webs with open-closed edges".
func (e Ensemble) String() string {
	if e.Unoriented {
		return fmt.Sprintf("unoriented webs with %s edges", e.Boundary)
	}
	return fmt.Sprintf("oriented webs with %s edges", e.Boundary)
}

// Webs asks for the spanning webs on a cylinder, by their number of loops.
type Webs struct {
	Size
	Ensemble
}

// Kind names the command.
func (*Webs) Kind() string { return "webs" }

// Prepare is part of Request.
func (r *Webs) Prepare(context.Context, *Env) error { return r.check() }

type websResult struct {
	Counts        []Number `json:"counts"`
	Total         Number   `json:"total"`
	Probabilities []Number `json:"probabilities"`
	Mean          Number   `json:"mean"`
	Forests       Number   `json:"forests"`
	Trees         Number   `json:"trees"`
	request       *Webs
	shares        []*big.Rat
	mean          *big.Rat
}

// Run is part of Request.
func (r *Webs) Run(ctx context.Context) (Result, error) {
	// Putting the probabilities in lowest terms takes quadratic time.
	words := 1.7 * float64(r.Rows) * float64(r.Cols) / 64
	if err := work.Afford(ctx, 4*float64(r.Rows)*words*words, "reducing these probabilities", "use a smaller size, or exact table webs for the counts alone"); err != nil {
		return nil, err
	}
	w, err := r.count(ctx, r.Size)
	if err != nil {
		return nil, err
	}
	trees, err := transfer.SpanningTrees(ctx, r.Rows, r.Cols)
	if err != nil {
		return nil, err
	}
	shares, err := work.Map(ctx, "probabilities", len(w.Counts), func(l int) (*big.Rat, error) { return w.Probability(l), nil })
	counts, mean := convert(w.Counts, integer), w.Mean()
	return &websResult{counts, integer(w.Total()), convert(shares, rational), rational(mean), counts[0], integer(trees), r, shares, mean}, err
}

// approximate returns ten digits of a fraction, for the eye.
func approximate(x *big.Rat) string {
	f := new(big.Float).SetPrec(64).SetRat(x)
	if exponent := f.MantExp(nil); exponent < -10000 { // Text would be slow, and the count shows more.
		return fmt.Sprintf("< 1e%d", exponent*30102/100000)
	}
	return f.Text('g', 10)
}

func (w *websResult) View() render.View {
	var rows, shown []render.Row
	for l, count := range w.Counts {
		rows = append(rows, render.Row{formula.Int(l), count.expr(), w.Probabilities[l].expr()})
		shown = append(shown, append(rows[l][:3:3], formula.Words(approximate(w.shares[l]))))
	}
	return render.View{
		Table: render.NewTable([]string{"loops", "count", "probability"}, rows), Sequence: "count",
		Formula: formula.List(convert(w.Counts, Number.expr)),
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

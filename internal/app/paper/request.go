package paper

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
)

// Paper asks for every checkable claim of the paper to be recomputed.
type Paper struct{}

// Kind names the command.
func (*Paper) Kind() string { return "paper" }

// Prepare is part of job.Request.
func (*Paper) Prepare(context.Context, *job.Env) error { return nil }

type paperResult struct {
	Claims []Finding `json:"claims"`
}

// Run is part of job.Request.
func (*Paper) Run(ctx context.Context) (job.Result, error) {
	findings, err := Check(ctx)
	return &paperResult{findings}, err
}

func (r *paperResult) count(v Verdict) int {
	n := 0
	for _, c := range r.Claims {
		if c.Verdict == v {
			n++
		}
	}
	return n
}

func (r *paperResult) Failure() error {
	if n := r.count(Fails); n > 0 {
		return fmt.Errorf("%s of the paper could not be confirmed", job.Plural(n, "claim"))
	}
	return nil
}

func (r *paperResult) View() render.View {
	table := render.NewTable([]string{"section", "verdict", "claim", "computed"}, job.Convert(r.Claims, func(c Finding) render.Row {
		return render.Row{formula.Words(c.Section), formula.Words(c.Verdict), formula.Words(c.Claim), formula.Words(c.Computed)}
	}))
	table.Shares = []float64{0.08, 0.1, 0.42, 0.4}
	tally := fmt.Sprintf("%d claims: %d hold, %d are misprinted, %d fail.", len(r.Claims), r.count(Holds), r.count(Misprint), r.count(Fails))
	return render.View{Table: table, Summary: []string{tally}, Text: func(p *render.Printer) {
		p.Align(table)
		p.Line("\n", tally)
	}}
}

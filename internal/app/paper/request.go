package paper

import (
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/work"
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

// Run returns a finding for each claim, in the order of the paper.
func (*Paper) Run(ctx context.Context) (job.Result, error) {
	all := slices.Concat(dimerClaims, cylinderClaims, channelClaims, bulkClaims, colorClaims)
	findings, err := work.Map(ctx, "claims", len(all), func(i int) (Finding, error) {
		c := &checker{ctx: work.Quiet(ctx)}
		computed, verdict := all[i].check(c)
		return Finding{Section: all[i].section, Claim: all[i].text, Computed: computed, Verdict: verdict}, c.err
	})
	return &paperResult{findings}, err
}

func (r *paperResult) count(v Verdict) int {
	return len(slices.DeleteFunc(slices.Clone(r.Claims), func(c Finding) bool { return c.Verdict != v }))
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

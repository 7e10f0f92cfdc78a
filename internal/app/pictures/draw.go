package pictures

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/dimer/covering"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/work"
)

// Draw asks for a uniformly random configuration: "dimers" on a cylinder, or a colored "forest" on a strip.
type Draw struct {
	Figure string `json:"figure"`
	job.Size
	// Sample is the seed, which here is part of the question.
	Sample int64 `json:"sample"`
}

// DrawResult is a configuration.
type DrawResult struct {
	// Rows holds, from the bottom up, a letter for each site: where its dimer goes, R, U, L or D.
	Rows     []string           `json:"rows"`
	Covering *covering.Covering `json:"-"`
	Request  *Draw              `json:"-"`
}

// Kind names the command.
func (*Draw) Kind() string { return "draw" }

// Prepare is part of job.Request.
func (r *Draw) Prepare(context.Context, *job.Env) error {
	switch {
	case r.Figure != "dimers" && r.Figure != "forest":
		return fmt.Errorf("the figure %.30q is not dimers or forest", r.Figure)
	case r.Rows < 1 || r.Cols < 1:
		return fmt.Errorf("sizes must be at least 1, not %d × %d", r.Rows, r.Cols)
	case r.Figure == "dimers" && r.Cols%2 == 1:
		return fmt.Errorf("COLS must be even, not %d: only then do the two sublattices close around the cylinder", r.Cols)
	case r.Figure == "forest" && r.Cols%2 == 0:
		return fmt.Errorf("COLS must be odd for a colored forest, not %d", r.Cols)
	}
	if err := work.AtMost(r.Cols, 18, "COLS", "draw a narrower picture"); err != nil {
		return err
	}
	return work.AtMost(r.Rows, 200, "ROWS", "draw a lower picture")
}

// Run is part of job.Request.
func (r *Draw) Run(ctx context.Context) (job.Result, error) {
	sample := covering.SampleCylinder
	if r.Figure == "forest" {
		sample = covering.SampleForest
	}
	c, err := sample(ctx, r.Rows, r.Cols, r.Sample)
	if err != nil {
		return nil, err
	}
	result := &DrawResult{Covering: c, Request: r}
	for row := range c.Rows {
		letters := make([]byte, c.Cols)
		for col := range letters {
			letters[col] = "RULD"[c.At(row, col)-covering.Right]
		}
		result.Rows = append(result.Rows, string(letters))
	}
	return result, nil
}

// View shows the letters, top row first.
func (d *DrawResult) View() render.View {
	var rows []render.Row
	for i := len(d.Rows); i > 0; i-- {
		rows = append(rows, render.Row{formula.Int(i), formula.Words(d.Rows[i-1])})
	}
	return render.View{Table: render.NewTable([]string{"row", "dimers"}, rows)}
}

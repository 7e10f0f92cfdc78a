package counts

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/transfer"
)

// Trees asks for the number of spanning trees.
type Trees struct {
	job.Size
	Geometry transfer.Geometry `json:"geometry"`
}

// Kind names the command.
func (*Trees) Kind() string { return "trees" }

// Prepare is part of job.Request.
func (r *Trees) Prepare(context.Context, *job.Env) error {
	job.Fill(&r.Geometry, transfer.Cylinder)
	return nil
}

type treesResult struct {
	Count job.Number `json:"count"`
	grid  transfer.Grid
}

// Run is part of job.Request.
func (r *Trees) Run(ctx context.Context) (job.Result, error) {
	grid := transfer.Grid{Rows: r.Rows, Cols: r.Cols, Geometry: r.Geometry}
	count, err := transfer.CountTrees(ctx, grid)
	if err != nil {
		return nil, err
	}
	return &treesResult{job.Integer(count), grid}, nil
}

func (t *treesResult) View() render.View {
	g := t.grid
	graph := map[transfer.Geometry]string{transfer.Strip: "P_%d × P_%d", transfer.Cylinder: "P_%d × C_%d", transfer.Torus: "C_%d × C_%d"}[g.Geometry]
	return job.ScalarView("count", fmt.Sprintf(`T^{\rm %s}_{%d,%d}`, g.Geometry, g.Rows, g.Cols), t.Count, func(p *render.Printer) {
		p.Line("Spanning trees of the ", g.String(), ", ", fmt.Sprintf(graph, g.Rows, g.Cols), ": ", string(t.Count))
	})
}

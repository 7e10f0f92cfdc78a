package counts

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/app/job"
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

// Run is part of job.Request.
func (r *Trees) Run(ctx context.Context) (job.Result, error) {
	grid := transfer.Grid{Rows: r.Rows, Cols: r.Cols, Geometry: r.Geometry}
	count, err := transfer.CountTrees(ctx, grid)
	if err != nil {
		return nil, err
	}
	sides := sideGraphs[r.Geometry]
	return &countResult{
		Count:  job.Integer(count),
		what:   fmt.Sprintf("Spanning trees of the %v, %c_%d × %c_%d", grid, sides[0], r.Rows, sides[1], r.Cols),
		symbol: fmt.Sprintf(`T^{\rm %s}_{%d,%d}`, r.Geometry, r.Rows, r.Cols),
	}, nil
}

// sideGraphs tells whether the rows and the columns of a grid form a path or a cycle.
var sideGraphs = map[transfer.Geometry]string{transfer.Strip: "PP", transfer.Cylinder: "PC", transfer.Torus: "CC"}

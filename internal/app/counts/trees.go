package counts

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/graphfile"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/transfer"
)

// Trees asks for the number of spanning trees.
type Trees struct {
	job.Size
	Geometry transfer.Geometry `json:"geometry"`
	Lattice  transfer.Lattice  `json:"lattice,omitempty"`
}

// Kind names the command.
func (*Trees) Kind() string { return "trees" }

// Prepare is part of job.Request.
func (r *Trees) Prepare(context.Context, *job.Env) error {
	job.Fill(&r.Geometry, transfer.Cylinder)
	omitSquare(&r.Lattice)
	return nil
}

// omitSquare keeps the documents of the counts that had only that lattice at first.
func omitSquare(l *transfer.Lattice) {
	if *l == transfer.Square {
		*l = ""
	}
}

// countTrees takes the product formula on the square lattice, and else Kirchhoff's determinant.
func countTrees(ctx context.Context, grid transfer.Grid, l transfer.Lattice) (*big.Int, error) {
	if l == "" {
		return transfer.CountTrees(ctx, grid)
	}
	g, err := grid.Graph(l)
	if err := cmp.Or(err, affordTrees(ctx, grid, l), ctx.Err()); err != nil {
		return nil, err
	}
	edges := job.Convert(g.Edges(), func(e [2]int) graphfile.Edge { return graphfile.Edge{U: e[0], V: e[1]} })
	m, err := adjacency(g.Vertices(), edges)
	if err != nil {
		return nil, err
	}
	count, err := transfer.GraphTrees(ctx, m)
	if err != nil {
		return nil, err
	}
	return count.Num(), nil
}

// affordTrees refuses by a low estimate, before the matrix is built. A prime takes some m²n steps for the
// sides m ≤ n, and there is one for about every 64 vertices.
func affordTrees(ctx context.Context, grid transfer.Grid, l transfer.Lattice) error {
	const bytesPerVertex = 500
	vertices := float64(grid.Rows) * float64(grid.Cols)
	step := fmt.Sprintf("counting the spanning trees of the %s %v, by a low estimate,", l, grid)
	return cmp.Or(
		work.Reserve(ctx, bytesPerVertex*vertices, step, "use a smaller size"),
		work.AffordTime(ctx, 8*float64(min(grid.Rows, grid.Cols))*vertices*vertices/64, step, "use a smaller size"),
	)
}

// Run is part of job.Request.
func (r *Trees) Run(ctx context.Context) (job.Result, error) {
	grid := transfer.Grid{Rows: r.Rows, Cols: r.Cols, Geometry: r.Geometry}
	count, err := countTrees(ctx, grid, r.Lattice)
	if err != nil {
		return nil, err
	}
	sides := sideGraphs[r.Geometry]
	what := fmt.Sprintf("the %v, %c_%d × %c_%d", grid, sides[0], r.Rows, sides[1], r.Cols)
	if r.Lattice != "" {
		what = latticeTitle(fmt.Sprintf("%d × %d", r.Rows, r.Cols), r.Lattice, r.Geometry)
	}
	return &countResult{
		Count:  job.Integer(count),
		what:   "Spanning trees of " + what,
		symbol: fmt.Sprintf(`T^{\rm %s}_{%d,%d}`, r.Geometry, r.Rows, r.Cols),
	}, nil
}

// sideGraphs tells whether the rows and the columns of a grid form a path or a cycle.
var sideGraphs = map[transfer.Geometry]string{transfer.Strip: "PP", transfer.Cylinder: "PC", transfer.Torus: "CC"}

package counts

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/transfer"
)

// Graph asks for the number of spanning trees of the graph with an adjacency matrix.
type Graph struct {
	Command string `json:"command"`
	source.Source

	adjacency *matrix.Matrix
}

// Kind names the command.
func (*Graph) Kind() string { return "trees" }

// Prepare is part of job.Request.
func (r *Graph) Prepare(ctx context.Context, env *job.Env) error {
	r.Command = "graph"
	if err := r.Source.Prepare(ctx, env); err != nil {
		return err
	}
	m, err := r.Matrix()
	if err != nil {
		return err
	}
	if r.adjacency = m.Rational(); r.adjacency == nil {
		return fmt.Errorf("the weights of a graph must be rational numbers, and this is %s: give any symbol a value with --set", r.Title())
	}
	if isLaplacian(r.adjacency) {
		env.Remark("each row adds up to 0, as in a Laplacian, but it is read as an adjacency matrix: " +
			"negative entries are negative weights")
	}
	return nil
}

// isLaplacian reports whether the matrix has entries, and each of its rows adds up to 0.
func isLaplacian(m *matrix.Matrix) bool {
	for i := range m.Dim() {
		sum := new(big.Rat)
		for _, x := range m.Row(i) {
			sum.Add(sum, x)
		}
		if sum.Sign() != 0 {
			return false
		}
	}
	return m.NonZeros() > 0
}

// Run is part of job.Request.
func (r *Graph) Run(ctx context.Context) (job.Result, error) {
	count, err := transfer.GraphTrees(ctx, r.adjacency)
	if err != nil {
		return nil, err
	}
	what := fmt.Sprintf("Spanning trees of the graph on %d vertices", r.adjacency.Dim())
	if r.adjacency.Dim() == 1 {
		what = "Spanning trees of the graph on one vertex"
	}
	return &countResult{Count: job.Rational(count), what: what, symbol: "T"}, nil
}

package counts

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/syntax/graphfile"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/transfer"
)

// GraphTrees asks for the number of spanning trees of a graph, whose edges may have weights.
// Its hash is that of the adjacency matrix.
type GraphTrees struct {
	Command string `json:"command"`
	source.Source
	// ReadAs is what a table holds, if the user said so or the matrix of a Source was taken for a Laplacian.
	ReadAs graphfile.Layout `json:"read_as,omitempty"`

	adjacency *matrix.Matrix
}

// Kind names the command.
func (*GraphTrees) Kind() string { return "trees" }

// Subject is part of job.Sharer.
func (r *GraphTrees) Subject() string {
	if r.ReadAs == graphfile.Laplacian {
		return "Laplacian of " + r.Source.Subject()
	}
	return r.Source.Subject()
}

// Prepare is part of job.Request.
func (r *GraphTrees) Prepare(ctx context.Context, env *job.Env) error {
	r.Command = "graph"
	if model, _ := source.ParseModel(r.Name); model.Name != "" || r.Set != nil || r.At != "" {
		return r.prepareSource(ctx, env)
	}
	if env.Stored && r.ReadAs == "" { // Earlier releases took any file for an adjacency matrix.
		plain := *r
		if err := plain.prepareSource(ctx, env); err == nil && plain.Hash == r.Hash {
			*r = plain
			return nil
		}
	}
	matrices := map[*graphfile.Graph]*matrix.Matrix{} // A stored request may try several files.
	g, err := readGraph(ctx, env, &r.Source, r.ReadAs, func(g *graphfile.Graph) (hash string, err error) {
		if matrices[g], err = adjacency(len(g.Names), g.Edges); err != nil || env.Nameless {
			return "", err
		}
		return matrices[g].Hash(), nil
	})
	r.adjacency = matrices[g]
	if err != nil || r.Name != "-" || env.Stored || r.ReadAs != "" {
		return err
	}
	r.Text, err = source.StoredText(env, r.adjacency)
	return err
}

// prepareSource takes a model, or a matrix with symbols and their values.
func (r *GraphTrees) prepareSource(ctx context.Context, env *job.Env) error {
	if r.ReadAs == graphfile.EdgeList {
		return errors.New("--set and --at are for the symbols of a matrix, and a list of edges has numbers for weights")
	}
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
	if env.Stored && r.ReadAs == "" {
		return nil
	}
	var entries []graphfile.Edge
	for i := range r.adjacency.Dim() {
		for j, x := range r.adjacency.Row(i) {
			entries = append(entries, graphfile.Edge{U: i, V: j, Weight: new(big.Rat).Set(x)})
		}
	}
	g, err := graphfile.FromMatrix(r.adjacency.Dim(), entries, r.ReadAs)
	if err != nil {
		return err
	}
	for _, note := range g.Notes {
		env.Remark(note)
	}
	if g.Layout == graphfile.Laplacian {
		r.ReadAs = g.Layout
		r.adjacency, err = adjacency(len(g.Names), g.Edges)
	}
	return err
}

// adjacency adds up the weights of parallel edges.
func adjacency(vertices int, edges []graphfile.Edge) (*matrix.Matrix, error) {
	edges = graphfile.Merged(edges)
	b := matrix.NewBuilder(vertices)
	for _, e := range edges {
		b.Set(e.U, e.V, e.Weight)
		if e.U != e.V {
			b.Set(e.V, e.U, e.Weight)
		}
	}
	return b.Build()
}

// Run is part of job.Request.
func (r *GraphTrees) Run(ctx context.Context) (job.Result, error) {
	count, err := transfer.GraphTrees(ctx, r.adjacency)
	if err != nil {
		return nil, err
	}
	what := "Spanning trees of the graph on " + vertices(r.adjacency.Dim())
	return &countResult{Count: job.Rational(count), what: what, symbol: "T"}, nil
}

// GraphDimers asks for the number of dimer coverings of a graph, which are its perfect matchings.
type GraphDimers struct {
	Command string    `json:"command"`
	Graph   GraphFile `json:"graph"`
}

// Kind names the command.
func (*GraphDimers) Kind() string { return "dimers" }

// Subject is part of job.Sharer.
func (r *GraphDimers) Subject() string { return "dimers on the graph " + r.Graph.Hash }

// Prepare is part of job.Request.
func (r *GraphDimers) Prepare(ctx context.Context, env *job.Env) error {
	r.Command = "graph"
	return r.Graph.prepare(ctx, env)
}

// Run is part of job.Request.
func (r *GraphDimers) Run(ctx context.Context) (job.Result, error) {
	count, err := matchings(ctx, r.Graph.graph)
	if err != nil {
		return nil, err
	}
	return &countResult{Count: job.Integer(count), what: "Dimer coverings of " + r.Graph.title(), symbol: "Z"}, nil
}

func matchings(ctx context.Context, g *transfer.Graph) (*big.Int, error) {
	p, err := transfer.Matchings().Sum(ctx, g)
	return numberOf(p).Num(), err
}

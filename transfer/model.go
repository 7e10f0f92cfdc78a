package transfer

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/front"
	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/run"
)

// A Model is a sum over the configurations of a graph. [Tutte], [Loops], [Spins] and [Matchings]
// make one. Their set gives values to symbols: numbers, or Laurent polynomials in other symbols.
type Model struct {
	weights *sums.Weights
	// description and the weights say all that the sum depends on.
	description string
	// on returns the model for a lattice, or for another graph if that is nil.
	on func(l *graph.Lattice, vertices int) (front.Model, error)
	// split returns graphs whose sums multiply to that of the whole. It is nil if there are none.
	split func(g *graph.Graph) factors
	// byTrees tells that the number of spanning trees bounds the coefficients.
	byTrees bool
}

// factors are the sums of a model on some graphs, and one more power.
type factors struct {
	graphs []*graph.Graph
	// model is nil if it is that of the whole.
	model front.Model
	other sums.Power
}

func byComponents(g *graph.Graph) factors { return factors{graphs: g.Components()} }

func everywhere(m front.Model) func(*graph.Lattice, int) (front.Model, error) {
	return func(*graph.Lattice, int) (front.Model, error) { return m, nil }
}

// variables returns the weights in which the named variables have their values.
func variables(names []string, set map[string]string) (*sums.Weights, map[string][]laurent.Term, error) {
	var entries []matrixfile.Entry
	for _, name := range names {
		entries = append(entries, matrixfile.Entry{Tree: expression.Symbol(name)})
	}
	entries, left, err := symbols.NarrowEntries(context.Background(), entries, set) // No file declares symbols.
	if missing := (symbols.Missing{}); errors.As(err, &missing) {
		return nil, nil, fmt.Errorf("the sum has no symbol %q to set: it has %q", missing.Name, names)
	} else if err != nil {
		return nil, nil, err
	}
	w, err := sums.NewWeights(left)
	if err != nil {
		return nil, nil, err
	}
	values := map[string][]laurent.Term{}
	for i, name := range names {
		if values[name], err = expression.Fold(entries[i].Expr(), w.Ring); err != nil {
			return nil, nil, fmt.Errorf("the value of %s: %w", name, err)
		}
	}
	return w, values, nil
}

// describe returns a text that tells the values of the variables apart.
func describe(w *sums.Weights, values map[string][]laurent.Term) string {
	texts := map[string]string{}
	for name, value := range values {
		texts[name] = w.Polynomial(value).String()
	}
	return fmt.Sprintf("%q", texts)
}

// Symbols returns the names of the symbols, in the order that exponents have.
func (m *Model) Symbols() []string { return slices.Clone(m.weights.Symbols) }

// Hash names the model and its weights, however they were written.
func (m *Model) Hash() string {
	return fmt.Sprintf("sha256:%x", sha256.Sum256(fmt.Appendf(nil, "%s in %q", m.description, m.weights.Symbols)))
}

// storedEdges is the size of a part of a graph from which its pieces are worth storing and sharing.
const storedEdges = 24

// Sum returns the sum on a graph. It takes its threads, limits, work directory and shard from ctx,
// as package run describes. A graph whose front is too wide is refused with [run.ErrLimit].
func (m *Model) Sum(ctx context.Context, g *Graph) (laurent.Polynomial, error) {
	model, err := m.on(g.graph.Lattice, g.graph.Vertices)
	if err != nil {
		return laurent.Polynomial{}, err
	}
	name := "the sum on the " + g.name
	if l := g.graph.Lattice; m.split == nil || l != nil && min(l.Rows, l.Cols) > 1 {
		return m.job(ctx, model, g.graph, name).Sum(ctx, g.graph)
	}
	parts := m.split(g.graph)
	if parts.model != nil {
		model = parts.model
	}
	powers, places := []sums.Power{parts.other}, map[string]int{}
	var shardDone error
	for _, part := range parts.graphs {
		hash := part.Hash()
		if place, known := places[hash]; known {
			powers[place].Exponent++
			continue
		}
		job, partCtx := m.job(ctx, model, part, name), ctx
		if len(part.Edges) < storedEdges && len(parts.graphs) > 1 {
			job.Key, partCtx = "", work.Quiet(ctx)
		}
		sum, err := job.Sum(partCtx, part)
		if errors.Is(err, run.ErrShardDone) {
			shardDone = err
		} else if err != nil {
			return laurent.Polynomial{}, err
		}
		places[hash], powers = len(powers), append(powers, sums.Power{Base: sum.Terms, Exponent: 1})
	}
	if shardDone != nil {
		return laurent.Polynomial{}, shardDone
	}
	terms, err := m.weights.Multiply(ctx, name, powers)
	return m.weights.Polynomial(terms), err
}

func (m *Model) job(ctx context.Context, model front.Model, g *graph.Graph, name string) front.Job {
	job := front.Job{Model: model, Name: name, Key: fmt.Sprintf("model %s on %s", m.Hash(), g.Hash())}
	if m.byTrees {
		job.LogTrees = func() (float64, error) { return logTrees(ctx, g) }
	}
	return job
}

// logTrees bounds log₂ of the product of the numbers of spanning trees of the components.
func logTrees(ctx context.Context, g *graph.Graph) (logarithm float64, _ error) {
	o := run.From(ctx)
	ctx = run.With(ctx, run.Options{Threads: o.Threads, MaxMemory: o.MaxMemory})
	for _, part := range g.Components() {
		edges := map[[2]int32]int64{}
		for _, e := range part.Edges {
			edges[[2]int32{e.From, e.To}]++
			edges[[2]int32{e.To, e.From}]++
		}
		b := matrix.NewBuilder(part.Vertices)
		for ends, count := range edges {
			b.SetInt(int(ends[0]), int(ends[1]), count)
		}
		adjacency, err := b.Build()
		if err != nil {
			return 0, err
		}
		trees, err := GraphTrees(ctx, adjacency)
		if err != nil {
			return 0, err
		}
		logarithm += sums.Log2(trees)
	}
	return logarithm, nil
}

// Matchings returns the model that counts the dimer coverings of any graph. On the square lattice
// [Dimers] is far faster.
func Matchings() *Model {
	w, _ := sums.NewWeights(nil) // It refuses only many symbols.
	return &Model{weights: w, description: "matchings", on: everywhere(front.Matchings(w)), split: byComponents}
}

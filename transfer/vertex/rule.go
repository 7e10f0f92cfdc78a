package vertex

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"

	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// A Rule holds the weights of a vertex.
type Rule struct {
	states  int
	moves   []plan.Move
	weights *sums.Weights
}

// Read reads a rule in any form that matrix.Read takes, with entries such as 1/2 + x*y^-2. The
// symbols that set names get its values, which are numbers or expressions in other symbols. A
// symbol K that stands only in exponentials becomes the symbol exp(K). The notes tell how anything
// doubtful was read.
func Read(ctx context.Context, in io.Reader, set map[string]string) (r *Rule, notes []string, err error) {
	file, err := matrixfile.Read(ctx, in)
	if err != nil {
		return nil, nil, err
	}
	r = new(Rule)
	if r.states, err = file.States(); err != nil {
		return nil, nil, err
	}
	entries, names, err := symbols.Narrow(ctx, file, set)
	if err != nil {
		return nil, nil, err
	}
	if r.weights, err = sums.NewWeights(names); err != nil {
		return nil, nil, err
	}
	for _, e := range entries {
		weight, err := expression.Fold(e.Expr(), r.weights.Ring)
		if err != nil {
			return nil, nil, fmt.Errorf("line %d: the weight in row %d and column %d: %w", e.Line, e.Row+1, e.Column+1, err)
		}
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		if len(weight) == 0 {
			continue
		}
		q := r.states
		r.moves = append(r.moves, plan.Move{
			Left: e.Column / q, Down: e.Column % q, Right: e.Row / q, Up: e.Row % q, Weight: r.weights.Number(weight),
		})
	}
	return r, file.Notes, nil
}

// States returns q, the number of states of an edge.
func (r *Rule) States() int { return r.states }

// Symbols returns the names of the symbols, in the order that exponents have.
func (r *Rule) Symbols() []string { return slices.Clone(r.weights.Symbols) }

// Hash names the weights, however they were written.
func (r *Rule) Hash() string { return r.hashOf(r.moves) }

func (r *Rule) hashOf(moves []plan.Move) string {
	text := fmt.Appendf(nil, "rule of %d states in %q\n%v", r.states, r.weights.Symbols, r.weights)
	for _, m := range moves {
		text = fmt.Appendln(text, m.Left, m.Down, m.Right, m.Up, m.Weight)
	}
	return fmt.Sprintf("sha256:%x", sha256.Sum256(text))
}

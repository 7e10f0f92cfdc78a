package vertex

import (
	"context"
	"errors"
	"io"

	"github.com/exact-webs/exact/internal/operator"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// A Row is the transfer matrix of one row of vertices, from its lower edges to its upper ones.
type Row struct {
	Sites int
	// Periodic joins right to left. If not, Left and Right are the states of those edges, or Free.
	Periodic    bool
	Left, Right int
	// Sector, if set, keeps the states whose entries add up to it.
	Sector *int
}

// A Chain is the sum of a rule on the sites (i, i + 1), and if it is Periodic on (Sites, 1) too.
type Chain struct {
	Sites    int
	Periodic bool
	// LeftEnd and RightEnd, if set, are the texts of q × q matrices that are added on the first
	// site and on the last.
	LeftEnd, RightEnd string
	// Sector, if set, keeps the states whose entries add up to it.
	Sector *int
}

// An Operator is a matrix on the states of some sites, of which the first varies slowest. It acts on columns.
type Operator struct {
	basis   *basis
	entries *operator.Operator
}

// Matrix returns the operator with its parameters.
func (o *Operator) Matrix() *family.Matrix { return o.entries.Matrix() }

// At is family.Matrix.At, and much quicker for a large operator.
func (o *Operator) At(ctx context.Context, text string) ([]*family.Matrix, error) {
	return o.entries.At(ctx, text)
}

// Parameters returns the symbols that the entries depend on.
func (o *Operator) Parameters() []string { return o.entries.Parameters() }

// Hash names the entries.
func (o *Operator) Hash() string { return o.entries.Hash() }

// Label returns the name of a state, such as |0110>.
func (o *Operator) Label(state int) string {
	return operator.Label(o.basis.digits(state), o.basis.states)
}

// Read reads a rule as family.Read reads a matrix, over any field, and returns its row and the notes.
func (r Row) Read(ctx context.Context, rule io.Reader, set map[string]string) (*Operator, []string, error) {
	b, err := newBuilder(ctx, rule, set)
	if err != nil {
		return nil, nil, err
	}
	l := plan.Lattice{States: b.states, Width: r.Sites, Ring: r.Periodic, Left: r.Left, Right: r.Right}
	if err := checkEdges(b.states, r.Left, r.Right); err != nil {
		return nil, nil, err
	}
	return b.build(ctx, r.Sites, r.Sector, func() column { return b.rowColumn(l) })
}

// Read reads a rule as family.Read reads a matrix, over any field, and returns its chain and the notes.
func (c Chain) Read(ctx context.Context, rule io.Reader, set map[string]string) (*Operator, []string, error) {
	if c.Periodic && c.Sites == 1 {
		return nil, nil, errors.New("a periodic chain needs at least 2 sites")
	}
	b, err := newBuilder(ctx, rule, set)
	if err != nil {
		return nil, nil, err
	}
	left, err := b.readEnd(ctx, "left", c.LeftEnd)
	if err != nil {
		return nil, nil, err
	}
	right, err := b.readEnd(ctx, "right", c.RightEnd)
	if err != nil {
		return nil, nil, err
	}
	return b.build(ctx, c.Sites, c.Sector, func() column { return b.chainColumn(c.Periodic, left, right) })
}

package perron

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/staged"
	"github.com/exact-webs/exact/internal/work"
)

// ErrNotPositive tells that a weight is no positive number.
var ErrNotPositive = errors.New("a weight is not positive")

// A Matrix is a square product of stages, of which the first acts first. It has at least one row.
type Matrix struct {
	Stages  []staged.Stage
	Field   *numberfield.Field
	Weights []numberfield.Poly
	// Irreducible is set by a caller who knows that, and that it is not 0. The entries of the stages
	// are then never listed.
	Irreducible bool
}

// A Root is the largest eigenvalue of a matrix.
type Root struct {
	weights      *weights
	stages, size int
	// candidates are the strong components that may have it. A nilpotent matrix has none.
	candidates []*candidate
}

// A candidate stands for some strong components with the same largest eigenvalue.
type candidate struct {
	copies int
	// table is one of them, as a component of the ring of the stages.
	table *staged.Table
	// sum is the largest eigenvalue of the table, if that is known. If not, there is a search.
	sum    numberfield.Poly
	search *search
	bounds bounds
}

// Find takes a matrix apart. Its error is ErrNotPositive if this package is of no use for it.
func Find(ctx context.Context, m Matrix) (*Root, error) {
	w, err := newWeights(ctx, m.Field, m.Weights)
	if err != nil {
		return nil, err
	}
	r := &Root{weights: w, stages: len(m.Stages), size: m.Stages[len(m.Stages)-1].Size()}
	if m.Irreducible {
		r.candidates = []*candidate{{copies: 1, search: &search{stages: m.Stages, weights: w}}}
		return r, nil
	}
	if err := reserveRing(ctx, m.Stages); err != nil {
		return nil, err
	}
	bySum := map[string]*candidate{}
	for _, t := range components(staged.Ring(m.Stages)) {
		c := &candidate{copies: 1, table: t, sum: w.commonSum(t)}
		if c.sum.IsZero() {
			c.search = &search{stages: unroll(t), weights: w}
		} else if same := bySum[c.sum.Key()]; same != nil {
			same.copies++
			continue
		} else {
			bySum[c.sum.Key()] = c
		}
		r.candidates = append(r.candidates, c)
	}
	return r, ctx.Err()
}

func reserveRing(ctx context.Context, stages []staged.Stage) error {
	rows, entries := 0, 0
	for _, stage := range stages {
		rows += stage.Size()
		entries += stage.Entries()
	}
	return cmp.Or(
		work.Reserve(ctx, 100*float64(rows)+40*float64(entries), "finding the strong components", "use a smaller matrix"),
		work.AtMost(rows, math.MaxInt32, "the number of states in all stages", "use a smaller matrix"),
	)
}

// Multiplicity returns the algebraic one, or 0 while several components are too close to tell. The
// largest eigenvalue of an irreducible matrix is simple, and no other has a greater modulus.
func (r *Root) Multiplicity() int {
	switch len(r.candidates) {
	case 0:
		return r.size
	case 1:
		return r.candidates[0].copies
	}
	return 0
}

// IsOne reports whether the root is known to be exactly 1.
func (r *Root) IsOne() bool {
	return len(r.candidates) == 1 && r.candidates[0].sum.Equal(numberfield.Int(1))
}

// roughBits is enough to tell most components apart.
const roughBits = 24

// ErrStalled tells that the bounds no longer approach each other.
var ErrStalled = errors.New("the bounds on the largest eigenvalue stop short of the digits")

// Enclose returns the root with about the given number of correct bits.
func (r *Root) Enclose(ctx context.Context, bits int) (ball.Ball, error) {
	a := ball.New(ctx, bits+64)
	if len(r.candidates) == 0 {
		return a.Int(0), ctx.Err()
	}
	if len(r.candidates) > 1 && !r.candidates[0].bounds.known() {
		if err := r.narrow(work.Quiet(ctx), roughBits); err != nil {
			return ball.Ball{}, err
		}
		r.merge(ctx)
	}
	if err := r.narrow(ctx, bits); err != nil {
		return ball.Ball{}, err
	}
	all := r.candidates[0].bounds
	for _, c := range r.candidates {
		if c.search != nil && c.search.accuracy < bits {
			return ball.Ball{}, fmt.Errorf("%w, at %d", ErrStalled, c.search.accuracy*3/10)
		}
		all.lower = greater(all.lower, c.bounds.lower)
		all.upper = greater(all.upper, c.bounds.upper)
	}
	return all.ball(a), ctx.Err()
}

func greater(x, y ball.Ball) ball.Ball {
	if !x.Known() || y.Known() && ball.CompareMidpoints(x, y) >= 0 {
		return x
	}
	return y
}

// narrow sharpens the bounds of the candidates, and drops those that lie below another.
func (r *Root) narrow(ctx context.Context, bits int) (err error) {
	var best bounds
	for _, c := range r.candidates {
		if c.bounds, err = r.bound(ctx, c, bits); err != nil {
			return err
		}
		if c.bounds.known() && (!best.known() || ball.CompareMidpoints(c.bounds.lower, best.lower) > 0) {
			best = c.bounds
		}
	}
	r.candidates = slices.DeleteFunc(r.candidates, func(c *candidate) bool { return c.bounds.isBelow(best) })
	return nil
}

// bound returns bounds for a candidate as a component of the matrix, not of the ring of its stages.
func (r *Root) bound(ctx context.Context, c *candidate, bits int) (bounds, error) {
	a := ball.New(ctx, bits+128)
	if c.search == nil {
		sum, err := r.weights.enclose(ctx, c.sum, bits+64)
		power := a.Pow(sum, r.stages)
		return between(power, power), cmp.Or(err, ctx.Err())
	}
	if err := c.search.sharpen(ctx, bits); err != nil {
		return bounds{}, err
	}
	found, period := c.search.best, len(c.search.stages)/r.stages
	if period == 1 {
		return found, nil
	}
	root := func(x ball.Ball) ball.Ball { return a.Exp(a.Quo(a.Log(x), a.Int(int64(period)))) }
	return between(root(found.lower), root(found.upper)), ctx.Err()
}

// merge keeps one of the candidates that are shown to have the same eigenvalue.
func (r *Root) merge(ctx context.Context) {
	if len(r.candidates) == 1 {
		return
	}
	var tables []*staged.Table
	for _, c := range r.candidates {
		tables = append(tables, c.table)
	}
	labels := r.weights.families(ctx, tables)
	if labels == nil {
		return
	}
	var kept []*candidate
	byLabel := map[uint64]*candidate{}
	for k, c := range r.candidates {
		if same := byLabel[labels[k]]; same != nil {
			same.copies += c.copies
			continue
		}
		byLabel[labels[k]] = c
		kept = append(kept, c)
	}
	r.candidates = kept
}

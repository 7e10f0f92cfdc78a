package minpoly

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/run"
)

// Sum describes a matrix that is similar to a direct sum of smaller ones, as a symmetry
// makes it. That similarity is the caller's claim: what is proved is proved for the sum.
type Sum struct {
	Summands []Summand
	// Hash returns the [matrix.Matrix.Hash] of the whole matrix, for a certificate.
	Hash func(context.Context) (string, error)
	// Matrix assembles the whole matrix. Only chains and complete certificates need it.
	Matrix func(context.Context) (*matrix.Matrix, error)
}

// Summand is a matrix that occurs in a [Sum], so many times.
type Summand struct {
	Matrix *matrix.Matrix
	Copies int
	// Embed takes a vector of the summand to one of the whole matrix, for a certificate. It
	// must be linear, one to one, and commute with the matrices.
	Embed func(ctx context.Context, v []*big.Int) ([]*big.Int, error)
}

// AnalyzeSum is [Analyze] for a sum. A block that several summands have is treated once.
// Each summand is a unit of work: a work directory stores its results, and a shard finds
// the blocks of its share of the summands.
func AnalyzeSum(ctx context.Context, sum Sum, status Status) (*Analysis, error) {
	if err := errors.Join(status.check(), sum.check(), run.From(ctx).Validate()); err != nil {
		return nil, err
	}
	a, shared := &Analysis{&analysis{status: status, hash: sum.Hash, matrix: sum.Matrix}}, newWorkspace(status)
	// Each of the three answers about each summand may come from another process.
	shared.shares = int64(3 * max(len(sum.Summands), 1))
	for _, summand := range sum.Summands {
		a.parts = append(a.parts, &part{Summand: summand, workspace: shared, triangulate: sparse.TriangulateAlike, stored: true})
	}
	if run.From(ctx).Shards > 0 {
		return nil, a.solveShare(ctx)
	}
	if err := a.factor(ctx); err != nil {
		return nil, err
	}
	return a, nil
}

func (sum Sum) check() error {
	room := math.MaxInt32
	for _, s := range sum.Summands {
		if s.Matrix == nil || s.Copies < 1 || s.Embed == nil {
			return errors.New("a summand needs a matrix, at least one copy, and an embedding")
		}
		n := max(s.Matrix.Dim(), 1)
		if err := work.AtMost(s.Copies, room/n, "the number of copies of a summand", "a sum has fewer than 2^31 rows"); err != nil {
			return err
		}
		room -= s.Copies * n
	}
	if sum.Hash == nil || sum.Matrix == nil {
		return errors.New("a sum needs the functions Hash and Matrix")
	}
	return nil
}

// solveShare deals the summands out to the shards, the largest first, and solves those of this one.
func (a *Analysis) solveShare(ctx context.Context) error {
	o := run.From(ctx)
	shard, shards := o.Shard, o.Shards
	o.Shard, o.Shards = 0, 0
	ctx = run.With(ctx, o)
	bySize := slices.SortedStableFunc(slices.Values(a.parts), func(p, q *part) int { return q.Matrix.NonZeros() - p.Matrix.NonZeros() })
	for i, p := range bySize {
		if i%shards != shard-1 {
			continue
		}
		if _, err := p.charpoly(ctx); err != nil {
			return err
		}
		if _, err := p.eigenvalues(ctx); err != nil {
			return err
		}
		if _, err := p.minpoly(ctx); err != nil {
			return err
		}
	}
	return run.ErrShardDone
}

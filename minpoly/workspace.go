package minpoly

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/modular"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// A workspace is what the solvers of one analysis share. So a block that occurs in several
// summands is treated once.
type workspace struct {
	status Status
	// vector returns n integers below 2^bits in size for a search.
	vector func(seed, n, bits int) []float64
	// shares is the number of equal parts that the allowance of error is cut into. A solver may use one.
	shares int64
	blocks map[string]*diagonalBlock
	// minSparseBlock is the size from which a sparse block is worth treating as such.
	minSparseBlock int
	// minLayeredRows is the size from which a cluster is searched for layers.
	minLayeredRows int
	// keptBytes is the memory of the eliminations that the blocks hold.
	keptBytes atomic.Int64
}

func newWorkspace(status Status) *workspace {
	return &workspace{
		status: status, vector: fp.SeededVector, shares: 1, blocks: map[string]*diagonalBlock{},
		minSparseBlock: 160, minLayeredRows: smallBlock,
	}
}

// A diagonalBlock is the matrix of a strong component, and what is known about it.
type diagonalBlock struct {
	block  *sparse.Matrix
	digest string
	// parts multiply to the characteristic polynomial of the block.
	parts []poly.Factor
	// factored tells that the one part has been replaced by its irreducible factors.
	factored bool
	// powers is set if the parts are irreducible and known to annihilate the block with these powers.
	powers []int

	// generators are by prime.
	generators map[uint64]*check.Generators
	// eliminations has a *keptElimination for each eliminationKey.
	eliminations sync.Map
	// boundBits is what bound returns, or 0 before it is asked.
	boundBits int
}

type eliminationKey struct {
	prime  uint64
	factor string
}

type keptElimination struct {
	sync.Mutex
	form *modular.Elimination
}

func (ws *workspace) find(block *sparse.Matrix) *diagonalBlock {
	digest := block.Digest()
	b := ws.blocks[digest]
	if b == nil || !b.block.Equal(block) {
		b = &diagonalBlock{block: block, digest: digest}
		ws.blocks[digest] = b
	}
	return b
}

func (ws *workspace) generatorsOf(ctx context.Context, field *fp.Field, b *diagonalBlock) (*check.Generators, error) {
	if g := b.generators[field.Prime()]; g != nil {
		return g, nil
	}
	defer work.Meter(ctx, fmt.Sprintf("%d-row block: generators", b.block.Dim()), 1)()
	g, err := check.NewGenerators(ctx, field, b.block, ws.vector)
	if err == nil {
		b.generators = map[uint64]*check.Generators{field.Prime(): g}
	}
	return g, err
}

// eliminationOf eliminates in f(B). The forms of large blocks are kept while they take
// less than a third of the memory.
func (ws *workspace) eliminationOf(ctx context.Context, field *fp.Field, b *diagonalBlock, f poly.Poly) (*modular.Elimination, error) {
	if b.block.Dim() < ws.minSparseBlock {
		return modular.Eliminate(ctx, field, b.block, f)
	}
	entry, _ := b.eliminations.LoadOrStore(eliminationKey{field.Prime(), fingerprint(f)}, new(keptElimination))
	kept := entry.(*keptElimination)
	kept.Lock()
	defer kept.Unlock()
	if kept.form != nil {
		return kept.form, nil
	}
	form, err := modular.Eliminate(ctx, field, b.block, f)
	if err == nil && ws.keptBytes.Add(int64(modular.EliminationBytes(b.block))) < run.From(ctx).MaxMemory/3 {
		kept.form = form
	}
	return form, err
}

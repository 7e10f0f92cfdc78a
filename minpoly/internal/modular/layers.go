package modular

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/run"
)

// LayerTops returns an integer vector for each chain on the given stretches, longest first.
//
// Those of size k are the sparsest that will do in the reduced basis of the kernel of N^k,
// whose vectors each lie in one layer. Equally sparse ones come in the order of their first rows.
func LayerTops(ctx context.Context, layers *sparse.Layers, field *fp.Field, stretches []check.Stretch) ([]check.Top, error) {
	width := float64(layers.Widest())
	bytes := 32 * width * width * float64(min(run.From(ctx).Threads, len(stretches))) // Two echelon forms and a kernel each.
	step := fmt.Sprintf("finding vectors in layers of up to %d rows", layers.Widest())
	if err := work.Reserve(ctx, bytes, step, "use fewer threads"); err != nil {
		return nil, err
	}
	lists, err := work.Map(ctx, "exact eigenvectors", len(stretches), func(i int) ([]*candidate, error) {
		return (&passage{Stretch: stretches[i], layers: layers, field: field}).tops(ctx)
	})
	if err != nil {
		return nil, err
	}
	var tops []check.Top
	for _, c := range slices.SortedFunc(slices.Values(slices.Concat(lists...)), compareCandidates) {
		tops = append(tops, c.Top)
	}
	return tops, nil
}

// A candidate is a vector of a reduced basis. It holds its residues until it is lifted.
type candidate struct {
	check.Top
	entries, firstRow int
}

func compareCandidates(a, b *candidate) int {
	return cmp.Or(b.Size-a.Size, a.entries-b.entries, a.firstRow-b.firstRow)
}

// A passage is N^Size on the first layer of a stretch.
type passage struct {
	check.Stretch
	layers *sparse.Layers
	field  *fp.Field
	// echelon spans its columns. The tail of a row is the vector that is sent to it.
	echelon *fp.Echelon
}

func (p *passage) tops(ctx context.Context) ([]*candidate, error) {
	candidates, err := p.eliminate(ctx)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(candidates, compareCandidates)
	chosen, err := p.choose(ctx, candidates)
	if err != nil {
		return nil, err
	}
	batches := slices.Collect(slices.Chunk(chosen, together/2))
	return chosen, work.For(ctx, len(batches), func(i int) error {
		var digits []sparse.Vector
		for _, c := range batches[i] {
			digits = append(digits, c.Vector)
		}
		lifted, err := liftKernel(ctx, p, p.field, digits, unlimited, func() {})
		for l, w := range lifted {
			batches[i][l].Vector = w
		}
		return err
	})
}

// eliminate sets the echelon form, and returns the reduced basis of the kernel.
func (p *passage) eliminate(ctx context.Context) (kernel []*candidate, err error) {
	from, to := p.layers.Width(p.Layer), p.layers.Width(p.Layer+p.Size)
	p.echelon = p.field.NewEchelon(to, from)
	err = eachBatchOfUnits(from, func(units [][]float64) error {
		rows := p.layers.PowerModulo(p.field, p.Layer, p.Size, units)
		for l, unit := range units {
			rows[l] = append(rows[l], unit...)
		}
		p.echelon.Absorb(rows, func(l, pivot int) bool {
			if pivot < 0 {
				kernel = append(kernel, p.newCandidate(rows[l][to:]))
			}
			return true
		})
		return ctx.Err()
	})
	return kernel, err
}

func (p *passage) newCandidate(v []float64) *candidate {
	c := &candidate{Top: check.Top{Stretch: p.Stretch, Vector: sparse.Integers(v)}}
	for i, x := range slices.Backward(v) {
		if x != 0 {
			c.entries++
			c.firstRow = p.layers.Rows(p.Layer)[i]
		}
	}
	return c
}

// choose takes the candidates whose chains end outside the image of the layer before, and of
// those already taken.
func (p *passage) choose(ctx context.Context, candidates []*candidate) (chosen []*candidate, err error) {
	ends := p.field.NewEchelon(p.layers.Width(p.Layer+p.Size-1), 0)
	if p.Layer > 0 {
		err = eachBatchOfUnits(p.layers.Width(p.Layer-1), func(units [][]float64) error {
			ends.Absorb(p.layers.PowerModulo(p.field, p.Layer-1, p.Size, units), func(_, _ int) bool { return true })
			return ctx.Err()
		})
	}
	for batch := range slices.Chunk(candidates, together) {
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		var vectors [][]float64
		for _, c := range batch {
			vectors = append(vectors, c.Vector.Residues(p.field))
		}
		ends.Absorb(p.layers.PowerModulo(p.field, p.Layer, p.Size-1, vectors), func(l, pivot int) bool {
			if pivot >= 0 {
				chosen = append(chosen, batch[l])
			}
			return true
		})
	}
	return chosen, err
}

func (p *passage) times(ctx context.Context, vectors []sparse.Vector) ([]sparse.Vector, error) {
	return p.layers.Power(ctx, p.Layer, p.Size, vectors)
}

// preimages returns those that vanish in the free rows.
func (p *passage) preimages(_ context.Context, sides []sparse.Vector) ([]sparse.Vector, error) {
	rows := make([][]float64, len(sides))
	for l, r := range sides {
		rows[l] = append(p.field.Scaled(r.Residues(p.field), -1), make([]float64, p.layers.Width(p.Layer))...)
	}
	p.echelon.Reduce(rows...)
	found := make([]sparse.Vector, len(sides))
	for l, row := range rows {
		found[l] = sparse.Integers(row[len(sides[l]):])
	}
	return found, nil
}

package modular

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// Lift returns integer vectors in the kernel of F^Size that are multiples of the tops. It
// leaves nil for one that needs more than the given number of digits in the base p.
func (fl *Flight) Lift(ctx context.Context, maxDigits int, step func()) ([]*sparse.Packed, error) {
	size := laneCount(len(fl.Tops) / run.From(ctx).Threads / 2) // So that the threads share the tall vectors.
	batches := slices.Collect(slices.Chunk(fl.Tops, size))
	lifted, err := work.Map(ctx, "", len(batches), func(i int) ([]*sparse.Packed, error) {
		return fl.liftBatch(ctx, batches[i], maxDigits, step)
	})
	return slices.Concat(lifted...), err
}

// A lifting is F^Size in a scope that holds a batch of tops.
type lifting struct {
	*Flight
	scope *sparse.Scope
	// power(base) is F^Size on the scope.
	base  sparse.Exact
	power poly.Poly
	// digits is the number of those that have been solved for.
	digits int
	// columns, once written out, are the preimages of the unit vectors of the scope.
	columns [][]float64
}

// maxExplicit is the largest scope in which F^Size and its preimages are ever written out.
const maxExplicit = 200

func (fl *Flight) liftBatch(ctx context.Context, tops []fp.Packed, maxDigits int, step func()) ([]*sparse.Packed, error) {
	digits := make([]sparse.Vector, len(tops))
	for l, top := range tops {
		digits[l] = sparse.Integers(top.Unpack())
	}
	scope := fl.a.Scope(digits...)
	for l, digit := range digits {
		digits[l] = scope.Restrict(digit)
	}
	b := &lifting{Flight: fl, scope: scope, base: scope.Exact, power: fl.g.Pow(uint(fl.Size))}
	lifted, err := liftKernel(ctx, b, fl.field, digits, maxDigits, step)
	packed := make([]*sparse.Packed, len(lifted))
	for l, w := range lifted {
		if w != nil {
			packed[l] = scope.Extend(w).Pack()
		}
	}
	return packed, err
}

func (b *lifting) times(ctx context.Context, vectors []sparse.Vector) ([]sparse.Vector, error) {
	return b.base.ApplyAll(ctx, b.power, vectors)
}

func (b *lifting) preimages(ctx context.Context, sides []sparse.Vector) ([]sparse.Vector, error) {
	b.digits++
	if b.digits == b.scope.Dim() && b.digits <= maxExplicit {
		if err := b.writeOut(ctx); err != nil {
			return nil, err
		}
	}
	return b.reducedPreimages(sides), nil
}

// writeOut makes matrices of the two linear maps that each digit goes through, in Size steps
// each. That costs as much as one digit for each row. F^Size pays only if its entries are long.
func (b *lifting) writeOut(ctx context.Context) error {
	units := make([]sparse.Vector, b.scope.Dim())
	for i := range units {
		units[i] = sparse.Unit(len(units), i)
	}
	var columns [][]float64
	for batch := range slices.Chunk(units, together) {
		for _, z := range b.reducedPreimages(batch) {
			columns = append(columns, z.Residues(b.field))
		}
	}
	b.columns = columns
	if b.base.InLimbs() {
		return nil
	}
	explicit, err := b.base.Evaluate(ctx, b.power)
	b.base, b.power = explicit, poly.New(0, 1)
	return err
}

// reducedPreimages returns for each r in the image of F^Size the z with F^Size·z = r modulo p that
// vanishes at the pivots, as the rest of its row does. It is linear in r, outside the image too.
func (b *lifting) reducedPreimages(sides []sparse.Vector) []sparse.Vector {
	found := make([]sparse.Vector, len(sides))
	if b.columns != nil {
		for l, r := range sides {
			z := make([]float64, len(r))
			b.addCombination(z, r.Residues(b.field), b.columns)
			found[l] = sparse.Integers(z)
		}
		return found
	}
	whole := make([][]float64, len(sides))
	for l, r := range sides {
		whole[l] = b.scope.Extend(r).Residues(b.field)
	}
	solutions := b.solve(whole, b.Size)
	b.kernel.Reduce(solutions...)
	for l, z := range solutions {
		found[l] = b.scope.Restrict(sparse.Integers(z))
	}
	return found
}

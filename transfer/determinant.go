package transfer

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"math"
	"math/big"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/arith/frontal"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// determinant returns that of a sparse n × n matrix, given that its size is at most 2^logarithm.
// The logarithm may have been rounded, as a sum of floats. The step names the job in errors.
func determinant(ctx context.Context, step string, n int, entries []frontal.Entry, logarithm float64) (*big.Int, error) {
	const cure = "use a smaller one"
	bits := int(logarithm*(1+1.0/(1<<20))) + 2
	primes := float64(fp.PrimesFor(bits))
	threads := min(float64(run.From(ctx).Threads), primes)
	m, err := frontal.New(n, entries, func(steps, bytes float64) error {
		return cmp.Or(ctx.Err(), work.Reserve(ctx, threads*bytes, step, cure), work.AffordTime(ctx, primes*steps, step, cure))
	})
	if err != nil {
		return nil, err
	}
	job := modularJob{name: step, order: 2, bits: []int{bits}}
	if run.From(ctx).WorkDir != "" {
		digest := sha256.New()
		for _, e := range entries {
			digest.Write(fmt.Appendf(nil, "%d %d %x\n", e.Row, e.Col, e.Value))
		}
		job.name = fmt.Sprintf("the determinant of order %d with the entries %x", n, digest.Sum(nil))
	}
	job.image = func(f *fp.Field, _ float64) []float64 {
		residue, _ := m.Determinant(ctx, f) // It fails only if ctx ends, and then the job does.
		return []float64{residue}
	}
	values, err := job.run(ctx)
	if err != nil {
		return nil, err
	}
	return values[0], nil
}

// log2 returns the logarithm of x, or 0 for 0.
func log2(x *big.Int) float64 {
	shift := max(x.BitLen()-64, 0)
	top, _ := new(big.Int).Rsh(x, uint(shift)).Float64()
	return math.Log2(max(top, 1)) + float64(shift)
}

package fp

import (
	"context"
	"math/rand/v2"
	"slices"
)

// Batch is the number of vectors that are best eliminated together.
const Batch = 32

// Padded returns n rounded up to whole vector registers.
func Padded(n int) int { return (n + 3) &^ 3 }

// SeededVector returns n integers of size at most 2^bits that depend on the seed alone.
func SeededVector(seed, n, bits int) []float64 {
	r, v := rand.New(rand.NewPCG(uint64(seed), uint64(n))), make([]float64, n)
	for i := range v {
		v[i] = float64(r.Int64() >> (63 - bits))
	}
	return v
}

// Charpoly returns the characteristic polynomial of B, from its [Field.Krylov] chains.
func (f *Field) Charpoly(ctx context.Context, n int, multiply func(dst, v []float64)) (Poly, error) {
	_, relations, err := f.Krylov(ctx, n, multiply, SeededVector)
	chi := Poly{1}
	for _, relation := range relations {
		chi = f.PolyMul(chi, relation)
	}
	return chi, err
}

// Krylov returns integer vectors, made by vector, whose chains v, Bv, B²v, ... span the
// space, for an n × n matrix B, and the polynomial of each chain. multiply adds B·v to
// dst; both have Padded(n) entries.
//
// Each chain runs until its next vector depends on all that came before. In the basis
// of the chains, B is block triangular with companion matrices on the diagonal, and the
// polynomial of each is the part of that dependence which lies in its own chain. Any
// vectors will do, so nothing here is unlucky.
func (f *Field) Krylov(ctx context.Context, n int, multiply func(dst, v []float64), vector func(seed, n, bits int) []float64) (starts [][]float64, relations []Poly, err error) {
	const startBits = 8
	padded := Padded(n)
	width := 2*padded + 4
	buffer := make([]float64, min(Batch, n+1)*width)
	basis := f.NewEchelon(padded, width-padded)
	for seed := 0; basis.Rank() < n; seed++ {
		start, first := vector(seed, n, startBits), basis.Rank()
		v, next := make([]float64, padded), make([]float64, padded)
		f.AddMultiple(v[:n], start, 1)
		var relation Poly
		for size := 2; relation == nil; size = min(2*size, Batch) {
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			}
			batch := make([][]float64, min(size, n+1-basis.Rank()))
			for i := range batch {
				batch[i] = buffer[i*width:][:width]
				clear(batch[i][copy(batch[i], v):])
				batch[i][padded+basis.Rank()+i] = 1
				clear(next)
				multiply(next, v)
				v, next = next, v
			}
			basis.Absorb(batch, func(i, pivot int) bool {
				if pivot < 0 {
					relation = batch[i][padded+first : padded+basis.Rank()+1]
				}
				return pivot >= 0
			})
		}
		if basis.Rank() > first {
			starts = append(starts, start)
			relations = append(relations, slices.Clone(relation))
		}
	}
	return starts, relations, nil
}

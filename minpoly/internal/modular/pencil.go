package modular

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// Nullities returns the dimension of the kernel of F^k, for k from 1 to levels. It keeps no
// vector of full length, and suits short cells.
//
// Solve (F - x)·z = 0 on the pivot rows as a power series in x, with constant free values.
// What is left is S(x) times those values. S(x) is a Schur complement of F - x, so the two
// have the same Smith form at x = 0, whose exponents are the sizes of the Jordan cells.
func (s *System) Nullities(ctx context.Context, levels int) ([]int, error) {
	size := s.size()
	// A column of S that depends on others at order 0 is a multiple of x: it is divided
	// by x and tried again. The number that vanish at each order is the growth of the nullity.
	smith, nullities := s.field.NewEchelon(size, size*(levels-1)), make([]int, levels)
	var divided [][]float64
	absorb := func(level int, columns [][]float64) {
		smith.Absorb(columns, func(k, pivot int) bool {
			if pivot < 0 {
				nullities[level]++
			}
			if pivot < 0 && level+1 < levels {
				clear(columns[k][copy(columns[k], columns[k][size:]):])
				divided = append(divided, columns[k])
			}
			return ctx.Err() == nil
		})
	}
	err := eachBatchOfUnits(size, func(units [][]float64) error {
		absorb(0, s.series(units, levels))
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	for level := 1; level < levels; level++ {
		columns := divided
		divided = nil
		nullities[level] = nullities[level-1]
		for batch := range slices.Chunk(columns, fp.Batch) {
			absorb(level, batch)
		}
	}
	return nullities, ctx.Err()
}

// series returns S(x) times the free values: the coefficients of 1, x, ..., one after the
// other. With z = Σ z_k x^k they are what is left of z_(k-1) - F·z_k.
func (s *System) series(free [][]float64, levels int) [][]float64 {
	z, columns := s.substitute(nil, free)
	for range levels - 1 {
		var left [][]float64
		z, left = s.substitute(z, nil)
		for l := range columns {
			columns[l] = append(columns[l], left[l]...)
		}
	}
	return columns
}

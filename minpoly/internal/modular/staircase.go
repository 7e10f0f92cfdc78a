package modular

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// A Staircase is the kernels of F, F², ..., each found from the one before: a vector has a
// preimage if what is left of it lies in the image of S. One solution for each dimension
// does it, however long the cells are.
type Staircase struct {
	*System
	// Prefer, if set, orders the rows from which a [Flight] takes its tops.
	Prefer func(a, b Row) int
	// levels[k] extends a basis of the kernel of F^k to one of the kernel of F^(k+1).
	levels [][]fp.Packed
	// tops are the vectors of the levels at which a chain ends. They complement the image of F.
	tops []fp.Packed
	// schur spans the columns of S and what is left of the tops. The tail of a row tells which
	// free values and which tops it comes from.
	schur *fp.Echelon
}

// Climb finds the staircase.
func (s *System) Climb(ctx context.Context) (*Staircase, error) {
	size := s.size()
	st := &Staircase{System: s, schur: s.field.NewEchelon(size, 2*size)}
	var level []fp.Packed
	err := eachBatchOfUnits(size, func(units [][]float64) error {
		_, rows := s.substitute(nil, units)
		for l := range rows {
			rows[l] = slices.Concat(rows[l], units[l], make([]float64, size))
		}
		var dependent [][]float64
		st.schur.Absorb(rows, func(l, pivot int) bool {
			if pivot < 0 {
				dependent = append(dependent, rows[l])
			}
			return true
		})
		level = appendPacked(level, st.complete(newVectors(len(dependent), s.a.Dim()), dependent))
		return ctx.Err()
	})
	for err == nil && len(level) > 0 {
		st.levels = append(st.levels, level)
		level, err = st.above(ctx, level)
	}
	return st, err
}

func appendPacked(list []fp.Packed, vectors [][]float64) []fp.Packed {
	for _, v := range vectors {
		list = append(list, fp.Pack(v))
	}
	return list
}

// above returns the level above the given one, and adds to the tops.
func (st *Staircase) above(ctx context.Context, level []fp.Packed) (next []fp.Packed, err error) {
	size := st.size()
	for batch := range slices.Chunk(level, together) {
		var reached, rows [][]float64
		partial, obstacles := st.attempt(fp.Unpack(batch))
		for l, row := range obstacles {
			st.schur.Reduce(row) // By the tops of this batch.
			if fp.IsZero(row[:size]) {
				reached = append(reached, partial[l])
				rows = append(rows, row)
				continue
			}
			row[2*size+len(st.tops)] = 1
			st.schur.Add(row)
			st.tops = append(st.tops, batch[l])
		}
		next = appendPacked(next, st.complete(reached, rows))
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return next, nil
}

// attempt solves F·z = r with no free values, and returns z and what is left, reduced by schur.
func (st *Staircase) attempt(r [][]float64) (z, rows [][]float64) {
	z, rows = st.substitute(r, nil)
	for l := range rows {
		rows[l] = append(rows[l], make([]float64, 2*st.size())...)
	}
	st.schur.Reduce(rows...)
	return z, rows
}

// complete corrects attempts that left nothing after the reduction, in place. Then F·z is r
// plus a combination of tops.
func (st *Staircase) complete(z, rows [][]float64) [][]float64 {
	size := st.size()
	var unfinished, sides, free [][]float64
	for l, row := range rows {
		if fp.IsZero(row[size:]) {
			continue
		}
		side := make([]float64, st.a.Dim())
		for k, top := range st.tops {
			if c := row[2*size+k]; c != 0 {
				st.field.AddPacked(side, top, c)
			}
		}
		unfinished = append(unfinished, z[l])
		sides = append(sides, side)
		free = append(free, row[size:2*size])
	}
	corrections, _ := st.substitute(sides, free)
	for l, correction := range corrections {
		st.field.AddMultiple(unfinished[l], correction, 1)
	}
	return z
}

// solve returns a z with F^k·z = r, for a few vectors r in the image of F^k.
//
// Step i adds F^i times some tops to the error. Those are the upper k vectors of Jordan
// chains, and the error also lies in the image of F^k, so it is zero.
func (st *Staircase) solve(r [][]float64, k int) [][]float64 {
	for range k {
		r = st.complete(st.attempt(r))
	}
	return r
}

// Nullities returns the dimension of the kernel of F^k, for k from 1 to levels.
func (st *Staircase) Nullities(levels int) []int {
	nullities, total := make([]int, levels), 0
	for k := range nullities {
		if k < len(st.levels) {
			total += len(st.levels[k])
		}
		nullities[k] = total
	}
	return nullities
}

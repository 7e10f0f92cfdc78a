package covering

import (
	"context"
	"math/big"
	"math/rand"

	"github.com/exact-webs/exact/internal/dimer/spin"
)

// SampleCylinder draws a covering of the cylinder uniformly. It needs an even number of columns.
func SampleCylinder(ctx context.Context, rows, cols int, seed int64) (*Covering, error) {
	s := sampler{ctx: ctx, c: newCovering(rows, cols), periodic: true, closedTop: true}
	return s.draw(0, 0, seed)
}

// SampleForest draws uniformly from the terms of T^(rows-1)|S_1⟩ on a strip: all dimers
// of the first row point up, and those of the last may stick out.
func SampleForest(ctx context.Context, rows, cols int, seed int64) (*Covering, error) {
	s := sampler{ctx: ctx, c: newCovering(rows, cols)}
	for col := range cols {
		s.c.directions[col] = Up
	}
	return s.draw(1, 1<<cols-1, seed)
}

// A sampler chooses row after row, each with a weight equal to the exact number of ways to finish.
type sampler struct {
	ctx                 context.Context
	c                   *Covering
	periodic, closedTop bool
	ways                []map[spin.Row]*big.Int
}

// completions counts the ways to fill the rows from the given one on, above the spins below.
func (s *sampler) completions(row int, below spin.Row) *big.Int {
	if row == s.c.Rows {
		if s.closedTop && below != 0 {
			return new(big.Int)
		}
		return big.NewInt(1)
	}
	total := s.ways[row][below]
	if total == nil {
		total = new(big.Int)
		if s.ctx.Err() == nil {
			spin.Successors(below, s.c.Cols, s.periodic, func(next, _ spin.Row) { total.Add(total, s.completions(row+1, next)) })
		}
		s.ways[row][below] = total
	}
	return total
}

func (s *sampler) draw(first int, below spin.Row, seed int64) (*Covering, error) {
	for range s.c.Rows {
		s.ways = append(s.ways, map[spin.Row]*big.Int{})
	}
	total := s.completions(first, below)
	if err := s.ctx.Err(); err != nil {
		return nil, err
	}
	// One uniform number names the whole covering. The stream of math/rand is frozen, so a seed keeps its picture.
	index := new(big.Int).Rand(rand.New(rand.NewSource(seed)), total)
	for row := first; row < s.c.Rows; row++ {
		chosen, from := false, below
		spin.Successors(from, s.c.Cols, s.periodic, func(next, bonds spin.Row) {
			if ways := s.completions(row+1, next); !chosen && index.Cmp(ways) >= 0 {
				index.Sub(index, ways)
			} else if !chosen {
				chosen, below = true, next
				s.c.fill(row, from, next, bonds)
			}
		})
	}
	return s.c, nil
}

func (c *Covering) fill(row int, below, spins, bonds spin.Row) {
	for col := range c.Cols {
		d := Left
		switch {
		case below>>col&1 == 1:
			d = Down
		case spins>>col&1 == 1:
			d = Up
		case bonds>>col&1 == 1:
			d = Right
		}
		c.directions[row*c.Cols+col] = d
	}
}

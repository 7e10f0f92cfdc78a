package frontal

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// Determinant returns the determinant modulo the prime of the field.
//
// A row or column is complete in a front if no later front adds to it. A pivot needs both to be
// complete: then all that it changes lies within the front. What finds no pivot is left to the
// parent. Only multiples of rows are subtracted from others, and each pivot's row is zero in the
// columns of the earlier pivots. So the determinant is the product of the pivots, times the sign
// of the permutation from their rows to their columns. The complete rows that are left are zero in
// all complete columns. If they outnumber the other columns of the front, they are dependent.
// Likewise for columns; and at a root of the tree all is complete, so nothing may be left there.
func (m *Matrix) Determinant(ctx context.Context, f *fp.Field) (float64, error) {
	e := elimination{field: f, product: 1, pivotOf: make([]int, m.n), rows: newSide(m.lastOfRow), cols: newSide(m.lastOfCol)}
	var left []block
	for k, front := range m.fronts {
		first := len(left) - front.children
		b := e.assemble(k, front.entries, left[first:])
		rest, regular, err := e.eliminate(ctx, b)
		if err != nil || !regular {
			return 0, err
		}
		clear(left[first:])
		left = append(left[:first], rest)
	}
	if e.pivots < m.n { // A row without entries is in no front.
		return 0, nil
	}
	return sign(e.pivotOf) * e.product, nil
}

type elimination struct {
	field      *fp.Field
	rows, cols side
	// pivotOf holds the column of each row's pivot.
	pivotOf []int
	pivots  int
	product float64
}

// A block is a dense matrix on some rows and columns. A column numbered -1 is zero, and is to be ignored.
type block struct {
	rows, cols []int
	values     [][]float64
}

// A side numbers the rows, or the columns, of the current front.
type side struct {
	last []int
	// seen[i] is one more than the last front that held i, and place[i] is where it stands there.
	seen, place []int
	// The complete ones come first.
	complete, others []int
}

func newSide(last []int) side {
	return side{last: last, seen: make([]int, len(last)), place: make([]int, len(last))}
}

func (s *side) include(front int, indices ...int) {
	for _, i := range indices {
		if i < 0 || s.seen[i] > front {
			continue
		}
		if s.seen[i] = front + 1; s.last[i] <= front {
			s.complete = append(s.complete, i)
		} else {
			s.others = append(s.others, i)
		}
	}
}

func (s *side) arrange() []int {
	all := slices.Concat(s.complete, s.others)
	for at, i := range all {
		s.place[i] = at
	}
	return all
}

// assemble adds up front number k.
func (e *elimination) assemble(k int, entries []Entry, children []block) block {
	for _, s := range []*side{&e.rows, &e.cols} {
		s.complete, s.others = s.complete[:0], s.others[:0]
	}
	for _, child := range children {
		e.rows.include(k, child.rows...)
		e.cols.include(k, child.cols...)
	}
	for _, entry := range entries {
		e.rows.include(k, entry.Row)
		e.cols.include(k, entry.Col)
	}
	b := block{rows: e.rows.arrange(), cols: e.cols.arrange()}
	width := max(fp.Padded(len(b.cols)), 1)
	b.values = slices.AppendSeq(make([][]float64, 0, len(b.rows)), slices.Chunk(make([]float64, len(b.rows)*width), width))
	for _, entry := range entries {
		b.values[e.rows.place[entry.Row]][e.cols.place[entry.Col]] = e.field.Big(entry.Value)
	}
	for _, child := range children {
		for i, row := range child.rows {
			from, to := child.values[i], b.values[e.rows.place[row]]
			for j, col := range child.cols {
				if from[j] != 0 {
					at := e.cols.place[col]
					to[at] = e.field.Add(to[at], from[j])
				}
			}
		}
	}
	return b
}

// eliminate takes all the pivots that the front allows, and returns what is left. It tells
// whether the matrix may still be regular.
func (e *elimination) eliminate(ctx context.Context, b block) (rest block, regular bool, err error) {
	rows, cols := len(e.rows.complete), len(e.cols.complete)
	echelon := e.field.NewEchelon(cols, fp.Padded(len(b.cols))-cols)
	rest.cols = b.cols
	for first := 0; first < rows && ctx.Err() == nil; first += fp.Batch {
		echelon.Absorb(b.values[first:min(first+fp.Batch, rows)], func(i, pivot int) bool {
			row, values := b.rows[first+i], b.values[first+i]
			if pivot < 0 {
				rest.rows, rest.values = append(rest.rows, row), append(rest.values, values)
				return true
			}
			e.product = e.field.Mul(e.product, values[pivot])
			e.pivotOf[row], rest.cols[pivot] = b.cols[pivot], -1
			return true
		})
	}
	rest.rows, rest.values = append(rest.rows, b.rows[rows:]...), append(rest.values, b.values[rows:]...)
	for batch := range slices.Chunk(b.values[rows:], fp.Batch) {
		if ctx.Err() == nil {
			echelon.Reduce(batch...)
		}
	}
	rank := echelon.Rank()
	e.pivots += rank
	return rest, rows-rank <= len(e.cols.others) && cols-rank <= len(e.rows.others), ctx.Err()
}

// sign returns that of a permutation, which it sorts by exchanges.
func sign(permutation []int) float64 {
	s := 1.0
	for i := range permutation {
		for j := permutation[i]; j != i; j = permutation[i] {
			permutation[i], permutation[j] = permutation[j], j
			s = -s
		}
	}
	return s
}

package staged

import "slices"

// A Table is a stage that lists its entries. Those of row i are at Start[i] up to Start[i+1].
type Table struct {
	Start            []int
	Columns, Weights []int32
}

// NewTable returns one without rows.
func NewTable() *Table { return &Table{Start: []int{0}} }

// Grow makes room for so many more rows and entries.
func (t *Table) Grow(n int) {
	t.Start, t.Columns, t.Weights = slices.Grow(t.Start, n), slices.Grow(t.Columns, n), slices.Grow(t.Weights, n)
}

// Add puts an entry into the row that EndRow will close. Entries in the same place add up.
func (t *Table) Add(column int, weight int32) {
	t.Columns = append(t.Columns, int32(column))
	t.Weights = append(t.Weights, weight)
}

// EndRow closes a row.
func (t *Table) EndRow() { t.Start = append(t.Start, len(t.Columns)) }

// Row returns the entries of row i.
func (t *Table) Row(i int) (columns, weights []int32) {
	return t.Columns[t.Start[i]:t.Start[i+1]], t.Weights[t.Start[i]:t.Start[i+1]]
}

// Size is part of Stage.
func (t *Table) Size() int { return len(t.Start) - 1 }

// Entries is part of Stage.
func (t *Table) Entries() int { return len(t.Columns) }

// Widest is part of Stage.
func (t *Table) Widest() (most int) {
	for i := range t.Size() {
		most = max(most, t.Start[i+1]-t.Start[i])
	}
	return most
}

// tableRows is the number of rows in a part. They may be long.
const tableRows = partSize / 16

// Parts is part of Stage.
func (t *Table) Parts() int { return (t.Size() + tableRows - 1) / tableRows }

// Rows is part of Stage.
func (t *Table) Rows(part int, do func(row int, columns, weights []int32)) {
	for i := part * tableRows; i < min((part+1)*tableRows, t.Size()); i++ {
		columns, weights := t.Row(i)
		do(i, columns, weights)
	}
}

// Multiply is part of Stage.
func (t *Table) Multiply(part int, dst, src, weights []float64, gain float64) {
	for i := part * tableRows; i < min((part+1)*tableRows, t.Size()); i++ {
		sum := 0.0
		for e := t.Start[i]; e < t.Start[i+1]; e++ {
			sum += weights[t.Weights[e]] * src[t.Columns[e]]
		}
		dst[i] = gain * sum
	}
}

// Transposed returns the transpose of a table with the given number of columns.
func (t *Table) Transposed(width int) *Table {
	return gather(width, func(add adder) {
		list(t, 0, 0, func(i, j int, weight int32) { add(j, i, weight) })
	})
}

// Tabulate lists the entries of a stage.
func Tabulate(s Stage) *Table {
	if t, ok := s.(*Table); ok {
		return t
	}
	return gather(s.Size(), func(add adder) { list(s, 0, 0, add) })
}

// Ring returns a square table that has each stage as a block. Its rows are those of the stages in
// turn. Each reads from those of the one before, and the first from those of the last.
func Ring(stages []Stage) *Table {
	if len(stages) == 1 {
		return Tabulate(stages[0])
	}
	size := 0
	for _, s := range stages {
		size += s.Size()
	}
	return gather(size, func(add adder) {
		row, column := 0, size-stages[len(stages)-1].Size()
		for _, s := range stages {
			list(s, row, column, add)
			row, column = row+s.Size(), row
		}
	})
}

type adder func(row, column int, weight int32)

// list adds the entries of a stage, from the given row and column on.
func list(s Stage, row, column int, add adder) {
	for part := range s.Parts() {
		s.Rows(part, func(i int, columns, weights []int32) {
			for e, j := range columns {
				add(row+i, column+int(j), weights[e])
			}
		})
	}
}

// gather makes a table of entries that come in any order. It has them listed twice.
func gather(size int, entries func(adder)) *Table {
	start := make([]int, size+2)
	entries(func(row, _ int, _ int32) { start[row+2]++ })
	for i := range size {
		start[i+2] += start[i+1]
	}
	t := &Table{Start: start[:size+1], Columns: make([]int32, start[size+1]), Weights: make([]int32, start[size+1])}
	entries(func(row, column int, weight int32) {
		e := start[row+1]
		t.Columns[e], t.Weights[e] = int32(column), weight
		start[row+1]++
	})
	return t
}

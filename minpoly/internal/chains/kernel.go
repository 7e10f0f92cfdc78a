package chains

import (
	"cmp"
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// A sparseRow is a row modulo a prime, by ascending column. The entries left out are zero.
type sparseRow struct {
	columns []int32
	values  []float64
}

// evaluate returns the rows of p(A), for a monic p. It may leave out the columns that are pinned.
func (s *search) evaluate(ctx context.Context, im image, p fp.Poly, pinned []bool) ([]sparseRow, error) {
	if p.Degree() == 1 {
		return im.shifted(p[0]), nil
	}
	n := s.a.Dim()
	var open []int
	for j := range n {
		if !pinned[j] {
			open = append(open, j)
		}
	}
	rows, entries := make([]sparseRow, n), 0
	for columns := range slices.Chunk(open, panelWidth) {
		x, err := im.apply(ctx, p, unitPanel(n, columns))
		if err != nil {
			return nil, err
		}
		for i := range rows {
			for k, value := range x.row(i) {
				if value != 0 {
					rows[i].columns = append(rows[i].columns, int32(columns[k]))
					rows[i].values = append(rows[i].values, value)
					entries++
				}
			}
		}
		if entries > 1<<20 {
			if err := s.reserve(ctx, 16*float64(entries)); err != nil {
				return nil, err
			}
		}
	}
	return rows, nil
}

// shifted returns the rows of A + c, which take no products.
func (im image) shifted(c float64) []sparseRow {
	rows := make([]sparseRow, im.a.Dim())
	all := sparseRow{make([]int32, 0, im.a.NonZeros()+len(rows)), make([]float64, 0, im.a.NonZeros()+len(rows))}
	for i := range rows {
		columns, values := im.a.Row(i)
		row := sparseRow{append(all.columns, columns...), append(all.values, values...)}
		at, found := slices.BinarySearch(columns, int32(i))
		if !found {
			row = sparseRow{slices.Insert(row.columns, at, int32(i)), slices.Insert(row.values, at, 0)}
		}
		row.values[at] += c
		for k, x := range row.values {
			row.values[k] = im.Reduce(x)
		}
		rows[i], all = row, sparseRow{row.columns[len(row.columns):], row.values[len(row.values):]}
	}
	return rows
}

// A kernel is the reduced basis of a kernel modulo a prime: each vector is 1 in a free row
// of its own, and 0 in the free rows of the others.
type kernel struct {
	*panel
	// free[j] is the free row of vector j, or -1 if that column of the panel is not in use.
	free []int
	// component gives the component of each row.
	component []int
	terms     terms
}

// kernel returns the vectors x with p(A)·x = 0 that vanish in the pinned rows.
//
// It goes down the components, and holds the kernel of the part above. Only diagonal blocks
// are eliminated, so a vector vanishes wherever its free row does not lead.
func (s *search) kernel(ctx context.Context, im image, p fp.Poly, pinned []bool) (*kernel, error) {
	rows, err := s.evaluate(ctx, im, p, pinned)
	k := &kernel{panel: newPanel(s.a.Dim(), s.dimension()), component: s.component}
	for c := 0; c < s.a.Components() && err == nil; c++ {
		first, size := s.a.Rows(c)
		if len(k.free) == 0 && !slices.Contains(pinned[first:first+size], false) {
			continue
		}
		if size == 1 && !pinned[first] && k.solveRow(im, rows[first], first) {
			continue
		}
		unknowns := k.unknowns(im, rows[first:first+size], first, pinned)
		var pivots, solutions []unknown
		if pivots, solutions, err = eliminate(ctx, im.Field, unknowns, size); err == nil {
			err = k.extend(im.Field, pivots, solutions)
		}
	}
	return k, err
}

// solveRow takes the kernel through a component of one row, unless its diagonal entry is zero.
func (k *kernel) solveRow(im image, row sparseRow, i int) bool {
	last := len(row.columns) - 1
	if last < 0 || int(row.columns[last]) != i || row.values[last] == 0 {
		return false
	}
	k.terms.gather(k.panel, row.columns[:last], row.values)
	if len(k.terms.slots) > 0 {
		sums := make([]float64, fp.Padded(len(k.free)))
		im.Combine(sums, k.data, k.width, k.terms.slots, k.terms.values)
		im.AddMultiple(k.open(i)[:len(sums)], sums, -im.Inv(row.values[last]))
	}
	return true
}

// An unknown of a component's equations is an entry in one of its rows, or the multiple of an old vector.
type unknown struct {
	// vector is the number of the old vector, or -1.
	row, vector int
	// column is its coefficients in the equations, followed by room for a relation.
	column []float64
	// relation holds, once it is solved, the value of each pivot when this unknown is 1.
	relation []float64
}

// unknowns lists the rows, and then the old vectors that reach them, in one order: components
// from the bottom, whose vectors have the fewest entries to pass on, and their rows from the
// top. So the free row of a vector is its last in that order, whichever other rows are pinned.
func (k *kernel) unknowns(im image, rows []sparseRow, first int, pinned []bool) []unknown {
	size, used := len(rows), fp.Padded(len(k.free))
	newColumn := func() []float64 { return make([]float64, fp.Padded(size)+fp.Padded(size+1)) }
	own, old := make([]unknown, size), make([]unknown, len(k.free))
	for i := range own {
		own[i] = unknown{row: first + i, vector: -1, column: newColumn()}
	}
	t, sums := &k.terms, make([]float64, used)
	for i, row := range rows {
		inside, _ := slices.BinarySearch(row.columns, int32(first))
		for at := inside; at < len(row.columns); at++ {
			own[int(row.columns[at])-first].column[i] = row.values[at]
		}
		t.gather(k.panel, row.columns[:inside], row.values)
		if len(t.slots) == 0 {
			continue
		}
		clear(sums)
		im.Combine(sums, k.data, k.width, t.slots, t.values)
		for j, sum := range sums[:len(old)] {
			if sum == 0 {
				continue
			}
			if old[j].column == nil {
				old[j] = unknown{row: k.free[j], vector: j, column: newColumn()}
			}
			old[j].column[i] = sum
		}
	}
	own = slices.DeleteFunc(own, func(u unknown) bool { return pinned[u.row] })
	old = slices.DeleteFunc(old, func(u unknown) bool { return u.column == nil })
	slices.SortFunc(old, func(a, b unknown) int {
		return cmp.Or(cmp.Compare(k.component[b.row], k.component[a.row]), cmp.Compare(a.row, b.row))
	})
	return append(own, old...)
}

// eliminate splits the unknowns into pivots, and those whose column depends on earlier pivots.
func eliminate(ctx context.Context, f *fp.Field, unknowns []unknown, equations int) (pivots, solutions []unknown, err error) {
	tail := fp.Padded(equations)
	span := f.NewEchelon(tail, fp.Padded(equations+1))
	for batch := range slices.Chunk(unknowns, fp.Batch) {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		columns := make([][]float64, len(batch))
		for i, u := range batch {
			columns[i] = u.column
		}
		span.Reduce(columns...)
		for _, u := range batch {
			u.column[tail+len(pivots)] = 1
			if span.Add(u.column) >= 0 {
				pivots = append(pivots, u)
				continue
			}
			u.relation = u.column[tail:][:len(pivots)]
			solutions = append(solutions, u)
		}
	}
	return pivots, solutions, nil
}

// extend takes the kernel through a component. An old vector that is a pivot does not
// extend: it is added to the others that need it, and dropped.
func (k *kernel) extend(f *fp.Field, pivots, solutions []unknown) error {
	for at, pivot := range pivots {
		if pivot.vector < 0 {
			continue
		}
		multiples := make([]float64, fp.Padded(len(k.free)))
		multiples[pivot.vector] = -1
		for _, u := range solutions {
			if at < len(u.relation) { // Only an old vector comes after an old vector.
				multiples[u.vector] = u.relation[at]
			}
		}
		for row := range slices.Chunk(k.data, k.width) {
			if x := row[pivot.vector]; x != 0 {
				f.AddMultiple(row[:len(multiples)], multiples, x)
			}
		}
		k.free[pivot.vector] = -1
	}
	for _, u := range solutions {
		if u.vector < 0 {
			if u.vector = k.start(u.row); u.vector < 0 {
				return errUnlucky
			}
		}
		for at, x := range u.relation {
			if x != 0 && pivots[at].vector < 0 {
				k.open(pivots[at].row)[u.vector] = x
			}
		}
	}
	return nil
}

// start adds the unit vector of a free row, and returns its number, or -1 if the panel is full.
func (k *kernel) start(row int) int {
	j := slices.Index(k.free, -1)
	if j < 0 {
		if j = len(k.free); j == k.width {
			return -1
		}
		k.free = append(k.free, -1)
	}
	k.free[j] = row
	k.open(row)[j] = 1
	return j
}

// bySparsity returns the numbers of the vectors, those with the fewest entries first.
func (k *kernel) bySparsity() []int {
	entries := make([]int, k.width)
	for row := range slices.Chunk(k.data, k.width) {
		for j, x := range row {
			if x != 0 {
				entries[j]++
			}
		}
	}
	var order []int
	for j, row := range k.free {
		if row >= 0 {
			order = append(order, j)
		}
	}
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(entries[i], entries[j]), cmp.Compare(k.free[i], k.free[j]))
	})
	return order
}

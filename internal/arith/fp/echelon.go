package fp

import "slices"

// blockRows is the number of rows that are eliminated in one pass over a vector.
const blockRows = 16

// Echelon is a basis in row echelon form that grows one vector at a time.
//
// Pivots are sought among the first columns of a row. The rest, its tail, follows
// along, so a unit tail on each vector records how a later one depends on it.
type Echelon struct {
	field          *Field
	columns, width int
	rank           int
	// All blocks are full but the last.
	blocks []*block
}

// A block holds rows that vanish at the pivots of earlier blocks and at each other's.
// The multiples to subtract from a vector can therefore be read off it at once.
type block struct {
	pivots []int
	// The rows vanish outside [low, high). Column c of row i is data[i·stride + c - base].
	low, high, base, stride int
	data                    []float64
	// packed replaces the data of a full block that is nearly all zeros. Its rows start at low.
	packed []Packed
}

// NewEchelon returns an empty basis for vectors of length columns + tail.
func (f *Field) NewEchelon(columns, tail int) *Echelon {
	return &Echelon{field: f, columns: columns, width: columns + tail}
}

// Rank returns the number of rows.
func (e *Echelon) Rank() int { return e.rank }

// Reduce subtracts from each vector the combination of rows that clears the pivots.
// Taking several at a time keeps each block in the cache.
func (e *Echelon) Reduce(vectors ...[]float64) {
	t := new(terms)
	for _, b := range e.blocks {
		for _, v := range vectors {
			b.reduce(e.field, v, t)
		}
	}
}

// Absorb reduces the vectors in turn, in place, and adds those that are independent.
// It reports each pivot, or -1 for a dependent vector, and stops if visit returns false.
func (e *Echelon) Absorb(vectors [][]float64, visit func(i, pivot int) bool) {
	full, t := e.rank/blockRows, new(terms)
	for _, b := range e.blocks[:full] {
		for _, v := range vectors {
			b.reduce(e.field, v, t)
		}
	}
	for i, v := range vectors {
		for _, b := range e.blocks[full:] {
			b.reduce(e.field, v, t)
		}
		if !visit(i, e.insert(v)) {
			return
		}
	}
}

// Add absorbs one vector and returns its pivot, or -1.
func (e *Echelon) Add(v []float64) int {
	e.Reduce(v)
	return e.insert(v)
}

// terms is room for a combination of the rows of a block. The kernels take it from the heap.
type terms struct {
	rows      [blockRows]int32
	multiples [blockRows]float64
}

func (b *block) reduce(f *Field, v []float64, t *terms) {
	rows, multiples, n := &t.rows, &t.multiples, 0
	for i, pivot := range b.pivots {
		if v[pivot] != 0 {
			rows[n], multiples[n] = int32(i), -v[pivot]
			n++
		}
	}
	switch {
	case b.packed != nil:
		for k, i := range rows[:n] {
			f.AddPacked(v[b.low:b.high], b.packed[i], multiples[k])
		}
	case n > 0:
		f.Combine(v[b.low:b.high], b.data[b.low-b.base:], b.stride, rows[:n], multiples[:n])
	}
}

// insert adds a vector that is already reduced.
func (e *Echelon) insert(v []float64) int {
	pivot, high := 0, e.width
	for pivot < e.columns && v[pivot] == 0 {
		pivot++
	}
	if pivot == e.columns {
		return -1
	}
	for v[high-1] == 0 {
		high--
	}
	low := pivot &^ 3 // Whole vector registers are faster than a remainder.
	high = min((high+3)&^3, e.width)
	if e.rank%blockRows == 0 {
		e.blocks = append(e.blocks, &block{low: low, high: high})
	}
	b := e.blocks[len(e.blocks)-1]
	b.widen(low, high, e.width)
	row := func(i int) []float64 { return b.data[i*b.stride-b.base+low:][:high-low] }
	added := row(len(b.pivots))
	e.field.AddMultiple(added, v[low:], e.field.Inv(v[pivot]))
	for i := range b.pivots {
		if c := row(i)[pivot-low]; c != 0 {
			e.field.AddMultiple(row(i), added, -c)
		}
	}
	b.pivots = append(b.pivots, pivot)
	e.rank++
	if len(b.pivots) == blockRows {
		b.pack()
	}
	return pivot
}

// pack drops the zeros of a wide block, if so few entries are left that this takes no longer.
func (b *block) pack() {
	const minWidth, sparseBelow = 1024, 12
	if b.high-b.low < minWidth {
		return
	}
	room := blockRows * (b.high - b.low) / sparseBelow
	for row := range slices.Chunk(b.data, b.stride) {
		if room -= Entries(row); room < 0 {
			return
		}
	}
	for row := range slices.Chunk(b.data, b.stride) {
		b.packed = append(b.packed, Pack(slices.Clone(row[b.low-b.base:b.high-b.base])))
	}
	b.data = nil
}

// widen makes room for the columns [low, high), and a little more for the next rows.
func (b *block) widen(low, high, width int) {
	low, high = min(low, b.low), max(high, b.high)
	if b.data == nil || low < b.base || high > b.base+b.stride {
		base := low
		if low < b.base { // Pivots that fall tend to go on falling.
			base = max(low-(high-low)/16, 0) &^ 3
		}
		stride := min(high+blockRows, width) - base
		data := make([]float64, blockRows*stride)
		for i := range b.pivots {
			copy(data[i*stride+b.low-base:], b.data[i*b.stride+b.low-b.base:][:b.high-b.low])
		}
		b.data, b.base, b.stride = data, base, stride
	}
	b.low, b.high = low, high
}

package modular

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// A Flight is the tops of all chains of one size, for an irreducible g: one for each cell at a root.
//
// They are rows of the reduced echelon form of the kernel of F^Size. So they are the images
// of rational vectors, if the prime is good, and as a rule of short ones. Unless the staircase
// prefers others, rows that start late come first, since they lead to few components.
type Flight struct {
	*Staircase
	Size   int
	Tops   []fp.Packed
	kernel *fp.Echelon
}

// EachFlight visits the sizes of the cells, from the largest. A flight gets at most limit tops.
func (st *Staircase) EachFlight(ctx context.Context, limit int, visit func(*Flight) (more bool, err error)) error {
	bottoms := st.field.NewEchelon(st.a.Dim(), 0)
	for size := len(st.levels); size > 0; size-- {
		dimension := len(st.levels[size-1]) // Of the bottoms of the chains of this size and more.
		if bottoms.Rank() >= dimension {
			continue
		}
		flight := &Flight{Staircase: st, Size: size}
		pivots, err := flight.spanKernel(ctx)
		if err != nil {
			return err
		}
		if st.Prefer != nil {
			flight.sortRows(pivots)
		}
		enough := func() bool { return bottoms.Rank() >= dimension || len(flight.Tops) == limit }
		for batch := range slices.Chunk(pivots, together) {
			if enough() || ctx.Err() != nil {
				break
			}
			flight.choose(batch, bottoms, enough)
		}
		if more, err := visit(flight); err != nil || !more {
			return err
		}
	}
	return ctx.Err()
}

// spanKernel sets the echelon form, and returns its pivots from the last on.
func (fl *Flight) spanKernel(ctx context.Context) (pivots []int, err error) {
	fl.kernel = fl.field.NewEchelon(fl.a.Dim(), 0)
	for batch := range slices.Chunk(slices.Concat(fl.levels[:fl.Size]...), fp.Batch) {
		fl.kernel.Absorb(fp.Unpack(batch), func(_, pivot int) bool {
			pivots = append(pivots, pivot)
			return true
		})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	slices.Sort(pivots)
	slices.Reverse(pivots)
	return pivots, nil
}

// A Row describes a row of a reduced echelon form by its pivot, and how many entries it has.
type Row struct{ Pivot, Entries int }

// sortRows puts the pivots in the order that is preferred.
func (fl *Flight) sortRows(pivots []int) {
	var rows []Row
	for batch := range slices.Chunk(pivots, together) {
		for l, v := range fl.reducedRows(batch) {
			rows = append(rows, Row{Pivot: batch[l], Entries: fp.Entries(v)})
		}
	}
	slices.SortFunc(rows, fl.Prefer)
	for i, row := range rows {
		pivots[i] = row.Pivot
	}
}

func (fl *Flight) reducedRows(pivots []int) [][]float64 {
	rows := newVectors(len(pivots), fl.a.Dim())
	for l, pivot := range pivots {
		rows[l][pivot] = -1
	}
	fl.kernel.Reduce(rows...)
	for l, pivot := range pivots {
		rows[l][pivot] = 1
	}
	return rows
}

// choose takes the rows with these pivots whose chains end outside the span of the bottoms so far.
func (fl *Flight) choose(pivots []int, bottoms *fp.Echelon, enough func() bool) {
	rows := fl.reducedRows(pivots)
	ends := fl.timesPower(rows, fl.Size-1)
	var orbits [][][]float64
	bottoms.Reduce(ends...) // Their span is invariant, so this changes the orbits only within it.
	for l, end := range ends {
		bottoms.Reduce(end)
		if enough() || fp.IsZero(end) {
			continue
		}
		if orbits == nil {
			orbits = fl.matrix.Orbits(fl.field, ends, fl.g.Degree())
		}
		fl.Tops = append(fl.Tops, fp.Pack(rows[l]))
		for _, u := range orbits[l] {
			bottoms.Add(u)
		}
	}
}

package plan

import (
	"context"
	"math"
	"slices"

	"github.com/exact-webs/exact/internal/sums/circuit"
)

// Dimension returns the size of a matrix T such that the sum at the length n is Tr Tⁿ, for n ≥ 1,
// if the lattice is closed, and otherwise u·Tⁿ⁻²v, for n ≥ 2. It ignores Length.
func Dimension(ctx context.Context, l Lattice, admit func(Size) error) (int, error) {
	c, err := newCompiler(l, admit)
	if err != nil {
		return 0, err
	}
	codes, err := c.rowStates(ctx)
	return len(codes), err
}

// rowStates returns the codes of the states that can lie between two rows.
func (c *compiler) rowStates(ctx context.Context) ([]uint64, error) {
	c.ahead = func(states float64) float64 { return states * states * float64(c.Width) / 4 }
	rows := math.MaxInt
	if c.Closed {
		rows = 1
	}
	return c.reach(ctx, bottomLayer(), rows)
}

// A Matrix is the compiled transfer matrix T of a row, on the states that Dimension counts. An
// open lattice has two more, its bottom as the first and its top as the last. Its sum at the
// length n is then the entry of Tⁿ from the one to the other.
type Matrix struct {
	States int

	plan  *Plan
	codes []uint64
	// columns has a layer for each state but the top.
	columns []*layer
}

// CompileMatrix compiles a row above each state by itself. It ignores Length.
func CompileMatrix(ctx context.Context, l Lattice, admit func(Size) error) (*Matrix, error) {
	c, err := newCompiler(l, admit)
	if err != nil {
		return nil, err
	}
	codes, err := c.rowStates(ctx)
	if err != nil {
		return nil, err
	}
	m, kinds := &Matrix{States: len(codes), codes: codes}, []int{plainRow}
	if !l.Closed {
		m.States += 2
		m.columns = append(m.columns, bottomLayer())
		kinds = append(kinds, topRow)
	}
	for _, code := range codes {
		m.columns = append(m.columns, c.layer([]uint64{code}))
	}
	for _, column := range m.columns {
		for _, kind := range kinds {
			if err := c.fill(ctx, column, kind); err != nil {
				return nil, err
			}
		}
	}
	m.plan = &Plan{Lattice: l, Size: c.size}
	return m, nil
}

// Walk is a sums.Walk, with the entry from state j to state i as sum number i·States + j.
func (m *Matrix) Walk(
	ctx context.Context, a circuit.Arithmetic, one float64, add func(n int, part []float64, times int),
) error {
	w := m.plan.NewWalker(ctx, len(a.Zero()))
	for j, column := range m.columns {
		starts := slices.Repeat([]Start{{code: column.codes[0], Count: 1}}, w.lanes)
		for kind, r := range column.above {
			if r == nil {
				continue
			}
			v, err := w.advance(ctx, a, w.start(Sector{first: column}, a, starts, one), r, false)
			if err != nil {
				return err
			}
			for rank, code := range v.layer.codes {
				add(m.state(kind, code)*m.States+j, w.row(v.values, v.order[rank]), 1)
			}
			w.release(v)
		}
	}
	return nil
}

// state returns the number of a state above a row of the given kind.
func (m *Matrix) state(kind int, code uint64) int {
	if kind == topRow {
		return m.States - 1
	}
	rank, _ := slices.BinarySearch(m.codes, code)
	return rank + len(m.columns) - len(m.codes)
}

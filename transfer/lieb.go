package transfer

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"github.com/exact-webs/exact/internal/dimer/spin"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/matrix"
)

// Edges are the boundary conditions at the ends of a row.
type Edges bool

// The two kinds of edges.
const (
	Straight Edges = false
	Periodic Edges = true
)

// spinsOf converts between the number of a basis state and its spins, in either direction.
func spinsOf(state, width int) spin.Row { return bits.Reverse32(^uint32(state)) >> (32 - width) }

// StateLabel returns the spins of a basis state, such as "|+;-;+>", where + is up.
func StateLabel(width, state int) string {
	label, spins := []byte{'|'}, spinsOf(state, width)
	for i := range width {
		label = append(label, "-+"[spins>>i&1], ';')
	}
	return string(label[:len(label)-1]) + ">"
}

// VariationIndex returns the eigenvalue of V = ½ Σ (-1)^i σᶻ_i on a basis state.
func VariationIndex(width, state int) *big.Rat {
	return big.NewRat(int64(spin.TwiceVariation(spinsOf(state, width), width)), 2)
}

// checkWidth refuses a matrix whose entries grow like growth^width.
func checkWidth(ctx context.Context, width int, growth, bytesPerEntry float64) error {
	if width < 1 {
		return sizeErrorf("the width must be at least 1, not %d", width)
	}
	step := fmt.Sprintf("a transfer matrix on %d sites", width)
	if err := work.Reserve(ctx, bytesPerEntry*math.Pow(growth, float64(width)), step, "use a smaller width"); err != nil {
		return err
	}
	return work.AtMost(width, 30, "the width", "use a smaller one")
}

// Lieb returns Lieb's matrix T = exp(Σ σ⁻_i σ⁻_{i+1}) ∏ σˣ_i on a row of the given width.
func Lieb(ctx context.Context, width int, edges Edges) (*matrix.Matrix, error) {
	if err := checkWidth(ctx, width, 1+math.Sqrt2, 80); err != nil {
		return nil, err
	}
	states := make([]spin.Row, 1<<width)
	for i := range states {
		states[i] = spinsOf(i, width)
	}
	index := make(map[spin.Row]int, len(states))
	for i, s := range states {
		index[s] = i
	}
	b, column := matrix.NewBuilder(len(states)), map[spin.Row]int64{}
	for from, s := range states {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		clear(column)
		spin.Successors(s, width, bool(edges), func(next, _ spin.Row) { column[next]++ })
		for next, count := range column {
			b.SetInt(index[next], from, count)
		}
	}
	return b.Build()
}

// OpenChannel returns T² a^(2V) on a row of m sites with straight edges (Section 6.1).
func OpenChannel(ctx context.Context, m int) (matrix.Laurent, error) {
	return twoRows(ctx, m, Straight, func(from, _, _ spin.Row) int { return spin.TwiceVariation(from, m) })
}

// ClosedChannel returns T̃₂(a) = T̃(1/a) T̃(a) on a periodic row of 2n sites (Section 6.2).
// T̃(a) weighs the first bond with a, the second with 1/a, and so on.
func ClosedChannel(ctx context.Context, n int) (matrix.Laurent, error) {
	if n < 1 {
		return nil, sizeErrorf("the half-width must be at least 1, not %d", n)
	}
	weight := func(bonds spin.Row) int { return 2*bits.OnesCount32(bonds&0x55555555) - bits.OnesCount32(bonds) }
	return twoRows(ctx, 2*min(n, math.MaxInt/2), Periodic, func(_, first, second spin.Row) int { return weight(first) - weight(second) })
}

// twoRows sums a^exponent over the ways to add two rows, with the given horizontal dimers.
func twoRows(ctx context.Context, width int, edges Edges, exponent func(from, first, second spin.Row) int) (matrix.Laurent, error) {
	if err := checkWidth(ctx, width, 3.4, 400); err != nil {
		return nil, err
	}
	m := make(matrix.Laurent, 1<<width)
	for i := range m {
		m[i] = map[int]laurent.Poly{}
	}
	for from := 0; from < len(m) && ctx.Err() == nil; from++ {
		start := spinsOf(from, width)
		spin.Successors(start, width, bool(edges), func(middle, first spin.Row) {
			spin.Successors(middle, width, bool(edges), func(end, second spin.Row) {
				row := m[spinsOf(int(end), width)]
				row[from] = row[from].Add(laurent.New(exponent(start, first, second), 1))
			})
		})
	}
	return m, ctx.Err()
}

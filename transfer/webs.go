package transfer

import (
	"context"
	"math"
	"math/big"

	"github.com/exact-webs/exact/scaling"
)

// Webs counts the incompressible spanning webs on a cylinder by their number of loops.
type Webs struct {
	// Counts[L] is the number of webs with L loops. Counts[0] counts the spanning forests.
	Counts []*big.Int
}

// CountWebs returns the webs on the cylinder of m rows and perimeter n (Section 5). Arrows
// may leave through an open edge. Webs that differ only in the orientations of their
// loops are one unoriented web.
func CountWebs(ctx context.Context, m, n int, boundary scaling.Boundary, orientation scaling.Orientation) (*Webs, error) {
	// The webs are one of the two sublattices of a dimer grid with offset more rows than 2m.
	offset, err := boundary.Offset()
	if err != nil {
		return nil, err
	}
	if err := (Grid{m, n, Cylinder}).Validate(); err != nil {
		return nil, err
	}
	z, err := Partition(ctx, Grid{2*min(m, math.MaxInt/4) + offset, 2 * min(n, math.MaxInt/4), Cylinder}, Auto)
	if err != nil {
		return nil, err
	}
	w := &Webs{make([]*big.Int, m+1)}
	for loops := range w.Counts {
		if w.Counts[loops] = z.Coefficient(2*loops + offset); orientation == scaling.Oriented {
			w.Counts[loops].Lsh(w.Counts[loops], uint(loops))
		}
	}
	return w, nil
}

// Total returns the number of all webs.
func (w *Webs) Total() *big.Int {
	total := new(big.Int)
	for _, c := range w.Counts {
		total.Add(total, c)
	}
	return total
}

// Probability returns the share of the webs that have the given number of loops.
func (w *Webs) Probability(loops int) *big.Rat {
	if loops < 0 || loops >= len(w.Counts) {
		return new(big.Rat)
	}
	return new(big.Rat).SetFrac(w.Counts[loops], w.Total())
}

// Mean returns the expected number of loops.
func (w *Webs) Mean() *big.Rat {
	sum := new(big.Int)
	for loops, c := range w.Counts {
		sum.Add(sum, new(big.Int).Mul(c, big.NewInt(int64(loops))))
	}
	return new(big.Rat).SetFrac(sum, w.Total())
}

// SpanningTrees returns the number of spanning trees of the graph C_n × P_m. It is n/m
// times the number of unoriented webs with one loop between closed edges.
func SpanningTrees(ctx context.Context, m, n int) (*big.Int, error) {
	w, err := CountWebs(ctx, m, n, scaling.ClosedClosed, scaling.Unoriented)
	if err != nil {
		return nil, err
	}
	trees := new(big.Int).Mul(w.Counts[1], big.NewInt(int64(n)))
	return trees.Quo(trees, big.NewInt(int64(m))), nil
}

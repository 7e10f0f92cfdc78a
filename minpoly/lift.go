package minpoly

import (
	"context"
	"math"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/modular"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// staircase finds the chains modulo a prime.
func (st *site) staircase(ctx context.Context, field *fp.Field) (*modular.Staircase, error) {
	system, err := st.system(ctx, field, st.factor, func(b *diagonalBlock) (*modular.Elimination, error) {
		return st.eliminationOf(ctx, field, b, st.factor)
	})
	if err != nil {
		return nil, err
	}
	return system.Climb(ctx)
}

// lift lifts the tops of a flight. The longest chains can also come from a projection, so
// their lifting is given up, leaving nil, when it has cost as much as that would.
func (st *site) lift(ctx context.Context, flight *modular.Flight, step func()) ([]*sparse.Packed, error) {
	maxDigits := math.MaxInt
	if flight.Size == st.exponent {
		maxDigits = 2 + int((st.projectionCost()+negligibleCost)/st.digitCost(flight.Size))
	}
	return flight.Lift(ctx, maxDigits, step)
}

// findTops looks for an integer vector at the top of each chain. It calls step for each unit
// of the multiplicity that it has accounted for.
func (st *site) findTops(ctx context.Context, field *fp.Field, seed int, step func()) ([]*sparse.Packed, error) {
	staircase, err := st.staircase(ctx, field)
	if err != nil {
		return nil, err
	}
	var tops []*sparse.Packed
	err = staircase.EachFlight(ctx, math.MaxInt, func(flight *modular.Flight) (bool, error) {
		chainDone := func() {
			for range flight.Size {
				step()
			}
		}
		lifted, err := st.lift(ctx, flight, chainDone)
		if err == nil {
			err = st.projectMissing(ctx, lifted, seed, chainDone)
		}
		tops = append(tops, lifted...)
		return true, err
	})
	return tops, err
}

package minpoly

import (
	"context"
	"math"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/modular"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// staircase finds the chains modulo a prime.
func (sub *submatrix) staircase(ctx context.Context, field *fp.Field) (*modular.Staircase, error) {
	system, err := sub.system(ctx, field, sub.factor, func(b *diagonalBlock) (*modular.Elimination, error) {
		return sub.eliminationOf(ctx, field, b, sub.factor)
	})
	if err != nil {
		return nil, err
	}
	return system.Climb(ctx)
}

// lift lifts the tops of a flight. The longest chains can also come from a projection, so
// their lifting is given up, leaving nil, when it has cost as much as that would.
func (sub *submatrix) lift(ctx context.Context, flight *modular.Flight, step func()) ([]*sparse.Packed, error) {
	maxDigits := math.MaxInt
	if flight.Size == sub.exponent {
		maxDigits = 2 + int((sub.projectionCost()+negligibleCost)/sub.digitCost(flight.Size))
	}
	return flight.Lift(ctx, maxDigits, step)
}

// findTops looks for an integer vector at the top of each chain. It calls step for each unit
// of the multiplicity that it has accounted for.
func (sub *submatrix) findTops(ctx context.Context, field *fp.Field, seed int, step func()) ([]*sparse.Packed, error) {
	staircase, err := sub.staircase(ctx, field)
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
		lifted, err := sub.lift(ctx, flight, chainDone)
		if err == nil {
			err = sub.projectMissing(ctx, lifted, seed, chainDone)
		}
		tops = append(tops, lifted...)
		return true, err
	})
	return tops, err
}

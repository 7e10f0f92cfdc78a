package minpoly

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/modular"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/run"
)

// witness returns a primitive vector that generates the largest block of a defective
// factor, numbered as the user's matrix is.
func (s *solver) witness(ctx context.Context, f *factor) ([]*big.Int, error) {
	row, closure := s.smallestStart(f)
	sub := s.newSubmatrix(f, closure)
	fallback := s.newProjection(f, sub, closure, row)
	if err := afford(ctx, fallback.cost, "finding a witness", "leave out --certificate"); err != nil {
		return nil, err
	}
	var w sparse.Vector
	err := persist(ctx, func(attempt int) (err error) {
		field := separatingField(s.radical(), s.search, attempt)
		if w, err = sub.liftLongest(ctx, field, negligibleCost+fallback.cost/8); err != nil {
			return err
		}
		if w == nil {
			if w, err = fallback.top(ctx, field, searchSeed(s.search, attempt)); err != nil {
				return err
			}
		}
		size, err := check.Size(ctx, sub.a, f.poly, f.exponent, w)
		if err == nil && size != f.exponent {
			return errUnlucky
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	values, v := make([]big.Int, s.a.Dim()), make([]*big.Int, s.a.Dim())
	for i := range v {
		v[i] = &values[i]
	}
	for i, x := range w {
		if x != nil {
			v[sub.a.Original[i]].Set(x)
		}
	}
	return v, nil
}

// liftLongest returns the top of one longest chain, or nil if that would cost more than the
// budget. Lifted vectors are shorter than projected ones.
func (sub *submatrix) liftLongest(ctx context.Context, field *fp.Field, budget float64) (top sparse.Vector, err error) {
	if sub.liftingCost() > budget || sub.liftingBytes() > float64(run.From(ctx).MaxMemory)/2 {
		return nil, nil
	}
	staircase, err := sub.staircase(ctx, field)
	if err != nil {
		return nil, err
	}
	err = staircase.EachFlight(ctx, 1, func(flight *modular.Flight) (bool, error) {
		const alone = 4 // A single vector leaves most lanes empty.
		lifted, err := flight.Lift(ctx, 2+int(budget/(alone*sub.digitCost(flight.Size))), func() {})
		if len(lifted) > 0 && lifted[0] != nil {
			top = lifted[0].Unpack()
		}
		return false, err
	})
	return top, err
}

// smallestStart returns a row that generates the largest block of f and leads to the fewest components.
func (s *solver) smallestStart(f *factor) (row int, closure []int) {
	firstRow := map[int]int{}
	var components []int
	for c, rows := 0, f.deepest; len(rows) > 0; c++ {
		first, count := s.a.Rows(c)
		if inside, _ := slices.BinarySearch(rows, first+count); inside > 0 {
			firstRow[c] = rows[0]
			components = append(components, c)
			rows = rows[inside:]
		}
	}
	for _, c := range s.a.Lowest(components) {
		if reached := s.a.Closure(c); closure == nil || len(reached) < len(closure) {
			row, closure = firstRow[c], reached
		}
	}
	return row, closure
}

// makePrimitive divides v by the gcd of its entries, and makes the first that is not zero positive.
func makePrimitive(v []*big.Int) {
	divisor := new(big.Int)
	for _, x := range v {
		if x.Sign() != 0 && divisor.BitLen() != 1 {
			divisor.GCD(nil, nil, divisor, x)
		}
	}
	first := slices.IndexFunc(v, func(x *big.Int) bool { return x.Sign() != 0 })
	if v[first].Sign() < 0 {
		divisor.Neg(divisor)
	}
	for _, x := range v {
		x.Quo(x, divisor)
	}
}

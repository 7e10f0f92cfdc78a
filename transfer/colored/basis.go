package colored

import (
	"cmp"
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
)

// A term is an entry of a sparse row.
type term struct {
	column int32
	value  int64
}

// A basis is a matrix U of zeros and ones, and its integer inverse, both by rows.
type basis struct {
	forward relation
	inverse [][]term
}

func identityBasis(n int) *basis {
	u := new(basis)
	for i := range int32(n) {
		u.forward = append(u.forward, []int32{i})
		u.inverse = append(u.inverse, []term{{i, 1}})
	}
	return u
}

// maxInverseSum bounds the sum of the sizes in a row of the inverse. Then no sum overflows,
// since conjugate checks that a row of U·T^even·T^odd adds up to at most 2^40.
const maxInverseSum = 1 << 22

// holds multiplies U by its supposed inverse, in integers.
func (u *basis) holds() bool {
	for _, row := range u.inverse {
		var sum int64
		for _, t := range row {
			sum += min(max(t.value, -t.value), maxInverseSum)
		}
		if sum >= maxInverseSum {
			return false
		}
	}
	product := newAccumulator(len(u.inverse))
	for i, row := range u.forward {
		product.add(int32(i), -1)
		for _, k := range row {
			product.addRow(u.inverse[k], 1)
		}
		if slices.ContainsFunc(product.touched, func(j int32) bool { return product.sums[j] != 0 }) {
			return false
		}
		product.reset()
	}
	return len(u.forward) == len(u.inverse)
}

// markBasis changes the basis within each row of spins, to marks wherever those are a basis over Z.
func markBasis(ctx context.Context, states []State) (*basis, error) {
	members := map[State][]int32{}
	for i, s := range states {
		members[s.spins()] = append(members[s.spins()], int32(i))
	}
	rows := slices.SortedFunc(maps.Keys(members), compareStates)
	locals, err := work.Map(ctx, "choosing a basis", len(rows), func(k int) (*basis, error) {
		var group []State
		for _, i := range members[rows[k]] {
			group = append(group, states[i])
		}
		if u := chooseMarks(group); u.holds() {
			return u, nil
		}
		return identityBasis(len(group)), nil
	})
	u := &basis{inverse: make([][]term, len(states))}
	for k, local := range locals {
		group, first := members[rows[k]], int32(len(u.forward))
		for i, state := range group {
			var row []int32
			for _, at := range local.forward[i] {
				row = append(row, group[at])
			}
			u.forward = append(u.forward, row)
			for _, t := range local.inverse[i] {
				u.inverse[state] = append(u.inverse[state], term{first + t.column, t.value})
			}
		}
	}
	return u, err
}

// conjugate returns U·T^even·T^odd·U⁻¹.
func (u *basis) conjugate(ctx context.Context, h *halves) (*matrix.Matrix, error) {
	n := len(h.states)
	even, odd := h.even.transpose(n), h.odd.transpose(len(h.between))
	between, before, row := newAccumulator(len(h.between)), newAccumulator(n), newAccumulator(n)
	b, tick := matrix.NewBuilder(n), work.Meter(ctx, "changing the basis", n)
	for i, states := range u.forward {
		for _, s := range states {
			between.addOnes(even[s], 1)
		}
		var paths int
		for _, k := range between.touched {
			before.addOnes(odd[k], between.sums[k])
			paths += len(odd[k]) * int(between.sums[k])
		}
		if err := cmp.Or(ctx.Err(), work.AtMost(paths, 1<<40, "the sum of a row", "use a smaller width")); err != nil {
			return nil, err
		}
		for _, s := range before.touched {
			row.addRow(u.inverse[s], before.sums[s])
		}
		for _, j := range row.touched {
			if row.sums[j] != 0 {
				b.SetInt(i, int(j), row.sums[j])
			}
		}
		between.reset()
		before.reset()
		row.reset()
		tick()
	}
	return b.Build()
}

// toStates returns U⁻¹·v.
func (u *basis) toStates(v []*big.Int) []*big.Int {
	image, product := make([]*big.Int, len(v)), new(big.Int)
	for i, row := range u.inverse {
		image[i] = new(big.Int)
		for _, t := range row {
			image[i].Add(image[i], product.Mul(product.SetInt64(t.value), v[t.column]))
		}
	}
	return image
}

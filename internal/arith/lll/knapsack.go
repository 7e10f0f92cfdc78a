// Package lll narrows down, by lattice reduction, the subsets of some items whose
// weights add up to nearly zero.
//
// The basis is always changed by exact integer operations. Floating point only
// chooses them, and a vector is dropped only when that is certified to be safe.
package lll

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
)

// Knapsack is a lattice that contains a vector for every wanted subset: scale times its
// indicator, followed by one entry of size at most scale for each constraint.
type Knapsack struct {
	items int
	scale int64
	rows  [][]int64
}

// NewKnapsack returns the lattice of all subsets.
func NewKnapsack(items int) *Knapsack {
	k := &Knapsack{items: items, scale: int64(items/2 + 2)}
	for i := range items {
		k.rows = append(k.rows, make([]int64, items))
		k.rows[i][i] = k.scale
	}
	return k
}

// Rank returns the dimension of the lattice.
func (k *Knapsack) Rank() int { return len(k.rows) }

// step is the number of bits fed at a time: few enough for float64 to reduce the lattice well.
const step = 16

// MinBits is the least precision that Constrain can use.
func (k *Knapsack) MinBits() int { return bits.Len64(uint64(k.scale)) + step }

// Constrain adds the knowledge that the weights of a wanted subset, each in
// [0, modulus), add up to within modulus/2^precision of a multiple of the modulus.
//
// For s ≤ precision, the weights times 2^s/modulus, rounded, then add up to within
// 1 + items/2 ≤ scale of a multiple of 2^s. The new column holds these sums, for an s
// that grows step by step for as long as that tells something.
func (k *Knapsack) Constrain(ctx context.Context, weights []*big.Int, modulus *big.Int, precision int) error {
	rounded := make([]*big.Int, len(weights))
	for i := range rounded {
		rounded[i] = new(big.Int)
	}
	for old, s := 0, k.MinBits(); s <= precision; old, s = s, s+step {
		digits := make([]int64, len(weights))
		for i, w := range weights {
			x := new(big.Int).Lsh(w, uint(s+1))
			x.Quo(x, modulus).Add(x, big.NewInt(1)).Rsh(x, 1)
			digits[i] = rounded[i].Sub(x, rounded[i].Lsh(rounded[i], uint(s-old))).Int64()
			rounded[i] = x
		}
		if !k.feed(digits, old == 0) {
			return nil
		}
		g, err := reduce(ctx, k.rows)
		if err != nil {
			return err
		}
		k.rows = k.rows[:needed(k.rows, g, float64(k.scale*k.scale)*float64(len(k.rows[0])))]
		if len(k.rows) == 0 || len(k.rows) > 2*k.items+64 {
			return errors.New("lattice reduction lost its precision: the polynomial has too many factors modulo every prime tried")
		}
	}
	return nil
}

// feed starts a column with the leading digits of the weights, or appends further
// digits to the last column. It changes nothing, and returns false, if every row would
// stay as short as it is, or if a sum could overflow.
func (k *Knapsack) feed(digits []int64, fresh bool) bool {
	column, informative := make([]int64, len(k.rows)), false
	for r, row := range k.rows {
		var sum, size int64
		for i, d := range digits {
			sum += row[i] / k.scale * d
			size += max(row[i], -row[i]) / k.scale
		}
		if last := row[len(row)-1]; fresh {
			shift := 64 - k.MinBits() // The sum may have wrapped around: 2^MinBits divides 2^64.
			sum = sum << shift >> shift
		} else if size+max(last, -last) < 1<<(52-step) {
			sum += last << step
		} else {
			return false
		}
		column[r], informative = sum, informative || max(sum, -sum) > 4*(size+k.scale)
	}
	if !informative {
		return false
	}
	for r, row := range k.rows {
		if !fresh {
			row = row[:len(row)-1]
		}
		k.rows[r] = append(row, column[r])
	}
	if fresh {
		k.rows = append(k.rows, append(make([]int64, len(k.rows[0])-1), 1<<k.MinBits()))
	}
	return true
}

// Groups returns the classes of items that no vector of the lattice tells apart.
func (k *Knapsack) Groups() [][]int {
	var groups [][]int
	index := map[string]int{}
	column := make([]int64, len(k.rows))
	for i := range k.items {
		for r, row := range k.rows {
			column[r] = row[i]
		}
		key := fmt.Sprint(column)
		if _, seen := index[key]; !seen {
			index[key], groups = len(groups), append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], i)
	}
	return groups
}

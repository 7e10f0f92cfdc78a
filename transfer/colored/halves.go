package colored

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
)

// A stateSet numbers states in the order in which they are added.
type stateSet struct {
	list   []State
	number map[string]int32
}

func newStateSet(states ...State) *stateSet {
	set := &stateSet{list: states, number: make(map[string]int32, len(states))}
	for i, s := range states {
		set.number[s.sites] = int32(i)
	}
	return set
}

// add returns the number of a row, which may be new.
func (set *stateSet) add(row []byte) int32 {
	i, known := set.number[string(row)]
	if !known {
		s := State{string(row)}
		i = int32(len(set.list))
		set.number[s.sites] = i
		set.list = append(set.list, s)
	}
	return i
}

// A relation is a matrix of zeros and ones: list j has the rows in which column j has a 1.
type relation [][]int32

func (r relation) transpose(rows int) relation {
	t := make(relation, rows)
	for j, list := range r {
		for _, i := range list {
			t[i] = append(t[i], int32(j))
		}
	}
	return t
}

// halves is 𝒯 on some states of an odd row, as its two factors. These have far fewer
// entries than their product.
type halves struct {
	states, between []State
	// odd leads from the states to those between, and even leads back.
	odd, even relation
}

// newHalves sorts the states, and takes the principal submatrix of 𝒯 on them. They all have
// at least the given number of colors.
func newHalves(ctx context.Context, states []State, least int) (*halves, error) {
	slices.SortFunc(states, compareStates)
	index, between := newStateSet(states...), newStateSet()
	h := &halves{states: states, odd: make(relation, len(states))}
	for j, s := range states {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		oddStep(s, func(row []byte) { h.odd[j] = append(h.odd[j], between.add(row)) })
	}
	h.between = between.list
	var err error
	h.even, err = work.Map(ctx, "building the matrix", len(h.between), func(j int) (rows []int32, _ error) {
		evenStep(h.between[j], least, func(row []byte) {
			if i, inside := index.number[string(row)]; inside {
				rows = append(rows, i)
			}
		})
		return rows, nil
	})
	return h, err
}

// eachRow visits the rows of T^even T^odd in order, with their ascending columns. The
// entries are indexed by column.
func (h *halves) eachRow(ctx context.Context, visit func(i int, columns []int32, entries []int64)) error {
	even, odd := h.even.transpose(len(h.states)), h.odd.transpose(len(h.between))
	row := newAccumulator(len(h.states))
	for i := range h.states {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, k := range even[i] {
			row.addOnes(odd[k], 1)
		}
		slices.Sort(row.touched)
		visit(i, row.touched, row.sums)
		row.reset()
	}
	return nil
}

// product returns 𝒯 = T^even T^odd.
func (h *halves) product(ctx context.Context) (*matrix.Matrix, error) {
	b := matrix.NewBuilder(len(h.states))
	err := h.eachRow(ctx, func(i int, columns []int32, entries []int64) {
		for _, j := range columns {
			b.SetInt(i, int(j), entries[j])
		}
	})
	if err != nil {
		return nil, err
	}
	return b.Build()
}

// hash returns what [matrix.Matrix.Hash] would for the product, which it never holds.
func (h *halves) hash(ctx context.Context) (string, error) {
	digest := sha256.New()
	text := fmt.Appendf(nil, "%d\n", len(h.states))
	err := h.eachRow(ctx, func(i int, columns []int32, entries []int64) {
		for _, j := range columns {
			text = append(strconv.AppendInt(text, int64(i)+1, 10), ' ')
			text = append(strconv.AppendInt(text, int64(j)+1, 10), ' ')
			text = append(strconv.AppendInt(text, entries[j], 10), '\n')
		}
		digest.Write(text)
		text = text[:0]
	})
	return fmt.Sprintf("sha256:%x", digest.Sum(nil)), err
}

// Factors returns T^odd and T^even on the states that can be reached from S_1, and those
// states: first the ones of an odd row, as [Restricted] has them, and then the ones of an
// even row. Each factor is zero on the other kind of row, so T^even T^odd is the restricted
// matrix, bordered by zeros.
func Factors(ctx context.Context, width int) (odd, even *matrix.Matrix, states []State, err error) {
	// Each step of two in the width multiplies the entries of the factors by about 14.
	if err := check(ctx, "colored", width, 2e6*math.Pow(14, (float64(width)-11)/2), "use a width of at most 13"); err != nil {
		return nil, nil, nil, err
	}
	byColors, err := patterns(ctx, width, 0)
	if err != nil {
		return nil, nil, nil, err
	}
	h, err := newHalves(ctx, colorings(byColors), 0)
	if err != nil {
		return nil, nil, nil, err
	}
	states = append(h.states, slices.SortedFunc(slices.Values(h.between), compareStates)...)
	number := newStateSet(states...).number
	up, on := matrix.NewBuilder(len(states)), matrix.NewBuilder(len(states))
	for j, rows := range h.odd {
		for _, k := range rows {
			up.SetInt(int(number[h.between[k].sites]), j, 1)
		}
	}
	for k, rows := range h.even {
		for _, i := range rows {
			on.SetInt(int(i), int(number[h.between[k].sites]), 1)
		}
	}
	odd, errOdd := up.Build()
	even, errEven := on.Build()
	return odd, even, states, errors.Join(errOdd, errEven)
}

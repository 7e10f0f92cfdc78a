package plan

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/internal/sums/circuit"
)

// A Middle pairs the states of two layers of an open lattice, which are the same or neighbours.
type Middle struct {
	lower, upper int
	Classes      []Class
}

// A Class is the states of both layers that have the digit d Counts[d] times.
type Class struct {
	Counts       []int
	lower, upper []int32 // Their ranks.
}

// Middle pairs the layers above the given numbers of rows, 1 ≤ lower ≤ upper < Length, in a
// plan without leaps.
func (p *Plan) Middle(lower, upper int) *Middle {
	above := func(rows int) []uint64 {
		at := p.Sectors[0].first
		for range rows {
			at = at.above[plainRow].to
		}
		return at.codes
	}
	m, others := &Middle{lower: lower, upper: upper}, above(upper)
	q, carries := uint64(p.States), uint64(p.Carries())
	classes, counts := map[string]int{}, make([]int, q)
	var key []byte
	j := 0
	for i, code := range above(lower) {
		for j < len(others) && others[j] < code {
			j++
		}
		if j == len(others) || others[j] != code {
			continue
		}
		clear(counts)
		digits := code / carries
		for range p.Width {
			counts[digits%q]++
			digits /= q
		}
		key = key[:0]
		for _, count := range counts {
			key = binary.AppendUvarint(key, uint64(count))
		}
		number, known := classes[string(key)]
		if !known {
			number = len(m.Classes)
			classes[string(key)] = number
			m.Classes = append(m.Classes, Class{Counts: slices.Clone(counts)})
		}
		class := &m.Classes[number]
		class.lower = append(class.lower, int32(i))
		class.upper = append(class.upper, int32(j))
	}
	return m
}

// Rows returns the number of rows that Meet sweeps.
func (m *Middle) Rows() int { return m.upper }

// Meet sweeps to the middle, modulo primes. For each class it returns the sum, over its states,
// of the products of their two values: a row of kernel.Lanes parts, where part l is of the lane
// l modulo the number of lanes.
func (w *Walker) Meet(
	ctx context.Context, m *Middle, a circuit.Arithmetic, moduli *kernel.Moduli,
) ([][]float64, error) {
	s := w.plan.Sectors[0]
	upper := w.start(s, a, slices.Repeat(s.Starts, w.lanes), 1)
	var lower vector
	for rows := 1; rows <= m.upper; rows++ {
		var err error
		if upper, err = w.advance(ctx, a, upper, upper.layer.above[plainRow], rows == m.lower+1); err != nil {
			return nil, err
		}
		if rows == m.lower {
			lower = upper
		}
	}
	const batch = 32
	var places [batch]int32
	gather := func(buffer []float64, v vector, ranks []int32) {
		for i, rank := range ranks {
			places[i] = v.order[rank]
		}
		a.Pick(buffer, v.values, places[:len(ranks)])
		clear(buffer[len(ranks)*w.lanes:])
	}
	x, y := make([]float64, batch*w.lanes), make([]float64, batch*w.lanes)
	sums := make([][]float64, len(m.Classes))
	for k, class := range m.Classes {
		sums[k] = make([]float64, kernel.Lanes)
		for first := 0; first < len(class.lower); first += batch {
			end := min(first+batch, len(class.lower))
			gather(x, lower, class.lower[first:end])
			gather(y, upper, class.upper[first:end])
			kernel.Dots(sums[k], x, 0, y, moduli)
		}
	}
	w.release(upper)
	if m.lower < m.upper {
		w.release(lower)
	}
	return sums, nil
}

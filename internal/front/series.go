package front

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/sums/circuit"
	"github.com/exact-webs/exact/internal/work"
)

// A cycle tells that the layers of a strip repeat with a period, from that before the row first on.
type cycle struct {
	first, period int
	// smallest is the least size of the layers that repeat.
	smallest int
}

func (s *Strip) cycle() (cycle, error) {
	type visit struct {
		layer
		parity int
	}
	alternates := !slices.Equal(s.middle[0], s.middle[1]) || s.Step == 2 || !slices.Equal(s.tails[0], s.tails[1])
	var sizes []int
	seen, l := map[visit]int{}, s.compiler.start()
	for row := 0; ; row++ {
		v := visit{layer: l}
		if alternates {
			v.parity = row % 2
		}
		if first, found := seen[v]; found {
			return cycle{first: first, period: row - first, smallest: slices.Min(sizes[first:])}, nil
		}
		if row >= short-tailRows {
			seen[v] = row
		}
		sizes = append(sizes, l.size())
		var err error
		if _, l, err = s.compiler.compile(l, s.row(row)); err != nil {
			return cycle{}, err
		}
	}
}

// bound returns the length, in rows, of a recurrence that all terms obey.
//
// Once the layers repeat, the terms whose lengths agree modulo the period come from the powers of
// the matrix of one period. That factors through the smallest layer on the way, so after one more
// period it has a recurrence of that layer's size.
func (c cycle) bound() int { return c.first + c.period + tailRows + c.period*c.smallest }

// maxBound keeps the terms that a recurrence needs within the limit of a lattice's length.
const maxBound = 1 << 20

// Series returns the terms as a series.
func (s *Strip) Series(ctx context.Context) (*sums.Series, error) {
	c, err := s.cycle()
	if err != nil {
		return nil, err
	}
	bound := c.bound() / s.Step
	if err := work.AtMost(bound, maxBound, "the number of states of "+s.compiler.name, "use a narrower strip"); err != nil {
		return nil, err
	}
	indices := []int{2 * maxBound, 2*maxBound + 1}
	for n := range 2*bound + 1 {
		indices = append(indices, n+1)
	}
	w := s.job.Model.Traits().Weights
	return &sums.Series{
		Weights: w, Name: s.compiler.name, Key: s.job.Key, Smaller: "use a narrower strip", First: 1, Bound: bound,
		Row:    w.RowOf(indices, func(n int) sums.Envelope { return s.job.Model.Envelope(s.census(n * s.Step)) }),
		Terms:  func(last int) ([]sums.Polynomial, error) { return s.Terms(ctx, last) },
		Values: func(last int, points []sums.Point) ([][]uint64, error) { return s.values(ctx, last, points) },
		Matrix: func() (*sums.Matrix, error) { return s.matrix(ctx, c) },
	}, nil
}

// A passage is a part of a transfer matrix: some stages, from the count states that start at from,
// to those that start at to.
type passage struct {
	stages          []*stage
	from, count, to int
}

// matrix returns the transfer matrix. Its states are a first one, those of the layers of one period
// that a tail can follow, and a last one. All the rows before the period lead from the first state
// to the first of those layers, and a tail leads from each layer to the last state.
func (s *Strip) matrix(ctx context.Context, c cycle) (*sums.Matrix, error) {
	firstTerm := (c.first + tailRows + s.Step - 1) / s.Step
	early, err := s.Terms(ctx, firstTerm-1)
	if err != nil {
		return nil, err
	}
	var bodies, tails []passage
	l, row, from, phases := s.compiler.start(), 0, 0, c.period/s.Step
	for phase := range phases + 1 {
		length := (firstTerm + phase) * s.Step
		body := passage{from: from, count: l.size(), to: from + l.size()}
		if body.stages, l, err = s.compiler.compile(l, s.rows(row, length-tailRows)); err != nil {
			return nil, err
		}
		row, from, bodies = length-tailRows, body.to, append(bodies, body)
		tail := passage{from: from, count: l.size()}
		if tail.stages, _, err = s.compiler.compile(l, s.tails[length%2]); err != nil {
			return nil, err
		}
		tails = append(tails, tail)
	}
	// The layer after the period is that before it, and its place goes to the last state.
	last := from
	bodies[phases].to, tails = bodies[0].to, tails[:phases]
	for i := range tails {
		tails[i].to = last
	}
	return &sums.Matrix{States: last + 1, Early: early, Walk: walkOf(slices.Concat(bodies, tails), last+1)}, nil
}

// walkOf returns the walk of a matrix, which takes each state through its passages by itself.
func walkOf(passages []passage, states int) sums.Walk {
	var all plan
	for _, p := range passages {
		all.legs = append(all.legs, leg{tail: p.stages})
	}
	return func(ctx context.Context, a circuit.Arithmetic, one float64, add func(int, []float64, int)) error {
		lanes := len(a.Zero())
		w := newWalker(ctx, &all, lanes, nil)
		w.clear(a.Zero())
		for _, p := range passages {
			for j := range p.count {
				unit := slices.Repeat(a.Zero(), p.count)
				copy(unit[j*lanes:], slices.Repeat([]float64{one}, lanes))
				column, err := w.through(bySteps{a}, p.stages, unit, &w.tail)
				if err != nil {
					return err
				}
				for i := range len(column) / lanes {
					add((p.to+i)*states+p.from+j, column[i*lanes:][:lanes], 1)
				}
			}
		}
		return nil
	}
}

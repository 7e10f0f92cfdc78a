package front

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/work"
)

// A Strip is a lattice of which one side grows. Its term a(n) is the sum at the length Step·n.
//
// Every lattice repeats after two rows. So the rounds of a long one are a head of two rows, two
// rows that alternate, and a tail of three rows that depends on the parity of the length. One sweep
// gives all lengths, by trying the tail after each row.
type Strip struct {
	job Job
	// Step is 2 if the side that grows must be even, and else 1.
	Step int

	lattice graph.Lattice
	columns bool
	// head, middle and tails are the rounds of rows. The last two are indexed by a parity.
	head, middle, tails [2][]*round
	// censuses has those of the lengths from short to short+3.
	censuses [4]Census
	compiler *compiler
}

const (
	tailRows = 3
	// short is the least even length that has a head, a middle and a tail.
	short = 8
)

// NewStrip takes a lattice whose side that grows is 0. The job's key must not depend on the length.
func (j Job) NewStrip(ctx context.Context, l graph.Lattice) (_ *Strip, err error) {
	s := &Strip{job: j, Step: 1, lattice: l, columns: l.Cols == 0}
	if l.Tiling == graph.Honeycomb && (s.columns && l.JoinCols || !s.columns && l.JoinRows) {
		s.Step = 2
	}
	for i := 0; i < len(s.censuses); i += s.Step {
		g := s.graph(short + i)
		order, survey := g.RowOrder(s.columns, j.Model.Traits().Growth), g.Survey()
		s.censuses[i] = j.census(g, survey)
		if i == 0 {
			halves := j.Model.Traits().halvesPay(order, math.Inf(1))
			if s.compiler, err = newCompiler(ctx, j, order, halves); err != nil {
				return nil, err
			}
		}
		if l.JoinRows || l.JoinCols { // Its sides may depend on the length.
			survey.Signs = nil
		}
		rows := s.compiler.schedule(g, order, survey)
		if i == 0 {
			if err := s.compiler.admitOrder(g, order); err != nil {
				return nil, err
			}
			s.head, s.middle = [2][]*round(rows), [2][]*round(rows[2:])
		}
		if i < 2 {
			s.tails[i] = slices.Concat(rows[len(rows)-tailRows:]...)
		}
		if !slices.Equal(slices.Concat(rows...), s.rounds(short+i)) {
			return nil, fmt.Errorf("%w: the rows of %s do not repeat", work.ErrInternal, j.Name)
		}
	}
	return s, nil
}

func (s *Strip) graph(length int) *graph.Graph {
	l := s.lattice
	if s.columns {
		l.Cols = length
	} else {
		l.Rows = length
	}
	return l.Graph()
}

// row returns the rounds of a row that is not in the tail.
func (s *Strip) row(i int) []*round {
	if i < len(s.head) {
		return s.head[i]
	}
	return s.middle[i%2]
}

// rows returns those of the rows from first to end-1.
func (s *Strip) rows(first, end int) (rounds []*round) {
	for i := first; i < end; i++ {
		rounds = append(rounds, s.row(i)...)
	}
	return rounds
}

func (s *Strip) rounds(length int) []*round {
	return append(s.rows(0, length-tailRows), s.tails[length%2]...)
}

// census counts a short lattice, and adds pairs of rows for a long one.
func (s *Strip) census(length int) Census {
	if length < short {
		g := s.graph(length)
		return s.job.census(g, g.Survey())
	}
	c, next, pairs := s.censuses[length%2], s.censuses[length%2+2], (length-short)/2
	c.Vertices += pairs * (next.Vertices - c.Vertices)
	c.Edges += pairs * (next.Edges - c.Edges)
	c.Components += pairs * (next.Components - c.Components)
	c.LogTrees = float64(c.Edges)
	return c
}

// shortTerms returns those of the first count terms whose length is short.
func (s *Strip) shortTerms(ctx context.Context, count int) (terms []sums.Polynomial, _ error) {
	unstored := Job{Model: s.job.Model, Name: s.job.Name}
	for n := 1; n <= count && n*s.Step < short; n++ {
		term, err := unstored.Sum(work.Quiet(ctx), s.graph(n*s.Step))
		if err != nil {
			return nil, err
		}
		terms = append(terms, term)
	}
	return terms, nil
}

// long returns the sum of the terms up to a(count) whose length is not short. There must be some.
func (s *Strip) long(count int) (bounded, error) {
	var censuses []Census
	var legs []leg
	l, done := s.compiler.start(), 0
	for length := short; length <= count*s.Step; length += s.Step {
		var next leg
		var err error
		if next.body, l, err = s.compiler.compile(l, s.rows(done, length-tailRows)); err != nil {
			return bounded{}, err
		}
		done = length - tailRows
		if next.tail, _, err = s.compiler.compile(l, s.tails[length%2]); err != nil {
			return bounded{}, err
		}
		legs, censuses = append(legs, next), append(censuses, s.census(length))
	}
	b := s.job.bound(censuses)
	b.Key = fmt.Sprintf("%s, %d terms", s.job.Key, count)
	b.use(s.compiler, legs)
	return b, nil
}

// Terms returns a(1), ..., a(count).
func (s *Strip) Terms(ctx context.Context, count int) ([]sums.Polynomial, error) {
	terms, err := s.shortTerms(ctx, count)
	if err != nil || len(terms) >= count {
		return terms, err
	}
	b, err := s.long(count)
	if err != nil {
		return nil, err
	}
	later, err := b.compute(ctx)
	return append(terms, later...), err
}

func (s *Strip) values(ctx context.Context, count int, points []sums.Point) ([][]uint64, error) {
	terms, err := s.shortTerms(ctx, count)
	if err != nil {
		return nil, err
	}
	b, err := s.long(count)
	if err != nil {
		return nil, err
	}
	values, err := b.Values(ctx, points)
	for i, later := range values {
		values[i] = nil
		for _, term := range terms {
			values[i] = append(values[i], points[i].Field.Uint(points[i].Value(term.Terms)))
		}
		values[i] = append(values[i], later...)
	}
	return values, err
}

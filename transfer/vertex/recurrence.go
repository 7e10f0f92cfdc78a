package vertex

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/transfer"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// A Recurrence describes the partition function a(n) at the length n, for n ≥ First.
type Recurrence struct {
	// First is 1 if the side that grows is periodic. If not it is 0, and a(0) counts the states
	// that both ends allow.
	First int
	// Σ a(n) tⁿ is Numerator/Denominator, in lowest terms. Each lists its coefficients from t⁰
	// on, and Denominator[0] is 1.
	Numerator, Denominator []Polynomial
	// Initial lists a(First), a(First+1), ..., up to where the recurrence takes over.
	Initial []Polynomial
}

// Recurrence returns the shortest recurrence of Partition as one side of the grid grows: the
// side that is 0 in g.
//
// The terms come from the powers of a matrix on the states that can occur, so they obey some
// recurrence whose length is at most a known bound. So does what any other recurrence leaves of
// them, and that is zero for ever if as many terms of it are zero. This is checked exactly. No
// shorter recurrence exists, since none does at one point modulo a prime.
func (r *Rule) Recurrence(ctx context.Context, g transfer.Grid, e Edges) (*Recurrence, error) {
	l, err := r.growing(g, e)
	if err != nil {
		return nil, err
	}
	name := fmt.Sprintf("the recurrence of the rule at the width %d", l.Width)
	bound, err := plan.Dimension(ctx, l, func(size plan.Size) error {
		name := name + byLowEstimate
		return cmp.Or(work.Reserve(ctx, size.Bytes, name, smaller), work.AffordTime(ctx, 16*size.Steps, name, smaller))
	})
	if err != nil {
		return nil, err
	}
	found := &Recurrence{First: 1}
	var terms []Polynomial
	if !l.Closed {
		found.First, terms, bound = 0, []Polynomial{r.overlap(l)}, bound+2
	}
	l.Length = 2*bound + 1
	length, err := r.shortestLength(ctx, l, name, terms)
	if err != nil {
		return nil, err
	}
	l.Length = bound + length + 1
	p := r.newPacking(l, found.First, length)
	if err := p.afford(ctx, name); err != nil {
		return nil, err
	}
	later, err := r.sums(ctx, l, name)
	if err != nil {
		return nil, err
	}
	terms = append(terms, later...)
	numerator, denominator, err := p.fraction(ctx, terms)
	if err != nil {
		return nil, err
	}
	for range found.First {
		found.Numerator = append(found.Numerator, Polynomial{Symbols: r.Symbols()})
	}
	found.Numerator = append(found.Numerator, numerator...)
	found.Denominator, found.Initial = denominator, terms[:length]
	return found, nil
}

// Sequence returns Partition at the lengths First, First+1, ... of Recurrence, from one sweep.
func (r *Rule) Sequence(ctx context.Context, g transfer.Grid, e Edges, count int) ([]Polynomial, error) {
	l, err := r.growing(g, e)
	if err != nil {
		return nil, err
	}
	if err := work.AtMost(count, min(maxSide, maxVertices/l.Width), "the number of terms", "ask for fewer"); err != nil {
		return nil, err
	}
	var terms []Polynomial
	if !l.Closed && count > 0 {
		terms = append(terms, r.overlap(l))
	}
	if l.Length = count - len(terms); l.Length < 1 {
		return terms, nil
	}
	later, err := r.sums(ctx, l, fmt.Sprintf("listing %d terms", count))
	if err != nil {
		return nil, err
	}
	return append(terms, later...), nil
}

// growing returns the lattice that is swept along the side that is 0 in g.
func (r *Rule) growing(g transfer.Grid, e Edges) (plan.Lattice, error) {
	if (g.Rows == 0) == (g.Cols == 0) {
		return plan.Lattice{}, errors.New("a recurrence needs one side fixed, at 1 or more, and the other left to grow")
	}
	l, err := r.lattice(transfer.Grid{Rows: cmp.Or(g.Rows, 1), Cols: cmp.Or(g.Cols, 1), Geometry: g.Geometry}, e)
	if g.Cols == 0 {
		l = l.Transposed()
	}
	l.Every = true
	return l, err
}

// overlap returns the sum of a lattice without rows.
func (r *Rule) overlap(l plan.Lattice) Polynomial {
	var states int64
	for state := range l.States {
		states += indicator(plan.Allows(l.Bottom, state) && plan.Allows(l.Top, state))
	}
	count := new(big.Int).Exp(big.NewInt(states), big.NewInt(int64(l.Width)), nil)
	return Polynomial{Symbols: r.Symbols(), Terms: laurentRing{symbols: r.symbols}.constant(new(big.Rat).SetInt(count))}
}

// shortestLength returns a length that no recurrence of the terms can be shorter than: the
// longest that they need at a few points. The given terms come before those of the lattice.
func (r *Rule) shortestLength(ctx context.Context, l plan.Lattice, name string, before []Polynomial) (int, error) {
	s, err := r.newSum(ctx, l, name)
	if err != nil {
		return 0, err
	}
	e, err := s.newEvaluation(ctx, fewestLanes)
	if err != nil {
		return 0, err
	}
	primes := r.primes(fewestLanes)
	at := func(i int) point { return r.checkPoint(primes[i], i) }
	values, err := e.run(ctx, "", at)
	length := 0
	for i, sums := range values {
		p := at(i)
		found := p.field.NewRecurrence(len(before) + len(sums))
		for _, term := range before {
			found.Push(p.value(term.Terms))
		}
		for _, x := range sums {
			found.Push(p.field.Reduce(float64(x)))
		}
		length = max(length, found.Polynomial().Degree())
	}
	return length, err
}

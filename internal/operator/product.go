package operator

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/arith/staged"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/work"
)

// A Model is a matrix that is applied site by site.
type Model struct {
	// Factors are what its weights are products of.
	Factors []expression.Expr
	// Lay returns it without the factors that are zero.
	Lay func(ctx context.Context, isZero []bool) (*Product, error)
}

// A Product is a square product of stages, of which the first acts first.
type Product struct {
	Stages []staged.Stage
	// Weights lists the factors of each weight.
	Weights [][]int
	numbers map[string]int32
	// Places has the row of each state, unless that is its own number.
	Places []int32
	Label  func(state int) string
	// Irreducible is set if that is known, and so is that the product is not 0.
	Irreducible bool
}

// Weight returns the number of the product of some factors.
func (p *Product) Weight(factors ...int) int32 {
	sorted := slices.Sorted(slices.Values(factors))
	name := fmt.Sprint(sorted)
	number, known := p.numbers[name]
	if !known {
		if p.numbers == nil {
			p.numbers = map[string]int32{}
		}
		number = int32(len(p.Weights))
		p.numbers[name] = number
		p.Weights = append(p.Weights, sorted)
	}
	return number
}

// Size returns the number of states.
func (p *Product) Size() int { return p.Stages[len(p.Stages)-1].Size() }

const fewerSites = "use fewer sites"

// Expand multiplies the stages out. The symbols in set get values.
func (p *Product) Expand(ctx context.Context, factors []expression.Expr, set map[string]string) (*Operator, error) {
	n := p.Size()
	step := fmt.Sprintf("storing the matrix on %d states", n)
	e, err := p.newExpander(ctx, factors, step)
	if err != nil {
		return nil, err
	}
	places, states := p.Places, make([]int, n)
	for state := range n {
		if p.Places == nil {
			places = append(places, int32(state))
		}
		states[places[state]] = state
	}
	const samples = 31
	for k, count := uint64(0), 0.0; k < samples; k++ {
		count += float64(len(e.row(int32((k + 1) * 0x9e3779b97f4a7c15 >> 11 % uint64(n)))))
		if err := work.Reserve(ctx, EntryBytes*count*float64(n)/samples, step, fewerSites); err != nil {
			return nil, err
		}
	}
	list, rows, tick := NewList(e.values), make([][]Entry, n), work.Meter(ctx, "rows", n)
	for state, place := range places {
		for _, j := range e.row(place) {
			rows[state] = append(rows[state], list.Entry(states[j], e.sums[j]))
		}
		slices.SortFunc(rows[state], func(a, b Entry) int { return cmp.Compare(a.column, b.column) })
		if err := cmp.Or(ctx.Err(), work.Reserve(ctx, 2*e.values.Bytes, step, fewerSites)); err != nil {
			return nil, err
		}
		tick()
	}
	values, err := Evaluate(ctx, factors, set, list.Trees)
	return New(values, rows), err
}

// An expander multiplies a row of the last stage by the others.
type expander struct {
	values  *Values
	weights []Value
	tables  []*staged.Table
	// sums holds the row so far, and columns lists where it is set. The others are for the next stage.
	sums, nextSums       []Value
	columns, nextColumns []int32
}

func (p *Product) newExpander(ctx context.Context, factors []expression.Expr, step string) (*expander, error) {
	tallest, bytes := 0, 0.0
	for _, stage := range p.Stages {
		tallest = max(tallest, stage.Size())
		bytes += 8 * float64(stage.Size()+stage.Entries())
	}
	if err := work.Reserve(ctx, 4*bytes, step, fewerSites); err != nil {
		return nil, err
	}
	e := &expander{values: NewValues(factors), sums: make([]Value, tallest), nextSums: make([]Value, tallest)}
	for _, list := range p.Weights {
		weight := One
		for _, f := range list {
			weight = e.values.Mul(weight, e.values.Of(factors[f]))
		}
		e.weights = append(e.weights, weight)
	}
	for _, stage := range p.Stages {
		e.tables = append(e.tables, staged.Tabulate(stage))
	}
	return e, ctx.Err()
}

// row returns the columns in which a row has entries, and leaves those in sums.
func (e *expander) row(i int32) []int32 {
	for _, j := range e.columns {
		e.sums[j] = Zero
	}
	e.columns, e.sums[i] = append(e.columns[:0], i), One
	for _, table := range slices.Backward(e.tables) {
		next := e.nextColumns[:0]
		for _, i := range e.columns {
			columns, numbers := table.Row(int(i))
			for k, j := range columns {
				if e.nextSums[j] == Zero {
					next = append(next, j)
				}
				e.nextSums[j] = e.values.Add(e.nextSums[j], e.values.Mul(e.sums[i], e.weights[numbers[k]]))
			}
			e.sums[i] = Zero // So a column that is listed twice, after a sum has cancelled, counts once.
		}
		e.columns, e.nextColumns = next, e.columns
		e.sums, e.nextSums = e.nextSums, e.sums
	}
	slices.Sort(e.columns)
	e.columns = slices.Compact(e.columns)
	return e.columns
}

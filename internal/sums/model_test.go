package sums

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/internal/sums/circuit"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/testkit/must"
)

// A chain is the smallest model: the powers of a matrix of weights, from 1 to length. It sums
// their traces, or their entries from the first state to the last.
type chain struct {
	weights *Weights
	matrix  [][]int32
	trace   bool
	length  int
}

func (w *Weights) parse(text string) []Term {
	x, _, err := expression.Parse(text)
	must.Succeed(err)
	return must.Value(expression.Fold(x, w.Ring))
}

func newChain(symbols []string, rows ...[]string) chain {
	c := chain{weights: must.Value(NewWeights(symbols)), matrix: make([][]int32, len(rows)), length: 1}
	for i, row := range rows {
		for _, text := range row {
			c.matrix[i] = append(c.matrix[i], c.weights.Number(c.weights.parse(text)))
		}
	}
	return c
}

var weightSets = []struct{ symbols, weights []string }{
	{nil, []string{"1", "1", "-1", "2", "-7/3"}},
	{[]string{"x"}, []string{"1", "x^2", "-x^-2", "x^4/2 + 1", "12345678901234567890123"}},
	{[]string{"x", "y"}, []string{"1", "1", "x", "-y", "1/x - 1/3"}},
	{[]string{"a", "b"}, []string{"a", "b", "a - b"}},
}

func randomChain(random *rand.Rand, trial, states int) chain {
	set, rows := weightSets[trial/2%len(weightSets)], make([][]string, states)
	for i := range rows {
		for range states {
			text := "0"
			if random.IntN(3) > 0 {
				text = set.weights[random.IntN(len(set.weights))]
			}
			rows[i] = append(rows[i], text)
		}
	}
	c := newChain(set.symbols, rows...)
	c.trace = trial%2 == 0
	return c
}

func (c chain) entries() entries {
	t := make(entries, len(c.matrix))
	for i, row := range c.matrix {
		t[i] = make([][]Term, len(row))
		for j, weight := range row {
			if weight != circuit.Never {
				t[i][j] = c.weights.List[weight]
			}
		}
	}
	return t
}

// multiply is the second route: plain products of matrices, with no circuit, prime or merge.
func (c chain) multiply(t entries) []Polynomial {
	var list []Polynomial
	for power := t; len(list) < c.length; {
		var total []Term
		next := make(entries, len(t))
		for i := range t {
			if c.trace {
				total = append(total, power[i][i]...)
			}
			for j := range t {
				var terms []Term
				for k := range t {
					terms = append(terms, Product(t[i][k], power[k][j])...)
				}
				next[i] = append(next[i], Collect(terms))
			}
		}
		if !c.trace {
			total = slices.Clone(power[len(t)-1][0])
		}
		list = append(list, c.weights.Polynomial(Collect(total)))
		power = next
	}
	return list
}

// powers passes on each entry of each power, by running one circuit again and again.
func (c chain) powers(a circuit.Arithmetic, one float64, read func(n, i, j int, entry []float64)) {
	states, lanes := len(c.matrix), len(a.Zero())
	steps, outputs := circuit.New(states), make([]circuit.Value, states)
	for i, row := range c.matrix {
		for j, weight := range row {
			if weight != circuit.Never {
				outputs[i] = steps.MulAdd(circuit.Input(j), weight, outputs[i])
			}
		}
	}
	p := steps.Program(outputs)
	for j := range states {
		table, vector := slices.Repeat(a.Zero(), p.Slots), slices.Repeat(a.Zero(), states)
		copy(vector[j*lanes:], slices.Repeat([]float64{one}, lanes))
		for n := range c.length {
			copy(table[lanes:], vector)
			a.Run(table, p.Steps, kernel.Ahead{})
			a.Pick(vector, table, p.Outputs)
			for i := range states {
				read(n, i, j, vector[i*lanes:][:lanes])
			}
		}
	}
}

func (c chain) walk(_ context.Context, a circuit.Arithmetic, one float64, add func(int, []float64, int)) error {
	c.powers(a, one, func(n, i, j int, entry []float64) {
		if c.trace && i == j || !c.trace && j == 0 && i == len(c.matrix)-1 {
			add(n, entry, 1)
		}
	})
	return nil
}

func (c chain) Cost() Cost {
	states := len(c.matrix)
	return Cost{Steps: float64(c.length * states * states * states), Sums: c.length, Ticks: func(int) int { return 0 }}
}

func (c chain) NewWorker(ctx context.Context, lanes, _ int, _ func()) Worker {
	return func(b *Batch) ([]uint64, error) {
		words := make([]uint64, lanes*c.length)
		return words, c.walk(ctx, b, 1, func(n int, part []float64, _ int) {
			for l, p := range b.Points {
				words[l*c.length+n] = (words[l*c.length+n] + p.Field.Uint(part[l])) % p.Field.Prime()
			}
		})
	}
}

func (c chain) sum() *Sum { return &Sum{Weights: c.weights, Sweep: c, Name: "the chain"} }

func (c chain) bounds(t *testing.T) Bounds {
	m, totals := c.weights.NewMeasure(), make([][]float64, c.length)
	for n := range totals {
		totals[n] = slices.Clone(m.Zero())
	}
	must.Succeed(c.walk(t.Context(), m, 0, func(n int, part []float64, times int) { m.Add(totals[n], part, times) }))
	return m.Bounds(totals)
}

// series has no matrix.
func (c chain) series(t *testing.T) *Series {
	var used []int32
	for number := range c.weights.List {
		used = append(used, int32(number))
	}
	return &Series{
		Weights: c.weights, Name: "the series", Key: "a key that ignores the weights",
		First: 1, Bound: len(c.matrix), Row: c.weights.NewRow(1, used),
		Terms: func(last int) ([]Polynomial, error) {
			c.length = last
			return c.multiply(c.entries()), nil
		},
		Values: func(last int, points []Point) ([][]uint64, error) {
			c.length = last
			return c.sum().Values(t.Context(), points)
		},
	}
}

func (c chain) transfer() *Matrix {
	c.length = 1
	states := len(c.matrix)
	walk := func(_ context.Context, a circuit.Arithmetic, one float64, add func(int, []float64, int)) error {
		c.powers(a, one, func(_, i, j int, entry []float64) { add(i*states+j, entry, 1) })
		return nil
	}
	return &Matrix{States: states, Trace: c.trace, Walk: walk}
}

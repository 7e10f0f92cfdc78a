package sums

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/sums/circuit"
	"github.com/exact-webs/exact/internal/work"
)

// A Walk sweeps a model once in any arithmetic, whose number 1 has one in every lane. It passes
// the parts of sum number n to add, one at a time, each with the number of times that it counts.
type Walk func(ctx context.Context, a circuit.Arithmetic, one float64, add func(n int, part []float64, times int)) error

// A recording is a walk as one program, which can be run on sparse polynomials.
//
// A grid has a point for each monomial in a box, and so grows exponentially with the number of
// symbols. A sparse polynomial has only the monomials that occur, but each costs as much as a
// thousand lanes.
type recording struct {
	weights *Weights
	program circuit.Program
	// parts has an element for each output.
	parts []part
}

type part struct{ sum, times int }

func (w *Weights) record(ctx context.Context, walk Walk) (*recording, error) {
	r, recorder := &recording{weights: w}, circuit.NewRecorder()
	var outputs []circuit.Value
	err := walk(ctx, recorder, recorder.One(), func(n int, row []float64, times int) {
		if value := circuit.Value(row[0]); value != circuit.Zero {
			outputs = append(outputs, value)
			r.parts = append(r.parts, part{sum: n, times: times})
		}
	})
	if err != nil {
		return nil, err
	}
	r.program = recorder.Program(outputs)
	return r, nil
}

// expand returns the sums, of which there are count.
func (r *recording) expand(ctx context.Context, count int) ([]Polynomial, error) {
	w, slots := r.weights, make([][]Term, r.program.Slots)
	slots[circuit.Input(0)] = w.List[circuit.One]
	tick := work.Meter(ctx, "sparse polynomials", len(r.program.Steps))
	for _, s := range r.program.Steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		terms := slots[s.From]
		if s.Weight > circuit.One {
			terms = Product(w.List[s.Weight], terms)
		}
		slots[s.To] = Add(terms, slots[s.Plus])
		tick()
	}
	sums := make([]Polynomial, count)
	for n := range sums {
		sums[n] = w.Polynomial(nil)
	}
	for i, p := range r.parts {
		times := w.Constant(big.NewRat(int64(p.times), 1))
		sums[p.sum].Terms = Add(sums[p.sum].Terms, Product(times, slots[r.program.Outputs[i]]))
	}
	return sums, nil
}

// cost estimates that of expand, if no value has more than the given terms and bits.
//
// A value has at most as many terms as it has products of terms. If each is a product of up to d
// weights, it also has at most as many as there are ways to choose d of their monomials.
func (r *recording) cost(mostTerms float64, bits int64) (operations, bytes float64) {
	type size struct {
		terms   float64
		factors int
	}
	slots := make([]size, r.program.Slots)
	slots[circuit.Input(0)].terms = 1
	monomials, choices := countMonomials(slices.Concat(r.weights.List...)), []float64{1}
	var products, copies, held, mostHeld float64
	for _, s := range r.program.Steps {
		from, plus := slots[s.From], slots[s.Plus]
		if s.Weight > circuit.One {
			from.terms *= float64(len(r.weights.List[s.Weight]))
			from.factors++
			products += from.terms
		}
		copies += from.terms + plus.terms
		factors := max(from.factors, plus.factors)
		if factors == len(choices) {
			choices = append(choices, multisets(choices[factors-1], monomials, factors))
		}
		terms := min(from.terms+plus.terms, choices[factors], mostTerms)
		mostHeld = max(mostHeld, held+from.terms+terms)
		held += terms - slots[s.To].terms
		slots[s.To] = size{terms: terms, factors: factors}
	}
	words := math.Ceil(float64(bits) / 64)
	perCopy := 60 + 2*words
	if r.weights.Fractional() { // Each result is put in lowest terms.
		perCopy += 300 + 20*words*words
	}
	return 200*products + perCopy*(products+copies), mostHeld * (130 + 8*words + 8*float64(len(r.weights.Symbols)))
}

// multisets returns the number of ways to choose d things with repeats, given that for d - 1.
func multisets(before float64, things, d int) float64 {
	return before * float64(things+d-1) / float64(d)
}

func countMonomials(terms []Term) int {
	var all [][]int
	for _, t := range terms {
		all = append(all, t.Exponents)
	}
	slices.SortFunc(all, slices.Compare)
	return len(slices.CompactFunc(all, slices.Equal))
}

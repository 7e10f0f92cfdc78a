package sums

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/arith/lcm"
	"github.com/exact-webs/exact/internal/sums/circuit"
	"github.com/exact-webs/exact/internal/work"
)

// Weights numbers the different weights of a model.
type Weights struct {
	Ring
	// List has the weight 1 at circuit.One, and never the weight 0.
	List [][]Term
	// Denominator is the least common one of the coefficients.
	Denominator *big.Int

	numbers map[string]int32
}

const maxSymbols = 32

// NewWeights returns a list that holds only 1.
func NewWeights(symbols []string) (*Weights, error) {
	w := &Weights{Ring: Ring{Symbols: symbols}, Denominator: big.NewInt(1), numbers: map[string]int32{"1": circuit.One}}
	w.List = [][]Term{w.Constant(big.NewRat(1, 1))}
	return w, work.AtMost(len(symbols), maxSymbols, "the number of symbols", "set some to numbers")
}

// One returns the terms of the weight 1.
func (w *Weights) One() []Term { return w.List[circuit.One] }

// Number returns the place of a weight in the list, and adds it if it is new. That of 0 is
// circuit.Never.
func (w *Weights) Number(weight []Term) int32 {
	if len(weight) == 0 {
		return circuit.Never
	}
	text := w.Polynomial(weight).String()
	if number, known := w.numbers[text]; known {
		return number
	}
	w.numbers[text] = int32(len(w.List))
	w.List = append(w.List, weight)
	for _, t := range weight {
		lcm.Include(w.Denominator, t.Coefficient.Denom())
	}
	return w.numbers[text]
}

// Polynomial gives collected terms their symbols.
func (w *Weights) Polynomial(terms []Term) Polynomial {
	return Polynomial{Symbols: slices.Clone(w.Symbols), Terms: terms}
}

// String lists the weights, one in a line.
func (w *Weights) String() string {
	var text []byte
	for _, weight := range w.List {
		text = fmt.Appendln(text, w.Polynomial(weight))
	}
	return string(text)
}

// Fractional reports whether a coefficient is no integer.
func (w *Weights) Fractional() bool { return w.Denominator.BitLen() > 1 }

// Primes returns the first primes of a list at which no coefficient is zero or infinite.
func (w *Weights) Primes(list func(i int) uint64, count int) []uint64 {
	var primes []uint64
	for i := 0; len(primes) < count; i++ {
		f, good := fp.New(list(i)), true
		for _, weight := range w.List {
			for _, t := range weight {
				good = good && f.Big(t.Coefficient.Num()) != 0 && f.Big(t.Coefficient.Denom()) != 0
			}
		}
		if good {
			primes = append(primes, f.Prime())
		}
	}
	return primes
}

package fp

import (
	"slices"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

// Recurrence finds the shortest linear recurrence of a growing sequence, by
// Berlekamp and Massey.
type Recurrence struct {
	field *Field
	// terms holds the sequence at its end, newest first, from start on.
	terms []float64
	start int
	// current is the connection polynomial, with constant term 1 and order+1 entries.
	current, previous []float64
	// previous failed age terms ago, by the inverse of failure.
	failure float64
	age     int
}

// NewRecurrence starts an empty sequence that will have at most the given number of terms.
func (f *Field) NewRecurrence(terms int) *Recurrence {
	return &Recurrence{f, make([]float64, terms), terms, []float64{1}, []float64{1}, 1, 1}
}

// Push appends a term.
func (r *Recurrence) Push(term float64) {
	f, seen, order := r.field, len(r.terms)-r.start, len(r.current)-1
	r.start--
	r.terms[r.start] = term
	discrepancy := f.Dot(r.current, r.terms[r.start:])
	if discrepancy == 0 {
		r.age++
		return
	}
	old, grows := r.current, 2*order <= seen
	if grows {
		r.current = make([]float64, seen+2-order)
		copy(r.current, old)
	}
	f.AddMultiple(r.current[r.age:][:len(r.previous)], r.previous, -f.Mul(discrepancy, r.failure))
	if grows {
		r.previous, r.failure, r.age = old, f.Inv(discrepancy), 0
	}
	r.age++
}

// Surplus returns the number of terms beyond twice the order, which confirm the recurrence.
func (r *Recurrence) Surplus() int { return len(r.terms) - r.start - 2*(len(r.current)-1) }

// Polynomial returns the monic characteristic polynomial of the recurrence.
func (r *Recurrence) Polynomial() Poly {
	p := slices.Clone(r.current)
	slices.Reverse(p)
	return p
}

// fullRecurrences is the same algorithm on 2n terms in each of the lanes of some fields, in step
// and without divisions. It returns the polynomials if the order grows at every other term in
// every lane, as it does for most sequences of the order n, and otherwise nil.
func fullRecurrences(sequence []float64, fields []*Field, moduli *kernel.Moduli) []Poly {
	terms, newestFirst := len(sequence)/Lanes, reversed(sequence)
	ones := func() []float64 {
		return append(make([]float64, 0, (terms/2+1)*Lanes), slices.Repeat([]float64{1}, Lanes)...)
	}
	current, previous, next, failure := ones(), ones(), ones(), ones()
	discrepancy, negated := make([]float64, Lanes), make([]float64, Lanes)
	for seen := range terms {
		clear(discrepancy)
		kernel.Dots(discrepancy, current, 0, newestFirst[(terms-1-seen)*Lanes:][:len(current)], moduli)
		grows := seen%2 == 0
		if grows && slices.Contains(discrepancy[:len(fields)], 0) {
			return nil
		}
		// next is failure·current - discrepancy·x^age·previous, and the two end together.
		next = next[:(seen/2+2)*Lanes]
		clear(next)
		kernel.Dots(next[:len(current)], current, Lanes, failure, moduli)
		for l, d := range discrepancy {
			negated[l] = -d
		}
		kernel.Dots(next[len(next)-len(previous):], previous, Lanes, negated, moduli)
		current, next = next, current
		if grows {
			previous, next = next, previous
			copy(failure, discrepancy)
		}
	}
	return monicLanes(reversed(current), fields)
}

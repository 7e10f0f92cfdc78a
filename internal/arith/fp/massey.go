package fp

import "slices"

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

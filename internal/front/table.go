package front

import "math/bits"

// A table finds terms by their states, and keeps them in the order in which they came.
type table struct {
	terms []term
	// places has the high half of a hash, and in the low half one more than the number of a term.
	places []uint64
}

// reset empties the table, for about the given number of terms.
func (t *table) reset(terms int) {
	t.terms = t.terms[:0]
	t.resize(terms)
}

func (t *table) resize(terms int) {
	size := 4 << bits.Len(uint(terms))
	if cap(t.places) < size {
		t.places = make([]uint64, size)
	} else {
		t.places = t.places[:size]
		clear(t.places)
	}
	for i := range t.terms {
		place, tag := t.find(&t.terms[i].state)
		*place = tag | uint64(i+1)
	}
}

// find returns the place of a state, which is 0 if it is missing, and the high half for it.
func (t *table) find(s *State) (place *uint64, tag uint64) {
	hash, mask := s.hash(), uint64(len(t.places)-1)
	tag = hash >> 32 << 32
	for i := hash & mask; ; i = (i + 1) & mask {
		place = &t.places[i]
		if *place == 0 || (*place^tag)>>32 == 0 && t.terms[uint32(*place)-1].state == *s {
			return place, tag
		}
	}
}

// add appends a term. If one has the same state, it returns that instead.
func (t *table) add(x *term) (same *term) {
	place, tag := t.find(&x.state)
	if *place != 0 {
		return &t.terms[uint32(*place)-1]
	}
	t.terms = append(t.terms, *x)
	if *place = tag | uint64(len(t.terms)); 2*len(t.terms) > len(t.places) {
		t.resize(len(t.terms))
	}
	return nil
}

package spinrow

import "math"

// saturated stands for any count that is too large.
const saturated = math.MaxInt32

// words counts and orders the parts of rows in which no site or bond has the weight 0.
//
// A head is the spins of the first sites, and a tail those of the last. A class of them has fixed
// spins at both ends. The outer end matters only in a periodic row, and counts as 0 in any other.
// Within a class, words are ordered by their spins from the inner end outwards. So those that grow
// out of one shorter class lie side by side.
type words struct {
	Row
	weights
	// heads[k][outer][inner] counts those that end at site k, and tails[k][outer][inner] those that
	// start there.
	heads, tails [][][]int
}

func newWords(r Row, w weights) *words {
	all := &words{Row: r, weights: w}
	q := len(w.site)
	for k := range r.Sites {
		counts := make([][]int, all.outers())
		for outer := range counts {
			counts[outer] = make([]int, q)
			for inner := range q {
				if k > 0 {
					counts[outer][inner] = all.offset(all.heads[k-1][outer], inner, q)
				} else if w.occurs(inner) && all.outer(inner) == outer {
					counts[outer][inner] = 1
				}
			}
		}
		all.heads = append(all.heads, counts)
	}
	for k := range r.Sites {
		all.tails = append(all.tails, all.heads[r.Sites-1-k])
	}
	return all
}

func (w *words) outers() int { return w.outer(len(w.site)-1) + 1 }

// outer returns what a class keeps of the spin at its outer end.
func (w *words) outer(spin int) int {
	if w.Periodic {
		return spin
	}
	return 0
}

// offset returns the place in its class of the first word with the spin inner at its inner end, and
// the spin next beside that. The counts are those of the words that are one shorter.
func (w *words) offset(counts []int, inner, next int) (place int) {
	for spin, count := range counts[:next] {
		if w.allows(inner, spin) {
			place = min(place+count, saturated)
		}
	}
	return place
}

// closes reports whether a row may have these spins at its ends. The last is an outer one.
func (w *words) closes(first, last int) bool {
	return !w.Periodic || w.Sites == 1 || w.allows(first, last)
}

// completes reports whether a head with the given spins, at the sites 0 and k, belongs to a state.
func (w *words) completes(k, first, spin int) bool {
	for last, counts := range w.tails[k] {
		if counts[spin] > 0 && w.closes(first, last) {
			return true
		}
	}
	return false
}

// classes calls do for those of the states, as tails.
func (w *words) classes(do func(first, last, count int)) {
	for last, counts := range w.tails[0] {
		for first, count := range counts {
			if count > 0 && w.closes(first, last) {
				do(first, last, count)
			}
		}
	}
}

func (w *words) count() (total int) {
	w.classes(func(_, _, count int) { total = min(total+count, saturated) })
	return total
}

// each calls do for the states, of which the first site varies slowest, with their places as heads.
func (w *words) each(do func(word []byte, place int)) {
	type step struct{ spin, offset int }
	q, word := len(w.site), make([]byte, w.Sites)
	// steps[k][spin] lists what may follow a spin at site k.
	steps := make([][][]step, w.Sites-1)
	var extend func(k, place int)
	extend = func(k, place int) {
		if k == len(steps) {
			do(word, place)
			return
		}
		for _, s := range steps[k][word[k]] {
			word[k+1] = byte(s.spin)
			extend(k+1, place+s.offset)
		}
	}
	for first := range q {
		if !w.completes(0, first, first) {
			continue
		}
		for k := range steps {
			steps[k] = make([][]step, q)
			for next := range q {
				for spin := 0; spin < q && w.completes(k+1, first, next); spin++ {
					if w.allows(spin, next) {
						steps[k][spin] = append(steps[k][spin], step{next, w.offset(w.heads[k][w.outer(first)], next, spin)})
					}
				}
			}
		}
		word[0] = byte(first)
		extend(0, 0)
	}
}

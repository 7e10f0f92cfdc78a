package front

import "slices"

// A Letter stands for a site of a state whose classes do not cross. It is the mark of the site, or
// tells whether the class has a site to its left, and one to its right. So the classes nest like
// brackets.
type Letter uint8

const (
	alone   Letter = inClass
	toLeft  Letter = 1
	toRight Letter = 2
)

func (l Letter) has(side Letter) bool { return l >= alone && l&side != 0 }

// rise is what a letter adds to the number of open classes.
func (l Letter) rise() int {
	switch l {
	case alone | toRight:
		return 1
	case alone | toLeft:
		return -1
	}
	return 0
}

// A word spells a part of a line.
type word []Letter

// mirrored returns the word as it reads from the right.
func (w word) mirrored() word {
	m := slices.Clone(w)
	slices.Reverse(m)
	for i, l := range m {
		if l.rise() != 0 {
			m[i] ^= toLeft | toRight
		}
	}
	return m
}

// state reads a word before which some classes are open. For each of them, from the outermost, it
// adds a proxy: a site from the given one on, which stands for the rest of the class.
func (w word) state(open, firstProxy int) (s State) {
	var classes [MaxSites]uint32
	for i := range open {
		classes[i] = 1 << (firstProxy + i)
	}
	for i, l := range w {
		if l < alone {
			s[i] = uint8(l)
			continue
		}
		if !l.has(toLeft) {
			classes[open] = 0
			open++
		}
		classes[open-1] |= 1 << i
		if !l.has(toRight) {
			open--
			s.label(classes[open])
		}
	}
	return s
}

// spell returns the word of the first sites of a state, and whether no two classes cross. If some
// do, the word does not tell the state.
func spell(s *State, sites int) (word, bool) {
	var last [MaxSites]int
	for i := range sites {
		if s.InClass(i) {
			last[s[i]&^inClass] = i
		}
	}
	w, planar := make(word, sites), true
	var open uint32 // The first sites of the classes that go on.
	for i := range w {
		if w[i] = Letter(s[i]); !s.InClass(i) {
			continue
		}
		first := int(s[i] &^ inClass)
		if w[i] = alone; first < i {
			planar = planar && open>>first == 1
			w[i], open = w[i]|toLeft, open&^(1<<first)
		}
		if last[first] > i {
			w[i], open = w[i]|toRight, open|1<<first
		}
	}
	return w, planar
}

// rejoined returns a word whose open classes are joined as their proxies are. Each class takes
// the left side of its first letter, and the right side of its last, from its proxy.
func (w word) rejoined(proxies word) word {
	type span struct{ first, last int }
	open := make([]span, 0, MaxSites)
	for i, l := range w {
		switch {
		case l.rise() > 0:
			open = append(open, span{i, i})
		case l.rise() < 0:
			open = open[:len(open)-1]
		case l.has(toLeft):
			open[len(open)-1].last = i
		}
	}
	out := slices.Clone(w)
	for i, class := range open {
		out[class.first] |= proxies[i] & toLeft
		out[class.last] = out[class.last]&^toRight | proxies[i]&toRight
	}
	return out
}

// rank orders the letters for a sweep from the left. What it does further left can only move a
// letter up: a class gains a site to the right of its last, or loses those to the left.
func (l Letter) rank() uint8 {
	if l < alone {
		return uint8(l)
	}
	return uint8(l ^ toLeft)
}

// turn returns a key that sorts words by their last letters first. The first vertices of a round
// then mix only states that are neighbours, and add only to later ones beyond those.
func (w word) turn() (key State) {
	for i, l := range w {
		key[len(w)-1-i] = l.rank()
	}
	return key
}

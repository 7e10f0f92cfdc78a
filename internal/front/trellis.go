package front

import (
	"encoding/binary"
	"slices"
)

// A trellis is a layer whose states are the paths through an acyclic graph. The first arc of a
// path is the mark of the whole state, and the others are its letters. States are numbered in
// alphabetical order, so the number of a state is a sum over its arcs: one number for its first
// half, plus one for the second.
//
// Words that reach the same node can be continued in the same ways. A trellis may therefore hold
// more states than were put in. Those always have the value 0.
type trellis struct {
	root *node
	// signs and charge say what a letter adds to the charge.
	signs  []int8
	charge func(l Letter, sign int8) int
	nodes  map[summary]*node
}

// A summary is what a node knows of the words that reach it.
type summary struct {
	length, open, charge int
	mark                 uint8
}

type node struct {
	summary
	arcs []arc
	// paths is the number of ways on.
	paths int
}

type arc struct {
	letter Letter
	to     *node
	// before is the number of paths that take an earlier arc of the same node.
	before int
}

func newTrellis(signs []int8, charge func(Letter, int8) int) *trellis {
	return &trellis{root: &node{summary: summary{length: -1}}, signs: signs, charge: charge, nodes: map[summary]*node{}}
}

func (t *trellis) size() int { return t.root.paths }

// walk follows a word from a node, and adds the arcs that are missing. It returns where it ends,
// and what the word adds to the number of a state once the trellis is numbered.
func (t *trellis) walk(n *node, w word) (end *node, number int) {
	for _, l := range w {
		i := 0
		for i < len(n.arcs) && n.arcs[i].letter < l {
			i++
		}
		if i == len(n.arcs) || n.arcs[i].letter != l {
			n.arcs = slices.Insert(n.arcs, i, arc{letter: l, to: t.after(n.summary, l)})
		}
		n, number = n.arcs[i].to, number+n.arcs[i].before
	}
	return n, number
}

// start is walk from the root.
func (t *trellis) start(mark uint8, w word) (end *node, number int) {
	n, before := t.walk(t.root, word{Letter(mark)})
	end, number = t.walk(n, w)
	return end, before + number
}

func (t *trellis) after(s summary, l Letter) *node {
	if s.length < 0 {
		s.mark = uint8(l)
	} else {
		s.open += l.rise()
		s.charge += t.chargeOf(word{l}, s.length)
	}
	s.length++
	if t.nodes[s] == nil {
		t.nodes[s] = &node{summary: s}
	}
	return t.nodes[s]
}

// chargeOf returns that of a word that starts at the given place of the line.
func (t *trellis) chargeOf(w word, place int) (charge int) {
	for i := 0; t.charge != nil && i < len(w); i++ {
		charge += t.charge(w[i], t.signs[place+i])
	}
	return charge
}

// manyPaths is where the count stops, far above any limit.
const manyPaths = 1 << 52

// number counts the paths. It returns a text that only the same trellis has.
func (t *trellis) number() string {
	var text []byte
	names := map[*node]int{}
	var visit func(n *node)
	visit = func(n *node) {
		if n.length == len(t.signs) {
			n.paths = 1
		}
		for i, a := range n.arcs {
			if names[a.to] == 0 {
				visit(a.to)
			}
			n.arcs[i].before = n.paths
			n.paths = min(n.paths+a.to.paths, manyPaths)
		}
		text = binary.AppendUvarint(text, uint64(len(n.arcs)))
		for _, a := range n.arcs {
			text = binary.AppendUvarint(append(text, byte(a.letter)), uint64(names[a.to]))
		}
		names[n] = len(names) + 1
	}
	visit(t.root)
	return string(text)
}

// A half is a list of words on one side of a node, and what each adds to the number of a state.
type half struct {
	words   []word
	numbers []int32
}

// A cut is the states that pass through one node: any start with any end.
type cut struct {
	*node
	starts, ends half
}

// cuts returns one for each node that the given number of letters lead to.
func (t *trellis) cuts(letters int) (cuts []*cut) {
	byNode := map[*node]*cut{}
	t.root.each(letters, nil, 0, func(n *node, w word, number int) {
		if byNode[n] == nil {
			byNode[n] = &cut{node: n}
			cuts = append(cuts, byNode[n])
		}
		byNode[n].starts.add(w[1:], number)
	})
	for _, c := range cuts {
		c.each(len(t.signs), nil, 0, func(_ *node, w word, number int) { c.ends.add(w, number) })
	}
	return cuts
}

func (h *half) add(w word, number int) {
	h.words = append(h.words, slices.Clone(w))
	h.numbers = append(h.numbers, int32(number))
}

// each visits the paths from a node up to the given length, in order.
func (n *node) each(length int, w word, number int, visit func(end *node, w word, number int)) {
	if n.length == length {
		visit(n, w, number)
		return
	}
	w = slices.Grow(w, 1)
	for _, a := range n.arcs {
		a.to.each(length, append(w, a.letter), number+a.before, visit)
	}
}

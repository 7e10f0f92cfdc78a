package vertex

import (
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// An automaton adds to dst the image of src under the matrix of a pair of digits.
type automaton func(dst, src []float64, a, b int)

// A series gives a number to each pair of states of a row: begin, times the matrices of their
// pairs of digits, times end.
type series struct {
	begin, end []float64
	step       automaton
}

// A comparison decides whether two series agree, on all states or on those that a row can write.
type comparison struct {
	field       *fp.Field
	lattice     plan.Lattice
	writtenOnly bool
}

func (c comparison) row(step automaton) series {
	s := series{step: step}
	for carry := range c.lattice.Carries() {
		s.begin = append(s.begin, float64(indicator(c.lattice.Begins(carry))))
		s.end = append(s.end, float64(indicator(c.lattice.Ends(carry))))
	}
	return s
}

// written returns the set of carries that a row can have after it writes one more digit.
func (c comparison) written(carries uint64, digit int) (next uint64) {
	if !c.writtenOnly {
		return carries
	}
	l := c.lattice
	for _, m := range l.Moves {
		for seam := 0; seam < l.Carries() && m.Up == digit; seam += l.States {
			next |= carries >> (seam + m.Left) & 1 << (seam + m.Right)
		}
	}
	return next
}

// mostSets bounds the pairs of sets of carries that a comparison follows before it gives up.
const mostSets = 64

// equal is Schützenberger's test. A pair of words leads to a vector of both series, and to two
// sets of carries. The difference is linear in the vector, so among the words with the same sets
// it is enough to test and to extend a basis.
func (c comparison) equal(x, y series) bool {
	type word struct {
		sets   [2]uint64
		vector []float64
	}
	l, split := c.lattice, len(x.begin)
	var begins, ends uint64
	for carry := range l.Carries() {
		begins |= uint64(indicator(l.Begins(carry))) << carry
		ends |= uint64(indicator(l.Ends(carry))) << carry
	}
	bases := map[[2]uint64]*fp.Echelon{}
	queue := []word{{sets: [2]uint64{begins, begins}, vector: slices.Concat(x.begin, y.begin)}}
	for ; len(queue) > 0; queue = queue[1:] {
		for pair := range l.States * l.States {
			a, b, w := pair/l.States, pair%l.States, queue[0]
			sets := [2]uint64{c.written(w.sets[0], a), c.written(w.sets[1], b)}
			next := word{sets: sets, vector: make([]float64, len(w.vector))}
			if next.sets[0] == 0 || next.sets[1] == 0 {
				continue
			}
			x.step(next.vector[:split], w.vector[:split], a, b)
			y.step(next.vector[split:], w.vector[split:], a, b)
			counts := !c.writtenOnly || next.sets[0]&ends != 0 && next.sets[1]&ends != 0
			left, right := c.field.Dot(next.vector[:split], x.end), c.field.Dot(next.vector[split:], y.end)
			if counts && c.field.Add(left, -right) != 0 || len(bases) > mostSets {
				return false
			}
			if bases[next.sets] == nil {
				bases[next.sets] = c.field.NewEchelon(len(w.vector), 0)
			}
			if bases[next.sets].Add(slices.Clone(next.vector)) >= 0 {
				queue = append(queue, next)
			}
		}
	}
	return true
}

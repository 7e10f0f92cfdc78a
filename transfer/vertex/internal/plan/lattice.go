// Package plan compiles the sum over the states of a lattice into lists of steps. A plan knows
// which weights are equal, and which are 1, but not their values, so one plan serves every prime,
// every point and every bound.
//
// The sweep adds one vertex at a time. A state of its front has a digit for each vertical edge,
// and a carry for the horizontal edge that is open; on a ring the carry also remembers the edge
// where the row began. Its code is digits·carries + carry, with the next site as the lowest digit.
// New digits enter at the top, so after a row they are in order again, and the carry is 0.
//
// Only states that the sweep reaches are listed. A row is cut into a few stages of several sites.
// In a stage, the states that agree on all other sites form a group that fits the cache, and
// groups with the same states share one program. So a vector passes through memory once in a
// stage, and a plan holds little more than one index for each state and stage.
package plan

import (
	"slices"

	"github.com/exact-webs/exact/internal/sums/circuit"
)

const (
	// Free is the state of a side whose edges are summed over.
	Free = -1
	// One is the number of the weight 1.
	One = circuit.One
)

// A Move is a vertex whose weight is not zero: the states of its edges, and the number of the weight.
type Move struct {
	Left, Down, Right, Up int
	Weight                int32
}

// A Lattice has Length rows of Width vertices.
type Lattice struct {
	States        int
	Moves         []Move
	Width, Length int
	// Ring joins right to left, and Closed joins top to bottom.
	Ring, Closed bool
	// The states of the sides that are not joined.
	Left, Bottom, Right, Top int
	// Every asks for the sum at each length from 1 on, and not only at Length.
	Every bool
}

// Transposed returns the lattice mirrored in its diagonal, which has the same sum.
func (l Lattice) Transposed() Lattice {
	moves := make([]Move, len(l.Moves))
	for i, m := range l.Moves {
		moves[i] = Move{Left: m.Down, Down: m.Left, Right: m.Up, Up: m.Right, Weight: m.Weight}
	}
	l.Moves = moves
	l.Width, l.Length = l.Length, l.Width
	l.Ring, l.Closed = l.Closed, l.Ring
	l.Left, l.Bottom, l.Right, l.Top = l.Bottom, l.Left, l.Top, l.Right
	return l
}

// FrontEdges counts the edges whose states a sweep must keep apart. A trace remembers its start.
func (l Lattice) FrontEdges() int {
	edges := l.Width
	if l.Closed {
		edges *= 2
	}
	if l.Ring {
		edges++
	}
	return edges
}

// leapStates is the number of states, over all its rows, that a leap may have.
const leapStates = 256

// Leap returns the number of rows that make one stage. A narrow row takes less time than it
// takes to start a stage, so a long strip goes in leaps. Such a row is always one segment.
func (l Lattice) Leap() int {
	if l.Every || l.Width > 5 || l.States > 16 {
		return 1
	}
	return max(min(leapStates/int(power(l.States, l.Width)), l.Length/16), 1)
}

// kindAfter returns the kind of row that follows so many. The first and the last are in no leap.
func (l Lattice) kindAfter(done int) int {
	if height := l.Leap(); height > 1 && done > 0 && done+height < l.Length {
		return leap
	}
	return plainRow
}

// Sums returns the number of sums that are asked for.
func (l Lattice) Sums() int {
	if l.Every {
		return l.Length
	}
	return 1
}

// Allows reports whether an edge on a side may have the state.
func Allows(side, state int) bool { return side == Free || side == state }

// Carries returns the number of carries. On a ring, a carry is first·States + open.
func (l Lattice) Carries() int {
	if l.Ring {
		return l.States * l.States
	}
	return l.States
}

// Begins reports whether a row may begin with the carry.
func (l Lattice) Begins(carry int) bool { return l.atSide(l.Left, carry) }

// Ends reports whether a row may end with the carry.
func (l Lattice) Ends(carry int) bool { return l.atSide(l.Right, carry) }

func (l Lattice) atSide(side, carry int) bool {
	if l.Ring {
		return carry/l.States == carry%l.States
	}
	return Allows(side, carry)
}

// An edgeSet tells which states a horizontal edge can have.
type edgeSet []bool

func (l Lattice) edgesOn(side int) edgeSet {
	set := make(edgeSet, l.States)
	for state := range set {
		set[state] = l.Ring || Allows(side, state)
	}
	return set
}

func (s edgeSet) empty() bool { return !slices.Contains(s, true) }

// past returns the states to the right of the moves, given those to their left.
func (s edgeSet) past(moves []Move) edgeSet {
	next := make(edgeSet, len(s))
	for _, m := range moves {
		next[m.Right] = next[m.Right] || s[m.Left]
	}
	return next
}

// movesBy sorts the moves into lists by a key below count.
func (l Lattice) movesBy(count int, key func(Move) int) [][]Move {
	lists := make([][]Move, count)
	for _, m := range l.Moves {
		lists[key(m)] = append(lists[key(m)], m)
	}
	return lists
}

func power(base, exponent int) uint64 {
	result := uint64(1)
	for ; exponent > 0 && base > 1; exponent-- {
		result *= uint64(base)
	}
	return result
}

package plan

import (
	"context"
	"encoding/binary"
	"maps"
	"slices"
)

// A stage multiplies a vector by the matrix of one segment. It writes its results group by group,
// and not sorted. The state with the kth least code, which has the rank k, is at the index order[k].
type stage struct {
	groups []group
	order  []int32
	steps  float64
}

// A group is the states that differ only within a segment. Their ranks are consecutive, and one
// program turns their values into consecutive entries of the next vector.
type group struct {
	*program
	firstRank, firstIndex int32
}

type programKey struct {
	segment
	codes string
}

// stage compiles a segment for the sorted codes, and returns those that come out of it, sorted too.
func (c *compiler) stage(ctx context.Context, s segment, codes []uint64) (*stage, []uint64, error) {
	span := power(c.States, s.sites) * c.carries
	st := new(stage)
	uses := map[*program]int{}
	var rests []uint64
	var key []byte
	count, out := 0.0, 0
	for start, end := 0, 0; start < len(codes); start = end {
		rest := codes[start] / span
		for key = key[:0]; end < len(codes) && codes[end]-rest*span < span; end++ {
			key = binary.LittleEndian.AppendUint64(key, codes[end]-rest*span)
		}
		p, err := c.sharedProgram(ctx, s, key)
		if err != nil {
			return nil, nil, err
		}
		st.groups = append(st.groups, group{program: p, firstRank: int32(start), firstIndex: int32(out)})
		st.steps += float64(p.Inputs + len(p.Steps) + len(p.Outputs))
		rests = append(rests, rest)
		uses[p]++
		count += float64(len(p.codes))
		out += len(p.Outputs)
	}
	c.size.Bytes += 4*count + 16*float64(len(st.groups))
	c.size.Places = max(c.size.Places, out)
	if err := c.check(ctx, count); err != nil {
		return nil, nil, err
	}

	// The new digits are the highest, and the groups are in the order of the others. So a stable
	// sort by the new digits, which counting does, sorts the codes.
	cursors := c.cursors(uses)
	next, highest := make([]uint64, int(count)), power(c.States, c.Width-s.sites)
	st.order = make([]int32, len(next))
	for i, g := range st.groups {
		for j, cursor := range cursors[g.program] {
			next[*cursor.rank] = (cursor.digits*highest+rests[i])*c.carries + cursor.carry
			st.order[*cursor.rank] = g.firstIndex + g.places[j]
			*cursor.rank++
		}
	}
	return st, next, nil
}

// A cursor is a result of a program, with the next rank for the states that have its digits.
type cursor struct {
	digits, carry uint64
	rank          *int
}

func (c *compiler) cursors(uses map[*program]int) map[*program][]cursor {
	ranks := map[uint64]*int{}
	cursors := map[*program][]cursor{}
	for p, times := range uses {
		list := make([]cursor, len(p.codes))
		for j, code := range p.codes {
			digits := code / c.carries
			if ranks[digits] == nil {
				ranks[digits] = new(int)
			}
			*ranks[digits] += times
			list[j] = cursor{digits: digits, carry: code % c.carries, rank: ranks[digits]}
		}
		cursors[p] = list
	}
	before := 0
	for _, digits := range slices.Sorted(maps.Keys(ranks)) {
		count := *ranks[digits]
		*ranks[digits] = before
		before += count
	}
	return cursors
}

// sharedProgram returns the program for the codes that the key lists, and compiles it if it is new.
func (c *compiler) sharedProgram(ctx context.Context, s segment, key []byte) (*program, error) {
	if p := c.programs[programKey{s, string(key)}]; p != nil {
		return p, nil
	}
	codes := make([]uint64, len(key)/8)
	for i := range codes {
		codes[i] = binary.LittleEndian.Uint64(key[8*i:])
	}
	p := c.program(s, codes)
	c.programs[programKey{s, string(key)}] = p
	c.size.Slots = max(c.size.Slots, p.Slots)
	c.size.Bytes += float64(len(key) + 16*(cap(p.Steps)+len(p.codes)) + 256)
	return p, c.check(ctx, 0)
}

const (
	// groupStates is about the number of states of a group that the cache holds.
	groupStates = 1100
	// longestSegment bounds the groups of a rule that has few states.
	longestSegment = 16
)

// segments cuts a row evenly, into segments that can have at most groupStates different digits.
func (c *compiler) segments() []segment {
	byUp := c.movesBy(c.States, func(m Move) int { return m.Up })
	words := []edgeSet{c.edgesOn(Free)} // For each word of digits, the edges that it can end with.
	longest := 0
	for ; longest < min(c.Width, longestSegment); longest++ {
		var longer []edgeSet
		for _, w := range words {
			for digit := 0; digit < c.States && len(longer) <= groupStates; digit++ {
				if next := w.past(byUp[digit]); !next.empty() {
					longer = append(longer, next)
				}
			}
		}
		words = longer
		if len(words) > groupStates && longest > 0 {
			break
		}
	}
	segments := make([]segment, (c.Width+longest-1)/longest)
	for i := range segments {
		segments[i] = segment{sites: (c.Width + i) / len(segments), left: i == 0, right: i == len(segments)-1}
	}
	return segments
}

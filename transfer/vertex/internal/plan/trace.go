package plan

import (
	"context"
	"slices"
)

// sectors compiles the trace. Only a state that some row writes can start a sweep, and one state
// stands for its orbit. The starts that a sweep from the first of them reaches share a sector, so
// a rule that conserves something never carries the states of another sector along.
func (c *compiler) sectors(ctx context.Context) ([]Sector, error) {
	relabellings := c.relabellings()
	sites := float64(c.Width) * float64(c.Length)
	saved := 16 * float64(c.Width*len(relabellings)) // By symmetry, and perhaps by sectors.
	few := func(states float64) float64 { return states * states * sites / saved }
	c.ahead = few
	written, err := c.reach(ctx, bottomLayer(), 1)
	if err != nil {
		return nil, err
	}
	starts, waiting := c.orbits(written, relabellings)
	var sectors []Sector
	for _, seed := range starts {
		if waiting[seed] == 0 {
			continue
		}
		c.ahead = few
		reached, err := c.reach(ctx, c.layer([]uint64{seed}), c.Length)
		if err != nil {
			return nil, err
		}
		if _, returns := slices.BinarySearch(reached, seed); !returns {
			delete(waiting, seed)
			continue
		}
		var s Sector
		var codes []uint64
		for _, code := range reached {
			if waiting[code] > 0 {
				s.Starts = append(s.Starts, Start{code: code, Count: waiting[code]})
				codes = append(codes, code)
				delete(waiting, code)
			}
		}
		s.first = c.layer(codes)
		if err := c.compileSector(ctx, s); err != nil {
			return nil, err
		}
		sectors = append(sectors, s)
	}
	return sectors, nil
}

// orbits returns the least state of each orbit among the codes, and the sizes of the orbits. The
// group relabels the states of the edges, and turns a ring. An orbit whose least state is not
// among the codes adds nothing to the trace, since that state does not.
func (c *compiler) orbits(codes []uint64, relabellings [][]int) (least []uint64, sizes map[uint64]int) {
	q, highest, turns := uint64(c.States), power(c.States, c.Width-1), 1
	if c.Ring && c.States > 1 {
		turns = c.Width
	}
	// stabilizer counts the symmetries that keep the digits, or returns 0 if one lowers them.
	stabilizer := func(digits uint64) (count int) {
		for _, labels := range relabellings {
			image := uint64(0)
			for place, rest := 0, digits; place < c.Width; place, rest = place+1, rest/q {
				image = image/q + uint64(labels[rest%q])*highest
			}
			for range turns {
				if image < digits {
					return 0
				}
				if image == digits {
					count++
				}
				image = image/q + image%q*highest
			}
		}
		return count
	}
	sizes = map[uint64]int{}
	for _, code := range codes {
		if count := stabilizer(code / c.carries); count > 0 {
			least = append(least, code)
			sizes[code] = len(relabellings) * turns / count
		}
	}
	return least, sizes
}

// mostRelabelled is the number of states up to which all their permutations are tried.
const mostRelabelled = 5

// relabellings returns the group of the permutations of the states that keep all weights, and
// the sides. The identity is the first.
func (c *compiler) relabellings() [][]int {
	labels := make([]int, c.States)
	for i := range labels {
		labels[i] = i
	}
	if c.States > mostRelabelled {
		return [][]int{labels}
	}
	moves := map[Move]bool{}
	for _, m := range c.Moves {
		moves[m] = true
	}
	keeps := func(side int) bool { return c.Ring || side == Free || labels[side] == side }
	changes := func(m Move) bool {
		m.Left, m.Down, m.Right, m.Up = labels[m.Left], labels[m.Down], labels[m.Right], labels[m.Up]
		return !moves[m]
	}
	var group [][]int
	var permute func(from int)
	permute = func(from int) {
		if from == len(labels) && keeps(c.Left) && keeps(c.Right) && !slices.ContainsFunc(c.Moves, changes) {
			group = append(group, slices.Clone(labels))
		}
		for i := from; i < len(labels); i++ {
			labels[from], labels[i] = labels[i], labels[from]
			permute(from + 1)
			labels[from], labels[i] = labels[i], labels[from]
		}
	}
	permute(0)
	return group
}

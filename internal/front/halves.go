package front

import (
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/sums/circuit"
	"github.com/exact-webs/exact/internal/work"
)

// A round acts on the active half of each state. The passive half matters only by the number of
// classes that cross the cut, and each of those gets a proxy site. The round may join some of
// them, or end them at the cut. That is its outcome, and changes every passive half in the same
// way. So the states of a cut go through one program, once for each passive half.

// An outcome is the results of a program that change the passive half in one way, and lead through
// one node of the next trellis.
type outcome struct {
	mark uint8
	// Any of the passive words goes with any of the active ones. All read from left to right.
	passive, active []word
	values          []circuit.Value
}

// A draft is a block whose results have no numbers yet.
type draft struct {
	*block
	outcomes []*outcome
}

// stage compiles a round into one block for each cut.
func (t *trellis) stage(c *compiler, r *round) (*stage, layer, error) {
	letters := r.passive
	if r.mirrored {
		letters = len(t.signs) - r.passive
	}
	cuts, next := t.cuts(letters), newTrellis(r.signs, t.charge)
	drafts, err := work.Map(c.ctx, "", len(cuts), func(i int) (draft, error) { return c.draft(r, cuts[i], next) })
	if err != nil {
		return nil, nil, err
	}
	for _, d := range drafts {
		for _, o := range d.outcomes {
			if _, err := o.place(next, r); err != nil {
				return nil, nil, err
			}
		}
	}
	name := fmt.Sprint(r.signs) + next.number()
	if err := c.watchTrellis(r, next.size()); err != nil {
		return nil, nil, err
	}
	if c.trellises[name] == nil {
		c.trellises[name] = next
	}
	next = c.trellises[name]
	blocks := make([]*block, len(drafts))
	for i, d := range drafts {
		slots := d.Outputs
		for _, o := range d.outcomes {
			at, err := o.place(next, r)
			if err != nil {
				return nil, nil, err
			}
			out := output{slots[:len(o.values)], at}
			out.inOrder()
			d.out, slots = append(d.out, out), slots[len(o.values):]
		}
		blocks[i] = d.block
	}
	return newStage(blocks, next.size()), next, nil
}

// outwards returns a word as it reads from the passive side, or turns it back.
func (r *round) outwards(w word) word {
	if r.mirrored {
		return w.mirrored()
	}
	return w
}

// manyRuns of a program repay the search for steps that it has twice.
const manyRuns = 500

// draft compiles the program of a cut. It only reads the next trellis.
func (c *compiler) draft(r *round, at *cut, next *trellis) (draft, error) {
	passive, active := at.starts, at.ends
	if r.mirrored {
		passive, active = active, passive
	}
	if err := c.fit(r.sites + at.open); err != nil {
		return draft{}, err
	}
	states := make([]State, len(active.words))
	offsets := byTurns(len(states), func(i int) (State, *State) { return active.words[i].turn(), &states[i] })
	for i, place := range offsets {
		states[i] = r.outwards(active.words[place]).state(at.open, r.sites)
		states[i][whole], offsets[i] = at.mark, active.numbers[place]
	}
	b := c.builder()
	defer c.release(b)
	steps, shared := &b.circuit, len(passive.words) >= manyRuns
	terms, err := b.build(r.ops, states, shared, func(_, _, _ int) error { return c.ctx.Err() })
	if err != nil {
		return draft{}, err
	}
	d := draft{block: &block{in: places{passive.numbers, offsets}}}
	if d.outcomes, err = r.sort(terms, steps, passive.words, at.open, next); err != nil {
		return draft{}, err
	}
	var values []circuit.Value
	for _, o := range d.outcomes {
		values = append(values, o.values...)
	}
	d.Program = steps.Program(values)
	return d, nil
}

// sort divides the results of a program by their outcomes.
func (r *round) sort(terms []term, steps *circuit.Circuit, passive []word, open int, next *trellis) ([]*outcome, error) {
	type key struct {
		proxies [MaxSites]Letter
		mark    uint8
		charge  int
	}
	var order []uint8
	for proxy := range open {
		order = append(order, uint8(r.sites+proxy))
	}
	order = append(order, r.order...)
	activePlace := r.passive
	if r.mirrored {
		activePlace = 0
	}
	var outcomes []*outcome
	byKey := map[key]*outcome{}
	for i := range terms {
		s := terms[i].state.arranged(order)
		w, planar := spell(&s, len(order))
		if !planar {
			return nil, fmt.Errorf("%w: two classes cross in a planar order", work.ErrInternal)
		}
		active := r.outwards(w[open:])
		k := key{mark: s[whole], charge: next.chargeOf(active, activePlace)}
		copy(k.proxies[:], w[:open])
		o := byKey[k]
		if o == nil {
			o = &outcome{mark: k.mark}
			for _, p := range passive {
				o.passive = append(o.passive, r.outwards(r.outwards(p).rejoined(w[:open])))
			}
			byKey[k], outcomes = o, append(outcomes, o)
		}
		o.active, o.values = append(o.active, active), append(o.values, terms[i].settled(steps))
	}
	return outcomes, nil
}

// place puts the states of an outcome into a trellis, and returns their numbers there.
func (o *outcome) place(t *trellis, r *round) (places, error) {
	starts, ends := o.passive, o.active
	if r.mirrored {
		starts, ends = ends, starts
	}
	middle, _ := t.start(o.mark, starts[0])
	first, second := make([]int32, len(starts)), make([]int32, len(ends))
	for i, w := range starts {
		n, number := t.start(o.mark, w)
		if first[i] = int32(number); n != middle {
			return places{}, fmt.Errorf("%w: the states of an outcome pass through two nodes", work.ErrInternal)
		}
	}
	for i, w := range ends {
		_, number := t.walk(middle, w)
		second[i] = int32(number)
	}
	if r.mirrored {
		return places{second, first}, nil
	}
	return places{first, second}, nil
}

// inOrder sorts the results by their places, so that they are written from one end to the other.
func (o *output) inOrder() {
	pairs := make([]int64, len(o.slots))
	for i, slot := range o.slots {
		pairs[i] = int64(o.offsets[i])<<32 | int64(slot)
	}
	slices.Sort(pairs)
	for i, pair := range pairs {
		o.offsets[i], o.slots[i] = int32(pair>>32), int32(pair)
	}
}

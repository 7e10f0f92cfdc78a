package plan

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/exact-webs/exact/run"
)

// A Plan is the compiled sum of a lattice.
type Plan struct {
	Lattice
	Size
	// Sectors has one element for an open lattice. A closed one is a trace: the sum, over
	// states, of sweeps that start from a state and end on it.
	Sectors []Sector
}

// Size tells what a plan needs.
type Size struct {
	// Steps counts the steps for one lane, and Bytes the memory of the plan itself.
	Steps, Bytes float64
	// Visits counts the states above each row, for each start.
	Visits float64
	// Places is the length of the longest vector, and Slots that of the longest table.
	Places, Slots int
}

// A Sector is the starts that share their rows.
type Sector struct {
	Starts []Start
	first  *layer
}

// A Start is a state that stands for Count states with the same sum.
type Start struct {
	code  uint64
	Count int
}

// A layer is the states between two rows, by their sorted codes.
type layer struct {
	codes []uint64
	// bottom marks the one state below an open lattice.
	bottom bool
	// above holds what can follow, once it is compiled.
	above [3]*row
}

// The kinds of row above a layer.
const (
	plainRow = iota
	// topRow meets an open top.
	topRow
	// leap is as many rows as Lattice.Leap tells.
	leap
)

type row struct {
	height int
	stages []*stage
	steps  float64
	to     *layer
}

type compiler struct {
	Lattice
	carries                   uint64
	byInput, byDown           [][]Move
	firstCarries, firstDigits []int
	cut                       []segment
	programs                  map[programKey]*program
	layers                    map[uint64][]*layer // By a hash of their codes.

	size  Size
	admit func(Size) error
	// ahead estimates the steps still to come, from the number of states at hand.
	ahead func(states float64) float64
}

// Compile returns the plan of a lattice. Before each large allocation it asks admit, with an
// estimate of the whole size that is on the low side.
func Compile(ctx context.Context, l Lattice, admit func(Size) error) (*Plan, error) {
	c, err := newCompiler(l, admit)
	if err != nil {
		return nil, err
	}
	sectors := []Sector{{Starts: []Start{{Count: 1}}, first: bottomLayer()}}
	if l.Closed {
		sectors, err = c.sectors(ctx)
	} else {
		err = c.compileSector(ctx, sectors[0])
	}
	return &Plan{Lattice: l, Size: c.size, Sectors: sectors}, err
}

func bottomLayer() *layer { return &layer{codes: []uint64{0}, bottom: true} }

func newCompiler(l Lattice, admit func(Size) error) (*compiler, error) {
	if widest := (63 - math.Log2(float64(l.Carries()))) / math.Log2(float64(l.States)); float64(l.Width) > widest {
		return nil, fmt.Errorf("a row of %d edges with %d states each is %w of %d edges: use a narrower lattice",
			l.Width, l.States, run.ErrLimit, int(widest))
	}
	c := &compiler{
		Lattice: l, carries: uint64(l.Carries()), size: Size{Places: 1, Slots: 1}, admit: admit,
		byInput:  l.movesBy(l.States*l.States, func(m Move) int { return m.Left*l.States + m.Down }),
		byDown:   l.movesBy(l.States, func(m Move) int { return m.Down }),
		programs: map[programKey]*program{}, layers: map[uint64][]*layer{},
	}
	for carry := range l.Carries() {
		if l.Begins(carry) {
			c.firstCarries = append(c.firstCarries, carry)
		}
	}
	for digit := range l.States {
		if l.Closed || Allows(l.Bottom, digit) {
			c.firstDigits = append(c.firstDigits, digit)
		}
	}
	c.cut = c.segments()
	return c, nil
}

// quickBytes is the size up to which a plan is compiled whatever its context says, so that a
// caller who only asks about the limits gets an answer.
const quickBytes = 1 << 23

// check is called before the given number of states is listed.
func (c *compiler) check(ctx context.Context, states float64) error {
	size := c.size
	size.Steps += c.ahead(states)
	size.Bytes += 16 * states
	if err := c.admit(size); err != nil {
		return err
	}
	if states > math.MaxInt32 {
		return fmt.Errorf("the front has %.0f states, %w of %d: use a narrower lattice",
			states, run.ErrLimit, math.MaxInt32)
	}
	if c.size.Bytes > quickBytes {
		return ctx.Err()
	}
	return nil
}

// compileSector compiles all rows of a sector, and counts their steps.
func (c *compiler) compileSector(ctx context.Context, s Sector) error {
	starts, done := float64(len(s.Starts)), 0
	c.ahead = func(states float64) float64 { return starts * states * float64(c.Width) * float64(c.Length-done) / 2 }
	for at := s.first; done < c.Length; {
		final := done == c.Length-1
		if !c.Closed && (final || c.Every) {
			if err := c.fill(ctx, at, topRow); err != nil {
				return err
			}
			c.size.Steps += at.above[topRow].steps
		}
		if final && !c.Closed {
			break
		}
		kind := c.kindAfter(done)
		if err := c.fill(ctx, at, kind); err != nil {
			return err
		}
		r := at.above[kind]
		c.size.Steps += starts * r.steps
		c.size.Visits += starts * float64(r.height*len(r.to.codes))
		at, done = r.to, done+r.height
	}
	return c.admit(c.size)
}

// stageSteps is the cost of starting a stage, in steps.
const stageSteps = 50

// fill compiles a row above a layer, unless it is there.
func (c *compiler) fill(ctx context.Context, from *layer, kind int) error {
	if from.above[kind] != nil {
		return nil
	}
	r, codes := &row{height: 1}, from.codes
	if kind == leap {
		r.height = c.Leap()
	}
	for _, s := range c.cut {
		s.bottom, s.top, s.repeats = from.bottom, kind == topRow, r.height
		st, later, err := c.stage(ctx, s, codes)
		if err != nil {
			return err
		}
		r.stages = append(r.stages, st)
		r.steps += st.steps + stageSteps
		codes = later
	}
	r.to = c.layer(codes)
	from.above[kind] = r
	return nil
}

// layer returns the one layer with these codes. Layers soon repeat, and then so do their rows.
func (c *compiler) layer(codes []uint64) *layer {
	var hash uint64
	for _, code := range codes {
		hash = (hash+code+1)*0x9e3779b97f4a7c15 ^ hash>>32
	}
	for _, known := range c.layers[hash] {
		if slices.Equal(known.codes, codes) {
			return known
		}
	}
	fresh := &layer{codes: codes}
	c.layers[hash] = append(c.layers[hash], fresh)
	c.size.Bytes += 8*float64(len(codes)) + 256
	c.size.Places = max(c.size.Places, len(codes))
	return fresh
}

// reach returns the codes of all layers that lie at most the given number of rows above one.
func (c *compiler) reach(ctx context.Context, from *layer, rows int) ([]uint64, error) {
	var all []uint64
	for range rows {
		if err := c.fill(ctx, from, plainRow); err != nil {
			return nil, err
		}
		from = from.above[plainRow].to
		before := len(all)
		all = append(all, from.codes...)
		slices.Sort(all)
		all = slices.Compact(all)
		if len(all) == before { // Then nothing new can follow either.
			break
		}
	}
	return all, nil
}

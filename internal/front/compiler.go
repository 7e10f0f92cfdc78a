package front

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// A layer is the numbered states between two rounds.
type layer interface {
	size() int
	// stage compiles a round, and returns the layer after it. Equal layers are the same value.
	stage(c *compiler, r *round) (*stage, layer, error)
}

// A compiler turns rounds into stages, each once, and watches the limits meanwhile.
type compiler struct {
	ctx context.Context
	scheduler
	// name is for messages, and tells the width.
	name string
	// lanes is about the number that will go through the plan.
	lanes float64
	// bytes is the memory of the stages and layers so far.
	bytes float64

	stages    map[stageKey]compiled
	lists     map[uint64]*list
	trellises map[string]*trellis
	numbers   []int32
	model     Model
	// idle holds the builders that no thread is using.
	idle chan *builder
}

type stageKey struct {
	layer
	*round
}

type compiled struct {
	*stage
	next layer
}

const narrower = "use a smaller graph"

// newCompiler refuses an order that is too wide for a State.
func newCompiler(ctx context.Context, j Job, o *graph.Order, halves bool) (*compiler, error) {
	c := &compiler{
		ctx: ctx, name: fmt.Sprintf("%s, whose front has the width %d,", j.Name, o.Width), lanes: 1,
		scheduler: scheduler{traits: j.Model.Traits(), halves: halves, rounds: map[string]*round{}},
		stages:    map[stageKey]compiled{}, lists: map[uint64]*list{}, trellises: map[string]*trellis{},
		model: j.Model, idle: make(chan *builder, run.From(ctx).Threads),
	}
	// The vertex that is being taken needs a site too.
	most := MaxSites/c.traits.sitesPerVertex() - 1
	return c, work.AtMost(o.Width, most, "the width of the narrowest front that was found for "+j.Name, narrower)
}

// halvesPay weighs the forms of a layer. A list takes long to compile. A trellis takes more steps
// to run, and would spell many of the states that a model forbids.
func (t Traits) halvesPay(o *graph.Order, lanes float64) bool {
	large := o.States > 6e4 || o.States > 2e3 && lanes <= 512
	return o.Planar && t.Forbids == nil && o.Width > smallFront && large
}

func (c *compiler) builder() *builder {
	select {
	case b := <-c.idle:
		return b
	default:
		return newBuilder(c.model)
	}
}

func (c *compiler) release(b *builder) {
	select {
	case c.idle <- b:
	default:
	}
}

// start returns the layer of the empty front.
func (c *compiler) start() layer {
	if !c.halves {
		return &list{states: make([]State, 1)}
	}
	t := newTrellis(nil, c.traits.Charge)
	t.start(0, nil)
	t.number()
	return t
}

// compile returns the stages of some rounds, and the layer after them.
func (c *compiler) compile(l layer, rounds []*round) (stages []*stage, _ layer, err error) {
	for _, r := range rounds {
		known, found := c.stages[stageKey{l, r}]
		if !found {
			if known.stage, known.next, err = l.stage(c, r); err != nil {
				return nil, nil, err
			}
			c.stages[stageKey{l, r}] = known
			c.bytes += known.bytes
		}
		stages, l = append(stages, known.stage), known.next
	}
	return stages, l, c.ctx.Err()
}

func (c *compiler) fit(sites int) error {
	return work.AtMost(sites, MaxSites, "the number of sites in a state of "+c.name, narrower)
}

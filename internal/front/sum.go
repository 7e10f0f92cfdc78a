package front

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/work"
)

// A Job is a model, with the names of its sum.
type Job struct {
	Model Model
	// Name is for messages. Key says all that the sum depends on, or is empty if it is not to be stored.
	Name, Key string
	// LogTrees, if set, is asked for that of a Census when a tight bound is worth its time.
	LogTrees func() (float64, error)
}

func (j Job) census(g *graph.Graph, s graph.Survey) Census {
	c := Census{
		Vertices: g.Vertices, Edges: len(g.Edges), Components: s.Components, Girth: s.Girth,
		Bipartite: s.Signs != nil, LogTrees: float64(len(g.Edges)),
	}
	if ends := j.Model.Traits().Ends; ends != nil && c.Bipartite {
		start, finish := ends(g.Vertices)
		c.OddPath = s.Signs[start] != s.Signs[finish]
	}
	return c
}

// A bounded job is one with the census of the graph of each sum.
type bounded struct {
	*sums.Sum
	bounds sums.Bounds
	// lanes is the number that the bounds ask for.
	lanes float64
}

func (j Job) bound(censuses []Census) bounded {
	t := j.Model.Traits()
	b := bounded{Sum: &sums.Sum{Weights: t.Weights, Key: j.Key, Smaller: narrower}}
	b.Tallies.Totals = func(n int) []int64 { return []int64{int64(censuses[n].Edges), int64(censuses[n].Vertices)} }
	for _, weight := range t.EdgeFactors {
		b.Tallies.Factors = append(b.Tallies.Factors, sums.Factor{Weight: weight, Adds: []int64{1, 0}})
	}
	for _, weight := range t.VertexFactors {
		b.Tallies.Factors = append(b.Tallies.Factors, sums.Factor{Weight: weight, Adds: []int64{0, 1}})
	}
	envelopes := make([]sums.Envelope, len(censuses))
	for n, c := range censuses {
		envelopes[n] = j.Model.Envelope(c)
	}
	b.bounds = t.Weights.Bounds(envelopes)
	b.lanes = b.primes()
	for _, points := range sums.Shape(t.Weights, b.bounds, b.Tallies) {
		b.lanes *= float64(points)
	}
	return b
}

func (b *bounded) primes() float64 { return float64(b.bounds.Bits()/fp.PrimeBits + 1) }

// fewestLanes is a low estimate of the lanes that will be left once the bounds are tight.
func (b *bounded) fewestLanes() float64 {
	if len(b.Weights.Symbols) > 2 { // Sparse polynomials may take their place.
		return 1
	}
	return b.lanes / 8
}

// use gives the sum its plan.
func (b *bounded) use(c *compiler, legs []leg) {
	for len(c.idle) > 0 { // The vectors may need their memory.
		<-c.idle
	}
	p := &plan{legs: legs, bytes: c.bytes}
	b.Name, b.Sweep, b.Walk = c.name, p, p.walk
}

// manyLanes is the number from which tight bounds are worth their time.
const manyLanes = 256

func (b *bounded) compute(ctx context.Context) (_ []sums.Polynomial, err error) {
	if b.lanes >= manyLanes {
		if b.bounds, err = b.Tighten(ctx, b.bounds); err != nil {
			return nil, err
		}
	}
	if b.Key != "" { // The points depend on the bounds.
		text, err := json.Marshal(b.bounds)
		if err != nil {
			return nil, err
		}
		b.Key = fmt.Sprintf("%s, within %x", b.Key, sha256.Sum256(text))
	}
	return b.Compute(ctx, b.bounds)
}

// Sum returns the sum of the model on a graph.
func (j Job) Sum(ctx context.Context, g *graph.Graph) (sums.Polynomial, error) {
	survey := g.Survey()
	lanes, traits := j.bound([]Census{j.census(g, survey)}).lanes, j.Model.Traits()
	order := g.Order(traits.Growth, compileSteps+lanes/sums.LanesPerOperation)
	return j.sumIn(ctx, g, survey, order, traits.halvesPay(order, lanes))
}

// sumIn returns the sum by way of the given order, with layers of either form.
func (j Job) sumIn(
	ctx context.Context, g *graph.Graph, survey graph.Survey, order *graph.Order, halves bool,
) (sums.Polynomial, error) {
	census := j.census(g, survey)
	b := j.bound([]Census{census})
	c, err := newCompiler(ctx, j, order, halves)
	if err != nil {
		return sums.Polynomial{}, err
	}
	c.lanes = b.fewestLanes()
	var whole leg
	rows, l := c.schedule(g, order, survey), c.start()
	if err := c.admitOrder(g, order); err != nil {
		return sums.Polynomial{}, err
	}
	tick := work.Meter(ctx, "plan", len(rows))
	for _, row := range rows {
		var stages []*stage
		if stages, l, err = c.compile(l, row); err != nil {
			return sums.Polynomial{}, err
		}
		whole.body = append(whole.body, stages...)
		tick()
	}
	if j.LogTrees != nil && b.repaysTrees(whole, g.Vertices) {
		if census.LogTrees, err = j.LogTrees(); err != nil {
			return sums.Polynomial{}, err
		}
		b = j.bound([]Census{census})
	}
	b.use(c, []leg{whole})
	found, err := b.compute(ctx)
	if err != nil {
		return sums.Polynomial{}, err
	}
	return found[0], nil
}

// determinantSteps is the time that a determinant takes for each vertex and prime, in steps of a lane.
const determinantSteps = 1000

// repaysTrees reports whether a sweep takes longer than counting the trees. On a long and narrow
// graph it does not.
func (b *bounded) repaysTrees(whole leg, vertices int) bool {
	steps := (&plan{legs: []leg{whole}}).Cost().Steps
	return b.lanes >= manyLanes && b.lanes*steps > b.primes()*determinantSteps*float64(vertices)
}

// compileSteps is the time that a list takes to compile, in steps for each state.
const compileSteps = 50

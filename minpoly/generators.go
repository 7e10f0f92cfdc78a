package minpoly

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// A plan says, for some factors of a class, which unit vectors to start chains from,
// and on which rows those chains are independent. It comes from one prime, and is
// only advice: the chains are checked when they have been computed.
//
// Unit vectors keep the later relations between the chains small.
type plan struct {
	// starts[f] are rows i whose vectors e_i, sent into V_f, generate V_f of the block.
	starts map[*factor][]int
	// rows[f] are as many rows as V_f has dimensions, that tell its vectors apart.
	rows map[*factor][]int
	// harvests are the latest chains that were computed by this plan.
	harvests []harvest
}

func (s *solver) makePlan(ctx context.Context, field *fp.Field, c *class, factors []*factor) (*plan, error) {
	n := c.block.Dim()
	p := &plan{starts: map[*factor][]int{}, rows: map[*factor][]int{}}
	spans := map[*factor]*fp.Echelon{}
	for _, f := range factors {
		spans[f] = field.NewEchelon(n, 0)
	}
	full := func(f *factor) bool { return spans[f].Rank() >= f.poly.Degree()*c.shares[f].multiplicity }
	width := kernel.Lanes
	if n <= 4 {
		width = 4
	}
	lanes := c.block.Lanes(slices.Repeat([]uint64{field.Prime()}, width))
	apply := func(p poly.Poly, v []float64) ([]float64, error) { return lanes.Apply(ctx, p, v, nil) }
	// Neighbouring rows are often alike, so they are tried in a shuffled order.
	for batch := range slices.Chunk(rand.New(rand.NewPCG(1, 1)).Perm(n), width) {
		units := lanes.Vector()
		for l, i := range batch {
			units[i*width+l] = 1
		}
		v, err := apply(s.annihilator(c.components[:1], setOf(factors)), units)
		if err != nil {
			return nil, err
		}
		err = isolate(v, factors, apply, func(f *factor, w []float64) error {
			powers := [][]float64{w}
			for l, i := range batch {
				for k := 0; !full(f); k++ {
					if k == len(powers) {
						powers = append(powers, lanes.Vector())
						if err := lanes.AddProduct(ctx, powers[k], powers[k-1]); err != nil {
							return err
						}
					}
					pivot := spans[f].Add(lane(powers[k], l, width))
					if pivot < 0 {
						break
					}
					if p.rows[f] = append(p.rows[f], pivot); k == 0 {
						p.starts[f] = append(p.starts[f], i)
					}
				}
			}
			return nil
		})
		if factors = slices.DeleteFunc(slices.Clone(factors), full); err != nil || len(factors) == 0 {
			return p, err
		}
	}
	return nil, errUnlucky
}

// lane returns a copy of the vector in lane l.
func lane(v []float64, l, width int) []float64 {
	out := make([]float64, len(v)/width)
	for i := range out {
		out[i] = v[i*width+l]
	}
	return out
}

func (s *solver) makePlans(ctx context.Context, field *fp.Field, clusters []*cluster) (map[*class]*plan, error) {
	wanted := map[*class][]*factor{}
	var classes []*class
	for _, cl := range clusters {
		for _, c := range cl.components {
			class := s.classOf[c]
			if wanted[class] == nil {
				classes = append(classes, class)
			}
			if !slices.Contains(wanted[class], cl.factor) {
				wanted[class] = append(wanted[class], cl.factor)
			}
		}
	}
	list, err := work.Map(ctx, "choosing generators", len(classes), func(i int) (*plan, error) {
		return s.makePlan(ctx, field, classes[i], wanted[classes[i]])
	})
	plans := map[*class]*plan{}
	for i, p := range list {
		plans[classes[i]] = p
	}
	return plans, err
}

package minpoly

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// plan splits the clusters into those for generators and those for chains, and refuses
// what would not fit. The counts of a defective factor need chains. Otherwise generators are
// cheaper, since they serve all factors at once, unless a block would need many of them.
func (s *solver) plan(ctx context.Context, clusters []*cluster, goal knowledge) (plain, lifted []*cluster, err error) {
	var eligible []*cluster
	var needed []int
	var costs []float64
	bytes := map[*cluster]float64{}
	total, largest := 0.0, 0
	for _, cl := range clusters {
		sub := s.newSubmatrix(cl.factor, cl.hull)
		bytes[cl] = sub.liftingBytes()
		largest = max(largest, cl.factor.poly.Degree()*cl.multiplicity)
		if goal == blocksKnown && cl.factor.lowerBound.Size() > 1 {
			lifted = append(lifted, cl)
			total += sub.liftingCost()
			continue
		}
		eligible = append(eligible, cl)
		needed = append(needed, s.generatorsNeeded(cl))
		costs = append(costs, sub.liftingCost())
	}
	count, cost := cheapestCount(s.generatorCost(eligible), needed, costs)
	for i, cl := range eligible {
		if needed[i] <= count {
			plain = append(plain, cl)
		} else {
			lifted = append(lifted, cl)
		}
	}
	// The largest go first, so that the threads finish together.
	slices.SortStableFunc(lifted, func(a, b *cluster) int { return cmp.Compare(bytes[b], bytes[a]) })
	peak := 0.0
	for _, cl := range lifted[:min(len(lifted), run.From(ctx).Threads)] {
		peak += bytes[cl]
	}
	step := fmt.Sprintf("proving the blocks of a generalised eigenspace of dimension %d", largest)
	if err := work.Reserve(ctx, peak, step, "add --probable, use fewer --threads"); err != nil {
		return nil, nil, err
	}
	return plain, lifted, afford(ctx, total+cost, step, "add --probable")
}

// generatorsNeeded is the most cells that a diagonal block can have.
func (s *solver) generatorsNeeded(cl *cluster) (needed int) {
	for _, c := range cl.components {
		needed = max(needed, s.classOf[c].shares[cl.factor].multiplicity)
	}
	return needed
}

// generatorCost is that of one generator in every component of the clusters. It takes the
// components of a class to lead to equal submatrices, or else to a handful.
func (s *solver) generatorCost(clusters []*cluster) (cost float64) {
	first, linked := map[*class]int{}, map[*class]int{}
	for _, cl := range clusters {
		for _, c := range cl.components {
			if _, seen := first[s.classOf[c]]; !seen {
				first[s.classOf[c]] = c
			}
			linked[s.classOf[c]] = max(linked[s.classOf[c]], len(cl.components)-1)
		}
	}
	for _, class := range s.classes {
		c, involved := first[class]
		switch {
		case !involved:
		case linked[class] == 0:
			cost += applyCost(class.block, s.annihilator([]int{c}))
		default:
			closure := s.a.Closure(c)
			cost += applyCost(s.a.Submatrix(closure...), s.annihilator(closure)) * (1 + float64(len(class.components)-1)/8)
		}
	}
	return cost
}

package minpoly

import (
	"context"
	"fmt"
	"math"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/modular"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// layersOf returns the layers of A on the hull of a cluster, or nil if it has none or is small.
// A matrix in layers has only one eigenvalue, which is then the root of the cluster's factor.
func (s *solver) layersOf(cl *cluster) *sparse.Layers {
	if len(cl.hull) < s.minLayeredRows || cl.multiplicity != len(cl.hull) {
		return nil
	}
	return s.a.Submatrix(cl.hull...).Layers()
}

// byLayers proves the cells of the clusters that have layers, or only the bound on their size if
// that is the goal. It returns the other clusters too.
func (s *solver) byLayers(ctx context.Context, field *fp.Field, clusters []*cluster, goal knowledge) (map[*cluster]check.Cells, []*cluster, error) {
	var layered, others []*cluster
	for _, cl := range clusters {
		if cl.layers != nil {
			layered = append(layered, cl)
		} else {
			others = append(others, cl)
		}
	}
	found, err := mapJobs(ctx, "clusters in layers", len(layered), func(ctx context.Context, i int) ([]check.Cells, error) {
		cl := layered[i]
		if goal == exponentsKnown {
			cells, err := check.BoundLayers(ctx, cl.layers, cl.factor.lowerBound.Size())
			return []check.Cells{cells}, err
		}
		return s.remembered(ctx, "cells", layered[i:i+1], func() ([]check.Cells, error) {
			cells, err := sweepExactly(ctx, field, cl.layers)
			return []check.Cells{cells}, err
		})
	})
	if err != nil {
		return nil, nil, err
	}
	cellsOf := map[*cluster]check.Cells{}
	for i, cl := range layered {
		cellsOf[cl] = found[i][0]
	}
	return cellsOf, others, nil
}

// sweepExactly lifts tops for just those chains that the widths of the layers leave in doubt.
func sweepExactly(ctx context.Context, field *fp.Field, layers *sparse.Layers) (check.Cells, error) {
	sweep, err := sweepModulo(ctx, field, layers)
	if err != nil {
		return check.Cells{}, err
	}
	if doubtful := sweep.Doubtful(); len(doubtful) > 0 {
		tops, err := modular.LayerTops(ctx, layers, field, doubtful)
		if err != nil {
			return check.Cells{}, err
		}
		if sweep, err = check.NewSweep(ctx, layers, field, tops); err != nil {
			return check.Cells{}, err
		}
	}
	return sweep.Cells()
}

// sweepProbably returns the nullities of N^k, for k from 1 to levels, modulo each of the
// primes. It stops at one whose ranks the widths of the layers show to be right.
func sweepProbably(ctx context.Context, roots []root, layers *sparse.Layers, levels int) (nullities [][]int, err error) {
	for _, r := range roots {
		sweep, err := sweepModulo(ctx, r.field, layers)
		if err != nil {
			return nil, err
		}
		sums := append(sweep.Larger(), make([]int, levels)...)[:levels]
		for k := 1; k < levels; k++ {
			sums[k] += sums[k-1]
		}
		nullities = append(nullities, sums)
		if len(sweep.Doubtful()) == 0 {
			break
		}
	}
	return nullities, nil
}

// sweepModulo allows for two bases of a layer and an echelon form.
func sweepModulo(ctx context.Context, field *fp.Field, layers *sparse.Layers) (*check.Sweep, error) {
	const cure = "ask for the minimal polynomial"
	step := fmt.Sprintf("finding the blocks in layers of up to %d rows", layers.Widest())
	if err := work.Reserve(ctx, 24*math.Pow(float64(layers.Widest()), 2), step, cure); err != nil {
		return nil, err
	}
	cost := 0.0
	for layer := range layers.Count() {
		cost += math.Pow(float64(layers.Width(layer)), 3) / 24
	}
	if err := afford(ctx, cost, step, cure); err != nil {
		return nil, err
	}
	return check.NewSweep(ctx, layers, field, nil)
}

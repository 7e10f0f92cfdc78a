package minpoly

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/poly"
)

// settleByProof is one attempt, after the lower bounds. The checker gives the exponents.
func (s *solver) settleByProof(ctx context.Context, goal knowledge, attempt int) error {
	if err := s.provedBlocks(ctx, s.openClusters(), goal, attempt); err != nil {
		return err
	}
	for _, f := range s.factors {
		var cells []check.Cells
		for _, cl := range f.clusters {
			cells = append(cells, cl.cells)
		}
		exponent, err := check.Largest(f.lowerBound, cells)
		if err != nil {
			return err
		}
		f.exponent = exponent
	}
	return nil
}

// provedBlocks has the checker prove that no block of the clusters exceeds the lower bound
// of its factor, and keeps their cells if those are the goal. All else here is search.
func (s *solver) provedBlocks(ctx context.Context, clusters []*cluster, goal knowledge, attempt int) error {
	if len(clusters) == 0 {
		return nil
	}
	cells, err := s.remembered(ctx, fmt.Sprintf("proof %d", goal), clusters, func() ([]check.Cells, error) {
		return s.proveCells(ctx, clusters, goal, attempt)
	})
	for i, c := range cells {
		clusters[i].cells = c
	}
	return err
}

// remembered returns what prove does for the clusters, by way of the work directory. Only
// cells that stay within the lower bounds are stored.
func (s *solver) remembered(ctx context.Context, result string, clusters []*cluster, prove func() ([]check.Cells, error)) ([]check.Cells, error) {
	var fresh []check.Cells
	counts, err := work.Memo(ctx, func() string { return s.clusterKey(result, clusters) }, func() (counts [][]int, err error) {
		if fresh, err = prove(); err != nil {
			return nil, err
		}
		for i, cl := range clusters {
			if _, err := check.Largest(cl.factor.lowerBound, fresh[i:i+1]); err != nil {
				return nil, err
			}
			counts = append(counts, fresh[i].Larger())
		}
		return counts, nil
	})
	if err != nil {
		return nil, err
	}
	if fresh != nil {
		return fresh, nil
	}
	stored := make([]check.Cells, len(clusters))
	for i, cl := range clusters {
		var larger []int
		if i < len(counts) { // A proof of the exponents alone may have stored none.
			larger = counts[i]
		}
		stored[i] = check.Stored(larger, cl.factor.lowerBound.Size())
	}
	return stored, nil
}

// clusterKey names a result about the clusters in a work directory.
func (s *solver) clusterKey(result string, clusters []*cluster) string {
	key := fmt.Sprintf("%s, %s, for %s", result, s.status, s.digest())
	for _, cl := range clusters {
		key += fmt.Sprintf(", %s^%d at %d", fingerprint(cl.factor.poly), cl.factor.lowerBound.Size(), cl.components[0])
	}
	return key
}

// proveCells takes each cluster through layers, generators or chains. Generators give no
// cells for a defective factor, only the bound.
func (s *solver) proveCells(ctx context.Context, clusters []*cluster, goal knowledge, attempt int) ([]check.Cells, error) {
	field := separatingField(s.radical(), s.search, attempt)
	cellsOf, others, err := s.byLayers(ctx, field, clusters, goal)
	if err != nil {
		return nil, err
	}
	plain, lifted, err := s.plan(ctx, others, goal)
	if err != nil {
		return nil, err
	}
	fromChains, err := s.byChains(ctx, field, lifted, attempt)
	if err != nil {
		return nil, err
	}
	fromGenerators, err := s.byGenerators(ctx, field, plain)
	if err != nil {
		return nil, err
	}
	for i, cl := range lifted {
		cellsOf[cl] = fromChains[i]
	}
	for i, cl := range plain {
		cellsOf[cl] = fromGenerators[i]
	}
	cells := make([]check.Cells, len(clusters))
	for i, cl := range clusters {
		cells[i] = cellsOf[cl]
	}
	return cells, nil
}

func (s *solver) byChains(ctx context.Context, field *fp.Field, clusters []*cluster, attempt int) ([]check.Cells, error) {
	total := 0
	for _, cl := range clusters {
		total += cl.multiplicity + 1 // One more for the check.
	}
	step := work.Meter(ctx, "exact eigenvectors", total)
	return work.Map(ctx, "", len(clusters), func(i int) (check.Cells, error) {
		defer step()
		sub := s.newSubmatrix(clusters[i].factor, clusters[i].hull)
		prove := func() ([]check.Cells, error) {
			tops, err := sub.findTops(ctx, field, searchSeed(s.search, attempt), step)
			if err != nil {
				return nil, err
			}
			cells, err := check.Chains(ctx, sub.a, field, sub.factor, clusters[i].multiplicity, tops)
			return []check.Cells{cells}, err
		}
		var cells []check.Cells
		var err error
		if sub.a.Dim() < smallBlock {
			cells, err = prove()
		} else {
			cells, err = s.remembered(ctx, "cells", clusters[i:i+1], prove)
		}
		if err != nil {
			return check.Cells{}, err
		}
		return cells[0], nil
	})
}

func (s *solver) byGenerators(ctx context.Context, field *fp.Field, clusters []*cluster) ([]check.Cells, error) {
	claims := make([]check.Cluster, len(clusters))
	for i, cl := range clusters {
		claims[i] = check.Cluster{Factor: cl.factor.poly, Multiplicity: cl.multiplicity, Exponent: cl.factor.lowerBound.Size(), Components: cl.components}
	}
	return check.Bound(ctx, s.a, claims, func(components []int) (*check.Generators, poly.Poly, error) {
		generators, err := s.generatorsOf(ctx, field, s.classOf[components[0]].diagonalBlock)
		return generators, poly.Expand(s.annihilator(components)), err
	})
}

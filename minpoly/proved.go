package minpoly

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// provedBlocks proves the exponents of the clusters, and finds their blocks if that is the goal.
func (s *solver) provedBlocks(ctx context.Context, clusters []*cluster, goal knowledge, attempt int) error {
	if len(clusters) == 0 {
		return nil
	}
	if err := s.reserveProofs(ctx, clusters); err != nil {
		return err
	}
	key := func() string { return s.clusterKey(fmt.Sprintf("proof %d", goal), clusters) }
	counts, err := work.Memo(ctx, key, func() ([][]int, error) {
		field := separatingField(fullRadical(s.factors), attempt)
		plans, err := s.makePlans(ctx, field, clusters)
		if err != nil {
			return nil, err
		}
		proofs, err := s.spanClusters(ctx, field, plans, clusters, goal == blocksKnown)
		if err != nil || goal < blocksKnown {
			return nil, err
		}
		return work.Map(ctx, "ranks", len(proofs), func(i int) ([]int, error) { return proofs[i].countBlocks(ctx, field) })
	})
	for i, atLeast := range counts {
		clusters[i].atLeast = atLeast
	}
	return err
}

// clusterKey names a result about the clusters in a work directory.
func (s *solver) clusterKey(result string, clusters []*cluster) string {
	key := fmt.Sprintf("%s, %s, for %s", result, s.status, s.a.Digest())
	for _, cl := range clusters {
		key += fmt.Sprintf(", %s^%d at %d", fingerprint(cl.factor.poly), cl.factor.exponent, cl.components[0])
	}
	return key
}

// reserveProofs allows for an echelon form of each cluster, and for a twentieth of its
// entries as big integers of the size of the minimal polynomial's coefficients.
func (s *solver) reserveProofs(ctx context.Context, clusters []*cluster) error {
	bytes, largest := 0.0, 0
	entry := 8 + float64(fullPowers(s.factors).BitLen()/8+48)/20
	for _, cl := range clusters {
		dimension := cl.factor.poly.Degree() * cl.multiplicity
		bytes, largest = bytes+entry*float64(dimension)*float64(dimension), max(largest, dimension)
	}
	return work.Reserve(ctx, bytes, fmt.Sprintf("proving the blocks of a generalised eigenspace of dimension %d", largest), "add --probable")
}

func (s *solver) spanClusters(ctx context.Context, field *fp.Field, plans map[*class]*plan, clusters []*cluster, keep bool) ([]*proof, error) {
	proofs, byComponent := make([]*proof, len(clusters)), map[int][]*proof{}
	for i, cl := range clusters {
		p := &proof{cluster: cl, offsets: []int{0}}
		for k, c := range cl.components {
			rows := plans[s.classOf[c]].rows[cl.factor]
			p.rows, p.missing, p.offsets = append(p.rows, rows), append(p.missing, len(rows)), append(p.offsets, p.offsets[k]+len(rows))
			byComponent[c] = append(byComponent[c], p)
		}
		proofs[i], p.span = p, field.NewEchelon(p.offsets[len(p.rows)], 0)
		if keep {
			p.levels = make([][]orbit, cl.factor.exponent)
		}
	}
	tick := work.Meter(ctx, "exact eigenvectors", len(byComponent))
	for _, c := range slices.Sorted(maps.Keys(byComponent)) {
		// Chains from earlier components may have covered this one already.
		needy := slices.DeleteFunc(byComponent[c], func(p *proof) bool {
			k, _ := slices.BinarySearch(p.components, c)
			return p.missing[k] == 0
		})
		if tick(); len(needy) == 0 {
			continue
		}
		sc, chains, err := s.chainsFrom(ctx, c, plans[s.classOf[c]], needy)
		if err != nil {
			return nil, err
		}
		for _, p := range needy {
			for _, ch := range chains[p.factor] {
				p.add(field, sc, ch)
			}
		}
	}
	for _, p := range proofs {
		if p.span.Rank() != p.factor.poly.Degree()*p.multiplicity {
			return nil, errUnlucky
		}
	}
	return proofs, nil
}

package minpoly

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/exact-webs/exact/internal/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// A proof collects integer vectors that span the part V of V_f that a cluster accounts for.
//
// Each comes from a w with f(A)^e·w = 0, checked exactly, so all of Aⁱ·f(A)^k·w lie in V.
// Only dim V of their rows are kept. If those have rank dim V modulo a prime, then the
// vectors span V, so f^e kills it; and nothing in V vanishes on those rows, so ranks
// can be taken there.
type proof struct {
	*cluster
	// rows[k] are the kept rows of component number k, counted inside it. They are
	// at offsets[k] in a kept vector, and missing[k] of them have no pivot yet.
	rows             [][]int
	offsets, missing []int
	span             *fp.Echelon
	// levels[k] holds the orbits of the vectors f(A)^k·w on the kept rows, for k ≥ 1.
	levels [][]orbit
}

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

func fullRadical(factors []*factor) poly.Poly {
	list := make([]poly.Poly, len(factors))
	for i, f := range factors {
		list[i] = f.poly
	}
	return poly.Product(list...)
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

// keep returns the kept rows of a vector of the scope.
func (p *proof) keep(sc scope, v sparse.Vector) sparse.Vector {
	kept := make(sparse.Vector, p.offsets[len(p.rows)])
	for k, c := range p.components {
		for r, row := range p.rows[k] {
			kept[p.offsets[k]+r] = sc.entry(v, c, row)
		}
	}
	return kept
}

func (p *proof) add(field *fp.Field, sc scope, ch chain) {
	var images [][]float64
	for k, full := range ch {
		o := make(orbit, len(full))
		for i, v := range full {
			o[i] = p.keep(sc, v)
			images = append(images, residues(field, o[i], len(o[i])))
		}
		if k > 0 && p.levels != nil {
			p.levels[k] = append(p.levels[k], o)
		}
	}
	p.span.Absorb(images, func(_, pivot int) bool {
		if pivot >= 0 {
			k, _ := slices.BinarySearch(p.offsets, pivot+1)
			p.missing[k-1]--
		}
		return true
	})
}

// countBlocks returns how many blocks are larger than k, for each k. The orbits of the
// levels from k on span f(A)^k·V, and each block larger than k adds deg f dimensions to
// that beyond f(A)^(k+1)·V.
func (p *proof) countBlocks(ctx context.Context, field *fp.Field) ([]int, error) {
	var orbits []orbit
	var level []int
	for k, list := range slices.Backward(p.levels) {
		orbits, level = append(orbits, list...), append(level, slices.Repeat([]int{k}, len(list))...)
	}
	independent, err := independentOrbits(ctx, field, orbits)
	if err != nil {
		return nil, err
	}
	atLeast := make([]int, len(p.levels))
	atLeast[0] = p.multiplicity - len(independent)
	for _, i := range independent {
		atLeast[level[i]]++
	}
	return atLeast, nil
}

// residues returns v modulo a prime, padded with zeros to the given length.
func residues(f *fp.Field, v sparse.Vector, length int) []float64 {
	image := make([]float64, length)
	for i, x := range v {
		if x != nil {
			image[i] = f.Big(x)
		}
	}
	return image
}

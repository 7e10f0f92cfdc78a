package minpoly

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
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

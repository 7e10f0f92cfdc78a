package algebraic

// This file takes M as a rational matrix, its restriction. As a map of Q-vector spaces, M is the
// direct sum of its conjugates, so the restriction has the cells of all of them together.

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

// restrict factors the characteristic polynomial of the restriction, unless that is done.
func (m *Matrix) restrict(ctx context.Context) error {
	if m.restriction != nil {
		return nil
	}
	bytes := float64(len(m.values())*m.ring.Degree()*m.ring.Degree()) * float64(64+m.entryBits()/4)
	if err := work.Reserve(ctx, bytes, "a matrix "+m.setting(), smaller); err != nil {
		return err
	}
	rational, err := m.Restriction()
	if err == nil {
		m.restriction, err = minpoly.Analyze(ctx, rational, minpoly.Proved)
	}
	return err
}

// factorsFromRestriction does without the coefficients of χ, which take a dense elimination for
// each prime. Each factor of χ divides one of the restriction. So in a sample that keeps those
// apart, the image of χ shows which of their factors over L it holds, and how often.
func (m *Matrix) factorsFromRestriction(ctx context.Context) ([]Component, error) {
	if err := m.restrict(ctx); err != nil {
		return nil, err
	}
	overQ := polysOf(m.restriction.Charpoly())
	for s := range m.samples(ctx) {
		images := s.apart(overQ)
		if images == nil {
			continue
		}
		chi, err := s.f.Charpoly(ctx, m.Dim(), func(dst, v []float64) { s.multiply(dst, v, 1) })
		if err != nil {
			return nil, err
		}
		degrees := make([]int, len(overQ))
		for j, image := range images {
			degrees[j] = s.f.GCD(image, chi).Degree()
		}
		list, err := m.factorsAmong(ctx, overQ, degrees)
		if err != nil {
			return nil, err
		}
		for i, c := range list {
			chi, list[i].Multiplicity = s.f.Strip(chi, s.at(c.Factor))
		}
		if chi.Degree() > 0 {
			return nil, fmt.Errorf("%w: the factors over a field leave a part of the polynomial", work.ErrInternal)
		}
		return list, nil
	}
	return nil, ctx.Err()
}

// factorsAmong searches for the divisor that each polynomial has in common with χ, given its
// degree, and returns the irreducible factors of those.
func (m *Matrix) factorsAmong(ctx context.Context, overQ []poly.Poly, degrees []int) ([]Component, error) {
	s := numberfield.Splitter{Ring: m.ring, Lead: numberfield.Int(1)}
	withRoots := m.recurrences()
	isWhole := func(g poly.Poly, degree int) bool { return g.Degree() == degree }
	if m.ring.Modulus.Degree() > 1 && !slices.EqualFunc(overQ, degrees, isWhole) {
		chi, err := m.charpoly(ctx)
		if err != nil {
			return nil, err
		}
		withRoots = func(r *numberfield.Residues) []fp.Poly { return r.Images(chi) }
	}
	lists, err := work.Map(ctx, "factors", len(overQ), func(k int) (list []Component, _ error) {
		j := len(overQ) - 1 - k // The threads start on the highest degrees.
		monic := m.ring.K.Monic(numberfield.FromInts(overQ[j])).Split(1, overQ[j].Degree()+1)
		common, err := s.Divisor(ctx, monic, degrees[j], withRoots)
		if err != nil {
			return nil, err
		}
		factors, err := s.Irreducibles(work.Quiet(ctx), common)
		for _, f := range factors {
			list = append(list, Component{Factor: f.Poly, OverQ: overQ[j]})
		}
		return list, err
	})
	return slices.Concat(lists...), err
}

// recurrences returns a function that gives, for a matrix over K, a divisor of the image of χ that
// is likely to have all its roots: the recurrence of u·Mⁱv (Wiedemann).
func (m *Matrix) recurrences() func(*numberfield.Residues) []fp.Poly {
	var known sync.Map
	return func(r *numberfield.Residues) []fp.Poly {
		find, _ := known.LoadOrStore(r.Embedding, sync.OnceValue(func() []fp.Poly {
			n, seed, a := m.Dim(), int(r.Prime()), m.image(r.Embedding).sample(0)
			u, v := fp.SeededVector(seed, n, fp.PrimeBits-1), fp.SeededVector(seed+1, n, fp.PrimeBits-1)
			next, recurrence := make([]float64, n), r.NewRecurrence(2*n)
			for i := 0; i < 2*n && recurrence.Surplus() < 6; i++ {
				recurrence.Push(r.Dot(u, v))
				clear(next)
				a.multiply(next, v, 1)
				v, next = next, v
			}
			return numberfield.Constants(recurrence.Polynomial())
		}))
		return find.(func() []fp.Poly)()
	}
}

// countFromRestriction shares the cells of each factor G of the restriction among the factors h
// over L that divide it. The ranks for G are [L:Q] times the sum of those for the h.
func (m *Matrix) countFromRestriction(ctx context.Context) error {
	if err := m.restrict(ctx); err != nil {
		return err
	}
	form, err := m.restriction.Jordan(ctx)
	if err != nil {
		return err
	}
	for _, group := range conjugates(m.components) {
		first := m.components[group[0]]
		ranks := addRanks(nil, form.Blocks(first.OverQ), first.OverQ.Degree())
		for k := range ranks {
			ranks[k] /= m.ring.Degree()
		}
		if len(group) > 1 && ranks != nil {
			if err := m.share(ctx, group, func(sum []int) bool { return slices.Equal(sum, ranks) }); err != nil {
				return err
			}
			continue
		}
		for _, i := range group {
			m.components[i].setBlocks(ranks)
		}
	}
	return nil
}

// Restriction returns the rational matrix of M, on the unit vectors times g^e times the basis of K.
func (m *Matrix) Restriction() (*matrix.Matrix, error) {
	r, degree := m.ring.K.Degree(), m.ring.Degree()
	b := matrix.NewBuilder(degree * m.Dim())
	place := func(i, j int, value element) {
		if degree == 1 {
			b.Set(i, j, value.Coordinate(0, 0))
			return
		}
		for column := range degree {
			if column > 0 && column%r == 0 {
				value = m.ring.Reduce(value.Shift(1))
			}
			product := m.ring.K.Mul(value, numberfield.Basis(column%r))
			for row := range degree {
				b.Set(i*degree+row, j*degree+column, product.Coordinate(row/r, row%r))
			}
		}
	}
	for i, row := range m.rows {
		for _, e := range row {
			place(i, e.Column, e.Value)
		}
	}
	return b.Build()
}

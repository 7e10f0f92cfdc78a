package symbolic

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/minpoly/certificate"
)

// Package family tests the results. These tests hand each check what a bad search might.

var (
	ring      = mpoly.NewRing(numberfield.Rationals())
	x, a, b   = mpoly.Var(X, 1), mpoly.Var(1, 1), mpoly.Var(2, 1)
	zero, one = mpoly.Poly{}, mpoly.Int(1)
)

// analysed returns the matrix with its generic cells.
func analysed(t *testing.T, rows ...Vector) *Matrix {
	var entries []Entry
	for i, row := range rows {
		for j, p := range row {
			entries = append(entries, Entry{Row: i, Column: j, Value: p})
		}
	}
	m := New(ring, len(rows), entries)
	must.Value(m.Jordan(t.Context()))
	return m
}

func (m *Matrix) sampleAt(a, b float64) sample {
	return m.sampler(ring.K.Embedding(0))(mpoly.Point{0, a, b})
}

func TestFalseWitnessesGiveNoCells(t *testing.T) {
	m := analysed(t, Vector{zero, a, zero}, Vector{zero, zero, zero}, Vector{zero, zero, zero})
	witness := func(size, i int) Witness { return Witness{Factor: x, Size: size, Vector: m.unit(i)} }
	for name, list := range map[string][]Witness{
		"":           {witness(2, 1), witness(1, 2)},
		"not killed": {witness(1, 0), witness(1, 1), witness(1, 2)},
		"too few":    {witness(2, 1)},
		"dependent":  {witness(2, 1), witness(1, 0)},
	} {
		if ends := must.Value(m.checkWitnesses(t.Context(), m.sampleAt(5, 7), m.components[0], list)); (ends != nil) != (name == "") {
			t.Errorf("%q gives the ends %v", name, ends)
		}
	}
	if basis := must.Value(m.checkedKernel(t.Context(), Component{Factor: x.Sub(one), Blocks: m.components[0].Blocks}, []Vector{m.unit(0)})); basis != nil {
		t.Error("a vector outside a kernel is taken")
	}
}

func TestAFactorWithARepeatedRootIsNoWitness(t *testing.T) {
	m := analysed(t, Vector{zero, a}, Vector{zero, zero})
	if m.sampleAt(5, 7).independent([]Witness{{Factor: mpoly.Var(X, 2), Size: 1, Vector: m.unit(1)}}) {
		t.Error("x² is taken")
	}
}

// At the origin each matrix has other cells than at a general point of its only candidate.
func TestASpecialSampleGivesNoCells(t *testing.T) {
	for want, c := range map[string]struct {
		m       *Matrix
		general [2]float64
	}{
		// The matrix vanishes there.
		"[{2 1}]": {analysed(t, Vector{a, b}, Vector{zero, a.Neg()}), [2]float64{0, 1}},
		// Three roots of x³ - ax - b meet there.
		"[{2 1} {1 1}]": {analysed(t, Vector{zero, one, zero}, Vector{zero, zero, one}, Vector{b, a, zero}), [2]float64{3, 2}},
	} {
		m, ctx := c.m, t.Context()
		at := must.Value(m.candidates(ctx))[0]
		members := at.clusters(len(m.components))[0]
		for s, want := range map[*sample]string{new(m.sampleAt(0, 0)): "[]", new(m.sampleAt(c.general[0], c.general[1])): want} {
			byOrbits := must.Value(m.cellsFromOrbits(ctx, *s, at, members, []group{{members: members}}))
			byRanks := must.Value(m.cellsFromRanks(ctx, *s, at, members))
			if fmt.Sprint(byOrbits) != want || fmt.Sprint(byRanks) != want {
				t.Errorf("at %v orbits give %v and ranks %v, want %s", s.point[1:3], byOrbits, byRanks, want)
			}
		}
		if cells := must.Value(m.cellsFromOrbits(ctx, m.sampleAt(c.general[0], c.general[1]), at, members, nil)); cells != nil {
			t.Errorf("no groups give %v", cells)
		}
	}
}

// On a = 0 the factors x² - b and x² - b - a cross, but each keeps its two roots, except at the origin.
func TestACrossingWithAnotherFactorCostsAFactorNoRoot(t *testing.T) {
	m := analysed(t,
		Vector{zero, b, zero, zero}, Vector{one, zero, zero, zero},
		Vector{zero, zero, zero, a.Add(b)}, Vector{zero, zero, one, zero})
	candidates := must.Value(m.candidates(t.Context()))
	at := candidates[slices.IndexFunc(candidates, func(c candidate) bool { return c.at.Equal(a) })]
	for i := range m.components {
		general := must.Value(m.distinctRoots(t.Context(), m.sampleAt(0, 5), at, []int{i}))
		special := must.Value(m.distinctRoots(t.Context(), m.sampleAt(0, 0), at, []int{i}))
		if general != 2 || special != 0 {
			t.Errorf("factor %d: a general sample shows %d roots, and the origin %d", i, general, special)
		}
	}
}

// The surface is not simple, so its cells come from orbits or ranks, and restriction is a second route.
func TestRanksAgreeWithRestriction(t *testing.T) {
	h := mpoly.Sum(ring.Pow(a, 3), ring.Pow(b, 2), one)
	for want, m := range map[string]*Matrix{
		"[{1 2}]":       analysed(t, Vector{zero, ring.Mul(h, a)}, Vector{h, zero}),
		"[{2 1} {1 1}]": analysed(t, Vector{b, h, zero}, Vector{zero, b, a}, Vector{zero, zero, b}),
		"[{3 1} {1 1}]": analysed(t,
			Vector{zero, one, zero, zero}, Vector{zero, zero, one, zero}, Vector{h, zero, zero, zero}, Vector{zero, zero, zero, h}),
	} {
		candidates := must.Value(m.candidates(t.Context()))
		at := candidates[slices.IndexFunc(candidates, func(c candidate) bool { return c.at.Equal(h) })]
		cells := must.Value(m.cellsOn(t.Context(), at, &groupSearch{m: m}))
		if other := must.Value(m.cellsByRestriction(t.Context(), h)); fmt.Sprint(cells) != want || !slices.Equal(cells, other) {
			t.Errorf("%v and %v, want %s", cells, other, want)
		}
	}
}

// The matrix has a cell on a, which each list of charts tries to hide.
func TestFalseChartsAreRejected(t *testing.T) {
	m := analysed(t, Vector{a, one}, Vector{zero, zero})
	chains := func(f, g mpoly.Poly, u, v Vector) []Witness {
		return []Witness{{Factor: f, Size: 1, Vector: u}, {Factor: g, Size: 1, Vector: v}}
	}
	e0, e1, other, both := m.unit(0), m.unit(1), x.Sub(a), ring.Mul(x, x.Sub(a))
	generic := Chart{Chains: chains(other, x, e0, Vector{one, a.Neg()})}
	if err := m.VerifyCharts(t.Context(), []mpoly.Poly{a}, []Chart{generic}); err != nil {
		t.Error(err)
	}
	for name, charts := range map[string][]Chart{
		"a determinant is left":           {generic},
		"a discriminant is left":          {{Chains: chains(both, both, e0, e1)}},
		"a chain does not end":            {{Chains: chains(other, x, e0, e1)}},
		"too few vectors":                 {{Chains: generic.Chains[:1]}},
		"no generic chart":                {{On: b, Chains: chains(both, both, e0, e1)}},
		"a chain does not end there":      {generic, {On: a, Chains: chains(x, x, e0, e1)}},
		"dependent there":                 {generic, {On: a, Chains: chains(x, x, e0, Vector{one, a})}},
		"a repeated root there":           {generic, {On: a, Chains: chains(both, both, e0, e1)}},
		"the chart there has other cells": {generic, {On: a, Chains: []Witness{{Factor: x, Size: 2, Vector: e1}}}},
	} {
		if err := m.VerifyCharts(t.Context(), nil, charts); !errors.Is(err, certificate.ErrRejected) {
			t.Errorf("%s: %v", name, err)
		}
	}
	// With two factors that share a root, the chains of one need not span an invariant space.
	m = analysed(t, Vector{zero, one}, Vector{zero, zero})
	twice := x.Add(x)
	for _, on := range []mpoly.Poly{zero, a} {
		_, _, err := m.checkChart(t.Context(), Chart{On: on, Chains: []Witness{{Factor: x, Size: 1, Vector: e0}, {Factor: twice, Size: 1, Vector: e0}}})
		if err == nil || on.IsZero() != strings.Contains(err.Error(), "share a root") {
			t.Errorf("two factors with one root: %v", err)
		}
	}
}

// A complex symmetric matrix need not be diagonalizable, nor need one that is normal only at a point.
func TestOnlyANormalMatrixIsTakenAsDiagonalizable(t *testing.T) {
	complexRing := mpoly.NewRing(must.Value(numberfield.New([]int{4}, nil)))
	ia := complexRing.Mul(a, mpoly.FromUnivariate(complexRing.K.RootOfUnity(1, 4), 0))
	for name, c := range map[string]struct {
		entries [4]mpoly.Poly
		normal  bool
	}{
		"Hermitian":          {[4]mpoly.Poly{b, ia, ia.Neg(), one}, true},
		"on the unit circle": {[4]mpoly.Poly{a, ring.Mul(a, a), one, zero}, true},
		"complex symmetric":  {[4]mpoly.Poly{a, ia, ia, a.Neg()}, false},
		"at a = 1":           {[4]mpoly.Poly{one, a.Sub(one), zero, one}, false},
	} {
		var entries []Entry
		for i, p := range c.entries {
			entries = append(entries, Entry{Row: i / 2, Column: i % 2, Value: p})
		}
		m := New(complexRing, 2, entries)
		if cells := must.Value(m.Cells(t.Context())); m.isNormal() != c.normal || (cells[0].Size == 1) != c.normal {
			t.Errorf("%s: normal is %v, and the cells are %v", name, m.isNormal(), cells)
		}
	}
}

// The rows 0 and 2 are joined only by an entry in the later one. Witnesses are a second route.
func TestTheCellsOfADirectSumAddUp(t *testing.T) {
	m := analysed(t,
		Vector{a, zero, zero, zero}, Vector{zero, a, zero, b}, Vector{b, zero, a, zero}, Vector{zero, zero, zero, b})
	for _, c := range m.components {
		must.Value(m.Witnesses(t.Context(), c, Shortest, true))
	}
	if cells := fmt.Sprint(cellsOf(m.components)); len(m.summands()) != 2 || cells != "[{2 1} {1 2}]" {
		t.Errorf("%d summands give %s", len(m.summands()), cells)
	}
}

// At a³ = 2 the cell splits, which no orbit shows. A sample with more lost roots must not count.
func TestCellsAtAPointAgreeWithRestriction(t *testing.T) {
	h := ring.Pow(a, 3).Sub(mpoly.Int(2))
	m := analysed(t,
		Vector{one, h, zero, zero}, Vector{zero, one, zero, zero}, Vector{zero, zero, zero, a}, Vector{zero, zero, one, zero})
	candidates := must.Value(m.candidates(t.Context()))
	at := candidates[slices.IndexFunc(candidates, func(c candidate) bool { return c.at.Equal(h) })]
	cells := must.Value(m.cellsAtPoint(t.Context(), at))
	if other := must.Value(m.cellsByRestriction(t.Context(), h)); fmt.Sprint(cells) != "[{1 4}]" || !slices.Equal(cells, other) {
		t.Errorf("%v and %v", cells, other)
	}
	if roots := must.Value(m.allDistinctRoots(t.Context(), m.sampleAt(0, 0), at)); roots != 0 {
		t.Errorf("a special sample shows %d roots", roots)
	}
}

// The cycle has symmetries, but the search for them would factor a polynomial of degree 1000.
func TestALargeMatrixInOneSymbolIsJudgedByItsBlocks(t *testing.T) {
	const n = 1000
	for cycle, refused := range map[int]bool{2: false, n: true} {
		var entries []Entry
		for i := range n {
			next := i - i%cycle + (i+1)%cycle
			entries = append(entries, Entry{Row: i, Column: next, Value: ring.Pow(a, 8).Add(a).Add(one)})
		}
		_, err := New(ring, n, entries).DiagonalPolynomials(t.Context())
		if (err != nil) != refused || refused && !strings.Contains(err.Error(), "--at") {
			t.Errorf("cycles of length %d give %v", cycle, err)
		}
	}
}

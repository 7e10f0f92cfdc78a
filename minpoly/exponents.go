package minpoly

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// A probe is r(Aᵀ)·v for random vectors v modulo random primes, where r is the product of
// all the factors. Only the defective ones survive in it, so the rest of the work is short.
// The transpose has the same minimal polynomial m, and shows where witnesses start.
type probe struct {
	lanes  *sparse.Lanes
	vector []float64
}

// findExponents guesses the exponents from a recurrence, and tests the guess. Afterwards
// each is a proved lower bound. One is too low only if (m/f)(Aᵀ) kills every probed vector,
// for some f. The entries of that matrix are at most (2‖A‖)^n, since no root exceeds ‖A‖.
func (s *solver) findExponents(ctx context.Context, attempt int) error {
	var doubtful []*factor
	for _, f := range s.factors {
		if f.exponent, f.deepest = 1, nil; slices.ContainsFunc(f.clusters, func(cl *cluster) bool { return !cl.simple }) {
			doubtful = append(doubtful, f)
		}
	}
	if doubtful == nil {
		return nil
	}
	transposed, radical := s.a.Transpose(), fullRadical(s.factors)
	for round := range s.chance.zeroTestRounds(int64(s.a.Dim())*int64(s.a.NormBits()+1), len(doubtful)) {
		p, err := s.newProbe(ctx, transposed, radical)
		if err == nil && round == 0 {
			err = s.guessExponents(ctx, p, doubtful, attempt)
		}
		if err == nil {
			err = s.testExponents(ctx, p)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *solver) newProbe(ctx context.Context, transposed *sparse.Matrix, radical poly.Poly) (probe, error) {
	lanes := transposed.Lanes(s.chance.testPrimes())
	if slices.ContainsFunc(lanes.Fields, func(f *fp.Field) bool { return !f.IsSquarefree(modulo(f, radical)) }) {
		return probe{}, errUnlucky
	}
	v, err := lanes.Apply(ctx, radical, s.chance.testVector(lanes.Vector(), lanes.Fields), work.Meter(ctx, "minimal polynomial", radical.Degree()))
	return probe{lanes, v}, err
}

func (s *solver) guessExponents(ctx context.Context, p probe, doubtful []*factor, seed int) error {
	room := 0 // What the degree of m can exceed that of the radical by.
	for _, f := range doubtful {
		room += f.poly.Degree() * (f.multiplicity - 1)
	}
	found, err := s.recurrences(ctx, p.lanes, slices.Clone(p.vector), seed, room)
	for l, recurrence := range found {
		for _, f := range doubtful {
			_, times := p.lanes.Fields[l].Strip(recurrence, modulo(p.lanes.Fields[l], f.poly))
			f.exponent = max(f.exponent, 1+times)
		}
	}
	return err
}

// testExponents checks that the guess g at m kills the probed vector v, and that g/f does
// not, for each f with an exponent above 1.
//
// That proves a lower bound. The primes keep the factors squarefree and coprime, and v is
// killed by g and by m, hence by their gcd. Were the power of f in m less than in g, that gcd
// would divide g/f.
func (s *solver) testExponents(ctx context.Context, p probe) error {
	var excess []*factor // The factors of g over the radical.
	for _, f := range s.defective() {
		excess = append(excess, &factor{poly: f.poly, exponent: f.exponent - 1})
	}
	if excess == nil && !fp.IsZero(p.vector) {
		return errUnlucky
	}
	apply := func(g poly.Poly, v []float64) ([]float64, error) { return p.lanes.Apply(ctx, g, v, nil) }
	err := isolate(p.vector, excess, apply, func(f *factor, w []float64) error {
		last, err := apply(f.poly.Pow(uint(f.exponent-1)), w)
		if err != nil {
			return err
		}
		zero, err := apply(f.poly, last)
		if err != nil {
			return err
		}
		if !fp.IsZero(zero) || fp.IsZero(last) {
			return errUnlucky
		}
		for i := range s.a.Dim() { // Entry i of (g/f)(Aᵀ)·v is v times (g/f)(A)·e_i.
			if !fp.IsZero(last[i*testLanes:][:testLanes]) {
				f.deepest = append(f.deepest, i)
			}
		}
		return nil
	})
	for i, f := range s.defective() {
		f.deepest = excess[i].deepest
	}
	return err
}

func (s *solver) defective() []*factor {
	return slices.DeleteFunc(slices.Clone(s.factors), func(f *factor) bool { return f.exponent == 1 })
}

package minpoly

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// findExponents guesses the minimal polynomial m from a recurrence and tests the
// guess. Afterwards each exponent is a proved lower bound, and probably exact. It
// works on the transpose, which has the same m, since that shows where witnesses start.
func (s *solver) findExponents(ctx context.Context, attempt int) error {
	var doubtful []*factor
	room := 0 // What the degree of m can exceed that of its radical by.
	for _, f := range s.factors {
		if f.exponent, f.deepest = 1, nil; slices.ContainsFunc(f.clusters, func(cl *cluster) bool { return cl.isOpen() || len(cl.atLeast) > 1 }) {
			doubtful, room = append(doubtful, f), room+f.poly.Degree()*(f.multiplicity-1)
		}
	}
	if doubtful == nil {
		return nil
	}
	transposed, radical := s.a.Transpose(), fullPowers(s.factors)
	lanes := transposed.Lanes(fp.Primes(2, (attempt+1)*testLanes)[attempt*testLanes:])
	v, err := lanes.Apply(ctx, radical, s.searchVector(lanes, 2*attempt), work.Meter(ctx, "minimal polynomial", radical.Degree()))
	if err != nil {
		return err
	}
	found, err := s.recurrences(ctx, lanes, v, 2*attempt+1, room)
	if err != nil {
		return err
	}
	for _, f := range doubtful {
		least := f.multiplicity // A prime that merges two factors can only overstate.
		for l, field := range lanes.Fields {
			_, times := field.Strip(found[l], modulo(field, f.poly))
			least = min(least, 1+times)
		}
		f.exponent = least
	}
	for range s.chance.zeroTestRounds(entryBits(fullPowers(s.factors), transposed)) {
		if err := s.testExponents(ctx, transposed, radical); err != nil {
			return err
		}
	}
	return nil
}

// testExponents checks, modulo random primes, that the guess g kills a random vector v
// and that g/f does not, for each f with an exponent above 1.
//
// The second part is a proof. Modulo a prime that keeps the factors squarefree and
// coprime, v is killed by g and by m, hence by their gcd. Were the power of f in m less
// than in g, that gcd would divide g/f.
func (s *solver) testExponents(ctx context.Context, transposed *sparse.Matrix, radical poly.Poly) error {
	lanes := transposed.Lanes(s.chance.testPrimes())
	if slices.ContainsFunc(lanes.Fields, func(f *fp.Field) bool { return !f.IsSquarefree(modulo(f, radical)) }) {
		return errUnlucky
	}
	defective := s.defective()
	simple := fullPowers(slices.DeleteFunc(slices.Clone(s.factors), func(f *factor) bool { return f.exponent > 1 }))
	v, err := lanes.Apply(ctx, simple, s.chance.testVector(lanes.Vector(), lanes.Fields), work.Meter(ctx, "testing the minimal polynomial", simple.Degree()))
	if err != nil {
		return err
	}
	if len(defective) == 0 && !fp.IsZero(v) {
		return errUnlucky
	}
	apply := func(p poly.Poly, v []float64) ([]float64, error) { return lanes.Apply(ctx, p, v, nil) }
	return isolate(v, defective, apply, func(f *factor, w []float64) error {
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
		f.deepest = nil // Entry i of (g/f)(Aᵀ)·v is v times (g/f)(A)·e_i.
		for i := range transposed.Dim() {
			if !fp.IsZero(last[i*testLanes:][:testLanes]) {
				f.deepest = append(f.deepest, i)
			}
		}
		return nil
	})
}

func (s *solver) defective() []*factor {
	return slices.DeleteFunc(slices.Clone(s.factors), func(f *factor) bool { return f.exponent == 1 })
}

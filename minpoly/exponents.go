package minpoly

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// A guess is that a factor has the exponent 1 + excess, which is more than 1.
type guess struct {
	factor *factor
	excess int
}

// boundExponents guesses the exponents from a recurrence, tests the guess, and sets the
// lower bounds. One is too low only if (m/f)(Aᵀ) kills every probed vector, for some f. The
// entries of that matrix are at most (2‖A‖)^n, since no root exceeds ‖A‖.
func (s *solver) boundExponents(ctx context.Context, attempt int) error {
	var doubtful []*factor
	for _, f := range s.factors {
		f.lowerBound, f.deepest = check.LowerBound{}, nil
		if slices.ContainsFunc(f.clusters, func(cl *cluster) bool { return cl.upperBound > 1 }) {
			doubtful = append(doubtful, f)
		}
	}
	if doubtful == nil {
		return nil
	}
	transposed, product := s.a.Transpose(), s.radical()
	cost := 2 * float64(product.Degree()) * float64(s.a.NonZeros())
	if err := afford(ctx, cost, "finding the minimal polynomial", "split the matrix by its symmetries"); err != nil {
		return err
	}
	var guesses []guess
	for round := range s.chance.zeroTestRounds(int64(s.a.Dim())*int64(s.a.NormBits()+1), len(doubtful)) {
		p, err := s.newProbe(ctx, transposed, product)
		if err == nil && round == 0 {
			guesses, err = s.guessExponents(ctx, p, doubtful, searchSeed(s.search, attempt))
		}
		if err == nil {
			err = s.testExponents(ctx, p, guesses)
		}
		if err != nil || s.status == Proved { // A proof checks the upper bounds later.
			return err
		}
	}
	return nil
}

// newProbe takes random vectors modulo random primes. Only the defective factors survive in
// a probe, so the rest of the work is short. The transpose has the same minimal polynomial
// m, and shows where witnesses start.
func (s *solver) newProbe(ctx context.Context, transposed *sparse.Matrix, radical poly.Poly) (check.Probe, error) {
	lanes := transposed.Lanes(s.chance.testPrimes())
	return check.NewProbe(ctx, lanes, radical, s.chance.testVector(lanes.Vector(), lanes.Fields))
}

func (s *solver) guessExponents(ctx context.Context, p check.Probe, doubtful []*factor, seed int) ([]guess, error) {
	room := 0 // What the degree of m can exceed that of the radical by.
	for _, f := range doubtful {
		room += f.poly.Degree() * (f.multiplicity - 1)
	}
	found, err := s.recurrences(ctx, p.Lanes(), p.Vector(), seed, room)
	var guesses []guess
	for _, f := range doubtful {
		excess := 0
		for l, recurrence := range found {
			_, times := p.Lanes().Fields[l].Strip(recurrence, sparse.Modulo(p.Lanes().Fields[l], f.poly))
			excess = max(excess, times)
		}
		if excess > 0 {
			guesses = append(guesses, guess{f, excess})
		}
	}
	return guesses, err
}

// testExponents checks that the guess at m kills the probed vector, and has the checker
// prove each guessed exponent as a lower bound.
func (s *solver) testExponents(ctx context.Context, p check.Probe, guesses []guess) error {
	if guesses == nil && !fp.IsZero(p.Vector()) {
		return errUnlucky
	}
	return isolate(ctx, p, guesses, func(g guess, alone check.Probe) error {
		bound, last, err := alone.Exponent(ctx, g.factor.poly, g.excess)
		if err != nil {
			return err
		}
		g.factor.lowerBound, g.factor.deepest = bound, nil
		entries := last.Vector()
		for i := range s.a.Dim() { // Entry i of (m/f)(Aᵀ)·v is v times (m/f)(A)·e_i.
			if !fp.IsZero(entries[i*testLanes:][:testLanes]) {
				g.factor.deepest = append(g.factor.deepest, i)
			}
		}
		return nil
	})
}

func (g guess) degree() int { return g.factor.poly.Degree() * g.excess }

// isolate calls found for each guess, with the probe times the excess powers of all the
// other factors. Halving the list shares most of the work.
func isolate(ctx context.Context, p check.Probe, guesses []guess, found func(guess, check.Probe) error) error {
	switch len(guesses) {
	case 0:
		return nil
	case 1:
		return found(guesses[0], p)
	}
	// Cut at half the degree, since the degrees can be very unequal.
	total := 0
	for _, g := range guesses {
		total += g.degree()
	}
	cut, below := 1, guesses[0].degree()
	for cut < len(guesses)-1 && 2*(below+guesses[cut].degree()) <= total {
		below += guesses[cut].degree()
		cut++
	}
	for _, halves := range [][2][]guess{{guesses[:cut], guesses[cut:]}, {guesses[cut:], guesses[:cut]}} {
		var others []poly.Factor
		for _, g := range halves[1] {
			others = append(others, poly.Factor{Poly: g.factor.poly, Multiplicity: g.excess})
		}
		half, err := p.Times(ctx, poly.Expand(others))
		if err == nil {
			err = isolate(ctx, half, halves[0], found)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

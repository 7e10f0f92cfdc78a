package vertex

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
	"github.com/exact-webs/exact/transfer"
)

func TestDimerRecurrenceIsLiebs(t *testing.T) {
	r := parse(t, dimers)
	for _, geometry := range geometries {
		for _, g := range []transfer.Grid{gridOf(0, 4, geometry), gridOf(4, 0, geometry), gridOf(0, 6, geometry)} {
			got, want := must.Value(r.Recurrence(t.Context(), g, Edges{})), must.Value(transfer.DimerRecurrence(t.Context(), g))
			if got.First != want.First || fmt.Sprint(got.Denominator) != fmt.Sprint(want.Denominator.Coefficients()) ||
				fmt.Sprint(got.Numerator) != fmt.Sprint(want.Numerator.Coefficients()) || fmt.Sprint(got.Initial) != fmt.Sprint(want.Initial) {
				t.Errorf("%v:\n got %v\nwant %v", g, got, want)
			}
		}
	}
}

// The terms of the generating function, well past those that it was made from, are the sums.
func TestRecurrencesOfRandomRulesGiveLaterTerms(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 22))
	for trial := range 48 {
		weights := weightSets[trial/3%4]
		text := randomRule(random, 2, 0.5, weights)
		width := 1 + random.IntN(2)
		if trial/3%4 == 0 {
			width++
		}
		sized := func(n int) transfer.Grid {
			if trial%2 == 0 {
				return gridOf(n, width, geometries[trial%3])
			}
			return gridOf(width, n, geometries[trial%3])
		}
		r, e := parse(t, text), randomEdges(random, 2)
		found, err := r.Recurrence(t.Context(), sized(0), e)
		if err != nil {
			t.Fatalf("%s on %v with %+v: %v", text, sized(0), e, err)
		}
		terms := must.Value(r.Sequence(t.Context(), sized(0), e, 4+3<<width))
		if want := must.Value(r.Partition(t.Context(), sized(found.First+3), e)); terms[3].String() != want.String() {
			t.Fatalf("%s on %v with %+v: the sequence has %v, want %v", text, sized(found.First+3), e, terms[3], want)
		}
		for k := range terms {
			if k > len(found.Initial) && k < len(terms)-1 {
				continue
			}
			var left sums.Polynomial
			var want Polynomial
			for lag, c := range found.Denominator[:min(k+1, len(found.Denominator))] {
				left.Terms = sums.Collect(append(left.Terms, sums.Product(c.Laurent().Terms, terms[k-lag].Laurent().Terms)...))
			}
			if found.First+k < len(found.Numerator) {
				want = found.Numerator[found.First+k]
			}
			if left.Symbols = r.Symbols(); left.String() != want.String() {
				t.Fatalf("%s on %v with %+v: term %d leaves %v, want %v", text, sized(0), e, k, left, want)
			}
		}
	}
}

func TestARecurrenceMustHoldForEveryTerm(t *testing.T) {
	r, g := parse(t, matchings), gridOf(0, 2, transfer.Strip)
	l := must.Value(r.growing(g, Edges{}))
	s := r.series(t.Context(), l, "the series", 4)
	if _, err := s.Recurrence(t.Context()); err != nil {
		t.Fatal(err)
	}
	right := s.Terms
	s.Terms = func(last int) ([]sums.Polynomial, error) {
		terms := must.Value(right(last))
		terms[last].Terms = terms[last].Terms[1:]
		return terms, nil
	}
	if _, err := s.Recurrence(t.Context()); !errors.Is(err, work.ErrInternal) {
		t.Errorf("a wrong last term gives %v", err)
	}
}

// On a torus of one column the sums are 1 + wⁿ, and each weight w looks like 1 to a choice that
// does not depend on the rule.
func TestWeightsBuiltAgainstOurChoices(t *testing.T) {
	far, vanishing := parse(t, matchings).weights.FarPoint, "1"
	for i := range 4 {
		p := far(fp.Prime(i), i)
		vanishing += fmt.Sprintf("*(w - %d)", p.Field.Uint(p.Symbols[0]))
	}
	hidden, product := []string{vanishing}, big.NewInt(1)
	for i := range 20 {
		product.Mul(product, new(big.Int).SetUint64(fp.Prime(i)))
		hidden = append(hidden, product.String())
	}
	for _, text := range hidden {
		r := parse(t, fmt.Sprintf("[1 + %s, 0, 0, 0; 0, 1, 0, 0; 0, 0, 0, 0; 0, 0, 0, 0]", text))
		found, err := r.Recurrence(t.Context(), gridOf(0, 1, transfer.Torus), Edges{})
		want := r.weights.Polynomial(r.weights.List[1]).String()
		if err != nil || len(found.Denominator) != 3 || found.Denominator[2].String() != want {
			t.Errorf("1 + %s: got %v, %v", text, found, err)
		}
	}
}

func TestTheMatrixAndTheTermsGiveOneRecurrence(t *testing.T) {
	random, fromMatrix := rand.New(rand.NewPCG(6, 22)), 0
	for trial := range 36 {
		text := randomRule(random, 2, 0.5, []string{"1", "x", "-y/x", "y/2"})
		r, e, g := parse(t, text), randomEdges(random, 2), gridOf(0, 2, geometries[trial%3])
		if trial%2 == 1 {
			g.Rows, g.Cols = g.Cols, g.Rows
		}
		l := must.Value(r.growing(g, e))
		s := r.series(t.Context(), l, "the series", 4)
		matrix := s.Matrix
		s.Matrix = nil
		want := must.Value(s.Recurrence(t.Context()))
		// A bound that is far too high makes the terms the dearer route.
		s.Bound, s.Matrix = 100, func() (*sums.Matrix, error) {
			fromMatrix++
			return matrix()
		}
		if got := must.Value(s.Recurrence(t.Context())); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%s on %v with %+v:\n got %v\nwant %v", text, g, e, got, want)
		}
	}
	if fromMatrix < 30 {
		t.Errorf("only %d recurrences came from the matrix", fromMatrix)
	}
}

func TestARecurrenceThatCannotFitIsRefused(t *testing.T) {
	for _, c := range []struct {
		rule, says string
		width      int
	}{
		{sixVertex, "of memory", 8},
		{"[a, b, c, d; f, g, h, k; l, m, n, p; q, r, s, u]", "symbols in it is 16", 1},
	} {
		free := Edges{Left: Free, Bottom: Free, Right: Free, Top: Free}
		_, err := parse(t, c.rule).Recurrence(t.Context(), gridOf(0, c.width, transfer.Strip), free)
		if !errors.Is(err, run.ErrLimit) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s: got %v, want a refusal with %q", c.rule, err, c.says)
		}
	}
}

func TestRecurrencesInManySymbols(t *testing.T) {
	const eightVertex = "[a, 0, 0, d; 0, b, c, 0; 0, c, b, 0; d, 0, 0, a]"
	for _, c := range []struct {
		rule string
		grid transfer.Grid
	}{
		{eightVertex, gridOf(0, 2, transfer.Torus)},
		{eightVertex, gridOf(0, 4, transfer.Cylinder)},
		{eightVertex, gridOf(3, 0, transfer.Strip)},
		{sixVertex, gridOf(0, 4, transfer.Torus)},
		{"[exp(K), 0, 0, 0; 0, exp(-h), x^1000, 0; 0, 1/3, exp(h), 0; 0, 0, 0, exp(-K)]", gridOf(0, 2, transfer.Torus)},
	} {
		r := parse(t, c.rule)
		found := must.Value(r.Recurrence(t.Context(), c.grid, Edges{}))
		terms := must.Value(r.Sequence(t.Context(), c.grid, Edges{}, len(found.Initial)))
		if len(terms) < 3 || fmt.Sprint(found.Initial) != fmt.Sprint(terms) {
			t.Errorf("%s on the %v starts with %v, want %v", c.rule, c.grid, found.Initial, terms)
		}
	}
}

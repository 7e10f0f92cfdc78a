package vertex

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/work"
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

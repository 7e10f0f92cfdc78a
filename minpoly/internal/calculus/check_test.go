package calculus

import (
	"errors"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

var g = mpoly.Var(x+1, 1)

func fromRows(rows ...Vector) Matrix {
	var entries []symbolic.Entry
	for i, row := range rows {
		for j, value := range row {
			entries = append(entries, symbolic.Entry{Row: i, Column: j, Value: value})
		}
	}
	return Matrix{A: symbolic.New(mpoly.NewRing(numberfield.Rationals()), len(rows), entries), Denominator: mpoly.Int(1)}
}

func TestAFalseClosedFormIsRejected(t *testing.T) {
	zero, one := mpoly.Poly{}, mpoly.Int(1)
	m := fromRows(Vector{g, one, zero}, Vector{zero, g, one}, Vector{zero, zero, one})
	components := must.Value(m.A.Jordan(t.Context()))
	for name, forge := range map[string]func([]Part) []Part{
		"a lost part":       func(parts []Part) []Part { return parts[1:] },
		"a wrong scale":     func(parts []Part) []Part { parts[0].Below = each(parts[0].Below, mpoly.Poly.Neg); return parts },
		"no denominator":    func(parts []Part) []Part { clear(parts[0].Below); return parts },
		"a lost power of t": func(parts []Part) []Part { return withoutPowers(parts) },
	} {
		for _, f := range []Function{Exponential, Powers} {
			parts := forge(must.Value(m.ClosedForm(t.Context(), f, components)))
			if err := m.checkClosedForm(t.Context(), f, parts); !errors.Is(err, work.ErrInternal) {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
}

func withoutPowers(parts []Part) []Part {
	for i := range parts {
		parts[i].Columns = parts[i].Columns[:1]
	}
	return parts
}

// Cells that are claimed too short give no wrong form, but an error.
func TestWrongCellsGiveNoClosedForm(t *testing.T) {
	m := fromRows(Vector{g, mpoly.Int(1)}, Vector{{}, g})
	components := slices.Clone(must.Value(fromRows(Vector{g, {}}, Vector{{}, g}).A.Jordan(t.Context())))
	if _, err := m.ClosedForm(t.Context(), Exponential, components); !errors.Is(err, work.ErrInternal) {
		t.Error(err)
	}
}

func TestAFalseTransformationIsRejected(t *testing.T) {
	zero, one := mpoly.Poly{}, mpoly.Int(1)
	m, n := fromRows(Vector{zero, g}, Vector{zero, zero}), fromRows(Vector{zero, one}, Vector{zero, zero})
	valid := []Vector{{g, zero}, {zero, one}}
	if err := m.checkSimilarity(t.Context(), valid, n); err != nil {
		t.Error(err)
	}
	atZero := m
	atZero.Modulus = g
	for name, err := range map[string]error{
		"the identity":         m.checkSimilarity(t.Context(), []Vector{{one, zero}, {zero, one}}, n),
		"a singular one":       m.checkSimilarity(t.Context(), []Vector{{zero, zero}, {one, zero}}, n),
		"singular at the root": atZero.checkSimilarity(t.Context(), valid, n),
	} {
		if !errors.Is(err, work.ErrInternal) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// The sample sees a diagonal matrix, since its prime divides the corner.
func TestAnUnluckySampleGivesTheClosedFormToo(t *testing.T) {
	zero, one := mpoly.Poly{}, mpoly.Int(1)
	m := fromRows(Vector{g, mpoly.Int(int64(fp.Prime(0)))}, Vector{zero, one})
	components := must.Value(m.A.Jordan(t.Context()))
	if guess := m.exponentsAtSample(t.Context(), components)(1); guess[0]+guess[1] != 1 {
		t.Fatalf("the sample gives the exponents %v", guess)
	}
	if _, err := m.ClosedForm(t.Context(), Exponential, components); err != nil {
		t.Error(err)
	}
}

// The first column does not reach the second block, so their resultant is not in its denominators.
func TestAColumnKnowsOnlyItsOwnFactors(t *testing.T) {
	zero, one, h := mpoly.Poly{}, mpoly.Int(1), mpoly.Var(x+2, 1)
	m := fromRows(Vector{g, one, zero, one}, Vector{h, zero, one, zero}, Vector{zero, zero, h, one}, Vector{zero, zero, g, one})
	for _, p := range must.Value(m.ClosedForm(t.Context(), Exponential, must.Value(m.A.Jordan(t.Context())))) {
		if !p.Below[0].IsConstant() || p.Below[3].IsConstant() {
			t.Errorf("the denominators have the degrees %d and %d", p.Below[0].TotalDegree(), p.Below[3].TotalDegree())
		}
	}
}

package transfer

import (
	"errors"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// In a trace every eigenvalue of the transfer matrix counts.
func TestTheSpectrumKillsLiebsMatrix(t *testing.T) {
	for width := 1; width <= 8; width++ {
		for _, edges := range []Edges{Straight, Periodic} {
			annihilator := must.Value(sequence{width: width, step: 1, edges: edges, ends: Periodic}.annihilator(t.Context(), 1))
			minimal := must.Value(minpoly.Jordan(t.Context(), must.Value(Lieb(t.Context(), width, edges)))).MinimalPolynomial()
			if common := poly.GCD(annihilator, minimal); common.Degree() != minimal.Degree() {
				t.Errorf("width %d, periodic %t: only %d of %d eigenvalues are roots", width, edges, common.Degree(), minimal.Degree())
			}
		}
	}
}

func TestAHopelessRecurrenceIsRefused(t *testing.T) {
	for _, g := range []Grid{{26, 0, Strip}, {18, 0, Cylinder}, {1 << 60, 0, Torus}} {
		if _, err := DimerRecurrence(t.Context(), g); !errors.Is(err, run.ErrLimit) {
			t.Errorf("%v: %v", g, err)
		}
	}
}

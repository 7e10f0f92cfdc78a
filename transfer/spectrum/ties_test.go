package spectrum

import (
	"math/big"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

// Rounding decides the order of equal eigenvalues, and users' golden files hold that order.
// These are the initials of the sectors as the first release lists them.
func TestEqualEigenvaluesKeepTheirReleasedOrder(t *testing.T) {
	for _, c := range []struct {
		n, digits int
		want      string
	}{
		{2, 20, "eoeooe"},
		{2, 30, "eooeoe"},
		{4, 20, "eoeooeeoeoeooeoooeoeoeeooeoe"},
		{4, 100, "eoeooeeoeoeooeoooeoeoeeooeoe"},
		{4, 400, "eoeooeeoeoeooeoooeoeoeeooeoe"},
	} {
		got := ""
		for _, e := range must.Value(Closed(t.Context(), c.n, new(big.Rat), 0, c.digits)) {
			got += e.Sector[:1]
		}
		if got != c.want {
			t.Errorf("closed:%d to %d digits has the sectors %s, want %s", c.n, c.digits, got, c.want)
		}
	}
}

// On 6 sites the largest λ is the product of the other two, so two more lines have the modulus 1.
func TestLogarithmsAreZeroWhereModesCancel(t *testing.T) {
	for m := 1; m <= 13; m++ {
		for _, e := range must.Value(Open(t.Context(), m, new(big.Rat), 0, 12)) {
			if (e.Log == "0") != (e.Modulus == "1.00000000000") {
				t.Fatalf("%d sites: the logarithm of %s is not %s", m, e.Modulus, e.Log)
			}
		}
	}
	s := logs{ctx: t.Context(), proved: map[string]bool{}}
	if s.cancel([]power{{big.NewRat(1, 14), 1}, {big.NewRat(3, 14), 1}, {big.NewRat(5, 14), 1}}) {
		t.Error("three numbers above 1 cancel")
	}
}

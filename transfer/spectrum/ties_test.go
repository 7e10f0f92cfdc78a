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

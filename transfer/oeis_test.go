package transfer

import (
	"math/big"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/reference"
	"github.com/exact-webs/exact/poly"
)

type oeisEntry struct {
	Offset     int
	Terms      []string
	Recurrence []int64
}

// antidiagonal returns the place of term number i, from 1, in the order (1,1), (1,2), (2,1), ...
func antidiagonal(i int) (row, col int) {
	sum := 1
	for ; i > sum; sum++ {
		i -= sum
	}
	return i, sum + 1 - i
}

// oeisGrids gives the grid of term n of each dimer sequence.
var oeisGrids = map[string]func(n int) Grid{
	"A004003": func(n int) Grid { return Grid{2 * n, 2 * n, Strip} },
	"A099390": func(n int) Grid { r, c := antidiagonal(n); return Grid{r, c, Strip} },
	"A005178": func(n int) Grid { return Grid{4, n - 1, Strip} },
	"A003775": func(n int) Grid { return Grid{5, 2 * n, Strip} },
	"A028468": func(n int) Grid { return Grid{6, n, Strip} },
	"A028469": func(n int) Grid { return Grid{7, 2 * n, Strip} },
	"A028470": func(n int) Grid { return Grid{8, n, Strip} },
	"A068397": func(n int) Grid { return Grid{2, n, Cylinder} },
	"A102091": func(n int) Grid { return Grid{3, 2 * n, Cylinder} },
	"A252054": func(n int) Grid { return Grid{4, n, Cylinder} },
	"A006253": func(n int) Grid { return Grid{n, 4, Cylinder} },
	"A003729": func(n int) Grid { return Grid{2 * n, 5, Cylinder} },
	"A028477": func(n int) Grid { return Grid{n, 6, Cylinder} },
	"A028479": func(n int) Grid { return Grid{n, 8, Cylinder} },
	"A231087": func(n int) Grid { return Grid{3, 2 * n, Torus} },
	"A220864": func(n int) Grid { return Grid{4, n, Torus} },
	"A231485": func(n int) Grid { return Grid{5, 2 * n, Torus} },
	"A232804": func(n int) Grid { return Grid{6, n, Torus} },
	"A230033": func(n int) Grid { return Grid{7, 2 * n, Torus} },
	"A341741": func(n int) Grid { r, c := antidiagonal(n); return Grid{2 * r, c, Torus} },
}

func checkTerms(t *testing.T, name string, e oeisEntry, term func(n int) *big.Int) {
	t.Helper()
	checked := 0
	for i, want := range e.Terms {
		if got := term(e.Offset + i); got != nil {
			if checked++; got.String() != want {
				t.Errorf("%s(%d) = %s, and we have %v", name, e.Offset+i, want, got)
			}
		}
	}
	if checked < 9 {
		t.Errorf("%s: only %d terms were checked", name, checked)
	}
}

func checkRecurrence(t *testing.T, name string, e oeisEntry, r *Recurrence) {
	t.Helper()
	published := poly.New(1).Sub(poly.New(e.Recurrence...).Shift(1))
	if _, divides := published.Div(r.Denominator); !divides {
		t.Errorf("%s: our %v does not divide %v", name, r.Denominator, published)
	}
}

func TestOEISDimers(t *testing.T) {
	oeis := reference.Load[map[string]oeisEntry](t, "oeis.json")
	for name, grid := range oeisGrids {
		checkTerms(t, name, oeis[name], func(n int) *big.Int {
			if grid(n).Validate() != nil { // A convention for the empty grid.
				return nil
			}
			return must.Value(Dimers(t.Context(), grid(n)))
		})
		if g := grid(5); oeis[name].Recurrence != nil {
			if g.Rows == grid(6).Rows {
				g.Cols = 0
			} else {
				g.Rows = 0
			}
			checkRecurrence(t, name, oeis[name], must.Value(DimerRecurrence(t.Context(), g)))
		}
	}
}

func TestOEISSpanningTrees(t *testing.T) {
	oeis := reference.Load[map[string]oeisEntry](t, "oeis.json")
	checkTerms(t, "A173958", oeis["A173958"], func(n int) *big.Int {
		path, cycle := antidiagonal(n)
		return must.Value(SpanningTrees(t.Context(), path, cycle))
	})
	checkTerms(t, "A006235", oeis["A006235"], func(n int) *big.Int { return must.Value(SpanningTrees(t.Context(), 2, n)) })
	checkRecurrence(t, "A006235", oeis["A006235"], must.Value(TreeRecurrence(t.Context(), 2)))
}

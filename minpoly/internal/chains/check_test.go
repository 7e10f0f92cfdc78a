package chains

import (
	"errors"
	"math/big"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// finder returns a matrix with the cells 2 and 1 at each of ±√2, and the claim that they have the given sizes.
func finder(t *testing.T, sizes ...int) *Finder {
	m := must.Value(matrix.FromInts([][]int64{
		{0, 2, 0, 0, 0, 0}, {1, 0, 0, 0, 0, 0}, {1, 0, 0, 2, 0, 0}, {0, 1, 1, 0, 0, 0}, {0, 0, 0, 0, 0, 2}, {0, 0, 0, 0, 1, 0},
	}))
	a, d, err := sparse.Scale(t.Context(), m)
	must.Succeed(err)
	return NewFinder(a, d, []Eigenvalue{{poly.New(-2, 0, 1), sizes}})
}

func TestTheCheckRefusesWrongChains(t *testing.T) {
	for name, spoil := range map[string]func(s *search, c []Chain) []Chain{
		"":               func(_ *search, c []Chain) []Chain { return c },
		"one is missing": func(_ *search, c []Chain) []Chain { return c[:1] },
		"one is short":   func(_ *search, c []Chain) []Chain { return []Chain{c[0][:1], c[1]} },
		"a wrong step":   func(_ *search, c []Chain) []Chain { return []Chain{{c[0][0], c[1][0]}, c[1]} },
		"a wrong start":  func(_ *search, c []Chain) []Chain { return []Chain{c[0], {c[0][1]}} },
		"a zero vector":  func(s *search, c []Chain) []Chain { return []Chain{c[0], {s.zero()}} },
		"a multiple":     func(s *search, c []Chain) []Chain { return []Chain{c[0], {s.timesRoot(c[0][0])}} },
		"the conjugate": func(_ *search, c []Chain) []Chain {
			return []Chain{c[0], {{c[1][0][0], multiple(big.NewInt(-1), c[1][0][1])}}}
		},
	} {
		must.Succeed(finder(t, 2, 1).persist(0, func(s *search) error {
			var chains []Chain
			for j, w := range must.Value(s.generators(t.Context())) {
				chains = append(chains, must.Value(s.expand(t.Context(), w, s.Sizes[j])))
			}
			if err := s.check(t.Context(), spoil(s, chains)); (err == nil) != (name == "") {
				t.Errorf("%q: %v", name, err)
			}
			return nil
		}))
	}
}

func TestWrongSizesEndInAnError(t *testing.T) {
	for _, sizes := range [][]int{{3}, {1, 1, 1}, {2, 2}, {3, 1}} {
		if chains, err := finder(t, sizes...).Chains(t.Context(), 0); !errors.Is(err, work.ErrInternal) {
			t.Errorf("%v: %v, %v", sizes, chains, err)
		}
	}
}

package numberfield

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/poly"
)

// The norm is a second route. Each polynomial is also made real, and turned by a right angle.
func TestDiscsAgreeWithTheRootsOfTheNorm(t *testing.T) {
	k, r := field([]int{4}, 2), rand.New(rand.NewPCG(23, 4))
	for degree := 1; degree <= 6; degree++ {
		p := k.random(r, degree)
		symmetric := p.Add(k.Conjugate(p))
		for _, p := range []Poly{p, symmetric, k.Monic(k.Compose(symmetric, Basis(1).Shift(1)))} {
			got, want := must.Value(k.byDiscs(t.Context(), p, 12, 40)), must.Value(k.byNorm(t.Context(), p, 12))
			if !slices.Equal(got, want) {
				t.Errorf("got %v, want %v", got, want)
			}
		}
	}
}

// With its rounded coefficients this has a root on an axis, and in truth it has not.
func TestOnlySymmetryPutsARootOnAnAxis(t *testing.T) {
	k, a := field([]int{4}), ball.New(t.Context(), 100)
	tiny := Constant(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 60)))
	for guess, root := range map[roots.Root]Poly{
		{Real: "1", Imaginary: "0"}: Int(1).Add(k.Mul(tiny, Basis(1))),
		{Real: "0", Imaginary: "1"}: Basis(1).Add(tiny),
	} {
		boxes := encloseRoots(a, k.boxes(a, Monomial(1).Sub(root)), []roots.Root{guess}, axes{})
		if decimals, settled := roundAll(a, boxes, 3); settled {
			t.Errorf("the root is %v", decimals)
		}
	}
}

func TestPoorGuessesAreEnclosedOrRefused(t *testing.T) {
	k, a := Rationals(), ball.New(t.Context(), 100)
	p := k.boxes(a, FromInts(poly.New(-6, 11, -6, 1))) // The roots are 1, 2 and 3.
	enclose := func(guesses ...string) []ball.Complex {
		var list []roots.Root
		for _, guess := range guesses {
			list = append(list, roots.Root{Real: guess, Imaginary: "0"})
		}
		return encloseRoots(a, p, list, axes{real: true})
	}
	// Here the first root is further from its guess than |p(z)| / ∏ |z - w|.
	boxes := enclose("1.001", "2.01", "3.01")
	for i, b := range boxes {
		if miss := a.Sub(b.Re, a.Int(int64(i+1))); miss.Sharp(0) {
			t.Errorf("the root %d is not in its box", i+1)
		}
	}
	if len(boxes) != 3 || enclose("1", "2") != nil || enclose("1.3", "1.6", "3") != nil || enclose("1", "1", "3") != nil {
		t.Error("good guesses are refused, or bad ones taken")
	}
}

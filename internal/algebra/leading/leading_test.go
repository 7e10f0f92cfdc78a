package leading

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/poly"
)

func written(lines []Line) string {
	var words []string
	for _, l := range lines {
		words = append(words, fmt.Sprint(l.Real, " ", l.Imaginary, " ", l.Modulus, " ", l.Log, " ", l.Multiplicity))
	}
	return strings.Join(words, "; ")
}

func TestExactZerosTiesAndOrder(t *testing.T) {
	tiny := "1" + strings.Repeat("0", 40)
	zeros := strings.Repeat("0", 2000)
	for _, c := range []struct {
		factors         []string
		largest, digits int
		want            string
	}{
		{[]string{"x", "x", "x-1", "x+2", "x+2"}, 0, 2, "-2.0 0 2.0 0.69 2; 1.0 0 1.0 0 1; 0 0 0  2"},
		// The roots ±2i lie on an axis, in which the others are not symmetric.
		{[]string{"x^2+4", "x-3"}, 0, 2, "3.0 0 3.0 1.1 1; 0 2.0 2.0 0.69 1; 0 -2.0 2.0 0.69 1"},
		// Salem's polynomial has roots on the unit circle, and others.
		{[]string{"x^4-x^3-x^2-x+1", "x-2"}, 4, 3, "2.00 0 2.00 0.693 1; 1.72 0 1.72 0.544 1; -0.651 0.759 1.00 0 1; -0.651 -0.759 1.00 0 1"},
		{[]string{"x^2-6*x+25", "x+5", "x-5"}, 3, 1, "5 0 5 2 1; 3 4 5 2 1; 3 -4 5 2 1"},
		{[]string{"8*x-1"}, 0, 2, "0.125 0 0.125 -2.1 1"},
		// Moduli that differ only beyond the digits keep their order, and a logarithm is not taken for 0.
		{[]string{"x-1", tiny + "*x+" + tiny[:40] + "1"}, 1, 2, "-1.0 0 1.0 1.0e-40 1"},
		{[]string{"x-2", tiny + "*x+2" + tiny[1:40] + "1"}, 1, 2, "-2.0 0 2.0 0.69 1"},
		// Beyond the digits of a tie, neighbours still keep their order, and so does a root beside the circle.
		{[]string{"x-2", "x-2", "1" + zeros + "*x-1" + strings.Repeat("9", 2000)}, 1, 2, "2.0 0 2.0 0.69 2"},
		{[]string{"x-2", "x-2", "1" + zeros + "*x-2" + zeros[1:] + "1"}, 1, 2, "2.0 0 2.0 0.69 1"},
		{[]string{"x-1", "1" + zeros + "*x+1" + zeros[1:] + "1"}, 1, 2, "-1.0 0 1.0 1.0e-2000 1"},
		// A tie is followed the further, the longer the coefficients are.
		{[]string{"x-2", "1" + zeros + "*x+2" + zeros[1:] + "1"}, 1, 2, "-2.0 0 2.0 0.69 1"},
		{[]string{"x^2+4", "1" + zeros + "*x+2" + zeros[1:] + "1"}, 1, 2, "-2.0 0 2.0 0.69 1"},
		// With N = 10^2000, (2N+1)/N exceeds (2N+3)/(N+1) by less than 1/N^2.
		{[]string{"1" + zeros[1:] + "1*x-2" + zeros[1:] + "3", "1" + zeros + "*x+2" + zeros[1:] + "1"}, 1, 2, "-2.0 0 2.0 0.69 1"},
		// Roots very near an axis, or the circle, are not on it.
		{[]string{tiny + "*x^2-2*x+" + tiny}, 1, 2, "1.0e-40 1.0 1.0 0 1"},
		{[]string{tiny + "*x^2-2" + tiny[1:] + "*x+" + tiny[:40] + "1"}, 1, 2, "1.0 1.0e-20 1.0 5.0e-41 1"},
	} {
		p := poly.New(1)
		for _, f := range c.factors {
			p = p.Mul(must.Value(poly.Parse(f)))
		}
		factors := []numberfield.Factor{{Poly: numberfield.FromInts(p), Multiplicity: 1}}
		if got := written(must.Value(Roots(t.Context(), numberfield.Rationals(), factors, c.largest, c.digits))); got != c.want {
			t.Errorf("%v: got %s, want %s", c.factors, got, c.want)
		}
	}
}

func TestRootsOverAField(t *testing.T) {
	k := must.Value(numberfield.New([]int{5}, []*big.Int{big.NewInt(2), big.NewInt(-1)}))
	root, _ := k.Sqrt(big.NewInt(2))
	i, _ := k.Sqrt(big.NewInt(-1))
	p, small := numberfield.Int(1), k.Pow(root.Sub(numberfield.Int(1)), 300)
	for _, z := range []numberfield.Poly{root, k.Mul(root, i).Neg(), k.RootOfUnity(1, 5), k.RootOfUnity(1, 5), small, small.Add(i).Add(i)} {
		p = k.Mul(p, numberfield.Monomial(1).Sub(z))
	}
	got := written(must.Value(Roots(t.Context(), k, []numberfield.Factor{{Poly: p, Multiplicity: 1}}, 0, 3)))
	const want = "1.47e-115 2.00 2.00 0.693 1; 1.41 0 1.41 0.347 1; 0 -1.41 1.41 0.347 1; 0.309 0.951 1.00 0 2; 1.47e-115 0 1.47e-115 -264 1"
	if got != want {
		t.Errorf("got %s", got)
	}
}

package laurent

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/exact-webs/exact/poly"
)

func random(r *rand.Rand) Poly {
	c := make([]int64, r.IntN(20))
	for i := range c {
		c[i] = r.Int64N(7) - 3
	}
	return New(r.IntN(21)-10, c...)
}

func TestArithmeticAgreesWithValues(t *testing.T) {
	r, w := rand.New(rand.NewPCG(1, 1)), big.NewRat(-7, 3)
	at := func(a Poly, w *big.Rat) *big.Rat {
		v, err := a.Eval(w)
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	for range 300 {
		a, b := random(r), random(r)
		x, y := at(a, w), at(b, new(big.Rat).Inv(w))
		want := new(big.Rat).Mul(x, x)
		want.Mul(want, y).Sub(want, y).Quo(want, w)
		if got := at(a.Pow(2).Mul(b.Reflect()).Sub(b.Reflect()).Shift(-1), w); got.Cmp(want) != 0 {
			t.Fatalf("a = %v, b = %v: %v, want %v", a, b, got, want)
		}
		if !a.Sub(a).Equal(Poly{}) {
			t.Fatalf("a - a is not the zero value for a = %v", a)
		}
	}
}

func TestLoopBasisAgreesWithSubstitution(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		p := poly.FromBig(random(r).Coefficients()...).Shift(r.IntN(2))
		var want Poly
		for j, c := range p.Coefficients() {
			want = want.Add(New(-1, 1, 0, 1).Pow(uint(j)).Scale(c))
		}
		if got := FromLoops(p); !got.Equal(want) {
			t.Fatalf("FromLoops(%v) = %v, want %v", p, got, want)
		}
		if back, err := want.Loops(); err != nil || !back.Equal(p) {
			t.Fatalf("Loops(%v) = %v, %v, want %v", want, back, err, p)
		}
	}
}

func TestWhatHasNoAnswer(t *testing.T) {
	if _, err := New(-1, 1, 0, 2).Loops(); err == nil {
		t.Error("1/w + 2w has a form in w + 1/w")
	}
	if _, err := New(-1, 1).Eval(new(big.Rat)); err == nil {
		t.Error("1/w has a value at 0")
	}
	if _, ok := New(-3, 1, 0, 1).Contract(3); ok {
		t.Error("w^-3 + w^-1 is a polynomial in w^3")
	}
	if b, ok := New(-3, 1, 0, 0, 5).Contract(3); !ok || !b.Equal(New(-1, 1, 5)) {
		t.Errorf("w^-3 + 5 in w^3 is %v", b)
	}
}

package ball

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/run"
)

func (x dyadic) rat() *big.Rat {
	mid := new(big.Float).SetInt(x.mantissa)
	value, _ := mid.SetMantExp(mid, x.exponent).Rat(nil)
	return value
}

func (x Ball) contains(value *big.Rat) bool {
	mid := x.mid.rat()
	radius, _ := new(big.Float).SetMantExp(big.NewFloat(x.radius.mantissa), x.radius.exponent).Rat(nil)
	return mid.Abs(mid.Sub(mid, value)).Cmp(radius) <= 0
}

// At twelve bits every operation rounds, and the errors soon pile up. Finer operands are cut short.
func TestBallsContainTheExactResult(t *testing.T) {
	fine, r := New(t.Context(), 400), rand.New(rand.NewPCG(1, 1))
	for trial := range 3000 {
		a := New(t.Context(), []int{12, 12, 100}[trial%3])
		exact := big.NewRat(r.Int64N(1e6)-5e5, 1+r.Int64N(1e4))
		x := a.Rat(exact)
		for step := 0; step < 8 && x.Known(); step++ {
			if !x.contains(exact) {
				t.Fatalf("after %d steps, %v is not in its ball", step, exact)
			}
			other := big.NewRat(r.Int64N(1e6)+1, 1<<r.IntN(50)+r.Int64N(3))
			switch y := []*Arithmetic{a, fine}[trial%2].Rat(other); r.IntN(5) {
			case 0:
				x, exact = a.Sub(x, y), exact.Sub(exact, other)
			case 1:
				x, exact = a.Mul(x, y), exact.Mul(exact, other)
			case 2:
				x, exact = a.Quo(x, y), exact.Quo(exact, other)
			case 3:
				if x = a.Quo(y, x); x.Known() {
					exact.Quo(other, exact)
				}
			default:
				x, exact = a.Sqrt(a.Mul(x, x)), exact.Abs(exact)
			}
		}
	}
}

func TestDotProductsContainTheExactResult(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for trial := range 2000 {
		a, entries := New(t.Context(), []int{12, 300}[trial%2]), New(t.Context(), []int{1, 12, 200}[trial%3])
		draw := func() *big.Rat {
			below := new(big.Int).Lsh(big.NewInt(1+r.Int64N(3)), r.UintN(150))
			return new(big.Rat).SetFrac(big.NewInt(r.Int64N(7)-3), below)
		}
		var u, v []Ball
		exact := new(big.Rat)
		for range r.IntN(6) {
			x, y := draw(), draw()
			u, v = append(u, entries.Rat(x), entries.Rat(x)), append(v, entries.Rat(y), entries.Int(0))
			exact.Add(exact, x.Mul(x, y))
		}
		if dot := a.Dot(NewVector(u), NewVector(v)); dot.Known() && !dot.contains(exact) {
			t.Fatalf("dot product %d is not in its ball", trial)
		}
	}
	// Only the last product is left, and it is cut off.
	a := New(t.Context(), 12)
	u := NewVector([]Ball{a.Int(1), a.Int(-1), a.Int(1).Shift(-200)})
	if !a.Dot(u, NewVector([]Ball{a.Int(1), a.Int(1), a.Int(1)})).contains(a.Int(1).Shift(-200).mid.rat()) {
		t.Error("a small product is lost")
	}
	// Both midpoints are zero.
	vague := NewVector([]Ball{a.Int(0).Widen(BoundOf(2))})
	if !a.Dot(vague, vague).contains(big.NewRat(4, 1)) || a.Dot(u, NewVector(make([]Ball, 3))).Known() {
		t.Error("a radius is lost")
	}
}

func TestCoarseFunctionsContainFineOnes(t *testing.T) {
	coarse, fine, r := New(t.Context(), 20), New(t.Context(), 700), rand.New(rand.NewPCG(2, 2))
	for range 200 {
		middle := New(t.Context(), 30+r.IntN(500))
		x := big.NewRat(r.Int64N(1e6)+1, 1+r.Int64N(1e4)+1000)
		for i, f := range []func(a *Arithmetic) Ball{
			func(a *Arithmetic) Ball { return a.Exp(a.Rat(x)) }, func(a *Arithmetic) Ball { return a.Exp(a.Rat(x).Neg()) },
			func(a *Arithmetic) Ball { return a.Log(a.Rat(x)) }, func(a *Arithmetic) Ball { return a.CosPi(x) }, (*Arithmetic).Pi,
			(*Arithmetic).chudnovsky, (*Arithmetic).Catalan, func(a *Arithmetic) Ball { return a.Sqrt(a.Rat(x)) },
		} {
			if value := f(fine); !f(coarse).contains(value.mid.rat()) || !f(middle).contains(value.mid.rat()) || !value.Sharp(650) {
				t.Fatalf("function %d at %v leaves its ball", i, x)
			}
		}
	}
}

func TestTheTwoSeriesForPiAgree(t *testing.T) {
	a := New(t.Context(), machinBits)
	if x, y := a.Pi(), a.chudnovsky(); a.Sub(x, y).Sharp(0) || !x.Sharp(machinBits-8) || !y.Sharp(machinBits-8) {
		t.Error("they do not give the same narrow ball")
	}
}

// The constants are those of the OEIS: A000796, A001113, A002162 and A006752.
func TestPublishedConstants(t *testing.T) {
	got := must.Value(Settle(t.Context(), 30, func(a *Arithmetic) []Ball {
		return []Ball{a.Pi(), a.Exp(a.Int(1)), a.Log(a.Int(2)), a.Catalan(), a.CosPi(big.NewRat(-8, 3)), a.SinPi(big.NewRat(7, 1)), a.Log(a.Exp(a.Int(-740)))}
	}))
	for i, want := range []string{
		"3.14159265358979323846264338328", "2.71828182845904523536028747135", "0.693147180559945309417232121458",
		"0.915965594177219015054603514932", "-0.500000000000000000000000000000", "0", "-740.000000000000000000000000000",
	} {
		if got[i] != want {
			t.Errorf("got %s, want %s", got[i], want)
		}
	}
}

func TestRoundingIsSettledNotGuessed(t *testing.T) {
	for _, c := range []struct {
		value, nudge string
		digits       int
		want         string
	}{
		{"0.125", "1e-300", 2, "0.13"}, {"0.125", "-1e-300", 2, "0.12"}, {"999.5", "1e-90", 3, "1.00e+3"}, {"999.5", "-1e-90", 3, "999"},
		{"1", "-1e-500", 4, "1.000"}, {"1e-7", "0", 1, "1e-7"}, {"-0.00001234", "0", 3, "-0.0000123"}, {"0.09996", "0", 3, "0.100"},
	} {
		x, _ := new(big.Rat).SetString(c.value)
		nudge, _ := new(big.Rat).SetString(c.nudge)
		if got := must.Value(Settle(t.Context(), c.digits, func(a *Arithmetic) []Ball { return []Ball{a.Add(a.Rat(x), a.Rat(nudge))} })); got[0] != c.want {
			t.Errorf("%s + %s to %d digits is %s, want %s", c.value, c.nudge, c.digits, got[0], c.want)
		}
	}
	if _, err := Settle(t.Context(), 5, func(a *Arithmetic) []Ball { return []Ball{a.Sub(a.Pi(), a.Pi())} }); !errors.Is(err, run.ErrLimit) {
		t.Errorf("π - π: %v", err)
	}
}

// A tie at a later digit is none, and a true one is left open.
func TestOnlyATrueTieIsUnsettled(t *testing.T) {
	a := New(t.Context(), 200)
	for digits, want := range map[int]string{3: "10.1", 4: "10.06", 5: "", 6: "10.0625"} {
		if got, settled := a.Round(a.Rat(big.NewRat(161, 16)), digits); got != want || settled != (want != "") {
			t.Errorf("161/16 to %d digits is %q, want %q", digits, got, want)
		}
	}
}

func TestLogarithmsOfExtremeNumbers(t *testing.T) {
	a := New(t.Context(), 300)
	for _, twos := range []int{-1 << 27, -1, 1, 1 << 27} {
		got, want := a.Log(a.Int(1).Shift(twos)), a.Mul(a.Log(a.Int(2)), a.Int(int64(twos)))
		if !got.Sharp(250) || a.Sub(got, want).Sharp(0) {
			t.Errorf("the logarithm of 2^%d is wrong or vague", twos)
		}
	}
}

package calculus

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/testkit/must"
)

func number(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r
}

func integers(n int, entry func(i, j int) int64) Matrix {
	rows := make([]Vector, n)
	for k := range n * n {
		rows[k/n] = append(rows[k/n], mpoly.Int(entry(k/n, k%n)))
	}
	return fromRows(rows...)
}

func twoByTwo(entries ...int64) Matrix {
	return integers(2, func(i, j int) int64 { return entries[2*i+j] })
}

func exponential(t *testing.T, m Matrix, time *big.Rat) RealExponential {
	return RealExponential{Matrix: m, Time: time, Parts: func() ([]Part, error) {
		return m.ClosedForm(t.Context(), Exponential, must.Value(m.A.Jordan(t.Context())))
	}}
}

func wantEntry(t *testing.T, e RealExponential, row, column int, want string) {
	t.Helper()
	if got := must.Value(e.Decimals(t.Context(), 5))[column][row]; got != want {
		t.Errorf("entry (%d, %d) is %s, want %s", row, column, got, want)
	}
}

// The corner of the exponential of the shift is t²⁹/29!. Far smaller entries above the shift do not
// change its digits, but they hide how many terms it takes.
func TestASmallEntryWaitsForItsTerm(t *testing.T) {
	for _, above := range []string{"0", "1e-400"} {
		rows := make([]Vector, 30)
		for i := range rows {
			rows[i] = make(Vector, i+1)
			rows[i] = append(rows[i], mpoly.Constant(number("1e400")))
			rows[i] = append(rows[i], slices.Repeat(Vector{mpoly.Constant(number(above)).Scale(number("1e400"))}, 30)...)[:30]
		}
		wantEntry(t, exponential(t, fromRows(rows...), number("1e-409")), 0, 29, "1.1310e-292")
	}
}

// The first entry is (1 - t)·exp(t).
func TestAnEntryNearZeroIsNotZero(t *testing.T) {
	m := twoByTwo(0, 1, -1, 2)
	wantEntry(t, exponential(t, m, number("1")), 0, 0, "0")
	wantEntry(t, exponential(t, m, number("1."+strings.Repeat("0", 141)+"1")), 0, 0, "-2.7183e-142")
}

// The first entry is cosh 100.
func TestEntriesOffTheDiagonalCountForTheNorm(t *testing.T) {
	wantEntry(t, exponential(t, twoByTwo(0, 100, 100, 0), number("1")), 0, 0, "1.3441e+43")
}

// A particle that hops along n sites has the modes sin(jθ), for θ = kπ/(n + 1), with the energies 2·cos θ.
func TestHoppingAgreesWithItsModes(t *testing.T) {
	const n, digits = 12, 30
	m := integers(2*n, func(i, j int) int64 { // That is the real form of -i·H.
		if d := i%n - j%n; d == 1 || d == -1 {
			return int64(j/n - i/n)
		}
		return 0
	})
	for _, time := range []string{"1/1000", "3", "700"} {
		e := exponential(t, m, number(time))
		e.Complex = true
		got := must.Value(e.Decimals(t.Context(), digits))
		want := must.Value(ball.Settle(t.Context(), digits, func(a *ball.Arithmetic) []ball.Ball {
			sum := a.Int(0) // The imaginary part of the amplitude from the first site to the last.
			for k := range int64(n) {
				theta := big.NewRat(k+1, n+1)
				modes := a.Mul(a.SinPi(theta), a.SinPi(big.NewRat(n*(k+1), n+1)), a.Rat(big.NewRat(2, n+1)))
				sum = a.Sub(sum, a.Mul(modes, sine(a, a.Mul(a.CosPi(theta), a.Rat(number(time))).Shift(1))))
			}
			return []ball.Ball{sum}
		}))
		if got[0][2*n-1] != want[0] || got[0][n-1] != "0" {
			t.Errorf("at the time %s: got %s + %s i, want %s i", time, got[0][n-1], got[0][2*n-1], want[0])
		}
	}
}

// sine triples an angle that is so small that it equals its sine to the precision.
func sine(a *ball.Arithmetic, angle ball.Ball) ball.Ball {
	s := a.Quo(angle, a.Pow(a.Int(3), a.Precision()))
	for range a.Precision() {
		s = a.Mul(s, a.Sub(a.Int(3), a.Mul(s, s).Shift(2)))
	}
	return s
}

func TestTheTailBoundsTheRestOfTheSeries(t *testing.T) {
	a, r := ball.New(t.Context(), 3000), rand.New(rand.NewPCG(1, 1))
	for range 50 {
		norm := number(strconv.FormatFloat(r.ExpFloat64()*r.ExpFloat64()*10, 'f', 6, 64))
		terms, tail := truncation(a.Rat(norm).Size(), r.IntN(200)-100)
		rest, term := a.Exp(a.Rat(norm)), a.Int(1)
		for k := range int64(terms) {
			rest = a.Sub(rest, term)
			term = a.Quo(a.Mul(term, a.Rat(norm)), a.Int(k+1))
		}
		if tail.Less(rest.Size()) {
			t.Errorf("the rest after %d terms of exp(%v) is above its bound", terms, norm)
		}
	}
}

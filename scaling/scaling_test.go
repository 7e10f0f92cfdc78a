package scaling

import (
	"fmt"
	"math"
	"math/big"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
)

func rat(text string) *big.Rat {
	x, ok := new(big.Rat).SetString(text)
	if !ok {
		panic(text)
	}
	return x
}

func tau(text string) Shape { return must.Value(AspectRatio(rat(text))) }

var ensembles = []Ensemble{{OpenClosed, Oriented}, {OpenClosed, Unoriented}, {OpenOpen, Oriented}, {OpenOpen, Unoriented}, {ClosedClosed, Oriented}, {ClosedClosed, Unoriented}}

// PARI multiplies out the paper's products, which have no cancellation and share no step with our series.
func TestProbabilitiesAreCorrectlyRounded(t *testing.T) {
	needs.Program(t, "gp")
	script := `default(realprecision, 110);
check(t, start, k, shift, ours) = { my(p = x^shift + O(x^7), n = start);
  while(Pi*(n - start - 7)*t < 260, my(c = k*cosh(Pi*n*t)); p *= (c + x - k)/(c + 1 - k); n++);
  for(l = 0, 5, my(v = polcoef(p, l), s = if(v, 10^(59 - floor(log(v)/log(10) + 10^-80)), 1));
    print1(round(v*s) == round(ours[l + 1]*s))); };
`
	cases := 0
	for _, text := range []string{"1/100", "1/30", "1/5", "1", "2", "37/5", "1000"} {
		for _, e := range ensembles {
			values := must.Value(e.Probabilities(t.Context(), []int{0, 1, 2, 3, 4, 5}, tau(text), 60))
			start, k := map[bool]string{true: "1/2", false: "1"}[e.Boundary == OpenClosed], map[Orientation]int{Oriented: 1, Unoriented: 2}[e.Orientation]
			script += fmt.Sprintf("check(%s, %s, %d, %d, [%s]);\n", text, start, k, strings.Count(string(e.Boundary), "closed")/2, strings.Join(values, ","))
			cases += len(values)
		}
	}
	gp := exec.Command("gp", "-q", "-f")
	gp.Stdin = strings.NewReader(script)
	if got := strings.ReplaceAll(string(must.Value(gp.CombinedOutput())), "\n", ""); got != strings.Repeat("1", cases) {
		t.Errorf("PARI agrees where there is a 1: %s", got)
	}
}

// Each function has two series, dual under the modular transformation, and they must give the same digits.
func TestDualSeriesAgree(t *testing.T) {
	for _, text := range []string{"1/40", "1", "30"} {
		values := must.Value(ball.Settle(t.Context(), 50, func(a *ball.Arithmetic) (pairs []ball.Ball) {
			x := a.Rat(rat(text))
			for k := range 5 {
				for _, z := range []string{"1/7", "-19/8", "5/3", "0", "-1", "3/2", "1/4", "0.123456789"} {
					for _, halves := range []bool{false, true} {
						if s := (thetaSeries{halves, k, rat(z)}); !s.vanishes() {
							pairs = append(pairs, s.byCosines(a, x), s.byGaussians(a, x))
						}
					}
				}
			}
			for j, c := range coefficientsByGaussians(a, 7, x) {
				pairs = append(pairs, c, coefficientByCosines(a, j, x))
			}
			return pairs
		}))
		for i := 0; i < len(values); i += 2 {
			if values[i] != values[i+1] {
				t.Errorf("τ = %s, pair %d: %s and %s", text, i/2, values[i], values[i+1])
			}
		}
	}
}

// Up to q = 4/5 the weights are roots of q itself. The other route takes its logarithm. At
// these many digits, two threads share each sum.
func TestANomeGivesWhatItsLogarithmGives(t *testing.T) {
	const digits = 2500
	for kind := 1; kind <= 4; kind++ {
		for i, text := range []string{"0.7919", "1/10", "1e-30"} {
			s, z := must.Value(Nome(rat(text))), rat([]string{"0", "1/4", "2/7", "0.123456789"}[(kind+i)%4])
			want := must.Value(settleOne(t.Context(), s, digits, func(a *ball.Arithmetic) ball.Ball { return theta(a, kind, i, z, s.boundary(a)) }))
			if got := must.Value(Theta(t.Context(), kind, i, z, s, digits)); got != want {
				t.Errorf("θ_%d at z = %v and q = %s: %.30s, want %.30s", kind, z, text, got, want)
			}
		}
	}
}

// At 24 bits the sums stop early, so their tails matter.
func TestTailsAreInsideTheBalls(t *testing.T) {
	fine := ball.New(t.Context(), 300)
	for _, text := range []string{"1/300", "1/17", "1", "5"} {
		sum := func(bits int) ball.Ball {
			return gaussianSum{
				weights: newWeights(fine, fine.Rat(rat(text)), new(big.Rat)), envelope: func(*ball.Arithmetic, ball.Ball) ball.Ball { return fine.Int(1) },
				coefficients: func(*ball.Arithmetic, int, *big.Rat) []ball.Ball { return []ball.Ball{fine.Int(1)} },
			}.evaluateTo(fine, bits)[0]
		}
		if fine.Sub(sum(24), sum(300)).Sharp(0) {
			t.Errorf("rate %s: the sum lies outside its ball", text)
		}
	}
}

func sumOf(s Series, q float64) (sum float64) {
	for _, term := range s {
		e, _ := term.Exponent.Float64()
		c, _ := term.Coefficient.Float64()
		sum += c * math.Pow(q, e)
	}
	return sum
}

func TestExpansionsSumToTheValues(t *testing.T) {
	const q, order = 0.3, 90
	shape := must.Value(Nome(rat("3/10")))
	check := func(name string, s Series, scale float64, text string) {
		t.Helper()
		if got, want := scale*sumOf(s, q), must.Value(strconv.ParseFloat(text, 64)); math.Abs(got-want) > 1e-11*math.Abs(want) {
			t.Errorf("%s: the series gives %g, and the value is %s", name, got, text)
		}
	}
	check("eta", must.Value(EtaSeries(order)), 1, must.Value(Eta(t.Context(), shape, 20)))
	for n := range 20 {
		kind, k := 1+n%4, n/4
		check(fmt.Sprint("theta ", kind, k), must.Value(ThetaSeries(kind, k, order)), math.Pow(math.Pi, float64(k)), must.Value(Theta(t.Context(), kind, k, new(big.Rat), shape, 20)))
	}
	for _, e := range ensembles {
		for loops, value := range must.Value(e.Partitions(t.Context(), []int{0, 1, 2, 3}, shape, 20)) {
			check(fmt.Sprint(e, loops), must.Value(e.Series(loops, order)), 1, value)
		}
	}
	for _, sector := range []Sector{Odd, Even, Both} {
		for _, z := range []string{"0", "1/2", "-7/3"} {
			check(string(sector)+z, must.Value(BulkSeries(sector, rat(z), order)), 1, must.Value(Bulk(t.Context(), sector, rat(z), shape, 20)))
		}
	}
}

func TestAShortExpansionIsTheStartOfALongOne(t *testing.T) {
	for order := range 12 {
		for _, z := range []string{"0", "1/2", "9/10"} {
			short, long := must.Value(BulkSeries(Both, rat(z), order)), must.Value(BulkSeries(Both, rat(z), 40))
			gap := new(big.Rat).Sub(long[len(short)].Exponent, long[0].Exponent)
			if fmt.Sprint(short) != fmt.Sprint(long[:len(short)]) || gap.Cmp(big.NewRat(int64(order), 1)) <= 0 {
				t.Errorf("z = %s, order %d: %v", z, order, short)
			}
		}
	}
}

func TestExtremeShapes(t *testing.T) {
	// For a long cylinder Prob(0 loops) is θ_4(0)/θ_3(1/4), which tends to 2·exp(-3π/(8τ)).
	got := must.Value(Ensemble{Boundary: OpenClosed}.Probabilities(t.Context(), []int{0}, tau("1e-6"), 6))[0]
	logarithm := math.Log10(2) - 3*math.Pi/8*1e6/math.Ln10
	if want := fmt.Sprintf("%.5fe%.0f", math.Pow(10, logarithm-math.Floor(logarithm)), math.Floor(logarithm)); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for _, text := range []string{"0", "-1", "1e-8"} {
		if _, err := AspectRatio(rat(text)); err == nil {
			t.Errorf("τ = %s is accepted", text)
		}
	}
	for _, text := range []string{"0", "-1/2", "1", "-3"} {
		if _, err := Nome(rat(text)); err == nil {
			t.Errorf("q = %s is accepted", text)
		}
	}
}

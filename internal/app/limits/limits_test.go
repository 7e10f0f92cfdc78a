package limits

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/scaling"
)

func result(t *testing.T, r Limit) job.Result {
	must.Succeed(r.Prepare(t.Context(), new(job.Env)))
	return must.Value(r.Run(t.Context()))
}

func float(n job.Number) float64 {
	x, _ := new(big.Rat).SetString(string(n))
	f, _ := x.Float64()
	return f
}

func TestEachExpansionSumsToItsValue(t *testing.T) {
	const q = 0.01
	for name, f := range limitFunctions {
		if f.series == nil {
			continue
		}
		r := Limit{Function: name, Ensemble: job.Ensemble{Boundary: scaling.OpenClosed}, Loops: "1", Index: 4, Digits: 16}
		if name == "theta" {
			r.Derivative = 2
		}
		atQ := r
		atQ.Q = strconv.FormatFloat(q, 'g', -1, 64)
		r.Series = new(10)
		series, sum := result(t, r).(*seriesResult), 0.0
		for _, term := range series.Terms {
			sum += float(term.Coefficient) * math.Pow(q, float(term.Power)) * math.Pow(math.Pi, float64(series.piPower))
		}
		if value := float(result(t, atQ).(*limitResult).Values[0]); math.Abs(sum/value-1) > 1e-12 {
			t.Errorf("%s: the expansion gives %g, and the function %g", name, sum, value)
		}
	}
}

// These are Euler's pentagonal numbers and Jacobi's identity for θ_1'.
func TestAnExpansionIsAnExpression(t *testing.T) {
	eta, theta := Limit{Function: "eta", Series: new(2)}, Limit{Function: "theta", Index: 1, Derivative: 1, Series: new(1)}
	for _, c := range []struct {
		request Limit
		format  render.Format
		want    string
	}{
		{eta, render.Mathematica, "q^(1/24) - q^(25/24) - q^(49/24)"},
		{eta, render.PARI, "q -> q^(1/24) - q^(25/24) - q^(49/24)"},
		{theta, render.SymPy, `pi*(2*Symbol("q")**Rational(1, 8) - 6*Symbol("q")**Rational(9, 8))`},
		{theta, render.Fragment, `${\theta}_{\rm 1}^{\rm (1)} = \pi \,\allowbreak (2\,q^{1/8} - 6\,q^{9/8} + \cdots)$`},
		{Limit{Function: "theta", Index: 1, Series: new(3)}, render.Sage, "0"},
	} {
		var out strings.Builder
		must.Succeed(result(t, c.request).View().Write(&out, c.format))
		if out.String() != c.want+"\n" {
			t.Errorf("%s: %s", c.format, &out)
		}
	}
}

func TestUnclearRequestsAreRefused(t *testing.T) {
	for cause, r := range map[string]Limit{
		"no limit function":   {Function: "zeta"},
		"give the shape once": {Function: "eta", Tau: "1", Q: "0.1"},
		"either --series":     {Function: "eta", Tau: "1", Series: new(2)},
		"no q-expansion":      {Function: "free-energy", Series: new(2)},
		"--boundary":          {Function: "probability", Tau: "1"},
	} {
		if err := r.Prepare(t.Context(), new(job.Env)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%v, want %q", err, cause)
		}
	}
}

package paper

import (
	"fmt"
	"math"
	"math/big"

	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/scaling"
	"github.com/exact-webs/exact/transfer"
)

const pi = math.Pi

// The limits of Section 5 are tested at this aspect ratio, on webs of 2n × n sites.
var halfTau = big.NewRat(1, 2)

var cylinderClaims = []claim{
	{"5.1", "T(w) = w^p(M) w^V T", weightedRow},
	{"5.2", "Z_{2M,2N}(z) tends to theta_3/eta: the ratio of z = 1/2 to z = 0", func(c *checker) (string, Verdict) {
		return c.twistRatio(0, 0, c.theta(4, 0, 0, 1)/c.theta(3, 0, 0, 1))
	}},
	{"5.2", "T_2n and its 2nd and 4th derivatives at 0; T_2n-1 and its 1st and 3rd", chebyshevValues},
	{"5.2", "Z_op,cl^(0) = theta_4/eta", func(c *checker) (string, Verdict) {
		return same(c.loopPartition(scaling.OpenClosed, 0), c.theta(4, 0, 0, 1)/c.eta())
	}},
	{"5.2", "Z_op,cl^(1) = theta_4''/(4 pi^2 eta)", func(c *checker) (string, Verdict) {
		return same(c.loopPartition(scaling.OpenClosed, 1), c.theta(4, 2, 0, 1)/(4*pi*pi*c.eta()))
	}},
	{"5.2", "Z_op,cl^(2) = (theta_4'''' + 4 pi^2 theta_4'')/(48 pi^4 eta)", twoLoops},
	distribution("5.2", scaling.OpenClosed, scaling.Oriented, 0.5, 1),
	convergence("5.2", scaling.OpenClosed, scaling.Oriented),
	{"5.2", "Prob(L loops) peaks near 1/tau = 2L", peaks},
	distribution("5.2", scaling.OpenClosed, scaling.Unoriented, 0.5, 2),
	convergence("5.2", scaling.OpenClosed, scaling.Unoriented),
	{"5.3", "Z_{2M+1,2N}(z) tends to theta_2/eta: the ratio of z = 1/3 to z = 0", func(c *checker) (string, Verdict) {
		return c.twistRatio(1, 1, c.theta(2, 0, 1, 3)/c.theta(2, 0, 0, 1))
	}},
	{"5.3", "Z_cl,cl^(L+1) = 2 Z_op,op^(L), between M + 1 and M rows", func(c *checker) (string, Verdict) {
		closed, open := c.webs(6, 4, scaling.ClosedClosed, scaling.Oriented), c.webs(5, 4, scaling.OpenOpen, scaling.Oriented)
		return same(ratio(closed.Counts[3], open.Counts[2]), 2)
	}},
	{"5.3", "Z_cl,cl^(1) = theta_1'/(pi eta)", func(c *checker) (string, Verdict) {
		return same(c.loopPartition(scaling.ClosedClosed, 1), c.theta(1, 1, 0, 1)/(pi*c.eta()))
	}},
	{"5.3", "Z_cl,cl^(1) = eta^2/2", oneLoop},
	{"5.3", "Z_cl,cl^(2) = (theta_1''' + pi^2 theta_1')/(12 pi^3 eta)", func(c *checker) (string, Verdict) {
		return same(c.loopPartition(scaling.ClosedClosed, 2), (c.theta(1, 3, 0, 1)+pi*pi*c.theta(1, 1, 0, 1))/(12*pi*pi*pi*c.eta()))
	}},
	distribution("5.3", scaling.ClosedClosed, scaling.Oriented, 1, 1),
	convergence("5.3", scaling.ClosedClosed, scaling.Oriented),
	distribution("5.3", scaling.ClosedClosed, scaling.Unoriented, 1, 2),
	convergence("5.3", scaling.ClosedClosed, scaling.Unoriented),
	convergence("5.3", scaling.OpenOpen, scaling.Oriented),
}

func (c *checker) shape(tau *big.Rat) scaling.Shape {
	s, err := scaling.AspectRatio(tau)
	c.keep(err)
	return s
}

// theta is at z = p/q.
func (c *checker) theta(kind, derivative int, p, q int64) float64 {
	return c.decimal(scaling.Theta(c.ctx, kind, derivative, big.NewRat(p, q), c.shape(halfTau), digits))
}

func (c *checker) eta() float64 { return c.decimal(scaling.Eta(c.ctx, c.shape(halfTau), digits)) }

func (c *checker) first(values []string, err error) float64 {
	return c.decimal(append(values, "")[0], err)
}

func (c *checker) loopPartition(b scaling.Boundary, loops int) float64 {
	return c.first(scaling.Ensemble{Boundary: b}.Partitions(c.ctx, []int{loops}, c.shape(halfTau), digits))
}

func (c *checker) probability(e scaling.Ensemble, loops int, tau *big.Rat) float64 {
	return c.first(e.Probabilities(c.ctx, []int{loops}, c.shape(tau), digits))
}

func (c *checker) webs(m, n int, b scaling.Boundary, o scaling.Orientation) *transfer.Webs {
	w, err := transfer.CountWebs(c.ctx, m, n, b, o)
	if !c.keep(err) {
		return &transfer.Webs{Counts: []*big.Int{new(big.Int), new(big.Int), new(big.Int), new(big.Int)}}
	}
	return w
}

// weightedRow compares the exponent of w in ∏ w^((-1)^i (1 + σᶻ_i)/2) with V ± p(M).
func weightedRow(*checker) (string, Verdict) {
	const width = 3
	p := big.NewRat(1, 2) // p(M) for odd M.
	printed, corrected := true, true
	for state := range 1 << width {
		exponent := new(big.Rat).Neg(transfer.VariationIndex(width, state))
		for i := range width {
			if transfer.StateLabel(width, state)[1+2*i] == '+' {
				exponent.Add(exponent, big.NewRat(int64(2*(i%2)-1), 1))
			}
		}
		printed, corrected = printed && exponent.Cmp(p) == 0, corrected && exponent.Neg(exponent).Cmp(p) == 0
	}
	return "printed w^p(M), corrected w^-p(M); it cancels in Z", misprintIf(printed, corrected)
}

// twistRatio follows Z(y)/Z(2) on cylinders of 4n + extra rows and 2n columns.
func (c *checker) twistRatio(extra int, y int64, limit float64) (string, Verdict) {
	return approaches(limit, doubling(25, func(n int) float64 {
		z := c.partition(4*n+extra, 2*n, transfer.Cylinder, transfer.Auto)
		return ratio(z.Eval(big.NewRat(y, 1)).Num(), z.Eval(big.NewRat(2, 1)).Num())
	})...)
}

func chebyshevValues(*checker) (string, Verdict) {
	failed, cases := 0, 0
	for n := int64(1); n <= 20; n++ {
		sign, even, odd := 1-2*(n%2), poly.Chebyshev(int(2*n)), poly.Chebyshev(int(2*n-1))
		printed := []int64{sign, -sign * (2*n - 1), -4 * sign * n * n, sign * 2 * n * (2*n - 1) * (2*n - 2), 16 * sign * n * n * (n*n - 1)}
		for k, value := range printed {
			if cases++; []poly.Poly{even, odd}[k%2].Coefficient(0).Int64() != value {
				failed++
			}
			even, odd = even.Derivative(), odd.Derivative()
		}
	}
	return tally(failed, cases, "values")
}

// corrected judges a constant factor against the limit itself and against a large lattice.
func corrected(what string, printed, correct, limit, lattice float64) (string, Verdict) {
	fits := func(x float64) bool { return near(x, limit) && math.Abs(x/lattice-1) < 0.02 }
	return fmt.Sprintf("%s: printed %.4f, corrected %.4f, 200 × 100 webs %.4f", what, printed, correct, lattice), misprintIf(fits(printed), fits(correct))
}

func twoLoops(c *checker) (string, Verdict) {
	w, none := c.webs(200, 100, scaling.OpenClosed, scaling.Oriented), c.loopPartition(scaling.OpenClosed, 0)
	bracket := (c.theta(4, 4, 0, 1) + 4*pi*pi*c.theta(4, 2, 0, 1)) / (pi * pi * pi * pi * c.eta() * none)
	return corrected("48 should be 96. Z^(2)/Z^(0)", bracket/48, bracket/96, c.loopPartition(scaling.OpenClosed, 2)/none, ratio(w.Counts[2], w.Counts[0]))
}

func oneLoop(c *checker) (string, Verdict) {
	z, total := c.partition(399, 200, transfer.Cylinder, transfer.Auto), c.theta(2, 0, 0, 1)/c.eta()
	share := c.eta() * c.eta() / total
	return corrected("1/2 should be 2. Share of Z(w = 1)", share/2, 2*share, c.loopPartition(scaling.ClosedClosed, 1)/total,
		2*ratio(z.Coefficient(1), z.Eval(big.NewRat(2, 1)).Num()))
}

func ensembleName(b scaling.Boundary, o scaling.Orientation) string {
	if o == scaling.Unoriented {
		return string(b) + ", unoriented"
	}
	return string(b) + ", oriented"
}

// distribution tests ∏ (k·cosh(π(n + start)τ) + x - k) / (k·cosh(π(n + start)τ) + 1 - k), times x
// between closed edges, at x = 3.
func distribution(section string, b scaling.Boundary, o scaling.Orientation, start, k float64) claim {
	return claim{section, "the product for the loop distribution: " + ensembleName(b, o), func(c *checker) (string, Verdict) {
		const x = 3
		product, sum := math.Pow(x, 2*start-1), 0.0
		for n := start; n < 40; n++ {
			cosh := k * math.Cosh(pi*n/2)
			product *= (cosh + x - k) / (cosh + 1 - k)
		}
		for loops := range 12 {
			sum += math.Pow(x, float64(loops)) * c.probability(scaling.Ensemble{Boundary: b, Orientation: o}, loops, halfTau)
		}
		return same(sum, product)
	}}
}

func convergence(section string, b scaling.Boundary, o scaling.Orientation) claim {
	return claim{section, "the lattice approaches Prob(1 loop): " + ensembleName(b, o), func(c *checker) (string, Verdict) {
		return approaches(c.probability(scaling.Ensemble{Boundary: b, Orientation: o}, 1, halfTau), doubling(20, func(n int) float64 {
			w := c.webs(2*n, n, b, o)
			return ratio(w.Counts[1], w.Total())
		})...)
	}}
}

func peaks(c *checker) (string, Verdict) {
	loops := []int{1, 2, 3, 4, 5}
	best, places := make([]float64, len(loops)), make([]float64, len(loops))
	for tenths := int64(2); tenths <= 140; tenths += 2 {
		values, err := scaling.Ensemble{Boundary: scaling.OpenClosed}.Probabilities(c.ctx, loops, c.shape(big.NewRat(10, tenths)), digits)
		for i := 0; c.keep(err) && i < len(loops); i++ {
			if p := c.decimal(values[i], nil); p > best[i] {
				best[i], places[i] = p, float64(tenths)/10
			}
		}
	}
	text, ok := "peaks at", true
	for i, place := range places {
		text, ok = text+fmt.Sprintf(" %.1f", place), ok && math.Abs(place-2*float64(loops[i])) < 0.5
	}
	return text + " for L = 1 to 5", holdsIf(ok)
}

package paper

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/exact-webs/exact/scaling"
	"github.com/exact-webs/exact/transfer"
)

// The limits of Section 7 are tested at M/N = 2/3 and z = 1/5.
const (
	slenderness = 2.0 / 3
	twist       = 0.2
)

var (
	bulkTau = big.NewRat(3, 2)
	bulkZ   = big.NewRat(1, 5)
	// The nomes of the two channels are exp(2πi·modulus) and exp(2πi·dualModulus).
	modulus, dualModulus = fraction(2, 3).timesI(), fraction(3, 2).timesI()
	// shifted is the argument q^z, as a value of z.
	preciseZ, shifted = fraction(1, 5), modulus.scale(1, 5)
)

var bulkClaims = []claim{
	{"7", "Tr T_2(a)^M is the sum over the spectrum", func(c *checker) (string, Verdict) {
		return c.channelGives(c.diagonalOfPower(transfer.ClosedChannel, 2, 2, 0), 4, 2, transfer.Torus)
	}},
	{"7", "the free energy is 4GMN/pi + (2 pi z(1-z) - pi/3) M/N + ...", freeEnergy},
	{"7", "Z^odd = q^(z^2) (theta_1^2 + theta_2^2)/(2 eta^2)", func(c *checker) (string, Verdict) { return c.sectorFormula(scaling.Odd, 1, 2) }},
	{"7", "the lattice approaches Z^odd", func(c *checker) (string, Verdict) { return c.sectorLimit(scaling.Odd, 0, -1) }},
	{"7", "Z^even = q^(z^2) (theta_3^2 + theta_4^2)/(2 eta^2)", func(c *checker) (string, Verdict) { return c.sectorFormula(scaling.Even, 3, 4) }},
	{"7", "the lattice approaches Z^even", func(c *checker) (string, Verdict) { return c.sectorLimit(scaling.Even, 0.5, 1) }},
	{"7", "theta_1 and theta_2 at y sqrt(q) give theta_4 and theta_3", halfPeriods},
	{"7", "Z_dimer = (theta_2^2 + theta_3^2 + theta_4^2)/(2 eta^2)", func(c *checker) (string, Verdict) {
		return c.bulkIs(scaling.Both, new(big.Rat), squares(fraction(0, 1), modulus, 0, 1, 1, 1))
	}},
	{"7", "Z_trees = (theta_2^2 + theta_3^2 - theta_4^2)/(2 eta^2)", func(c *checker) (string, Verdict) {
		return c.bulkIs(scaling.Both, big.NewRat(1, 2), squares(fraction(0, 1), modulus, 0, 1, 1, -1))
	}},
	{"7", "exact tori approach Z_trees/Z_dimer", torusRatio},
	{"7", "Z_dimer starts with the weights (-1/8,-1/8) and 0; Z_trees with 0 and (-1/8,3/8)", leadingWeights},
	{"7", "the modular transformations of theta_1 to theta_4 and eta", modularIdentities},
	{"7", "Z(z; q) in the other channel", func(c *checker) (string, Verdict) {
		return c.bulkIs(scaling.Both, bulkZ, squares(preciseZ, dualModulus, -1, 1, 1, 1))
	}},
	{"7", "Z_dimer is modular invariant, and Z_trees is not", func(c *checker) (string, Verdict) {
		dual, half := new(big.Rat).Inv(bulkTau), big.NewRat(1, 2)
		text, verdict := same(c.bulk(scaling.Both, new(big.Rat), bulkTau), c.bulk(scaling.Both, new(big.Rat), dual))
		trees, dualTrees := c.bulk(scaling.Both, half, bulkTau), c.bulk(scaling.Both, half, dual)
		return fmt.Sprintf("%s; %.6g against %.6g", text, trees, dualTrees), holdsIf(verdict == Holds && !near(trees, dualTrees))
	}},
}

// bulkIs holds a correctly rounded value of package scaling against an independent one.
func (c *checker) bulkIs(s scaling.Sector, z *big.Rat, independent precise) (string, Verdict) {
	text, err := scaling.Bulk(c.ctx, s, z, c.shape(bulkTau), agreedDigits+5)
	value, ok := newFloat().SetString(text)
	if !c.keep(err) || !ok {
		return "", Fails
	}
	return fmt.Sprintf("%.9g = %.9g", value, independent.re), holdsIf(independent.agrees(precise{value, newFloat()}))
}

func (c *checker) bulk(s scaling.Sector, z, tau *big.Rat) float64 {
	return c.decimal(scaling.Bulk(c.ctx, s, z, c.shape(tau), digits))
}

func (c *checker) sectorFormula(s scaling.Sector, first, second int) (string, Verdict) {
	signs := make([]int64, 4)
	signs[first-1], signs[second-1] = 1, 1
	return c.bulkIs(s, bulkZ, expPiI(shifted.mul(preciseZ).scale(2, 1)).mul(squares(shifted, modulus, signs...)))
}

// sectorLimit sums the finite spectrum, with an even or odd number of ones, and removes the extensive term.
func (c *checker) sectorLimit(s scaling.Sector, shift, sign float64) (string, Verdict) {
	f, err := scaling.ExpandFreeEnergy(c.ctx, 1, 1, new(big.Rat), digits)
	if !c.keep(err) {
		return "", Fails
	}
	perSite := c.decimal(f.Bulk, nil)
	return approaches(c.bulk(s, bulkZ, bulkTau), doubling(12, func(n int) float64 {
		m, plus, minus := slenderness*float64(n), 1.0, 1.0
		for k := range n {
			trace, scale := 2*math.Cosh(2*m*math.Asinh(math.Sin(pi*(float64(k)+shift+twist)/float64(n)))), math.Exp(-perSite*m)
			plus, minus = plus*(trace+2)*scale, minus*(trace-2)*scale
		}
		return (plus + sign*minus) / 2
	})...)
}

func freeEnergy(c *checker) (string, Verdict) {
	var correction float64
	values := doubling(12, func(n int) float64 {
		f, err := scaling.ExpandFreeEnergy(c.ctx, 2*n/3, n, bulkZ, digits)
		if !c.keep(err) {
			return math.NaN()
		}
		correction = c.decimal(f.Correction, nil)
		return c.decimal(f.Lattice, nil) - c.decimal(f.Bulk, nil)
	})
	return approaches(correction, values...)
}

func torusRatio(c *checker) (string, Verdict) {
	limit := c.bulk(scaling.Both, big.NewRat(1, 2), bulkTau) / c.bulk(scaling.Both, new(big.Rat), bulkTau)
	return approaches(limit, doubling(6, func(n int) float64 {
		z := c.partition(4*n, 6*n, transfer.Torus, transfer.Auto)
		return ratio(z.Coefficient(0), z.Eval(big.NewRat(2, 1)).Num())
	})...)
}

// identities counts the pairs that differ. It claims fewer digits than it tests, in the words of the golden files.
func identities(pairs ...[2]precise) (string, Verdict) {
	failed := 0
	for _, p := range pairs {
		if !p[0].agrees(p[1]) {
			failed++
		}
	}
	return tally(failed, len(pairs), "identities, to 11 digits")
}

func halfPeriods(*checker) (string, Verdict) {
	z := fraction(3, 10)
	moved, factor := z.add(modulus.scale(1, 2)), expPiI(z.add(modulus.scale(1, 4)).scale(-1, 1))
	return identities(
		[2]precise{seriesTheta(1, moved, modulus), factor.timesI().mul(seriesTheta(4, z, modulus))},
		[2]precise{seriesTheta(2, moved, modulus), factor.mul(seriesTheta(3, z, modulus))})
}

func modularIdentities(*checker) (string, Verdict) {
	root := precise{newFloat().Sqrt(dualModulus.im), newFloat()} // (-iτ)^(-1/2), where q = exp(2πiτ).
	factor := root.mul(expPiI(shifted.mul(preciseZ).scale(-1, 1)))
	pairs := [][2]precise{
		{productEta(modulus), root.mul(productEta(dualModulus))},
		{seriesTheta(1, shifted, modulus), factor.timesI().mul(seriesTheta(1, preciseZ, dualModulus))},
	}
	for k := 2; k <= 4; k++ {
		pairs = append(pairs, [2]precise{seriesTheta(k, shifted, modulus), factor.mul(seriesTheta(6-k, preciseZ, dualModulus))})
	}
	return identities(pairs...)
}

func leadingWeights(c *checker) (string, Verdict) {
	var weights []string
	for _, z := range []*big.Rat{new(big.Rat), big.NewRat(1, 2)} {
		s, err := scaling.BulkSeries(scaling.Both, z, 1)
		for i := 0; c.keep(err) && i < 2; i++ {
			weights = append(weights, new(big.Rat).Sub(s[i].Exponent, big.NewRat(1, 6)).RatString())
		}
	}
	return equal("total weights "+strings.Join(weights, ", "), "total weights -1/4, 0, 0, 1/4")
}

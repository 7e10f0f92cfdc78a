package ball

import (
	"math/big"
	"math/bits"

	"github.com/exact-webs/exact/internal/arith/bigmul"
)

// machinBits is the precision up to which π comes from Machin's formula. Its last bit
// decides the order of equal eigenvalues in a spectrum, which stored documents hold.
const machinBits = 18_000

// Pi returns π.
func (a *Arithmetic) Pi() Ball {
	switch {
	case a.whole != nil:
		return a.whole.Pi()
	case a.pi.Known():
	case a.precision <= machinBits:
		a.pi = a.Sub(a.arctanInverse(5).Shift(4), a.arctanInverse(239).Shift(2))
	default:
		a.pi = a.chudnovsky()
	}
	return a.pi
}

// arctanInverse returns arctan(1/n), for n ≥ 2.
func (a *Arithmetic) arctanInverse(n int64) Ball {
	wide := New(a.ctx, a.precision+64)
	sum := wide.hypergeometric(wide.precision/(bits.Len64(uint64(n*n))-1)+1, func(k int64) (weight, up, down *big.Int) {
		return big.NewInt(1), big.NewInt(-2*k - 1), big.NewInt((2*k + 3) * n * n)
	})
	return a.Quo(sum, a.Int(n))
}

// chudnovsky returns π from a series that gains 47 bits a term:
//
//	426880 √10005 / π = Σ (-1)^k (6k)! (13591409 + 545140134k) / ((3k)! k!³ 640320^(3k)).
func (a *Arithmetic) chudnovsky() Ball {
	sum := a.hypergeometric(a.precision/47+3, func(k int64) (weight, up, down *big.Int) {
		return big.NewInt(13591409 + 545140134*k), product(-6*k-1, 2*k+1, 6*k+5), product(k+1, k+1, k+1, 640320*640320*640320/24)
	})
	return a.Quo(a.Mul(a.Sqrt(a.Int(10005)), a.Int(426880)), sum)
}

// Catalan returns Catalan's constant, (π/8) log(2 + √3) + (3/8) Σ 1 / ((2k+1)² C(2k, k)).
func (a *Arithmetic) Catalan() Ball {
	sum := a.hypergeometric(a.precision/2+2, func(k int64) (weight, up, down *big.Int) {
		return big.NewInt(1), product(k+1, 2*k+1), product(2, 2*k+3, 2*k+3)
	})
	return a.Add(a.Mul(a.Pi(), a.Log(a.Add(a.Int(2), a.Sqrt(a.Int(3))))), a.Mul(a.Int(3), sum)).Shift(-3)
}

func product(factors ...int64) *big.Int {
	p := big.NewInt(1)
	for _, x := range factors {
		p.Mul(p, big.NewInt(x))
	}
	return p
}

// A termRule gives the series Σ weight_k · t_k, where t_0 = 1 and t_(k+1) = t_k · up_k/down_k.
type termRule func(k int64) (weight, up, down *big.Int)

// hypergeometric sums a series whose terms at least halve, so that those left out add up to
// at most twice the first of them.
func (a *Arithmetic) hypergeometric(terms int, rule termRule) Ball {
	sum, up, down := a.split(0, int64(terms), rule)
	weight, _, _ := rule(int64(terms))
	rough := a.Coarse(64)
	omitted := rough.Quo(rough.Mul(rough.Big(weight), rough.Big(up)), rough.Big(down))
	if !omitted.Known() {
		return Ball{}
	}
	return a.Quo(a.Big(sum), a.Big(down)).Widen(omitted.Size().Shift(1))
}

// split returns the terms from low up to high as sum/down, and t_high as up/down, if t_low is 1.
func (a *Arithmetic) split(low, high int64, rule termRule) (sum, up, down *big.Int) {
	if high-low == 1 || a.ctx.Err() != nil {
		sum, up, down = rule(low)
		return sum.Mul(sum, down), up, down
	}
	sum, up, down = a.split(low, (low+high)/2, rule)
	laterSum, laterUp, laterDown := a.split((low+high)/2, high, rule)
	bigmul.Mul(sum, sum, laterDown).Add(sum, bigmul.Mul(laterSum, laterSum, up))
	return sum, bigmul.Mul(up, up, laterUp), bigmul.Mul(down, down, laterDown)
}

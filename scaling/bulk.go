package scaling

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/work"
)

// Sector is a part of the spectrum of the closed channel.
type Sector string

// The sectors. Z_dimer is both at z = 0, and Z_trees is both at z = 1/2.
const (
	Odd  Sector = "odd"
	Even Sector = "even"
	Both Sector = "both"
)

// pairs writes the sector as a sum of products A(z + c/2)·A(z + d/2)/η², where
// A(x) = Σ q^((2n + x)²/2). That is the paper's sum of squares of theta functions with the
// terms that cancel left out, so all that remain are positive.
func (s Sector) pairs() ([][2]int64, error) {
	odd, even := [][2]int64{{1, -1}, {-1, 1}}, [][2]int64{{0, 0}, {2, 2}}
	switch s {
	case Odd:
		return odd, nil
	case Even:
		return even, nil
	case Both:
		return append(odd, even...), nil
	}
	return nil, fmt.Errorf("the sector %q is not odd, even or both", s)
}

// Bulk returns Z^odd(q; z), Z^even(q; z) or their sum Z(q; z), where q = exp(-2π/τ).
func Bulk(ctx context.Context, sector Sector, z *big.Rat, s Shape, digits int) (string, error) {
	pairs, err := sector.pairs()
	if err != nil {
		return "", err
	}
	return settleOne(ctx, s, digits, func(a *ball.Arithmetic) ball.Ball {
		// By the modular transformation, A(x) = θ_3(x/2) at the nome exp(-π/t), over √(2t).
		t, sum := s.bulk(a), a.Int(0)
		gaussian := func(c int64) ball.Ball {
			x := new(big.Rat).Add(z, big.NewRat(c, 2))
			return theta(a, 3, 0, x.Quo(x, big.NewRat(2, 1)), a.Quo(a.Int(1), t))
		}
		for _, pair := range pairs {
			sum = a.Add(sum, a.Mul(gaussian(pair[0]), gaussian(pair[1])))
		}
		return a.Quo(sum, a.Mul(a.Pow(eta(a, t), 2), t.Shift(1)))
	})
}

// FreeEnergy compares the logarithm of ∏ (√(1 + β_k²) + β_k)^(2M), over k < N with
// β_k = sin(π(k + z)/N), with its expansion (Section 7).
type FreeEnergy struct {
	// Catalan is the constant G.
	Catalan string
	// Bulk is 4G·MN/π, Correction is (2πz(1 - z) - π/3)·M/N, and Expansion is their sum.
	Bulk, Correction, Expansion string
	// Lattice is the logarithm itself.
	Lattice string
}

// ExpandFreeEnergy returns the free energy for the height m, the perimeter n and 0 ≤ z ≤ 1.
func ExpandFreeEnergy(ctx context.Context, m, n int, z *big.Rat, digits int) (*FreeEnergy, error) {
	if m < 1 || n < 1 {
		return nil, fmt.Errorf("sizes must be at least 1, not %d × %d", m, n)
	}
	if z.Sign() < 0 || z.Cmp(big.NewRat(1, 1)) > 0 {
		return nil, errors.New("the expansion of the free energy holds for 0 ≤ z ≤ 1")
	}
	if err := work.AtMost(n, 1e7/max(digits, 100), "the perimeter at this precision", "use a smaller one, or fewer digits"); err != nil {
		return nil, err
	}
	v, err := ball.Settle(ctx, digits, func(a *ball.Arithmetic) []ball.Ball {
		product, height, perimeter := a.Int(1), a.Int(int64(m)), a.Int(int64(n))
		report := a.Progress("modes", n)
		for k := range int64(n) {
			angle := new(big.Rat).Add(z, big.NewRat(k, 1))
			beta := a.SinPi(angle.Quo(angle, big.NewRat(int64(n), 1)))
			product = a.Mul(product, a.Add(beta, a.Sqrt(a.Add(a.Int(1), a.Mul(beta, beta)))))
			report(int(k) + 1)
		}
		lattice := a.Int(0)
		if n > 1 || !z.IsInt() {
			lattice = a.Mul(a.Log(product), height.Shift(1))
		}
		catalan, twist := a.Catalan(), a.Mul(a.Rat(z), a.Sub(a.Int(1), a.Rat(z))).Shift(1)
		bulk := a.Quo(a.Mul(catalan.Shift(2), height, perimeter), a.Pi())
		correction := a.Quo(a.Mul(a.Sub(twist, a.Rat(big.NewRat(1, 3))), a.Pi(), height), perimeter)
		return []ball.Ball{catalan, bulk, correction, a.Add(bulk, correction), lattice}
	})
	if err != nil {
		return nil, err
	}
	return &FreeEnergy{v[0], v[1], v[2], v[3], v[4]}, nil
}

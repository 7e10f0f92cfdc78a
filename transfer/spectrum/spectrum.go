package spectrum

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/work"
)

// Eigenvalue is one line of a spectrum.
type Eigenvalue struct {
	Real, Imaginary, Modulus string
	// Sector is the variation index V in the open channel, and "even" or "odd" in the closed one.
	Sector       string
	Multiplicity *big.Int
	// Log is the natural logarithm of the modulus.
	Log string
}

// A line is an Eigenvalue before it is rounded: modulus · exp(iπ·phase).
type line struct {
	modulus, log ball.Ball
	phase        *big.Rat
	sector       string
	multiplicity *big.Int
}

// Open returns the spectrum of T² a^(2V) on m sites, at a = exp(iπz). If largest is
// positive, only that many lines are listed.
func Open(ctx context.Context, m int, z *big.Rat, largest, digits int) ([]Eigenvalue, error) {
	return settle(ctx, m, m/2, largest, digits, func(a *ball.Arithmetic, count int) (lines []line) {
		var groups []group
		for k := 1; k <= m/2; k++ {
			groups = append(groups, group{big.NewRat(int64(m+1-2*k), int64(2*m+2)), 1}) // γ = cos(πk/(m+1))
		}
		for l := range levels(ctx, a, groups) {
			single := 0 // Each mode that takes one step gives a^±2, and an odd site gives a^±1.
			for _, steps := range l.excitations() {
				single += steps % 2
			}
			for twiceV := 2*single + m%2; twiceV >= -2*single-m%2; twiceV -= 4 >> (m % 2) {
				ways := new(big.Int).Binomial(int64(single), int64(twiceV+2*single+m%2)/4)
				phase := new(big.Rat).Mul(z, big.NewRat(int64(twiceV), 1))
				if lines = append(lines, line{l.value, l.log, phase, big.NewRat(int64(twiceV), 2).RatString(), ways}); len(lines) == count {
					return lines
				}
			}
		}
		return lines
	})
}

// Closed returns the spectrum of T̃₂(a) on 2n sites, at a = exp(iπz/n), where it is positive.
func Closed(ctx context.Context, n int, z *big.Rat, largest, digits int) ([]Eigenvalue, error) {
	return settle(ctx, n, n, largest, digits, func(a *ball.Arithmetic, count int) []line {
		lines := append(closedSector(ctx, a, n, z, 0, count), closedSector(ctx, a, n, z, 1, count)...)
		slices.SortStableFunc(lines, func(x, y line) int { return ball.CompareMidpoints(y.modulus, x.modulus) })
		return lines[:min(len(lines), count)]
	})
}

// closedSector lists the products in which the number of modes that give 1 has the given parity.
func closedSector(ctx context.Context, a *ball.Arithmetic, n int, z *big.Rat, parity, count int) (lines []line) {
	groups, hasZeroMode := closedGroups(n, new(big.Rat).Add(z, big.NewRat(int64(1-parity), 2)))
	for l := range levels(ctx, a, groups) {
		// In s steps, g modes have (1 + x)^(2g) ways, and s of them give 1, modulo 2.
		ways, ones := big.NewInt(1), 0
		for i, steps := range l.excitations() {
			ways.Mul(ways, new(big.Int).Binomial(int64(2*groups[i].modes), int64(steps)))
			ones += steps
		}
		if hasZeroMode { // Its four states all give 1, two of each parity.
			ways.Lsh(ways, 1)
		} else if ones%2 != parity {
			continue
		}
		if lines = append(lines, line{l.value, l.log, new(big.Rat), []string{"even", "odd"}[parity], ways}); len(lines) == count {
			break
		}
	}
	return lines
}

// closedGroups sorts the modes γ = sin(π(shift + k)/n) by |γ|.
func closedGroups(n int, shift *big.Rat) (groups []group, hasZeroMode bool) {
	index, period := map[string]int{}, new(big.Int).Mul(shift.Denom(), big.NewInt(int64(n)))
	for k := range int64(n) {
		p := new(big.Int).Mul(shift.Denom(), big.NewInt(k))
		p.Add(p, shift.Num()).Mod(p, period)
		if mirror := new(big.Int).Sub(period, p); mirror.Cmp(p) < 0 {
			p = mirror
		}
		if i, seen := index[p.String()]; seen {
			groups[i].modes++
		} else if p.Sign() == 0 {
			hasZeroMode = true
		} else {
			index[p.String()], groups = len(groups), append(groups, group{new(big.Rat).SetFrac(p, period), 1})
		}
	}
	return groups, hasZeroMode
}

func settle(ctx context.Context, size, modes, largest, digits int, list func(a *ball.Arithmetic, count int) []line) ([]Eigenvalue, error) {
	if size < 1 {
		return nil, fmt.Errorf("the width must be at least 1, not %d", size)
	}
	if err := work.AtMost(modes, 1e7/max(digits, 100), "the number of modes at this precision", "use a smaller width, or fewer digits"); err != nil {
		return nil, err
	}
	lines := math.Pow(3, float64(modes)) * float64(modes+2)
	if largest > 0 {
		lines = min(lines, float64(largest))
	}
	if err := work.Reserve(ctx, lines*(2000+16*float64(digits)), "listing this spectrum", "ask for the top of it with --largest K"); err != nil {
		return nil, err
	}
	var found []line
	texts, err := ball.Settle(ctx, digits, func(a *ball.Arithmetic) (values []ball.Ball) {
		found = list(a, int(lines))
		for _, l := range found {
			values = append(values, a.Mul(l.modulus, a.CosPi(l.phase)), a.Mul(l.modulus, a.SinPi(l.phase)), l.modulus, l.log)
		}
		return values
	})
	if err != nil {
		return nil, err
	}
	eigenvalues := make([]Eigenvalue, len(found))
	for i, l := range found {
		eigenvalues[i] = Eigenvalue{texts[4*i], texts[4*i+1], texts[4*i+2], l.sector, l.multiplicity, texts[4*i+3]}
	}
	return eigenvalues, nil
}

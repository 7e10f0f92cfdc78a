package spectrum

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/lcm"
)

// logs gives the logarithms of levels, and an exact 0 for a level that is 1.
type logs struct {
	ctx    context.Context
	a      *ball.Arithmetic
	groups []group
	top    ball.Ball
	// own holds the logarithm of λ for the groups that have needed it.
	own    []ball.Ball
	proved map[string]bool
}

func newLogs(ctx context.Context, a *ball.Arithmetic, groups []group, top ball.Ball) *logs {
	return &logs{ctx: ctx, a: a, groups: groups, top: a.Log(top), own: make([]ball.Ball, len(groups)), proved: map[string]bool{}}
}

func (s *logs) of(l *level) ball.Ball {
	log := s.top
	for i, steps := range l.excitations() {
		if !s.own[i].Known() {
			s.own[i] = s.a.Log(s.groups[i].lambda(s.a))
		}
		log = s.a.Sub(log, s.a.Mul(s.a.Int(int64(steps)), s.own[i]))
	}
	if log.Known() && !log.Sharp(1) && s.isOne(l) {
		return s.a.Int(0)
	}
	return log
}

// A power is λ^exponent for the group with an angle.
type power struct {
	angle    *big.Rat
	exponent int
}

// isOne reports whether a level is shown to be 1. The λ of different groups can cancel, as all three
// do in the open channel on 6 sites. Small sets that do so are the quickest to prove.
func (s *logs) isOne(l *level) bool {
	const mostPowers = 16
	steps := make([]int, len(s.groups))
	for i, count := range l.excitations() {
		steps[i] = count
	}
	var powers []power
	for i, g := range s.groups {
		if g.modes != steps[i] {
			powers = append(powers, power{g.angle, g.modes - steps[i]})
		}
	}
	if len(powers) > mostPowers {
		return false
	}
	left := 1<<len(powers) - 1
	for set := 1; set <= left; set++ {
		if set&left != set {
			continue
		}
		var chosen []power
		for i, p := range powers {
			if set>>i&1 == 1 {
				chosen = append(chosen, p)
			}
		}
		if s.cancel(chosen) {
			left &^= set
		}
	}
	return left == 0
}

// cancel reports whether a product x of powers is shown to be 1.
//
// Each λ is a root of λ² - (4 - 2 cos 2π·angle)·λ + 1, so it is a unit whose conjugates lie between
// 1/6 and 6. If the k angles have the common denominator q, and the exponents the total size E, then
// x - 1 is an algebraic integer of degree at most d = q·2^k, with conjugates below 6^E. Unless it is
// 0, its norm is at least 1, and so it is at least 2^(-3Ed) itself.
func (s *logs) cancel(powers []power) bool {
	const mostBits = 1 << 18
	rough, size, q := 0.0, 0, big.NewInt(1)
	for _, p := range powers {
		angle, _ := p.angle.Float64()
		rough += float64(p.exponent) * math.Asinh(math.Sin(math.Pi*angle))
		size += max(p.exponent, -p.exponent)
		lcm.Include(q, p.angle.Denom())
	}
	if math.Abs(rough) > 1e-12 || q.BitLen() > 18 || 3*int64(size)*q.Int64()<<len(powers) > mostBits {
		return false
	}
	name := fmt.Sprint(len(powers))
	for _, p := range powers {
		name += fmt.Sprint(" ", p.angle, " ", p.exponent)
	}
	if proved, known := s.proved[name]; known {
		return proved
	}
	bits := 3 * size * int(q.Int64()) << len(powers)
	a := ball.New(s.ctx, bits+128)
	above, below := a.Int(1), a.Int(1)
	for _, p := range powers {
		lambda := group{angle: p.angle}.lambda(a)
		above, below = a.Mul(above, a.Pow(lambda, max(p.exponent, 0))), a.Mul(below, a.Pow(lambda, max(-p.exponent, 0)))
	}
	excess := a.Sub(a.Quo(above, below), a.Int(1))
	s.proved[name] = excess.Known() && excess.Size().Less(a.Int(1).Shift(-bits-1).Size())
	return s.proved[name]
}

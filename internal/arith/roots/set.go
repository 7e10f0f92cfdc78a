package roots

import (
	"cmp"
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/work"
)

// A Set holds the roots of a polynomial, each in a disc of its own.
type Set struct {
	e     *enclosure
	slope polynomial
}

// Isolate finds the roots of a monic polynomial of positive degree. They must be simple, and not 0.
// The function encloses the ascending coefficients, with an exact 1 for the last.
func Isolate(ctx context.Context, degree int, coefficients func(*ball.Arithmetic) []ball.Complex) (*Set, error) {
	slope := func(a *ball.Arithmetic) []ball.Complex {
		list := coefficients(a)[1:]
		for k, c := range list {
			power := a.Int(int64(k + 1))
			list[k] = ball.Complex{Re: a.Mul(c.Re, power), Im: a.Mul(c.Im, power)}
		}
		return list
	}
	n := float64(degree)
	step, cure := fmt.Sprintf("finding the roots of a polynomial of degree %d", degree), "use a smaller matrix"
	if err := cmp.Or(work.Afford(ctx, 4*n*n*productSteps(64, 64), step, cure), work.Reserve(ctx, 24*n*n, step, cure)); err != nil {
		return nil, err
	}
	s := &Set{e: newEnclosure(enclosed(ctx, coefficients)), slope: enclosed(ctx, slope)}
	return s, s.separate(ctx)
}

func (s *Set) separate(ctx context.Context) error {
	step := fmt.Sprintf("finding the roots of a polynomial of degree %d", s.Len())
	for {
		if err := work.Afford(ctx, s.e.steps(), step, "ask for fewer digits, or fewer eigenvalues"); err != nil {
			return err
		}
		if err := s.e.measure(ctx); err != nil || s.e.separated() {
			return err
		}
		s.e.approach(ctx)
	}
}

// Len returns the number of roots.
func (s *Set) Len() int { return len(s.e.discs) }

// Bits returns about how many leading bits of root i are known.
func (s *Set) Bits(i int) int {
	d := &s.e.discs[i]
	return max(d.centre.wide().log()-d.radius, 0)
}

// Root encloses root i.
func (s *Set) Root(a *ball.Arithmetic, i int) ball.Complex {
	d := &s.e.discs[i]
	z, radius := d.centre, a.Int(1).Shift(d.radius).Size()
	return ball.Complex{Re: a.Big(z.re).Shift(z.grid).Widen(radius), Im: a.Big(z.im).Shift(z.grid).Widen(radius)}
}

// Gap returns an e such that every other root is more than 2^e away from root i. Each root is
// nearer to its centre than a quarter of the way to any other centre.
func (s *Set) Gap(i int) int { return s.e.discs[i].gap - 1 }

// Sharpen shrinks the chosen discs: towards the given number of bits, or further if they have
// those. Afterwards a number may stand for another root.
func (s *Set) Sharpen(ctx context.Context, chosen []bool, bits int) error {
	err := s.e.each(ctx, func(i int) {
		if d := &s.e.discs[i]; chosen[i] {
			d.sharpen(s.e.f, s.slope, d.centre.wide().log()-bits)
		}
	})
	if err != nil {
		return err
	}
	return s.separate(ctx)
}

package scaling

import "github.com/exact-webs/exact/internal/arith/ball"

// cosines are those of angles that rise by equal steps. With factor = 2 cos(step), they obey
// c(n+1) = factor·c(n) - c(n-1).
type cosines struct{ previous, current, factor ball.Ball }

func (c cosines) next(a *ball.Arithmetic) cosines {
	return cosines{c.current, a.Sub(a.Mul(c.factor, c.current), c.previous), c.factor}
}

// split deals the cosines out into two lists, as [weights.split] does.
func (c cosines) split(a *ball.Arithmetic) (even, odd cosines) {
	factor := a.Sub(a.Mul(c.factor, c.factor), a.Int(2))
	beforePrevious := a.Sub(a.Mul(c.factor, c.previous), c.current)
	return cosines{beforePrevious, c.current, factor}, cosines{c.previous, c.next(a).current, factor}
}

func (c cosines) allZero() bool { return c.previous.IsZero() && c.current.IsZero() }

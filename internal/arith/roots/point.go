package roots

import (
	"math/big"

	"github.com/exact-webs/exact/internal/arith/bigmul"
)

// A point is the exact number (re + i·im) · 2^grid. Its integers never change.
type point struct {
	re, im *big.Int
	grid   int
}

// shift sets z to x · 2^n, rounded down.
func shift(z, x *big.Int, n int) *big.Int {
	if n < 0 {
		return z.Rsh(x, uint(-n))
	}
	return z.Lsh(x, uint(n))
}

// pointOf returns x with the 56 bits that it has at most.
func pointOf(x wide) point {
	grid := x.log() - 56
	c := scale(x.c, x.exponent-grid)
	return point{big.NewInt(int64(real(c))), big.NewInt(int64(imag(c))), grid}
}

func (z point) wide() wide { return wideOf(z.re, z.im, z.grid) }

// on returns z on another grid, rounded down if that is coarser.
func (z point) on(grid int) point {
	return point{shift(new(big.Int), z.re, z.grid-grid), shift(new(big.Int), z.im, z.grid-grid), grid}
}

// minus returns z - w on the grid of w.
func (z point) minus(w point) point {
	d := z.on(w.grid)
	d.re.Sub(d.re, w.re)
	d.im.Sub(d.im, w.im)
	return d
}

// over returns z/w on the given grid, for w ≠ 0.
func (z point) over(w point, grid int) point {
	product := func(x, y *big.Int) *big.Int { return bigmul.Mul(new(big.Int), x, y) }
	re, im, norm := product(z.re, w.re), product(z.im, w.re), product(w.re, w.re)
	re.Add(re, product(z.im, w.im))
	im.Sub(im, product(z.re, w.im))
	norm.Add(norm, product(w.im, w.im))
	q := point{re, im, z.grid - w.grid}.on(grid)
	q.re.Quo(q.re, norm)
	q.im.Quo(q.im, norm)
	return q
}

// A subtracter takes differences without allocating.
type subtracter struct{ re, im big.Int }

// difference returns z - w, rounded only after the subtraction.
func (s *subtracter) difference(z, w point) wide {
	if z.grid < w.grid {
		return s.difference(w, z).neg()
	}
	shift(&s.re, z.re, z.grid-w.grid).Sub(&s.re, w.re)
	shift(&s.im, z.im, z.grid-w.grid).Sub(&s.im, w.im)
	return wideOf(&s.re, &s.im, w.grid)
}

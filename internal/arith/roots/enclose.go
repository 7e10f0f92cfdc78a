package roots

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/work"
)

// A disc is a point with what is known about it. Lengths are given as binary logarithms.
type disc struct {
	centre point
	// value is f(centre) to within 2^tolerance. It is stale once the centre has moved.
	value     wide
	tolerance int
	stale     bool
	// differences[j] is the centre minus that of disc j; product and weight are P and W.
	differences     []wide
	product, weight wide
	// n·|W| is below 2^radius, and every other centre is more than 2^gap away.
	radius, gap int
	steps       float64
}

// An enclosure is a polynomial with a disc for each root.
type enclosure struct {
	f     polynomial
	lead  wide
	discs []disc
}

func (d *disc) moveTo(z point) {
	d.centre = z
	d.stale = true
}

// measure brings the discs up to date with their centres.
func (e *enclosure) measure(ctx context.Context) error {
	moved := make([]bool, len(e.discs))
	for i := range e.discs {
		moved[i] = e.discs[i].stale
	}
	return e.each(ctx, func(i int) {
		var s subtracter
		d := &e.discs[i]
		for j := range e.discs {
			if moved[i] || moved[j] {
				d.differences[j] = s.difference(d.centre, e.discs[j].centre)
			}
		}
		e.weigh(i)
	})
}

// weigh finds the radius of disc i. The n factors of P each bring a relative error below
// 2^-49, which one more bit of radius covers.
func (e *enclosure) weigh(i int) {
	d, n := &e.discs[i], len(e.discs)
	d.product = e.lead
	d.gap = d.centre.wide().log()
	for j, difference := range d.differences {
		if j != i {
			d.product = d.product.mul(difference)
			d.gap = min(d.gap, difference.log()-3)
		}
	}
	if d.product.c == 0 { // Two centres coincide, and the gap tells so.
		d.weight, d.radius = wide{}, d.centre.grid
		return
	}
	if wanted := d.product.log() + d.centre.grid - 64; d.stale || d.tolerance > wanted+16 {
		value, steps := evaluate(e.f, n, d.centre, wanted)
		d.value, d.tolerance, d.stale = value.wide(), wanted, false
		d.steps += steps
	}
	d.weight = d.value.mul(d.product.inverse())
	numerator := max(d.value.log(), d.tolerance) + 1
	d.radius = numerator - (d.product.log() - 2) + bits.Len(uint(n)) + 1
	d.steps += 100 * float64(n)
}

// isolated reports whether every other centre is more than four radii away.
func (d *disc) isolated() bool { return d.radius+2 <= d.gap }

// separated reports whether all discs are isolated. Each then holds exactly one root, and
// meets no other disc even at three times its radius.
func (e *enclosure) separated() bool {
	return !slices.ContainsFunc(e.discs, func(d disc) bool { return !d.isolated() })
}

// touches reports whether a coordinate of the centre is within the radius of zero.
//
// Let the discs be separated, and the set of roots symmetric in that axis. The mirror
// image of this disc's root is then a root within three radii of the centre. No other disc
// reaches there, so it is the same root: it lies exactly on the axis.
func (d *disc) touches(coordinate *big.Int) bool {
	return coordinate.Sign() == 0 || coordinate.BitLen()+d.centre.grid <= d.radius
}

// parallelDegree is the degree from which the discs are worth sharing between threads.
const parallelDegree = 32

// each calls do for every disc.
func (e *enclosure) each(ctx context.Context, do func(i int)) error {
	if len(e.discs) >= parallelDegree {
		return work.For(ctx, len(e.discs), func(i int) error {
			do(i)
			return nil
		})
	}
	for i := 0; i < len(e.discs) && ctx.Err() == nil; i++ {
		do(i)
	}
	return ctx.Err()
}

// steps returns the word operations so far.
func (e *enclosure) steps() (total float64) {
	for i := range e.discs {
		total += e.discs[i].steps
	}
	return total
}

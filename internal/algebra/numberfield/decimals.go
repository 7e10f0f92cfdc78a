package numberfield

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/roots"
)

// A box is a complex number with a ball for each part.
type box struct{ re, im ball.Ball }

func (x box) mulAdd(a *ball.Arithmetic, y, z box) box {
	return box{
		a.Add(a.Sub(a.Mul(x.re, y.re), a.Mul(x.im, y.im)), z.re),
		a.Add(a.Add(a.Mul(x.re, y.im), a.Mul(x.im, y.re)), z.im),
	}
}

// tieDigits is how much further than twice the digits a tie is followed, as in package roots.
const tieDigits = 305

// longNorm is the degree of the norm from which it pays to do without it.
const longNorm = 32

// Decimals returns the complex roots of an irreducible polynomial, as roots.Decimals does.
func (k *Field) Decimals(ctx context.Context, p Poly, digits int) ([]roots.Root, error) {
	if rational, ok := p.Rational(); ok {
		return roots.Decimals(ctx, rational.Coefficients(), digits)
	}
	n, working := float64(p.Degree()), digits*17/16+20
	for ; k.Degree() > 2 && k.Degree()*p.Degree() >= longNorm && working < 4*digits+200; working *= 3 {
		if err := roots.Spend(ctx, n*n*float64(600*working)); err != nil {
			return nil, err
		}
		if found, err := k.byDiscs(ctx, p, digits, working); found != nil || err != nil {
			return found, err
		}
	}
	return k.byNorm(ctx, p, digits)
}

// byNorm finds the roots among those of the norm. At each of the others, enough digits show that
// the polynomial does not vanish, so when only as many are left as its degree, those are its roots.
func (k *Field) byNorm(ctx context.Context, p Poly, digits int) ([]roots.Root, error) {
	// The norm must be found and made squarefree, and p evaluated at each of its roots.
	degree, words := float64(k.Degree()*p.Degree()), float64(k.Degree()*k.Size(p).BitLen())/64+1
	if err := roots.Spend(ctx, degree*(degree*(words+100)+1000*float64(p.Degree()))); err != nil {
		return nil, err
	}
	norm, err := k.Norm(ctx, p)
	if err != nil {
		return nil, err
	}
	overQ := norm.Squarefree()[0].Poly
	working, limit := digits*17/16+20, 2*digits+tieDigits
	for {
		all, err := roots.Decimals(ctx, overQ.Coefficients(), working)
		if err != nil {
			return nil, err
		}
		a := ball.New(ctx, 4*working+64)
		coefficients := k.boxes(a, p)
		var left []box
		for _, root := range all {
			z := box{enclose(a, root.Real, working), enclose(a, root.Imaginary, working)}
			if value := z.valueOf(a, coefficients); !isNonzero(value.re) && !isNonzero(value.im) {
				left = append(left, z)
			}
		}
		decimals, settled := roundAll(a, left, digits)
		if len(left) == p.Degree() && (settled || working >= limit) || ctx.Err() != nil {
			return decimals, ctx.Err()
		}
		if working < limit {
			working = min(2*working, limit)
		} else {
			working *= 2
		}
	}
}

// isNonzero reports whether the ball leaves out 0.
func isNonzero(x ball.Ball) bool { return x.Sharp(1) }

// enclose returns the numbers that round to a decimal with the given digits.
func enclose(a *ball.Arithmetic, decimal string, digits int) ball.Ball {
	x, _ := new(big.Rat).SetString(decimal)
	middle := a.Rat(x)
	return middle.Widen(middle.Size().Shift(-33 * (digits - 1) / 10))
}

// roundAll gives one digit more to a part that may lie halfway between two decimals, and
// reports whether there was none.
func roundAll(a *ball.Arithmetic, list []box, digits int) (decimals []roots.Root, settled bool) {
	settled = true
	round := func(x ball.Ball) string {
		text, ok := a.Round(x, digits)
		if !ok {
			settled = false
			text, _ = a.Round(x, digits+1)
		}
		return text
	}
	for _, z := range list {
		decimals = append(decimals, roots.Root{Real: round(z.re), Imaginary: round(z.im)})
	}
	return decimals, settled
}

// boxes returns the coefficients of p as complex numbers.
func (k *Field) boxes(a *ball.Arithmetic, p Poly) []box {
	zero := box{a.Int(0), a.Int(0)}
	var basis []box
	for e := range k.phi {
		turn := big.NewRat(int64(2*e), int64(k.order))
		basis = append(basis, box{a.CosPi(turn), a.SinPi(turn)})
	}
	for _, d := range k.radicands {
		root := box{a.Sqrt(a.Big(new(big.Int).Abs(d))), a.Int(0)}
		if d.Sign() < 0 {
			root = box{root.im, root.re}
		}
		for _, b := range basis {
			basis = append(basis, b.mulAdd(a, root, zero))
		}
	}
	list := slices.Repeat([]box{zero}, p.Degree()+1)
	for e := range list {
		for i := range p.parts {
			list[e] = basis[i].mulAdd(a, box{a.Rat(p.Coordinate(e, i)), a.Int(0)}, list[e])
		}
	}
	return list
}

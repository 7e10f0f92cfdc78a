package numberfield

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/roots"
)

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
		var left []ball.Complex
		for _, root := range all {
			z := encloseRoot(a, root, working)
			if value := a.Polynomial(coefficients, z); !isNonzero(value.Re) && !isNonzero(value.Im) {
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

func encloseRoot(a *ball.Arithmetic, z roots.Root, digits int) ball.Complex {
	return ball.Complex{Re: enclose(a, z.Real, digits), Im: enclose(a, z.Imaginary, digits)}
}

// roundAll gives one digit more to a part that may lie halfway between two decimals, and
// reports whether there was none.
func roundAll(a *ball.Arithmetic, list []ball.Complex, digits int) (decimals []roots.Root, settled bool) {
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
		decimals = append(decimals, roots.Root{Real: round(z.Re), Imaginary: round(z.Im)})
	}
	return decimals, settled
}

// boxes returns the coefficients of p as complex numbers.
func (k *Field) boxes(a *ball.Arithmetic, p Poly) []ball.Complex {
	var basis []ball.Complex
	for e := range k.phi {
		turn := big.NewRat(int64(2*e), int64(k.order))
		basis = append(basis, ball.Complex{Re: a.CosPi(turn), Im: a.SinPi(turn)})
	}
	for _, d := range k.radicands {
		root := a.Real(a.Sqrt(a.Big(new(big.Int).Abs(d))))
		if d.Sign() < 0 {
			root = ball.Complex{Re: root.Im, Im: root.Re}
		}
		for _, b := range basis {
			basis = append(basis, a.Product(b, root))
		}
	}
	list := slices.Repeat([]ball.Complex{a.Real(a.Int(0))}, p.Degree()+1)
	for e := range list {
		for i := range p.parts {
			list[e] = a.Sum(a.Product(basis[i], a.Real(a.Rat(p.Coordinate(e, i)))), list[e])
		}
	}
	return list
}

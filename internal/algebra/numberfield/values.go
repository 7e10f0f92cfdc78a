package numberfield

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/poly"
)

// Conjugate returns the complex conjugate of each coefficient of p.
func (k *Field) Conjugate(p Poly) Poly {
	var sum Poly
	for i, part := range p.parts {
		a, mask := i%k.phi, i/k.phi
		term := k.Mul(k.Mul(FromInts(part), Basis(i-a)), k.power((k.order-a)%k.order))
		if k.product(mask).Sign() < 0 {
			term = term.Neg()
		}
		sum = sum.Add(term)
	}
	return sum.Scale(new(big.Rat).SetFrac(big.NewInt(1), p.Denominator()))
}

// Real encloses a real number of K.
func (k *Field) Real(a *ball.Arithmetic, c Poly) ball.Ball {
	if c.IsZero() {
		return a.Int(0)
	}
	return k.boxes(a, c)[0].Re
}

// Enclose encloses the coefficients of p.
func (k *Field) Enclose(a *ball.Arithmetic, p Poly) []ball.Complex {
	var list []ball.Complex
	for _, c := range k.boxes(a, p) {
		list = append(list, ball.Complex{Re: c.Re, Im: c.Im})
	}
	return list
}

// A Substitution is a root, and the values there of some polynomials.
type Substitution struct {
	Root   roots.Root
	Values []roots.Root
}

// Substitute returns the values of the polynomials at each root of the irreducible f, rounded as
// Decimals rounds the roots, and in their order. The function minimal gives the irreducible
// polynomial over Q of such a value, and is called only if a part of that seems to be zero.
func (k *Field) Substitute(
	ctx context.Context, f Poly, list []Poly, digits int, minimal func(Poly) (poly.Poly, error),
) ([]Substitution, error) {
	list = append(slices.Clip(list), Monomial(1))
	for working := digits*17/16 + 20 + MaxBitLen(list)/8; ; working *= 2 {
		all, err := k.Decimals(ctx, f, working)
		if err != nil {
			return nil, err
		}
		s := substitution{Field: k, Arithmetic: ball.New(ctx, 4*working+64), digits: digits, working: working}
		if working > 4*digits+100 {
			s.minimal = minimal
		}
		byValue := make([][]roots.Root, len(list))
		for i := 0; i < len(list) && err == nil && (i == 0 || byValue[i-1] != nil); i++ {
			byValue[i], err = s.atEach(ctx, list[i], all)
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if byValue[len(list)-1] == nil {
			continue
		}
		out := make([]Substitution, len(all))
		for r := range out {
			out[r].Root = byValue[len(list)-1][r]
			for _, values := range byValue[:len(list)-1] {
				out[r].Values = append(out[r].Values, values[r])
			}
		}
		return out, nil
	}
}

// A substitution is one attempt, with roots of the working digits.
type substitution struct {
	*Field
	*ball.Arithmetic
	digits, working int
	// minimal is nil while more digits are the cheaper thing to try.
	minimal func(Poly) (poly.Poly, error)
}

// atEach returns the values of p at the roots, or nil if they need more digits.
func (s substitution) atEach(ctx context.Context, p Poly, all []roots.Root) ([]roots.Root, error) {
	a, coefficients := s.Arithmetic, s.boxes(s.Arithmetic, p)
	isClear := func(x ball.Ball) bool { return x.IsZero() || isNonzero(x) }
	var conjugates []roots.Root
	values := make([]ball.Complex, len(all))
	for r, root := range all {
		value := a.Polynomial(coefficients, encloseRoot(a, root, s.working))
		if values[r] = value; isClear(value.Re) && isClear(value.Im) {
			continue
		}
		if s.minimal == nil {
			return nil, nil
		}
		if conjugates == nil {
			overQ, err := s.minimal(p)
			if err == nil {
				conjugates, err = roots.Decimals(ctx, overQ.Coefficients(), s.working)
			}
			if err != nil {
				return nil, err
			}
		}
		// The value is one of its conjugates, whose zero parts are known exactly.
		near := slices.DeleteFunc(slices.Clone(conjugates), func(root roots.Root) bool {
			z := encloseRoot(a, root, s.working)
			return isNonzero(a.Sub(z.Re, value.Re)) || isNonzero(a.Sub(z.Im, value.Im))
		})
		if len(near) != 1 {
			return nil, nil
		}
		values[r] = encloseRoot(a, near[0], s.working)
	}
	decimals, settled := roundAll(a, values, s.digits)
	isSharp := func(x ball.Ball) bool { return x.IsZero() || x.Sharp((2*s.digits+tieDigits)*10/3) }
	if !settled && slices.ContainsFunc(values, func(z ball.Complex) bool { return !isSharp(z.Re) || !isSharp(z.Im) }) {
		return nil, nil
	}
	return decimals, nil
}

package numberfield

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/poly"
)

// byDiscs returns the roots of the irreducible p without its norm, or nil if this precision does
// not settle them.
func (k *Field) byDiscs(ctx context.Context, p Poly, digits, working int) ([]roots.Root, error) {
	p = k.Monic(p)
	n, conjugate := p.Degree(), k.Conjugate(p)
	// The roots are symmetric in the real axis if p = p̄, and in the other if p(x) = ±p̄(-x).
	mirrored := k.Monic(k.Compose(conjugate, Monomial(1).Neg()))
	symmetry := axes{real: conjugate.Equal(p), imaginary: mirrored.Equal(p)}
	a := ball.New(ctx, 4*working+4*n+64)
	coefficients := k.boxes(a, p)
	guesses, err := guessRoots(ctx, a, coefficients, symmetry, working)
	if err != nil {
		return nil, err
	}
	enclosures := encloseRoots(a, coefficients, guesses, symmetry)
	if decimals, settled := roundAll(a, enclosures, digits); settled {
		return decimals, ctx.Err()
	}
	return nil, ctx.Err()
}

// axes tells in which axes the roots of a polynomial are symmetric.
type axes struct{ real, imaginary bool }

// guessRoots takes them from a real polynomial with rounded coefficients: p itself, or else p·p̄,
// of whose conjugate roots it keeps the one at which p is smaller. Nothing rests on it.
func guessRoots(ctx context.Context, a *ball.Arithmetic, p []ball.Complex, symmetry axes, digits int) ([]roots.Root, error) {
	other := p
	if symmetry.real {
		other = []ball.Complex{a.Real(a.Int(1))}
	}
	coefficients := make([]*big.Rat, len(p)+len(other)-1)
	for e := range coefficients {
		sum := a.Int(0)
		for i := max(e+1-len(p), 0); i <= min(e, len(other)-1); i++ {
			sum = a.Add(sum, a.Add(a.Mul(p[e-i].Re, other[i].Re), a.Mul(p[e-i].Im, other[i].Im)))
		}
		coefficients[e] = new(big.Rat)
		if text, ok := a.Round(sum, digits+len(p)/2); ok {
			coefficients[e].SetString(text)
		}
	}
	// Package roots needs what an irreducible polynomial has: simple roots that are not 0, and
	// opposite roots only if it is even.
	f := poly.FromRats(coefficients...)
	opposite := poly.GCD(f, f.Dilate(big.NewInt(-1))).Degree()
	if poly.GCD(f, f.Derivative().Shift(1)).Degree() > 0 || opposite > 0 && opposite < f.Degree() {
		return nil, nil
	}
	guesses, err := roots.Decimals(ctx, f.Coefficients(), digits)
	if symmetry.real {
		return guesses, err
	}
	sizes := map[roots.Root]ball.Ball{}
	for _, root := range guesses {
		sizes[root] = a.Norm(a.Polynomial(p, point(a, root)))
	}
	return slices.DeleteFunc(guesses, func(root roots.Root) bool {
		conjugate := roots.Root{Real: root.Real, Imaginary: strings.TrimPrefix("-"+root.Imaginary, "--")}
		size, paired := sizes[conjugate]
		return !paired || ball.CompareMidpoints(sizes[root], size) > 0
	}), err
}

// encloseRoots returns a box around each root of a monic polynomial, or nil unless the guesses are
// one for each and good enough.
//
// As in package roots, the discs of radius n·|p(z_i)| / ∏ |z_i - z_j| about the guesses hold one
// root each if they are disjoint. A disc that is its own mirror image, as the set of roots is, has
// its root on that axis.
func encloseRoots(a *ball.Arithmetic, p []ball.Complex, guesses []roots.Root, symmetry axes) []ball.Complex {
	n := len(guesses)
	if n != len(p)-1 {
		return nil
	}
	centres, radii := make([]ball.Complex, n), make([]ball.Bound, n)
	for i, root := range guesses {
		centres[i] = point(a, root)
	}
	distances := make([][]ball.Ball, n) // They are squared.
	for i, z := range centres {
		product := a.Int(1)
		for j, w := range centres {
			distances[i] = append(distances[i], a.Norm(a.Difference(z, w)))
			if j != i {
				product = a.Mul(product, distances[i][j])
			}
		}
		if !isNonzero(product) {
			return nil
		}
		value := a.Polynomial(p, z)
		size := a.Int(0).Widen(value.Re.Size()).Widen(value.Im.Size())
		radii[i] = a.Quo(a.Mul(a.Int(int64(n)), size), a.Sqrt(product)).Size()
	}
	boxes := make([]ball.Complex, n)
	for i, z := range centres {
		diameter := a.Int(0).Widen(radii[i].Shift(1))
		for j, distance := range distances[i] {
			if j != i && !isNonzero(a.Sub(distance, a.Mul(diameter, diameter))) {
				return nil
			}
		}
		boxes[i] = z
		if !symmetry.imaginary || guesses[i].Real != "0" {
			boxes[i].Re = z.Re.Widen(radii[i])
		}
		if !symmetry.real || guesses[i].Imaginary != "0" {
			boxes[i].Im = z.Im.Widen(radii[i])
		}
	}
	return boxes
}

// point returns the number that the decimals say.
func point(a *ball.Arithmetic, root roots.Root) ball.Complex {
	part := func(decimal string) ball.Ball {
		x, _ := new(big.Rat).SetString(decimal)
		return a.Rat(x)
	}
	return ball.Complex{Re: part(root.Real), Im: part(root.Imaginary)}
}

package numberfield

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// A Factor is a monic polynomial and its power.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// Factor returns the irreducible factors of p ≠ 0 over K, in the order of Compare.
func (k *Field) Factor(ctx context.Context, p Poly) ([]Factor, error) {
	parts, err := k.coprimeParts(ctx, k.Monic(p))
	if err != nil {
		return nil, err
	}
	var factors []Factor
	for _, part := range parts {
		irreducibles, err := k.irreducibles(ctx, part.Poly)
		if err != nil {
			return nil, err
		}
		for _, f := range irreducibles {
			factors = append(factors, Factor{f, part.Multiplicity})
		}
	}
	slices.SortFunc(factors, func(a, b Factor) int { return Compare(a.Poly, b.Poly) })
	return factors, nil
}

// coprimeParts splits a monic polynomial into squarefree ones: by factoring it over Q if it
// is rational, and else by Yun's algorithm.
func (k *Field) coprimeParts(ctx context.Context, p Poly) ([]Factor, error) {
	rational, ok := p.Rational()
	if !ok {
		return k.Squarefree(p), ctx.Err()
	}
	var parts []Factor
	factors, err := rational.Factor(ctx)
	for _, f := range factors {
		parts = append(parts, Factor{k.Monic(FromInts(f.Poly)), f.Multiplicity})
	}
	return parts, err
}

// Squarefree returns the coprime squarefree polynomials whose powers make up p, by Yun's algorithm.
func (k *Field) Squarefree(p Poly) (parts []Factor) {
	_, rest, slope := k.Cofactors(p, p.Derivative())
	for power := 1; rest.Degree() > 0; power++ {
		var part Poly
		part, rest, slope = k.Cofactors(rest, slope.Sub(rest.Derivative()))
		if part.Degree() > 0 {
			parts = append(parts, Factor{part, power})
		}
	}
	return parts
}

// irreducibles factors one of the coprime parts by Trager's method. If the norm of
// p(g - θ) is squarefree, each of its factors over Q is the norm of one factor over K.
func (k *Field) irreducibles(ctx context.Context, p Poly) ([]Poly, error) {
	if k.Degree() == 1 || p.Degree() == 1 {
		return []Poly{p}, nil
	}
	image := func(i int) (*fp.Field, fp.Poly) {
		e := k.Embedding(i * k.Degree())
		return e.Field, e.Image(p)
	}
	if irreducible, err := degreesForbidFactors(ctx, p.Degree(), sieveTrials, image); irreducible || err != nil {
		return []Poly{p}, err
	}
	degree := k.Degree() * p.Degree()
	step := fmt.Sprintf("factoring a polynomial of degree %d over a field of degree %d", p.Degree(), k.Degree())
	if err := work.Afford(ctx, 8*math.Pow(float64(degree), 3), step, smallerField); err != nil {
		return nil, err
	}
	for s := int64(0); ; s++ {
		theta := k.Shift(s)
		shifted := k.Compose(p, Monomial(1).Sub(theta))
		norm, err := k.Norm(ctx, shifted)
		if err != nil {
			return nil, err
		}
		if poly.GCD(norm, norm.Derivative()).Degree() > 0 {
			continue
		}
		factors, err := norm.Factor(ctx)
		var list []Poly
		for _, f := range factors {
			var factor Poly
			factor, shifted, _ = k.Cofactors(shifted, FromInts(f.Poly))
			list = append(list, k.Compose(factor, Monomial(1).Add(theta)))
		}
		return list, err
	}
}

// sieveTrials is the number of images that are worth trying before Trager's method.
const sieveTrials = 12

// degreesForbidFactors reports whether no proper degree is a sum of degrees of the factors
// in each of a few images of a polynomial. A true factor would have such a degree.
func degreesForbidFactors(ctx context.Context, degree, trials int, imageAt func(i int) (*fp.Field, fp.Poly)) (bool, error) {
	if degree == 1 {
		return true, nil
	}
	possible := big.NewInt(-1)
	trivial := new(big.Int).SetBit(big.NewInt(1), degree, 1)
	for i := range trials {
		f, image := imageAt(i)
		if image.Degree() != degree || !f.IsSquarefree(image) {
			continue
		}
		splitting, err := f.Split(work.Quiet(ctx), f.Monic(image))
		if err != nil {
			return false, err
		}
		sums := big.NewInt(1)
		for _, d := range splitting.Degrees() {
			sums.Or(sums, new(big.Int).Lsh(sums, uint(d)))
		}
		if possible.And(possible, sums).Cmp(trivial) == 0 {
			return true, nil
		}
	}
	return false, nil
}

// Norm returns the primitive multiple of the product of the conjugates of p ≠ 0.
func (k *Field) Norm(ctx context.Context, p Poly) (poly.Poly, error) {
	r, numerator := k.Degree(), Poly{parts: p.parts}
	if rational, ok := p.Rational(); ok {
		return rational.Primitive().Pow(uint(r)), nil
	}
	count := fp.PrimesFor(r * k.Size(p).BitLen())
	primes := make([]uint64, count)
	rows, err := work.Map(ctx, "", count, func(i int) ([]uint64, error) {
		e, product := k.Embedding(i*r), fp.Poly{1}
		for j := range r {
			product = e.PolyMul(product, k.Embedding(i*r+j).Image(numerator))
		}
		primes[i] = e.Prime()
		return e.AppendUints(nil, append(product, make([]float64, r*p.Degree()+1-len(product))...)), nil
	})
	if err != nil {
		return poly.Poly{}, err
	}
	return poly.FromBig(crt.New(primes).Columns(rows)...).Primitive(), nil
}

package numberfield

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/poly"
)

// A Splitter factors polynomials in x over a field L = K[g]/(q). It guesses factors from their
// images, and believes them only when they multiply back.
type Splitter struct {
	Ring
	// Lead is the leading coefficient of each factor: 1, or q′. The coordinates of an algebraic
	// integer may have the whole discriminant of q below them, and its product with q′ has
	// nothing of it (Euler). For a q of high degree that is far shorter.
	Lead Poly
	// Whole is monic, and all that is split divides it. It may be nil if Lead is 1.
	Whole []Poly
}

// A Part is a polynomial in x and its power.
type Part struct {
	Poly         []Poly
	Multiplicity int
}

// IsMonic reports whether the leading coefficient of a polynomial in x is 1.
func IsMonic(p []Poly) bool { return p[len(p)-1].Equal(Int(1)) }

// monicImage returns nil if the embedding has none.
func (r Ring) monicImage(e *Embedding, p []Poly) (*Residues, []fp.Poly) {
	residues := e.Residues(r.Modulus)
	if residues == nil || !e.Admits(p...) {
		return nil, nil
	}
	image := residues.Normal(e.Images(p))
	if len(image) < len(p) {
		return nil, nil
	}
	return residues, residues.monic(image)
}

// A cut returns monic divisors of the image of a polynomial, or nil if the embedding is no use.
// The excess is as for lift.
type cut func(r *Residues, image []fp.Poly) (parts [][]fp.Poly, excess int)

// split lifts the parts of p until their product, each to the power for its place, is p up to a
// constant. It leaves out those that are constant.
func (s Splitter) split(ctx context.Context, p []Poly, power func(place int) int, parts cut) ([]Part, error) {
	d := s.Modulus.Degree()
	images := func(e *Embedding) ([]fp.Poly, int) {
		r, image := s.monicImage(e, p)
		if image == nil || !e.Admits(s.Lead) {
			return nil, 0
		}
		found, excess := parts(r, image)
		var list []fp.Poly
		for _, part := range found {
			var flat fp.Poly
			if len(part) > 1 {
				flat = flatten(r.PolyMul(part, []fp.Poly{e.Image(s.Lead)}), d)
			}
			list = append(list, flat)
		}
		return list, excess
	}
	var list []Part
	s.K.lift(ctx, images, func(guess []Poly) bool {
		list = nil
		for i, flat := range guess {
			if flat.Degree() >= d {
				list = append(list, Part{Poly: flat.Split(d, flat.Degree()/d+1), Multiplicity: power(i)})
			}
		}
		return s.isProduct(p, list)
	})
	return list, ctx.Err()
}

func once(int) int { return 1 }

// isProduct reports whether the parts have the leading coefficient Lead, and p is a constant
// times their product.
func (s Splitter) isProduct(p []Poly, parts []Part) bool {
	var all [][]Poly
	for _, part := range parts {
		if !part.Poly[len(part.Poly)-1].Equal(s.Lead) {
			return false
		}
		all = append(all, slices.Repeat([][]Poly{part.Poly}, part.Multiplicity)...)
	}
	product := s.Product(all...)
	if len(product) != len(p) {
		return false
	}
	for i, c := range p {
		difference := s.K.Mul(product[i], p[len(p)-1]).Sub(s.K.Mul(c, product[len(p)-1]))
		if !s.Reduce(difference).IsZero() {
			return false
		}
	}
	return true
}

// Product multiplies factors. It reduces only monic ones, since the others would grow by it.
func (s Splitter) Product(factors ...[]Poly) []Poly {
	if slices.ContainsFunc(factors, func(p []Poly) bool { return !IsMonic(p) }) {
		return s.K.Quotient(Poly{}).Product(factors...)
	}
	return s.Ring.Product(factors...)
}

// Rescaled returns the multiple of p whose leading coefficient is Lead. It returns nil if that is
// not found with so many primes, unless the limit is 0.
func (s Splitter) Rescaled(ctx context.Context, p []Poly, primes int) ([]Poly, error) {
	limited, stop := context.WithCancel(ctx)
	defer stop()
	left := primes * s.K.Degree()
	parts, err := s.split(limited, p, once, func(_ *Residues, image []fp.Poly) ([][]fp.Poly, int) {
		if left--; left == 0 {
			stop()
		}
		return [][]fp.Poly{image}, 0
	})
	if err != nil {
		return nil, ctx.Err()
	}
	return parts[0].Poly, nil
}

// Squarefree returns the squarefree and coprime parts of p, by Musser's algorithm. They are so
// because their images are.
func (s Splitter) Squarefree(ctx context.Context, p []Poly) ([]Part, error) {
	if s.isSquarefree(p) {
		return []Part{{Poly: p, Multiplicity: 1}}, nil
	}
	return s.split(ctx, p, func(place int) int { return place + 1 }, func(r *Residues, image []fp.Poly) ([][]fp.Poly, int) {
		repeated := r.GCD(image, r.Derivative(image))
		if repeated == nil {
			return nil, 0
		}
		parts, excess := make([][]fp.Poly, len(p)-1), len(repeated)
		left, _ := r.DivMod(image, repeated)
		for k := 0; len(left) > 1; k++ {
			higher := r.GCD(left, repeated)
			if higher == nil {
				return nil, 0
			}
			parts[k], _ = r.DivMod(left, higher)
			repeated, _ = r.DivMod(repeated, higher)
			left = higher
		}
		return parts, excess
	})
}

// isSquarefree reports whether the first embedding shows it.
func (s Splitter) isSquarefree(p []Poly) bool {
	r, image := s.monicImage(s.K.Embedding(0), p)
	return image != nil && len(r.GCD(image, r.Derivative(image))) == 1
}

// Divisor returns the greatest common divisor of the squarefree p and another polynomial, which
// is known by its images. Those may be too small, but not too large, and the degree is known.
func (s Splitter) Divisor(ctx context.Context, p []Poly, degree int, other func(*Residues) []fp.Poly) ([]Poly, error) {
	if degree == len(p)-1 {
		return p, nil
	}
	parts, err := s.split(ctx, p, once, func(r *Residues, image []fp.Poly) ([][]fp.Poly, int) {
		gcd := r.GCD(image, other(r))
		if len(gcd)-1 != degree {
			return nil, 0
		}
		rest, _ := r.DivMod(image, gcd)
		return [][]fp.Poly{gcd, rest}, 0
	})
	if err != nil {
		return nil, err
	}
	return parts[0].Poly, nil
}

// SplitBy cuts the squarefree p into the parts whose roots, plus the shift, are roots of one of
// some coprime rational polynomials. Each must be a root of one.
func (s Splitter) SplitBy(ctx context.Context, p []Poly, shift Poly, factors []poly.Poly) ([]Part, error) {
	if len(factors) == 1 {
		return []Part{{Poly: p, Multiplicity: 1}}, nil
	}
	return s.split(ctx, p, once, func(r *Residues, image []fp.Poly) ([][]fp.Poly, int) {
		var parts [][]fp.Poly
		moved, degree := r.shifted(image, r.Scaled(r.Image(shift), -1)), 0
		for _, f := range factors {
			_, rest := r.DivMod(Constants(r.Bigs(f.Coefficients())), moved)
			gcd := r.GCD(moved, rest)
			if gcd == nil {
				return nil, 0
			}
			parts, degree = append(parts, r.shifted(gcd, r.Image(shift))), degree+len(gcd)-1
		}
		if degree != len(p)-1 { // A gcd is too large.
			return nil, 0
		}
		return parts, 0
	})
}

// Irreducibles factors the squarefree p by Trager's method. If the norm of p(x - θ) is squarefree,
// p has as many irreducible factors as that has. So any as many that multiply back are they.
func (s Splitter) Irreducibles(ctx context.Context, p []Poly) ([]Part, error) {
	if irreducible, err := s.IsSurelyIrreducible(ctx, p); irreducible || err != nil {
		return []Part{{Poly: p, Multiplicity: 1}}, err
	}
	for i := int64(1); ctx.Err() == nil; i++ {
		theta := s.Shift(i)
		norm, err := s.Norm(ctx, p, theta)
		if err != nil {
			return nil, err
		}
		if poly.GCD(norm, norm.Derivative()).Degree() > 0 {
			continue
		}
		factors, err := norm.Factor(ctx)
		if err != nil {
			return nil, err
		}
		overQ := make([]poly.Poly, len(factors))
		for j, f := range factors {
			overQ[j] = f.Poly
		}
		if parts, err := s.SplitBy(ctx, p, theta, overQ); len(parts) == len(factors) || err != nil {
			return parts, err
		}
	}
	return nil, ctx.Err()
}

// Shift returns number i of a sequence of elements with integer coordinates, which are not
// reduced. Two embeddings of the field agree on only finitely many of them.
func (r Ring) Shift(i int64) Poly { return Monomial(1).Add(r.K.Shift(i)).Scale(big.NewRat(i, 1)) }

// IsSurelyIrreducible reports whether the degrees of the factors of p, modulo some prime ideals
// of degree 1, leave no room for a factor. The larger the field, the more it is worth trying.
func (r Ring) IsSurelyIrreducible(ctx context.Context, p []Poly) (bool, error) {
	next := 0
	return degreesForbidFactors(ctx, len(p)-1, sieveTrials+r.Modulus.Degree()/4, func(int) (*fp.Field, fp.Poly) {
		for ; ctx.Err() == nil; next++ {
			e := r.K.Embedding(next * r.K.Degree())
			if e.Residues(r.Modulus) == nil || !e.Admits(p...) {
				continue
			}
			if root, ok := e.Root(e.Image(r.Modulus)); ok {
				image := make([]float64, len(p))
				for i, c := range e.Images(p) {
					for _, term := range slices.Backward(c) {
						image[i] = e.MulAdd(image[i], root, term)
					}
				}
				next++
				return e.Field, fp.Trim(image)
			}
		}
		return nil, nil
	})
}

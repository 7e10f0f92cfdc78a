package certificate

import (
	"context"
	"crypto/sha256"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// primesTried is the number of primes that may confirm a condition. One that confirms it
// proves it over the rationals; a bad one can only withhold the word "complete".
const primesTried = 3

// gap returns why witnesses that hold are not complete, or "" if they are.
//
// Each witness v maps Q[x]/(f^k) to the space, by g ↦ g(M)·v. If the sum of these maps had
// a kernel, one of its vectors would belong to a single f, since distinct f are coprime,
// and be killed by it. That is a relation between the vectors M^i·u, i < deg f, of the ends
// u of that factor. So if those are independent and the dimensions agree, M is similar to the
// direct sum of the companion matrices of the f^k. With f squarefree, such a matrix has one
// cell of size k at each root.
func (c *Certificate) gap(ctx context.Context, a *scaled, groups []*group) (string, error) {
	total := 0
	for _, w := range c.Witnesses {
		total += w.Size * w.Factor.Degree()
	}
	if total != c.Dimension {
		return fmt.Sprintf("their cells add up to the dimension %d, not %d", total, c.Dimension), nil
	}
	r := rand.New(rand.NewChaCha8(sha256.Sum256([]byte(c.Hash))))
	fields := make([]*fp.Field, primesTried)
	for i := range fields {
		fields[i] = fp.New(fp.RandomPrime(r))
	}
	if !slices.ContainsFunc(fields, func(f *fp.Field) bool { return separate(f, groups) }) {
		return "a factor has a repeated root, or shares a root with another", nil
	}
	free, err := work.Map(ctx, "independence", len(groups), func(i int) (bool, error) {
		return slices.ContainsFunc(fields, func(f *fp.Field) bool { return a.independent(ctx, f, groups[i]) }), ctx.Err()
	})
	if i := slices.Index(free, false); i >= 0 {
		return fmt.Sprintf("those with the factor of witness %d are not independent", groups[i].first+1), nil
	}
	return "", err
}

// separate reports whether the product of the factors keeps its degree and is squarefree modulo a prime.
func separate(f *fp.Field, groups []*group) bool {
	product := fp.Poly{1}
	for _, g := range groups {
		image := residues(f, g.factor)
		if image.Degree() != g.factor.Degree() {
			return false
		}
		product = f.PolyMul(product, image)
	}
	return f.IsSquarefree(product)
}

func residues(f *fp.Field, p poly.Poly) fp.Poly { return fp.Trim(f.Bigs(p.Coefficients())) }

// independent reports whether the vectors M^i·u, i < deg f, are independent modulo a prime.
func (a *scaled) independent(ctx context.Context, f *fp.Field, g *group) bool {
	span := f.NewEchelon(len(a.columns), 0)
	for _, u := range g.ends {
		for i := range g.factor.Degree() {
			if i > 0 {
				next := multiple(new(big.Int), u)
				a.addProduct(next, u)
				u = next
			}
			if ctx.Err() != nil || span.Add(f.Bigs(u)) < 0 {
				return false
			}
		}
	}
	return true
}

package minpoly

import (
	"context"
	"crypto/sha256"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// factor lists the irreducible factors of all classes, and where each occurs.
func (s *solver) factor(ctx context.Context) error {
	table, components := map[string]*factor{}, map[*factor][]int{}
	var known []poly.Poly
	for _, c := range s.classes {
		parts, err := c.irreducibleParts(ctx, known)
		if err != nil {
			return err
		}
		c.shares = make(map[*factor]share, len(parts))
		for i, part := range parts {
			key := fingerprint(part.Poly)
			f := table[key]
			if f == nil || !f.poly.Equal(part.Poly) {
				f = &factor{poly: part.Poly, unscaled: s.unscale(part.Poly)}
				table[key], s.factors, known = f, append(s.factors, f), append(known, f.poly)
			}
			ws := share{part.Multiplicity, part.Multiplicity}
			if c.powers != nil {
				ws.upperBound = min(ws.upperBound, c.powers[i])
			}
			c.shares[f] = ws
			f.multiplicity += part.Multiplicity * len(c.components)
			components[f] = append(components[f], c.components...)
		}
	}
	slices.SortFunc(s.factors, func(a, b *factor) int { return compareFactors(a.poly, b.poly) })
	for _, f := range s.factors {
		slices.Sort(components[f])
		s.findClusters(f, components[f])
	}
	return ctx.Err()
}

// irreducibleParts factors the characteristic polynomial of a block, once.
func (b *diagonalBlock) irreducibleParts(ctx context.Context, known []poly.Poly) ([]poly.Factor, error) {
	if b.powers != nil || b.factored {
		return b.parts, nil
	}
	parts, err := irreducibleFactors(ctx, b.parts[0].Poly, known)
	if err == nil {
		b.parts, b.factored = parts, true
	}
	return parts, err
}

// radical returns the product of the factors.
func (s *solver) radical() poly.Poly {
	list := make([]poly.Factor, len(s.factors))
	for i, f := range s.factors {
		list[i].Poly = f.poly
	}
	return check.Radical(list)
}

// compareMonic is compareFactors for the monic forms.
func compareMonic(a, b poly.Poly) int {
	if a.Degree() != b.Degree() {
		return compareFactors(a, b)
	}
	return compareFactors(a.Scale(b.Coefficient(b.Degree())), b.Scale(a.Coefficient(a.Degree())))
}

// compareFactors orders by degree, and linear factors by their root.
func compareFactors(a, b poly.Poly) int {
	if a.Degree() == b.Degree() {
		return poly.Compare(b, a)
	}
	return a.Degree() - b.Degree()
}

func fingerprint(p poly.Poly) string {
	h := sha256.New()
	for _, c := range p.Coefficients() {
		h.Write(append(c.Append(nil, 16), ' '))
	}
	return fmt.Sprintf("%x", h.Sum(nil))
}

// irreducibleFactors factors the monic p. Blocks share factors, and dividing by the
// known irreducible ones first leaves less for the lattice reduction.
func irreducibleFactors(ctx context.Context, p poly.Poly, known []poly.Poly) ([]poly.Factor, error) {
	if p.Degree() == 1 {
		return []poly.Factor{{Poly: p, Multiplicity: 1}}, nil
	}
	if p.Degree() < smallBlock {
		return p.Factor(ctx)
	}
	type stored struct {
		Coefficients []*big.Int
		Multiplicity int
	}
	work.Meter(ctx, fmt.Sprintf("factoring degree %d", p.Degree()), 1)
	list, err := work.Memo(ctx, func() string { return "factors of " + fingerprint(p) }, func() (list []stored, err error) {
		rest, found := divideOut(p, known)
		others, err := rest.Factor(ctx)
		for _, f := range append(found, others...) {
			list = append(list, stored{f.Poly.Coefficients(), f.Multiplicity})
		}
		return list, err
	})
	factors := make([]poly.Factor, len(list))
	for i, f := range list {
		factors[i] = poly.Factor{Poly: poly.FromBig(f.Coefficients...), Multiplicity: f.Multiplicity}
	}
	slices.SortFunc(factors, func(a, b poly.Factor) int { return compareFactors(a.Poly, b.Poly) })
	return factors, err
}

func divideOut(p poly.Poly, known []poly.Poly) (rest poly.Poly, found []poly.Factor) {
	field := fp.New(fp.Prime(0))
	image := sparse.Modulo(field, p)
	for _, f := range known {
		if len(field.Mod(image, sparse.Modulo(field, f))) > 0 {
			continue
		}
		times := 0
		for q, ok := p.Div(f); ok; q, ok = p.Div(f) {
			p, times = q, times+1
		}
		if times > 0 {
			found = append(found, poly.Factor{Poly: f, Multiplicity: times})
		}
	}
	return p, found
}

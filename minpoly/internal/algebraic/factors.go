package algebraic

// This file factors the characteristic polynomial χ over L.

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// factor returns the components, in their order.
func (m *Matrix) factor(ctx context.Context) ([]Component, error) {
	find := m.factorsFromNorm
	if m.isLargeAndSparse() {
		find = m.factorsFromRestriction
	}
	list, err := find(ctx)
	if err != nil {
		return nil, err
	}
	if err := m.sortFactors(ctx, list); err != nil {
		return nil, err
	}
	return list, nil
}

// splitter gives the factors the leading coefficient q′ where monic ones could be very long.
func (m *Matrix) splitter(chi xPoly) numberfield.Splitter {
	s := numberfield.Splitter{Ring: m.ring, Lead: numberfield.Int(1), Whole: chi}
	if q := m.ring.Modulus; m.Dim()*m.ring.Degree() > longRestriction && q.Degree()*q.BitLen() > longDiscriminant {
		s.Lead = numberfield.Cleared(q)[0].Derivative()
	}
	return s
}

// Monic factors count as very long above this dimension over Q, and this many bits in q.
const longRestriction, longDiscriminant = 800, 1 << 14

// factorsFromNorm splits χ into squarefree parts over L, and its norm over Q. Each root of the
// norm is conjugate to one of χ. So a part of the norm that shares roots with only one part of χ,
// which is irreducible, is irreducible too. Whatever else is left is factored.
func (m *Matrix) factorsFromNorm(ctx context.Context) ([]Component, error) {
	chi, err := m.charpoly(ctx)
	if err != nil {
		return nil, err
	}
	s := m.splitter(chi)
	parts, ofNorm, err := squarefreeParts(ctx, s)
	if err != nil {
		return nil, err
	}
	irreducible, err := work.Map(ctx, "", len(parts), func(i int) (bool, error) {
		return s.IsSurelyIrreducible(ctx, parts[i].Poly)
	})
	if err != nil {
		return nil, err
	}
	owners, err := m.sharedRoots(ctx, polysOf(ofNorm), parts)
	if err != nil {
		return nil, err
	}
	var overQ []poly.Poly
	under := make([][]poly.Poly, len(parts)) // The polynomials over Q of the roots of each part.
	for j, piece := range ofNorm {
		factors := []poly.Factor{piece}
		if len(owners[j]) > 1 || !irreducible[owners[j][0]] {
			if factors, err = piece.Poly.Factor(ctx); err != nil {
				return nil, err
			}
		}
		overQ = append(overQ, polysOf(factors)...)
		for _, i := range owners[j] {
			under[i] = append(under[i], polysOf(factors)...)
		}
	}
	var factors []numberfield.Part
	for i, part := range parts {
		found := []numberfield.Part{part}
		if !irreducible[i] {
			if found, err = irreducibles(ctx, s, part.Poly, under[i]); err != nil {
				return nil, err
			}
		}
		for _, f := range found {
			factors = append(factors, numberfield.Part{Poly: f.Poly, Multiplicity: part.Multiplicity})
		}
	}
	return m.toComponents(ctx, factors, overQ)
}

// squarefreeParts returns those of the whole polynomial and of its norm, found side by side.
func squarefreeParts(
	ctx context.Context, s numberfield.Splitter,
) (parts []numberfield.Part, ofNorm []poly.Factor, err error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	_ = work.For(ctx, 2, func(task int) (err error) { // The first error becomes the cause.
		var norm poly.Poly
		if task == 1 {
			parts, err = s.Squarefree(ctx, s.Whole)
		} else if norm, err = s.Norm(ctx, s.Whole, element{}); err == nil {
			ofNorm, err = numberfield.SquarefreeParts(ctx, norm)
		}
		if err != nil {
			stop(err)
		}
		return err
	})
	return parts, ofNorm, context.Cause(ctx)
}

func polysOf(factors []poly.Factor) []poly.Poly {
	list := make([]poly.Poly, len(factors))
	for i, f := range factors {
		list[i] = f.Poly
	}
	return list
}

// irreducibles factors the squarefree p, whose roots are among those of the rational polynomials.
func irreducibles(ctx context.Context, s numberfield.Splitter, p xPoly, overQ []poly.Poly) ([]numberfield.Part, error) {
	parts, err := s.SplitBy(ctx, p, element{}, overQ)
	if err != nil {
		return nil, err
	}
	lists, err := work.Map(ctx, "factors", len(parts), func(i int) ([]numberfield.Part, error) {
		return s.Irreducibles(work.Quiet(ctx), parts[i].Poly)
	})
	return slices.Concat(lists...), err
}

// toComponents gives each irreducible factor its polynomial over Q, and makes it monic if that is short.
func (m *Matrix) toComponents(ctx context.Context, factors []numberfield.Part, overQ []poly.Poly) ([]Component, error) {
	owners, err := m.sharedRoots(ctx, overQ, factors)
	if err != nil {
		return nil, err
	}
	list := make([]Component, len(factors))
	for j, g := range overQ {
		for _, i := range owners[j] {
			list[i] = Component{Factor: factors[i].Poly, Multiplicity: factors[i].Multiplicity, OverQ: g}
		}
	}
	return list, work.For(ctx, len(list), func(i int) (err error) {
		list[i].Factor, err = m.monicIfShort(ctx, list[i].Factor)
		return err
	})
}

// sharedRoots returns, for each of the squarefree and coprime rational polynomials, the divisors of
// χ that share a root with it. A sample shows that, if it keeps all their roots apart.
func (m *Matrix) sharedRoots(ctx context.Context, overQ []poly.Poly, divisors []numberfield.Part) ([][]int, error) {
	var coefficients []element
	for _, f := range divisors {
		coefficients = append(coefficients, f.Poly...)
	}
	for s := range m.samples(ctx, coefficients...) {
		images := s.apart(overQ)
		if images == nil {
			continue
		}
		owners := make([][]int, len(overQ))
		for i, f := range divisors {
			own := s.at(f.Poly)
			for j, image := range images {
				if s.f.GCD(image, own).Degree() > 0 {
					owners[j] = append(owners[j], i)
				}
			}
		}
		return owners, nil
	}
	return nil, ctx.Err()
}

// apart returns the images of rational polynomials, or nil unless all their roots stay distinct.
func (s sample) apart(overQ []poly.Poly) []fp.Poly {
	images, product := make([]fp.Poly, len(overQ)), fp.Poly{1}
	for j, g := range overQ {
		images[j] = sparse.Modulo(s.f.Field, g)
		if images[j].Degree() != g.Degree() {
			return nil
		}
		product = s.f.PolyMul(product, images[j])
	}
	if !s.f.IsSquarefree(product) {
		return nil
	}
	return images
}

// monicIfShort returns the monic multiple of p, unless it is much longer than p.
func (m *Matrix) monicIfShort(ctx context.Context, p xPoly) (xPoly, error) {
	if numberfield.IsMonic(p) {
		return p, nil
	}
	s := numberfield.Splitter{Ring: m.ring, Lead: numberfield.Int(1)}
	monic, err := s.Rescaled(ctx, p, fp.PrimesFor(3*p[len(p)-1].BitLen()))
	if monic == nil {
		return p, err
	}
	return monic, nil
}

// WithMonicFactors returns the matrix with its cells counted and its factors monic, as vectors
// need them, and its components.
func (m *Matrix) WithMonicFactors(ctx context.Context) (*Matrix, []Component, error) {
	components, err := m.Jordan(ctx)
	if err != nil || !slices.ContainsFunc(components, Component.isScaled) {
		return m, components, err
	}
	if err := m.afford(ctx, m.longVectorsCost(), "finding vectors"); err != nil {
		return nil, nil, err
	}
	monic, s := *m, numberfield.Splitter{Ring: m.ring, Lead: numberfield.Int(1)}
	monic.components = slices.Clone(components)
	err = work.For(ctx, len(components), func(i int) (err error) {
		monic.components[i].Factor, err = s.Rescaled(ctx, components[i].Factor, 0)
		return err
	})
	return &monic, monic.components, err
}

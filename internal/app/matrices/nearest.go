package matrices

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
)

// A search looks for the eigenvalues closest to some targets, for about a second.
type search struct {
	budget     roots.Budget
	targets    []complex128
	candidates []candidate
	// partial tells that some factor took too long.
	partial bool
}

type candidate struct {
	text     string
	distance float64
}

func newSearch() *search { return &search{budget: 1e9} }

// aimAt takes the roots of one factor of p for targets, if they come quickly.
func (s *search) aimAt(ctx context.Context, p poly.Poly) error {
	if p.Degree() > maxShownDegree {
		return nil
	}
	factors, err := p.Factor(ctx)
	if err != nil {
		return err
	}
	found, err := rootsWithin(ctx, &s.budget, factors[0].Poly)
	s.targets = job.Convert(found, asComplex)
	return err
}

func (s *search) roots(ctx context.Context, factor poly.Poly) ([]roots.Root, error) {
	found, err := rootsWithin(ctx, &s.budget, factor)
	s.partial = s.partial || found == nil
	return found, err
}

// add notes an eigenvalue. Beyond the range of float64 its distance is infinite.
func (s *search) add(z roots.Root, text string) {
	least := math.Inf(1)
	for _, target := range s.targets {
		if d := cmplx.Abs(asComplex(z) - target); d < least {
			least = d
		}
	}
	s.candidates = append(s.candidates, candidate{text, least})
}

// advice ends a sentence on a value that is no eigenvalue.
func (s *search) advice() string {
	const shown = 3
	if s.candidates == nil {
		return ": exact jordan lists them"
	}
	among := ""
	if s.partial {
		among = " of those that are quickly found"
	}
	slices.SortStableFunc(s.candidates, func(a, b candidate) int { return cmp.Compare(a.distance, b.distance) })
	texts := job.Convert(s.candidates[:min(shown, len(s.candidates))], func(c candidate) string { return c.text })
	return fmt.Sprintf("; the nearest%s: %s", among, strings.Join(texts, ", "))
}

// nearest names the eigenvalues that lie closest to a root of p.
func nearest(ctx context.Context, p poly.Poly, charpoly []poly.Factor) (string, error) {
	if len(charpoly) == 0 {
		return ", which has none", nil
	}
	s := newSearch()
	if err := s.aimAt(ctx, p); err != nil || s.targets == nil {
		return s.advice(), err
	}
	for i, name := range factorNames(charpoly) {
		found, err := s.roots(ctx, charpoly[i].Poly)
		if err != nil {
			return "", err
		}
		for _, z := range found {
			if len(found) == 1 {
				s.add(z, string(rationalRoot(charpoly[i].Poly)))
			} else if !strings.HasPrefix(z.Imaginary, "-") {
				s.add(z, fmt.Sprintf("%s (a root of %s)", pairedText(z), name))
			}
		}
	}
	return s.advice(), nil
}

// explainMiss returns an error with the nearest eigenvalues of m, or else the one given.
func (r *Chains) explainMiss(ctx context.Context, m *family.Matrix, miss error) error {
	s := newSearch()
	tree, _, _ := expression.Parse(r.Eigenvalue) // The matrix has read it before.
	if z := approximate(tree); !cmplx.IsNaN(z) {
		s.targets = []complex128{z}
	} else if p, _, err := parseAlgebraic(r.Eigenvalue); err == nil && !r.isAtRoot() {
		if err := s.aimAt(ctx, p); err != nil {
			return err
		}
	}
	// At a root, the decimals are those of all conjugate matrices, which over Q alone are all meant.
	if s.targets == nil || r.isAtRoot() && len(m.Generators()) > 0 {
		return miss
	}
	factors, err := m.Jordan(ctx)
	if err != nil {
		return err
	}
	var names glossary
	for _, f := range factors {
		found, err := s.roots(ctx, f.Factor)
		if found != nil && !r.isAtRoot() {
			found, err = asRoots(f.Decimals(ctx, fewDigits))
		}
		if err != nil {
			return err
		}
		name := formula.Text.Write(names.abbreviate(equation(f.FieldFactor).Expr()))
		for _, z := range found {
			if f.Factor.Degree() == 1 {
				s.add(z, string(rationalRoot(f.Factor)))
			} else {
				s.add(z, fmt.Sprintf("%s (a root of %s)", singleText(z), name))
			}
		}
	}
	return fmt.Errorf("%s names no eigenvalue of %s%s", textfile.Quote(r.Eigenvalue), r.title(), s.advice())
}

func asComplex(z roots.Root) complex128 {
	re, _ := strconv.ParseFloat(z.Real, 64) // Out of range it is infinite.
	im, _ := strconv.ParseFloat(z.Imaginary, 64)
	return complex(re, im)
}

// approximate returns the value of a number, or NaN if the expression has a symbol.
func approximate(tree expression.Expr) complex128 {
	switch x := tree.(type) {
	case expression.Rational:
		value, _ := x.Value.Float64()
		return complex(value, 0)
	case expression.Sqrt:
		square, _ := x.Of.Float64()
		return cmplx.Sqrt(complex(square, 0))
	case expression.RootOfUnity:
		return cmplx.Rect(1, 2*math.Pi*float64(x.Power)/float64(x.Order))
	case expression.Power:
		return cmplx.Pow(approximate(x.Base), complex(float64(x.Exponent), 0))
	case expression.Sum:
		var sum complex128
		for _, term := range x {
			sum += approximate(term)
		}
		return sum
	case expression.Product:
		product := complex(1, 0)
		for _, factor := range x {
			product *= approximate(factor)
		}
		return product
	}
	return cmplx.NaN()
}

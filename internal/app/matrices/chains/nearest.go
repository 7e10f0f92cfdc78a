package chains

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
)

// explainMiss returns an error with the eigenvalues nearest to what was named, or else the one given.
func (r *Request) explainMiss(ctx context.Context, miss error) error {
	// At a root, the decimals are those of all conjugate matrices, which over Q alone are all meant.
	if d := r.Domain(); d.At != nil && len(d.Field) > 0 {
		return miss
	}
	factors, err := r.factors(ctx)
	if err != nil {
		return err
	}
	s := search{ring: r.ring, budget: 1e9}
	subject, err := r.aim(ctx, &s, factors)
	if err != nil || subject == "" {
		return cmp.Or(err, miss)
	}
	for i := 0; i < len(factors) && s.targets != nil; i++ {
		if err := s.consider(ctx, factors[i]); err != nil {
			return err
		}
	}
	advice := s.advice()
	if len(factors) == 0 {
		advice = ", which has none"
	}
	return fmt.Errorf("%s names no eigenvalue of %s%s", subject, r.Title(), advice)
}

// aim gives the search the numbers that were missed, and returns words for them, or "" if it cannot tell.
func (r *Request) aim(ctx context.Context, s *search, factors []group) (string, error) {
	subject := textfile.Quote(r.Eigenvalue)
	z, err := r.offset(ctx, new(big.Rat))
	if z != nil {
		s.targets = []complex128{asComplex(*z)}
	}
	if z != nil || err != nil {
		return subject, err
	}
	named, err := family.Conjugates(ctx, r.Eigenvalue)
	if err != nil || r.Domain().At != nil {
		return "", ctx.Err()
	}
	rest := named
	for _, f := range factors {
		rest = value.Without(rest, f.Factor)
	}
	switch {
	case rest.Degree() == 0:
		return "", nil
	case rest.Degree() < named.Degree():
		subject = fmt.Sprintf("the factor %.60s of %s", rest, subject)
	}
	return subject, s.aimAt(ctx, rest)
}

// A search looks for the eigenvalues closest to some targets, for about a second.
type search struct {
	ring       value.Ring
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

// aimAt takes the roots of one factor of p for targets, if they come quickly.
func (s *search) aimAt(ctx context.Context, p poly.Poly) error {
	if p.Degree() > value.MaxShownDegree {
		return nil
	}
	factors, err := p.Factor(ctx)
	if err != nil {
		return err
	}
	found, err := value.RootsWithin(ctx, &s.budget, factors[0].Poly)
	s.targets = job.Convert(found, asComplex)
	return err
}

// consider notes the roots of a factor. Conjugates that are both eigenvalues count as one.
func (s *search) consider(ctx context.Context, f group) error {
	found, err := f.DecimalsWithin(ctx, &s.budget)
	s.partial = s.partial || found == nil
	for _, z := range found {
		switch {
		case f.Factor.Degree() == 1:
			s.add(formula.Text.Write(s.ring.Bare(f.Root())), asComplex(z))
		case !f.IsOverQ():
			s.add(fmt.Sprintf("%s (a root of %s)", value.SingleText(z), f.name), asComplex(z))
		case !strings.HasPrefix(z.Imaginary, "-"):
			s.add(fmt.Sprintf("%s (a root of %s)", value.PairedText(z), f.name), asComplex(z), cmplx.Conj(asComplex(z)))
		}
	}
	return err
}

// add notes a text for eigenvalues. Beyond the range of float64 their distance is infinite.
func (s *search) add(text string, eigenvalues ...complex128) {
	least := math.Inf(1)
	for _, z := range eigenvalues {
		for _, target := range s.targets {
			if d := cmplx.Abs(z - target); d < least {
				least = d
			}
		}
	}
	s.candidates = append(s.candidates, candidate{text: text, distance: least})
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

func asComplex(z roots.Root) complex128 {
	re, _ := strconv.ParseFloat(z.Real, 64) // Out of range it is infinite.
	im, _ := strconv.ParseFloat(z.Imaginary, 64)
	return complex(re, im)
}

package chains

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/formula/naming"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
)

// resolveName returns the eigenvalue as a matrix reads it. A name such as f4, from the text
// of jordan, becomes its polynomial.
func (r *Request) resolveName(ctx context.Context) (string, error) {
	if !naming.IsNumbered(r.Eigenvalue, r.ring.FactorStem()) {
		return r.Eigenvalue, nil
	}
	factors, err := r.factors(ctx)
	switch i := slices.IndexFunc(factors, func(g group) bool { return g.name == r.Eigenvalue }); {
	case err != nil:
		return "", err
	case i < 0:
		return "", fmt.Errorf("no factor of %s is called %s: exact jordan lists them", r.Title(), r.Eigenvalue)
	default:
		return r.polynomialOf(factors[i]), nil
	}
}

// polynomialOf returns the text by which the matrix knows a factor.
func (r *Request) polynomialOf(g group) string {
	if r.Domain().IsRational() {
		return g.Factor.String()
	}
	return g.Own.String()
}

// A pair is the roots of a quadratic over Q, with the signs of their square root in the order of the output.
type pair struct {
	value.Surd
	signs []int64
}

// newPair puts first the root that was named. One that was picked stands alone.
func (r *Request) newPair(ctx context.Context, factor poly.Poly, picked *pick) (*pair, error) {
	p := &pair{Surd: r.ring.NewSurd(factor), signs: []int64{1, -1}}
	if picked != nil {
		p.signs = []int64{picked.side(p.Centre())}
		return p, nil
	}
	offset, err := r.offset(ctx, p.Centre())
	if offset != nil && (strings.HasPrefix(offset.Real, "-") || strings.HasPrefix(offset.Imaginary, "-")) {
		p.signs = []int64{-1, 1}
	}
	return p, err
}

// offset returns a few digits of the named eigenvalue less an origin, or nil if no number was named.
func (r *Request) offset(ctx context.Context, origin *big.Rat) (*roots.Root, error) {
	named, _, err := expression.Parse(strings.ReplaceAll(r.Eigenvalue, "±", "+"))
	if err != nil {
		return nil, nil //nolint:nilerr // The matrix has read it as a polynomial.
	}
	entry := expression.Add(named, expression.Negate(expression.Rational{Value: origin}))
	m, _, err := family.Read(ctx, strings.NewReader("[["+entry.String()+"]]"), nil)
	if err != nil || m.Parameters() != nil {
		return nil, ctx.Err()
	}
	factors, err := m.Factors(ctx)
	if err != nil {
		return nil, err
	}
	found, err := value.AsRoots(factors[0].Decimals(ctx, value.FewDigits))
	if err != nil {
		return nil, err
	}
	return &found[0], nil
}

package calculus

import (
	"cmp"
	"context"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
)

const smaller = "use a smaller matrix, or set some of its symbols to numbers"

// A size is that of a list of polynomials: all their terms, their highest degree and their longest number.
type size struct {
	terms, words float64
	degree       int
}

func sizeOf(list ...mpoly.Poly) (s size) {
	for _, p := range list {
		s.terms += float64(p.Len())
		s.words = max(s.words, float64(p.BitLen())/64)
		s.degree = max(s.degree, p.TotalDegree())
	}
	return s
}

// afford refuses a step that multiplies the given share of all pairs of terms of two lists.
func (m Matrix) afford(ctx context.Context, a, b size, share float64, step string) error {
	perPair := 100 + min(a.words*b.words, 400*(a.words+b.words))
	return cmp.Or(
		m.A.Ring.CheckDegree(a.degree+b.degree, step),
		work.Afford(ctx, a.terms*b.terms*share*perPair, step, smaller),
		ctx.Err(),
	)
}

// reserve refuses to hold and write so many lists of a size.
func reserve(ctx context.Context, s size, copies float64, step string) error {
	return work.Reserve(ctx, copies*s.terms*(300+80*s.words), step, smaller)
}

package family

import (
	"context"
	"errors"
	"fmt"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/certificate"
)

// Verify checks witnesses by products of the matrix with vectors, and uses nothing that was
// found out about it. The error of one that does not hold wraps certificate.ErrRejected.
//
// A witness holds if f(M) kills its end u = f(M)^(k-1)·v, the vectors M^i·u for i < deg f are
// independent, and f is squarefree. Then f^k is the minimal polynomial of v. Witnesses are
// complete by the argument of package certificate.
func (m *Matrix) Verify(ctx context.Context, witnesses []Witness) (certificate.Verdict, error) {
	return m.kind.verify(ctx, fp.NewSearch(m.Hash), witnesses)
}

// Reduced returns the factor of a witness as [Matrix.Verify] reads it, in the one spelling
// that [Matrix.Witnesses] would give it.
func (m *Matrix) Reduced(factor Value) (Value, error) { return m.kind.Reduced(factor) }

// samplesTried is the number of samples that may confirm a condition, each with a prime of its
// own that is drawn from the hash. One that confirms it proves it; a bad one can only withhold a verdict.
const samplesTried = 3

// A witnessChecker makes the two checks on witnesses, for one kind of matrix.
type witnessChecker[End any] interface {
	Dim() int
	// end returns f(M)^(k-1)·v with its factor, and whether f(M) kills it.
	end(ctx context.Context, w Witness) (end End, killed bool, err error)
	independent(ctx context.Context, search *fp.Search, ends []End) bool
}

// undecodable is the error of a witness that is not written in the terms of the matrix.
type undecodable struct{ error }

// verdictOn is [Matrix.Verify], with the samples drawn by the search.
func verdictOn[End any](
	ctx context.Context, search *fp.Search, m witnessChecker[End], witnesses []Witness,
) (certificate.Verdict, error) {
	var ends []End
	total := 0
	for i, w := range witnesses {
		end, fault, err := descend(ctx, search, m, w)
		if err != nil {
			return certificate.Verdict{}, err
		}
		if fault != "" {
			return certificate.Verdict{}, fmt.Errorf("%w: witness %d: %s", certificate.ErrRejected, i+1, fault)
		}
		ends = append(ends, end)
		total += w.Size * (len(w.Factor.Coefficients) - 1)
	}
	switch {
	case total != m.Dim():
		return certificate.Verdict{Gap: fmt.Sprintf("their cells add up to the dimension %d, not %d", total, m.Dim())}, nil
	case !m.independent(ctx, search, ends):
		return certificate.Verdict{Gap: "they are not independent, or two of their factors share a root"}, ctx.Err()
	}
	return certificate.Verdict{Complete: true}, nil
}

// descend returns the end of a witness, or what is wrong with it.
func descend[End any](
	ctx context.Context, search *fp.Search, m witnessChecker[End], w Witness,
) (end End, fault string, err error) {
	if w.Size < 1 || w.Size > m.Dim()/max(len(w.Factor.Coefficients)-1, 1) || len(w.Vector) != m.Dim() {
		return end, fmt.Sprintf("its factor, size or vector does not fit the dimension %d", m.Dim()), nil
	}
	end, killed, err := m.end(ctx, w)
	switch {
	case errors.As(err, new(undecodable)):
		return end, err.Error(), nil
	case err != nil:
		return end, "", err
	case !killed:
		fault = fmt.Sprintf("f(M)^%d v is not zero", w.Size)
	case !m.independent(ctx, search, []End{end}):
		fault = fmt.Sprintf("f(M)^%d v is zero, a proper divisor of f kills it, or f has a repeated root", w.Size-1)
	}
	return end, fault, ctx.Err()
}

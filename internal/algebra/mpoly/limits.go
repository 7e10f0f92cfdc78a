package mpoly

import (
	"context"
	"math"

	"github.com/exact-webs/exact/internal/work"
)

// MaxTerms limits the number of terms that the degrees of a polynomial allow.
const MaxTerms = 4_000_000

// bytesPerTerm is the memory for a term with a short coefficient, while it is computed.
const bytesPerTerm = 300

// Fewer is the cure for a polynomial that is too large.
const Fewer = "set some of the symbols to numbers, or use a smaller matrix"

// CheckTerms refuses a polynomial of the given name that may have more than MaxTerms. In a
// bivariate ring it does so only if they do not fit in memory.
func (r *Ring) CheckTerms(ctx context.Context, terms float64, name string) error {
	return r.checkLongTerms(ctx, terms, 0, name)
}

// checkLongTerms is CheckTerms for coefficients of the given length.
func (r *Ring) checkLongTerms(ctx context.Context, terms float64, bits int, name string) error {
	if r.bivariate && terms > MaxTerms {
		return work.Reserve(ctx, terms*float64(bytesPerTerm+bits/2), name, Fewer)
	}
	return atMostMaxTerms(terms, name)
}

func atMostMaxTerms(terms float64, name string) error {
	return work.AtMost(int(min(terms, 1e18)), MaxTerms, "the number of possible terms of "+name, Fewer)
}

// MaxDegree returns the highest total degree that the ring allows.
func (r *Ring) MaxDegree() int { return r.maxDegree }

// CheckDegree refuses a polynomial of the given name whose degree is higher.
func (r *Ring) CheckDegree(degree int, name string) error {
	return work.AtMost(degree, r.maxDegree, "the degree of "+name, Fewer)
}

// CheckPower refuses p^n, if it may be too large.
func (r *Ring) CheckPower(p Poly, n int, name string) error {
	shape := ShapeOf(p).Times(n)
	if err := r.CheckDegree(shape.Total, name); err != nil {
		return err
	}
	return atMostMaxTerms(min(shape.Size(), multisets(p.Len(), n)), name)
}

// CheckProduct refuses the product of polynomials that are not zero, if it may be too large.
func (r *Ring) CheckProduct(ctx context.Context, list []Poly, name string) error {
	var shape Shape
	pairs, bits := 1.0, 0
	for _, p := range list {
		shape = shape.Plus(ShapeOf(p))
		pairs *= float64(p.Len())
		bits += p.BitLen()
	}
	if err := r.CheckDegree(shape.Total, name); err != nil {
		return err
	}
	terms := min(pairs, shape.Size())
	if terms > MaxTerms {
		terms = min(terms, smallFrame(list...).size())
	}
	return r.checkLongTerms(ctx, terms, bits, name)
}

// multisets returns the number of ways to choose n of so many things, with repeats.
func multisets(things, n int) float64 {
	logFactorial := func(k int) float64 {
		x, _ := math.Lgamma(float64(k + 1))
		return x
	}
	others := max(things-1, 0)
	return math.Exp(logFactorial(others+n) - logFactorial(others) - logFactorial(n))
}

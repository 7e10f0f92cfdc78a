package mpoly

import (
	"math"

	"github.com/exact-webs/exact/internal/work"
)

// MaxTerms limits the number of terms that the degrees of a polynomial allow.
const MaxTerms = 4_000_000

// Fewer is the cure for a polynomial that is too large.
const Fewer = "set some of the symbols to numbers, or use a smaller matrix"

// CheckTerms refuses a polynomial of the given name that may have more than MaxTerms.
func CheckTerms(terms float64, name string) error {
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
	return CheckTerms(min(shape.Size(), multisets(p.Len(), n)), name)
}

// CheckProduct refuses the product of polynomials that are not zero, if it may be too large.
func (r *Ring) CheckProduct(list []Poly, name string) error {
	var shape Shape
	pairs := 1.0
	for _, p := range list {
		shape = shape.Plus(ShapeOf(p))
		pairs *= float64(p.Len())
	}
	if err := r.CheckDegree(shape.Total, name); err != nil {
		return err
	}
	terms := min(pairs, shape.Size())
	if terms > MaxTerms {
		terms = min(terms, smallFrame(list...).size())
	}
	return CheckTerms(terms, name)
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

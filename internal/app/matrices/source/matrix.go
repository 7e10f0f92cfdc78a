package source

import (
	"context"
	"fmt"
	"iter"

	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/family"
)

// A Spectrum answers the questions that need no entries of its matrix. It keeps what it finds
// out, so that later questions share the work.
type Spectrum interface {
	Domain() Domain
	// Polynomial returns the characteristic polynomial, or the minimal one.
	Polynomial(ctx context.Context, minimal bool) (family.Value, error)
	// Factors returns the factors of that polynomial, with their powers as multiplicities. Blocks may be missing.
	Factors(ctx context.Context, minimal bool) ([]value.Eigenvalue, error)
	Jordan(ctx context.Context) ([]value.Eigenvalue, error)
	// Certify returns witnesses of the largest cells, or of all.
	Certify(ctx context.Context, complete bool) (Certificate, error)
}

// Entries are those of a matrix.
type Entries interface {
	Domain() Domain
	Dim() int
	// Row yields the columns and values of the nonzero entries of row i, from left to right.
	Row(i int) iter.Seq2[int, family.Value]
	// Rational returns the matrix if its domain is that of the rational numbers.
	Rational() *matrix.Matrix
}

// A Matrix answers every question. Each kind of matrix is one implementation, and [keep] chooses it.
type Matrix interface {
	Spectrum
	Entries
	Hash() string
	// General returns the matrix for the questions that the library answers alike for all kinds.
	General() *family.Matrix
	// Chains returns those of the eigenvalues that a value or a polynomial names, or all if it
	// is empty. If it names any other number, the error wraps family.ErrNoEigenvalue.
	Chains(ctx context.Context, eigenvalue string, left bool) ([]Chain, error)
	// Verify checks witnesses, and returns their factors as it read them.
	Verify(ctx context.Context, witnesses []family.Witness) (certificate.Verdict, []family.Value, error)
	Exceptional(ctx context.Context) (*family.Exceptional, error)
	// Charts and VerifyCharts make and check a certificate that such a result is complete.
	Charts(ctx context.Context, result *family.Exceptional) ([]family.Chart, error)
	VerifyCharts(ctx context.Context, claim *family.Exceptional, charts []family.Chart) (shown []bool, err error)
	// Power returns the matrix raised to an exponent of 0 or more.
	Power(ctx context.Context, exponent int) (Entries, error)
	// Series returns the generating function of a sequence from the powers.
	Series(ctx context.Context, of Sequence) (Series, error)
}

// A Sequence is the trace of the powers, or else one of their entries. An index may be minpoly.All.
type Sequence struct {
	Trace    bool
	From, To int
}

// A Series is a generating function, as in family.Series. The multiplicity of a factor is one
// more than the power of n that comes with its roots.
type Series struct {
	Numerator, Denominator []family.Value
	Factors                []value.Eigenvalue
	Terms                  func(count int) ([]family.Value, error)
}

// A Vector writes out its entries when they are needed, since the zeros of many would fill the memory.
type Vector func() []family.Value

// A Chain is a Jordan chain at any root of Factor, as in family.Chain.
type Chain struct {
	Factor  family.Value
	Vectors []Vector
}

// A Certificate holds witnesses for the matrix with a given hash.
type Certificate struct {
	Hash      string
	Dimension int
	Witnesses []Witness
}

// A Witness shows a cell of at least the given size at each root of Factor.
type Witness struct {
	Factor family.Value
	Size   int
	Vector Vector
}

// keep returns a matrix as the simplest kind that holds it.
func keep(m *family.Matrix, status minpoly.Status) Matrix {
	if m.Parameter() == "" {
		if entries := m.Rational(); entries != nil {
			return newRational(entries, status)
		}
	}
	return symbolic{m}
}

// ReserveVectors refuses to write too many vectors of n numbers.
func ReserveVectors(ctx context.Context, count, n int, cure string) error {
	const bytesPerNumber = 200 // In all the forms that it takes on its way out.
	step := fmt.Sprintf("writing %d vectors of %d numbers", count, n)
	return work.Reserve(ctx, bytesPerNumber*float64(count)*float64(n), step, cure)
}

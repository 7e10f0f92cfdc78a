package family

import (
	"context"
	"crypto/sha256"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/certificate"
)

// Matrix is a square matrix over a number field, or over the rational functions of some
// parameters with coefficients in it. It keeps what it finds out, so its methods must not be
// called concurrently.
type Matrix struct{ kind kind }

// A kind answers the questions of a Matrix. It is a single or a several.
type kind interface {
	Dim() int
	Root() (Value, bool)
	Row(i int) iter.Seq2[int, Value]
	Rational() *matrix.Matrix
	At(ctx context.Context, text string) ([]*single, error)
	Charpoly(context.Context) (Value, error)
	Minpoly(context.Context) (Value, error)
	Factors(context.Context) ([]Roots, error)
	Jordan(context.Context) ([]Roots, error)
	Chains(ctx context.Context, eigenvalue string, left bool) ([]Chain, error)
	Exceptional(context.Context) (*Exceptional, error)
	Witnesses(ctx context.Context, complete bool) ([]Witness, error)
	Reduced(factor Value) (Value, error)

	verify(ctx context.Context, r *rand.Rand, witnesses []Witness) (certificate.Verdict, error)
	field() *numberfield.Field
	parameters() []string
	polynomials() cleared
	arrange(n int, pattern func(int) iter.Seq2[int, int]) kind
}

// FromLaurent returns m, with the given name for its parameter.
func FromLaurent(m matrix.Laurent, parameter string) *Matrix {
	return &Matrix{fromLaurentMatrix(m, parameter)}
}

// Dim returns the number of rows, which is the number of columns.
func (m *Matrix) Dim() int { return m.kind.Dim() }

// Parameters returns the names of the parameters, in the order in which values nest them. A
// symbol K that stands only in exponentials gives the parameter "exp(K)", and an angle "exp(I*theta)".
func (m *Matrix) Parameters() []string { return slices.Clone(m.kind.parameters()) }

// Parameter returns the name of the parameter, or "" unless there is exactly one.
func (m *Matrix) Parameter() string {
	if names := m.kind.parameters(); len(names) == 1 {
		return names[0]
	}
	return ""
}

// Root returns the irreducible polynomial of the parameter, if that is fixed at its roots.
func (m *Matrix) Root() (Value, bool) { return m.kind.Root() }

// Generators returns the numbers that generate the field of the coefficients, as the
// variables of a Value name them. It is empty for the rationals.
func (m *Matrix) Generators() []string { return generatorsOf(m.kind.field()) }

func generatorsOf(k *numberfield.Field) []string {
	names := []string{}
	for _, g := range k.Generators() {
		names = append(names, g.String())
	}
	return names
}

// Row yields the columns and values of the nonzero entries of row i, from left to right.
func (m *Matrix) Row(i int) iter.Seq2[int, Value] { return m.kind.Row(i) }

// Rational returns the matrix if all its entries are rational numbers, and else nil.
func (m *Matrix) Rational() *matrix.Matrix { return m.kind.Rational() }

// Hash is that of matrix.Matrix, with each value as [Value.String] writes it. If the parameter
// is fixed at a root, the line "at" and its polynomial comes last.
func (m *Matrix) Hash() string {
	text := fmt.Appendf(nil, "%d\n", m.Dim())
	for i := range m.Dim() {
		for j, value := range m.Row(i) {
			text = fmt.Appendf(text, "%d %d %v\n", i+1, j+1, value)
		}
	}
	if root, ok := m.Root(); ok {
		text = fmt.Appendf(text, "at %v\n", root)
	}
	return fmt.Sprintf("sha256:%x", sha256.Sum256(text))
}

// At fixes the only free parameter. The text is a number, such as "1/2" or "1 + I*sqrt(2)",
// which gives one matrix without a parameter. Or it is a polynomial in the parameter, which
// gives one matrix for each of its irreducible factors; see [Matrix.Root].
func (m *Matrix) At(ctx context.Context, text string) ([]*Matrix, error) {
	fixed, err := m.kind.At(ctx, text)
	if err != nil {
		return nil, err
	}
	list := make([]*Matrix, len(fixed))
	for i, k := range fixed {
		list[i] = &Matrix{k}
	}
	return list, nil
}

// Charpoly returns the characteristic polynomial.
func (m *Matrix) Charpoly(ctx context.Context) (Value, error) { return m.kind.Charpoly(ctx) }

// Minpoly returns the minimal polynomial.
func (m *Matrix) Minpoly(ctx context.Context) (Value, error) { return m.kind.Minpoly(ctx) }

// Factors returns the irreducible factors of the characteristic polynomial. Their blocks
// may be missing.
func (m *Matrix) Factors(ctx context.Context) ([]Roots, error) { return m.kind.Factors(ctx) }

// Jordan returns the Jordan structure. With free parameters it is the one at a general value
// of them: for one parameter, at all but finitely many.
func (m *Matrix) Jordan(ctx context.Context) ([]Roots, error) { return m.kind.Jordan(ctx) }

// Chains returns a full set of Jordan chains, of the transposed matrix if left is set. An
// eigenvalue other than "" limits them to that value, or to the roots of that polynomial in x.
func (m *Matrix) Chains(ctx context.Context, eigenvalue string, left bool) ([]Chain, error) {
	return m.kind.Chains(ctx, eigenvalue, left)
}

// Exceptional finds the values of the free parameters at which the cells are not the generic ones.
func (m *Matrix) Exceptional(ctx context.Context) (*Exceptional, error) {
	result, err := m.kind.Exceptional(ctx)
	if err != nil {
		return nil, err
	}
	neverTaken := func(l Locus) bool {
		return symbols.IsExponential(l.At.Variable) && len(l.At.Coefficients) <= 2 &&
			slices.Contains(m.kind.parameters(), l.At.String())
	}
	result.Points = slices.DeleteFunc(result.Points, neverTaken)
	result.Poles = slices.DeleteFunc(result.Poles, neverTaken)
	return result, nil
}

// Witnesses returns one for the largest cell of each defective factor or, if complete, for every cell.
func (m *Matrix) Witnesses(ctx context.Context, complete bool) ([]Witness, error) {
	return m.kind.Witnesses(ctx, complete)
}

// Verify checks witnesses by products of the matrix with vectors, and uses nothing that was
// found out about it. The error of one that does not hold wraps certificate.ErrRejected.
//
// A witness holds if f(M) kills its end u = f(M)^(k-1)·v, the vectors M^i·u for i < deg f are
// independent, and f is squarefree. Then f^k is the minimal polynomial of v. Witnesses are
// complete by the argument of package certificate.
func (m *Matrix) Verify(ctx context.Context, witnesses []Witness) (certificate.Verdict, error) {
	return m.kind.verify(ctx, rand.New(rand.NewChaCha8(sha256.Sum256([]byte(m.Hash())))), witnesses)
}

// Reduced returns the factor of a witness as [Matrix.Verify] reads it, in the one spelling
// that [Matrix.Witnesses] would give it.
func (m *Matrix) Reduced(factor Value) (Value, error) { return m.kind.Reduced(factor) }

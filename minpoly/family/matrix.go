package family

import (
	"context"
	"crypto/sha256"
	"fmt"
	"iter"
	"slices"

	"github.com/exact-webs/exact/matrix"
)

// Matrix is a square matrix over a number field, or over the rational functions of some
// parameters with coefficients in it. It keeps what it finds out, so its methods must not be
// called concurrently.
type Matrix struct{ kind kind }

// Dim returns the number of rows, which is the number of columns.
func (m *Matrix) Dim() int { return m.kind.Dim() }

// Parameters returns the names of the parameters, in the order in which values nest them. A
// symbol K that stands only in exponentials gives the parameter "exp(K)", and an angle "exp(I*theta)".
func (m *Matrix) Parameters() []string { return append([]string(nil), m.kind.domain().parameters()...) }

// Parameter returns the name of the parameter, or "" unless there is exactly one.
func (m *Matrix) Parameter() string { return m.kind.domain().parameter() }

// Root returns the irreducible polynomial of the parameter, if that is fixed at its roots.
func (m *Matrix) Root() (Value, bool) {
	d := m.kind.domain()
	if d.modulus.IsZero() {
		return Value{}, false
	}
	return d.inParameter(d.modulus), true
}

// Generators returns the numbers that generate the field of the coefficients, as the
// variables of a Value name them. It is empty for the rationals.
func (m *Matrix) Generators() []string { return generatorsOf(m.kind.domain().ring.K) }

// Row yields the columns and values of the nonzero entries of row i, from left to right.
func (m *Matrix) Row(i int) iter.Seq2[int, Value] { return m.kind.Row(i) }

// Rational returns the matrix if all its entries are rational numbers, and else nil.
func (m *Matrix) Rational() *matrix.Matrix { return m.kind.Rational() }

// Hash is that of matrix.Matrix, with each value as [Value.String] writes it. The line
// "symbol I" follows if I is a parameter, and not the unit. If the parameter is fixed at a root,
// the line "at" and its polynomial comes last.
func (m *Matrix) Hash() string {
	text := fmt.Appendf(nil, "%d\n", m.Dim())
	for i := range m.Dim() {
		for j, value := range m.Row(i) {
			text = fmt.Appendf(text, "%d %d %v\n", i+1, j+1, value)
		}
	}
	if m.Parameter() == "I" || slices.Contains(m.Parameters(), "I") {
		text = append(text, "symbol I\n"...)
	}
	if root, ok := m.Root(); ok {
		text = fmt.Appendf(text, "at %v\n", root)
	}
	return fmt.Sprintf("sha256:%x", sha256.Sum256(text))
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

// Witnesses returns one for the largest cell of each defective factor or, if complete, for every cell.
func (m *Matrix) Witnesses(ctx context.Context, complete bool) ([]Witness, error) {
	return m.kind.Witnesses(ctx, complete)
}

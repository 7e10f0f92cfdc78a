package family

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/minpoly/internal/calculus"
	"github.com/exact-webs/exact/poly"
)

// numbers returns the matrix if it has no parameter, fixed at a root or free.
func (m *Matrix) numbers() (*single, error) {
	if names := m.Parameters(); len(names) > 0 {
		return nil, fmt.Errorf("decimals need entries that are numbers: give %s a value", strings.Join(names, ", "))
	}
	return m.kind.(*single), nil
}

// ExpDecimals returns the rows of exp(time·M), for a matrix of numbers. Each real and imaginary
// part is correctly rounded to the given significant digits, and is "0" only if it is zero.
func (m *Matrix) ExpDecimals(ctx context.Context, time *big.Rat, digits int) ([][]Complex, error) {
	numbers, err := m.numbers()
	if err := cmp.Or(err, ball.CheckDigits(digits)); err != nil {
		return nil, err
	}
	form, err := numbers.realForm()
	if err != nil {
		return nil, err
	}
	e := calculus.RealExponential{Matrix: form.derive().Matrix, Time: time, Complex: form.Dim() > m.Dim()}
	e.Parts = func() ([]calculus.Part, error) {
		_, parts, err := form.parts(ctx, calculus.Exponential)
		return parts, err
	}
	n := m.Dim()
	columns, err := e.Decimals(ctx, digits)
	rows := make([][]Complex, n)
	for _, column := range columns {
		for i := range rows {
			z := Complex{Real: column[i], Imaginary: "0"}
			if len(column) > n {
				z.Imaginary = column[n+i]
			}
			rows[i] = append(rows[i], z)
		}
	}
	return rows, err
}

// realForm returns M if it is real, and else [X, -Y; Y, X] for M = X + iY. That respects sums and products.
func (m *single) realForm() (*Matrix, error) {
	if !slices.ContainsFunc(m.values(), func(z element) bool { return !m.ring.K.Conjugate(z).Equal(z) }) {
		return &Matrix{m}, nil
	}
	k, err := m.ring.K.With([]int{4}, nil)
	if err != nil {
		return nil, err
	}
	n, half := m.Dim(), big.NewRat(1, 2)
	var entries []placed
	for _, e := range m.mapEntries(k.From(m.ring.K)) {
		conjugate := k.Conjugate(e.above)
		x := e.above.Add(conjugate).Scale(half)
		y := k.Mul(k.RootOfUnity(1, 4), conjugate.Sub(e.above)).Scale(half)
		entries = append(entries,
			placed{row: e.row, column: e.column, fraction: whole(x)},
			placed{row: e.row, column: n + e.column, fraction: whole(y.Neg())},
			placed{row: n + e.row, column: e.column, fraction: whole(y)},
			placed{row: n + e.row, column: n + e.column, fraction: whole(x)},
		)
	}
	form, err := newMatrix(k, "", 2*n, entries)
	return &Matrix{form}, err
}

// A DecimalChain is a Jordan chain at one eigenvalue.
type DecimalChain struct {
	Eigenvalue Complex
	Vectors    [][]Complex
}

// ChainDecimals returns a chain of a matrix of numbers at each root of its factor. The parts
// are rounded as by [Locus.Decimals].
func (m *Matrix) ChainDecimals(ctx context.Context, c Chain, digits int) ([]DecimalChain, error) {
	numbers, err := m.numbers()
	if err := cmp.Or(err, ball.CheckDigits(digits)); err != nil {
		return nil, err
	}
	k, degree := numbers.ring.K, len(c.Factor.Coefficients)-1
	var polynomials []element
	for _, v := range slices.Concat([]Value{c.Factor}, slices.Concat(c.Vectors...)) {
		values := v.Coefficients
		if degree == 1 && polynomials != nil {
			values = []Value{v}
		}
		coefficients := make([]element, len(values))
		for i := 0; i < len(values) && err == nil; i++ {
			coefficients[i], err = numberOf(k, values[i])
		}
		polynomials = append(polynomials, numberfield.Join(coefficients, 1))
	}
	factor := polynomials[0]
	if err != nil || factor.Degree() < 1 {
		return nil, cmp.Or(err, errors.New("the factor of the chain is constant"))
	}
	found, err := k.Substitute(ctx, factor, polynomials[1:], digits, func(p element) (poly.Poly, error) {
		value := assemble(k.Quotient(factor), "t", 1, []placed{{fraction: whole(p)}})
		factors, err := value.Factors(ctx)
		if err != nil {
			return poly.Poly{}, err
		}
		return factors[0].Factor, nil
	})
	chains := make([]DecimalChain, len(found))
	for i, s := range found {
		values := make([]Complex, len(s.Values))
		for j, z := range s.Values {
			values[j] = Complex(z)
		}
		chains[i] = DecimalChain{Eigenvalue: Complex(s.Root), Vectors: slices.Collect(slices.Chunk(values, m.Dim()))}
	}
	return chains, err
}

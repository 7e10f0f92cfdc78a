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
	"github.com/exact-webs/exact/minpoly/internal/algebraic"
	"github.com/exact-webs/exact/minpoly/internal/calculus"
	"github.com/exact-webs/exact/poly"
)

// checkNumbers refuses a matrix with a parameter, fixed at a root or free.
func (m *Matrix) checkNumbers() error {
	if names := m.Parameters(); len(names) > 0 {
		return fmt.Errorf("decimals need entries that are numbers: give %s a value", strings.Join(names, ", "))
	}
	return nil
}

// ExpDecimals returns the rows of exp(time·M), for a matrix of numbers. Each real and imaginary
// part is correctly rounded to the given significant digits, and is "0" only if it is zero.
func (m *Matrix) ExpDecimals(ctx context.Context, time *big.Rat, digits int) ([][]Complex, error) {
	if err := cmp.Or(m.checkNumbers(), ball.CheckDigits(digits)); err != nil {
		return nil, err
	}
	form, err := m.realForm(ctx)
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
func (m *Matrix) realForm(ctx context.Context) (*Matrix, error) {
	own := m.kind.domain().ring.K
	isComplex := func(e entry) bool { return !own.Conjugate(e.Above.Univariate()).Equal(e.Above.Univariate()) }
	if own.Degree() == 1 || !slices.ContainsFunc(m.kind.entries(), isComplex) {
		return m, nil
	}
	k, err := own.With([]int{4}, nil)
	if err != nil {
		return nil, err
	}
	n, half, convert := m.Dim(), big.NewRat(1, 2), k.From(own)
	var entries []entry
	for _, e := range m.kind.entries() {
		z := convert(e.Above.Univariate())
		x := z.Add(k.Conjugate(z)).Scale(half)
		y := k.Mul(k.RootOfUnity(1, 4), k.Conjugate(z).Sub(z)).Scale(half)
		entries = append(entries,
			entryFrom(e.Row, e.Column, x), entryFrom(e.Row, n+e.Column, y.Neg()),
			entryFrom(n+e.Row, e.Column, y), entryFrom(n+e.Row, n+e.Column, x))
	}
	return simplest(ctx, k, nil, 2*n, entries)
}

// A DecimalChain is a Jordan chain at one eigenvalue.
type DecimalChain struct {
	Eigenvalue Complex
	Vectors    [][]Complex
}

// ChainDecimals returns a chain of a matrix of numbers at each root of its factor. The parts
// are rounded as by [Locus.Decimals].
func (m *Matrix) ChainDecimals(ctx context.Context, c Chain, digits int) ([]DecimalChain, error) {
	if err := cmp.Or(m.checkNumbers(), ball.CheckDigits(digits)); err != nil {
		return nil, err
	}
	var err error
	k, degree := m.kind.domain().ring.K, len(c.Factor.Coefficients)-1
	var polynomials []numberfield.Poly
	for _, v := range slices.Concat([]Value{c.Factor}, slices.Concat(c.Vectors...)) {
		values := v.Coefficients
		if degree == 1 && polynomials != nil {
			values = []Value{v}
		}
		coefficients := make([]numberfield.Poly, len(values))
		for i := 0; i < len(values) && err == nil; i++ {
			coefficients[i], err = numberOf(k, values[i])
		}
		polynomials = append(polynomials, numberfield.Join(coefficients, 1))
	}
	factor := polynomials[0]
	if err != nil || factor.Degree() < 1 {
		return nil, cmp.Or(err, errors.New("the factor of the chain is constant"))
	}
	found, err := k.Substitute(ctx, factor, polynomials[1:], digits, func(p numberfield.Poly) (poly.Poly, error) {
		row := []algebraic.Entry{{Value: p}}
		if p.IsZero() {
			row = nil
		}
		factors, err := algebraic.New(k.Quotient(factor), [][]algebraic.Entry{row}).Factors(ctx)
		if err != nil {
			return poly.Poly{}, err
		}
		return factors[0].OverQ, nil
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

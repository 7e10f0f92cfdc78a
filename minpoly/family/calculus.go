package family

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/internal/calculus"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// FromRational returns m as a matrix without a parameter.
func FromRational(m *matrix.Matrix) *Matrix {
	var entries []placed
	for i := range m.Dim() {
		for j, x := range m.Row(i) {
			entries = append(entries, placed{row: i, column: j, fraction: whole(numberfield.Constant(x))})
		}
	}
	return &Matrix{assemble(numberfield.Rationals().Quotient(numberfield.Monomial(1)), "", m.Dim(), entries)}
}

// A derivation holds a matrix as package calculus takes it, and writes its answers as values.
type derivation struct {
	cleared
	calculus.Matrix
}

func (m *Matrix) derive() derivation {
	c := m.kind.polynomials()
	return derivation{cleared: c, Matrix: calculus.Matrix{A: c.a, Denominator: c.denominator, Modulus: c.modulus}}
}

// overPower returns above/(below·d^power), for the denominator d of the matrix.
func (d derivation) overPower(ctx context.Context, above, below mpoly.Poly, power int) (Value, error) {
	if above.IsZero() {
		return d.value(above), nil
	}
	if err := d.checkPowerOfDenominator(power); err != nil {
		return Value{}, err
	}
	f, err := d.Quotient(ctx, above, d.ring.Mul(below, d.ring.Pow(d.denominator, power)))
	if err != nil {
		return Value{}, err
	}
	return d.fraction(f), nil
}

// rowsOf converts the entries of a square matrix that is given by its columns.
func rowsOf(ctx context.Context, columns []calculus.Vector, convert func(entry mpoly.Poly, column int) (Value, error)) ([][]Value, error) {
	return work.Map(ctx, "lowest terms", len(columns), func(i int) (row []Value, err error) {
		row = make([]Value, len(columns))
		for j := 0; j < len(row) && err == nil; j++ {
			row[j], err = convert(columns[j][i], j)
		}
		return row, err
	})
}

func monicValue(p poly.Poly) Value {
	v := Value{Variable: "x"}
	for _, c := range p.Monic() {
		v.Coefficients = append(v.Coefficients, Value{Number: c})
	}
	return v
}

// components returns the answer of Factors or of Jordan, for A.
func (d derivation) components(ctx context.Context, ask func(context.Context) ([]Roots, error)) ([]symbolic.Component, error) {
	factors, err := ask(ctx)
	components := make([]symbolic.Component, len(factors))
	for i := 0; i < len(factors) && err == nil; i++ {
		if factors[i].long {
			return nil, fmt.Errorf("the length of the eigenvalues at this root is %w for anything but their factors and cells: "+
				"use a smaller matrix or field", run.ErrLimit)
		}
		components[i] = symbolic.Component{Multiplicity: factors[i].Multiplicity, Blocks: factors[i].Blocks}
		components[i].Factor, err = d.decodeFactor(ctx, factors[i].FieldFactor)
	}
	return components, err
}

// quickJordan is Jordan, by the shorter way that a rational matrix has.
func (m *Matrix) quickJordan(ctx context.Context) ([]Roots, error) {
	rational := m.Rational()
	if rational == nil || m.Parameter() != "" {
		return m.Jordan(ctx)
	}
	form, err := minpoly.Jordan(ctx, rational)
	if err != nil {
		return nil, err
	}
	factors := make([]Roots, len(form.Eigenvalues))
	for i, e := range form.Eigenvalues {
		factors[i] = Roots{Eigenvalue: e, FieldFactor: monicValue(e.Factor)}
	}
	return factors, nil
}

// allWitnesses returns one of every cell, likewise.
func (m *Matrix) allWitnesses(ctx context.Context) ([]Witness, error) {
	rational := m.Rational()
	if rational == nil || m.Parameter() != "" {
		return m.Witnesses(ctx, true)
	}
	analysis, err := minpoly.Analyze(ctx, rational, minpoly.Proved)
	if err != nil {
		return nil, err
	}
	found, err := analysis.CompleteCertificate(ctx)
	if err != nil {
		return nil, err
	}
	witnesses := make([]Witness, len(found.Witnesses))
	for i, w := range found.Witnesses {
		witnesses[i] = Witness{Factor: monicValue(w.Factor), Size: w.Size}
		for _, entry := range w.Vector {
			witnesses[i].Vector = append(witnesses[i].Vector, Value{Number: new(big.Rat).SetInt(entry)})
		}
	}
	return witnesses, nil
}

package family

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/calculus"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
	"github.com/exact-webs/exact/run"
)

// A derivation holds a matrix as package calculus takes it, and writes its answers as values.
type derivation struct {
	cleared
	calculus.Matrix
}

func (m *Matrix) derive() derivation {
	c, modulus := clearedFrom(m.kind), mpoly.FromUnivariate(m.kind.domain().modulus, firstParameter)
	return derivation{cleared: c, Matrix: calculus.Matrix{A: c.a, Denominator: c.denominator, Modulus: modulus}}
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
func rowsOf(
	ctx context.Context, columns []calculus.Vector, convert func(entry mpoly.Poly, column int) (Value, error),
) ([][]Value, error) {
	return work.Map(ctx, "lowest terms", len(columns), func(i int) (row []Value, err error) {
		row = make([]Value, len(columns))
		for j := 0; j < len(row) && err == nil; j++ {
			row[j], err = convert(columns[j][i], j)
		}
		return row, err
	})
}

// components returns the answer of Factors or of Jordan, for A.
func (d derivation) components(
	ctx context.Context, ask func(context.Context) ([]Roots, error),
) ([]symbolic.Component, error) {
	factors, err := ask(ctx)
	components := make([]symbolic.Component, len(factors))
	for i := 0; i < len(factors) && err == nil; i++ {
		if factors[i].long {
			return nil, fmt.Errorf("the length of the eigenvalues at this root is %w for anything but their factors and cells: "+
				"use a smaller matrix or field", run.ErrLimit)
		}
		components[i] = symbolic.Component{Multiplicity: factors[i].Multiplicity, Blocks: factors[i].Blocks}
		components[i].Factor, err = d.factorOfA(ctx, factors[i].FieldFactor)
	}
	return components, err
}

package calculus

import (
	"cmp"
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// A Function of A is one of two solutions of a linear equation that start at the identity.
type Function int

const (
	// Exponential is exp(tA), with the terms t^j·exp(ρt).
	Exponential Function = iota
	// Powers is A^n, with the terms n^j·ρ^n.
	Powers
)

// A Part is what the roots ρ of one factor F give to a function of A. Term j has the matrix
// whose column k is Columns[j][k]/(Below[k]·F′(ρ)). Its entries are polynomials in x, to be read
// at ρ. The denominator F′(ρ) spares them the discriminant.
//
// For Powers, the part of the eigenvalue 0 is that of the exponential. It gives nothing to
// A^n once n is the number of its terms.
type Part struct {
	Factor  mpoly.Poly
	Below   []mpoly.Poly
	Columns [][]Vector
}

// IsZero reports whether the eigenvalue is 0.
func (p Part) IsZero() bool { return p.Factor.Equal(mpoly.Var(x, 1)) }

func (p Part) function(f Function) Function {
	if p.IsZero() {
		return Exponential
	}
	return f
}

// ClosedForm returns a part for each component.
func (m Matrix) ClosedForm(ctx context.Context, f Function, components []symbolic.Component) ([]Part, error) {
	length := 0
	for _, c := range components {
		length += c.Degree() * c.Exponent()
	}
	degree := max(sizeOf(m.entries()...).degree, m.Denominator.TotalDegree())
	n, terms := float64(m.A.Dim()), float64(length)
	err := cmp.Or(
		m.A.Ring.CheckDegree(4*length*length*degree, closedFormStep),
		work.Reserve(ctx, 200*n*n*terms, closedFormStep, smaller),
	)
	if err != nil {
		return nil, err
	}
	annihilators, err := m.annihilators(ctx, components)
	if err != nil {
		return nil, err
	}
	parts := make([]Part, len(components))
	for i, c := range components {
		parts[i] = Part{Factor: c.Factor, Below: make([]mpoly.Poly, m.A.Dim()), Columns: make([][]Vector, c.Exponent())}
		for j := range parts[i].Columns {
			parts[i].Columns[j] = make([]Vector, m.A.Dim())
		}
	}
	shares, err := m.shares(ctx, f, parts, annihilators)
	if err != nil {
		return nil, err
	}
	tick := work.Meter(ctx, "columns", m.A.Dim())
	err = work.For(ctx, m.A.Dim(), func(column int) error {
		defer tick()
		return m.fillColumn(ctx, parts, column, shares[column], annihilators[column].orbit)
	})
	if err != nil {
		return nil, err
	}
	return parts, m.checkClosedForm(ctx, f, parts)
}

const closedFormStep = "a closed form"

// A share gives a column of a part from the orbit of its unit vector: for each term the weights
// of the vectors, over a denominator. Terms without weights are zero.
type share struct {
	weights []Vector
	below   mpoly.Poly
}

// shares returns, for each column, that of each part. Columns with the same annihilator have the same.
func (m Matrix) shares(ctx context.Context, f Function, parts []Part, annihilators []annihilator) ([][]share, error) {
	var distinct []annihilator
	numbers := make([]int, len(annihilators))
	for column, a := range annihilators {
		numbers[column] = slices.IndexFunc(distinct, func(b annihilator) bool { return slices.Equal(a.exponents, b.exponents) })
		if numbers[column] < 0 {
			numbers[column] = len(distinct)
			distinct = append(distinct, a)
		}
	}
	all, err := work.Map(ctx, "projectors", len(distinct)*len(parts), func(k int) (share, error) {
		a, i := distinct[k/len(parts)], k%len(parts)
		if a.exponents[i] == 0 {
			return share{below: mpoly.Int(1)}, nil
		}
		weights, below, err := m.weights(work.Quiet(ctx), parts[i].function(f), parts[i].Factor, a.exponents[i], a.coefficients)
		return share{weights: weights, below: below}, err
	})
	if err != nil {
		return nil, err
	}
	shares := make([][]share, len(annihilators))
	for column, number := range numbers {
		shares[column] = all[number*len(parts):][:len(parts)]
	}
	return shares, nil
}

// fillColumn sets one column of each term of each part.
func (m Matrix) fillColumn(ctx context.Context, parts []Part, column int, shares []share, orbit []Vector) error {
	var weights, made []mpoly.Poly
	for _, s := range shares {
		weights = append(weights, slices.Concat(s.weights...)...)
	}
	n := float64(m.A.Dim())
	if err := m.afford(ctx, sizeOf(weights...), sizeOf(slices.Concat(orbit...)...), n/float64(len(orbit)), closedFormStep); err != nil {
		return err
	}
	zero := make(Vector, m.A.Dim())
	for i, s := range shares {
		parts[i].Below[column] = s.below
		for j, term := range parts[i].Columns {
			term[column] = zero
			if j < len(s.weights) {
				term[column] = each(m.combine(s.weights[j], orbit), m.reduce)
				made = append(made, term[column]...)
			}
		}
		if err := cmp.Or(reserve(ctx, sizeOf(made...), n, closedFormStep), ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

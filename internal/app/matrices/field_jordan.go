package matrices

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/minpoly/family"
)

// overField answers for a matrix that is not rational, at each of its points in turn.
func (r *Jordan) overField(ctx context.Context) (*jordanResult, error) {
	if r.isFree() && r.Digits != nil {
		return nil, fmt.Errorf("--digits needs eigenvalues that are numbers: fix %s with --at", r.parameter)
	}
	result := &jordanResult{Dimension: r.dim(), Status: r.status(), domain: r.domain(), Diagonalizable: true, request: r}
	result.At = nil // Each eigenvalue has its own.
	for _, m := range r.symbolic {
		factors, err := m.Jordan(ctx)
		if err != nil {
			return nil, err
		}
		at := domainOf(m).At
		for _, f := range factors {
			e := eigenvalue{Factor: equation(f.FieldFactor), Multiplicity: f.Multiplicity, Blocks: f.Blocks}
			if !r.isFree() {
				e = newEigenvalue(f.Eigenvalue)
				e.At, e.FieldFactor = at, new(equation(f.FieldFactor))
			}
			if at == nil {
				e.inField = &f
			}
			result.Diagonalizable = result.Diagonalizable && !f.Defective()
			result.Eigenvalues = append(result.Eigenvalues, e)
		}
	}
	return result, nil
}

// describeInField is eigenvalue.describe for the roots of a factor over the field of the entries.
func describeInField(f *family.Roots, factor string) (value, place string) {
	if degree := len(f.FieldFactor.Coefficients) - 1; degree > 1 {
		return fmt.Sprintf("the %d roots of %s", degree, factor), "each root of " + factor
	}
	value = formula.Text.Write(bare(negated(f.FieldFactor.Coefficients[0])))
	if len(value) > maxInlineFactor {
		return "the root of " + factor, "the root of " + factor
	}
	return value, "the eigenvalue " + value
}

// decimals returns the eigenvalues of the entry. At a root of a polynomial, that takes in all its conjugates.
func (e eigenvalue) decimals(ctx context.Context, digits int) ([]roots.Root, error) {
	if e.inField != nil {
		return asRoots(e.inField.Decimals(ctx, digits))
	}
	return roots.Decimals(ctx, e.factor.Coefficients(), digits)
}

func asRoots(list []family.Complex, err error) ([]roots.Root, error) {
	return job.Convert(list, func(z family.Complex) roots.Root { return roots.Root(z) }), err
}

// FactorText returns a factor as the CSV of jordan has it.
func FactorText(factor family.Value) string { return formula.Plain.Write(equation(factor).Expr()) }

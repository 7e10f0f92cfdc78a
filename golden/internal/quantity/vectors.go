package quantity

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/sheet"
	"github.com/exact-webs/exact/golden/internal/tree"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/syntax/expression"
)

// vectors are the eigenspaces of stored chains.
type vectors struct {
	*result
	dimension int
	roots     func(a *ball.Arithmetic) ([]root, error)
	// chains holds those of each factor.
	chains [][]chain
}

// A chain is vectors whose entries are polynomials in the eigenvalue, by their ascending coefficients.
type chain [][][]expression.Expr

func newVectors(r *result) (Subject, error) {
	if r.isSpecialised() && r.Request.Field("eigenvalue") != nil {
		return nil, errors.New("at some values other eigenvalues may join the one of these chains: " +
			"make the golden file with the values, or of all chains")
	}
	factors, err := r.eigenvalueFactors()
	if err != nil {
		return nil, err
	}
	v := &vectors{result: r, dimension: r.Result.Field("dimension").Integer(), chains: make([][]chain, len(factors))}
	for i, group := range r.chainsByFactor() {
		for _, stored := range group {
			c, err := v.chain(stored, len(factors[i].Coefficients) == 2)
			if err != nil {
				return nil, err
			}
			v.chains[i] = append(v.chains[i], c)
		}
	}
	v.roots, err = r.roots(factors)
	return v, err
}

func (v *vectors) chain(stored *tree.Node, isLinear bool) (c chain, err error) {
	for _, vector := range stored.Field("vectors").List() {
		entries := make([][]expression.Expr, len(vector.List()))
		for i, entry := range vector.List() {
			if isLinear || entry.Value() != "" {
				entries[i] = make([]expression.Expr, 1)
				entries[i][0], err = v.formula(entry, refuseFree)
			} else {
				entries[i], err = v.coefficients(entry)
			}
			if err != nil {
				return nil, err
			}
		}
		if c = append(c, entries); len(entries) != v.dimension {
			return nil, errNoNumbers(v.Kind)
		}
	}
	if c == nil || v.dimension < 1 {
		return nil, errNoNumbers(v.Kind)
	}
	return c, nil
}

// eigenspace returns the chains at one root. They count as often as it is one of their factor, so
// that those of roots that have met are seen to be dependent.
func (v *vectors) eigenspace(a *ball.Arithmetic, z root) verdict.Eigenspace {
	e := verdict.Eigenspace{Name: "the eigenvalue " + z.value.Text(a, nameDigits)}
	for _, i := range slices.Sorted(maps.Keys(z.powers)) {
		for _, c := range slices.Repeat(v.chains[i], z.powers[i]) {
			values := make([][]scalar.Number, len(c))
			for k, vector := range c {
				for _, entry := range vector {
					values[k] = append(values[k], v.scope.At(entry, z.value))
				}
			}
			e.Heads, e.Tails = append(e.Heads, values[0]), append(e.Tails, values[1:]...)
			e.Images = append(e.Images, values[:len(c)-1]...)
			e.Cell = max(e.Cell, len(c))
		}
	}
	return e
}

func (v *vectors) Items() ([]verdict.Item, error) { return nil, errNoNumbers(v.Kind) }

// List takes one vector.
func (v *vectors) List(given []scalar.Number) (*Reading, error) {
	return v.judge([][]scalar.Number{given}, nil)
}

func (v *vectors) Read(r io.Reader) (*Reading, error) {
	m, err := sheet.ReadMatrix(v.ctx, r)
	if err != nil {
		return nil, err
	}
	columns, err := m.Columns(v.ctx)
	if err != nil {
		return nil, err
	}
	if m.Height == 1 && v.dimension > 1 { // One vector, in a row.
		columns = [][]scalar.Number{slices.Concat(columns...)}
	}
	return v.judge(columns, m.Notes)
}

func (v *vectors) judge(columns [][]scalar.Number, notes []string) (*Reading, error) {
	for i, column := range columns {
		if len(column) != v.dimension {
			return nil, fmt.Errorf("%w: the columns have %d entries, and the eigenvectors %d", verdict.ErrCount, len(column), v.dimension)
		}
		if slices.ContainsFunc(column, scalar.Number.IsSymbolic) {
			return nil, fmt.Errorf("column %d holds a symbol, or something that is no finite number", i+1)
		}
	}
	return only(func(j *verdict.Judge) error {
		roots, err := v.roots(j.Arithmetic)
		spaces := make([]verdict.Eigenspace, len(roots))
		for i, z := range roots {
			spaces[i] = v.eigenspace(j.Arithmetic, z)
		}
		if err == nil && v.isSpecialised() {
			err = j.CheckBasis(spaces)
		}
		if err != nil {
			return err
		}
		return j.Vectors(spaces, columns, v.Common)
	}, notes), nil
}

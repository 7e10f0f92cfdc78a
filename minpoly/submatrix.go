package minpoly

import (
	"context"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/modular"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// A submatrix is a principal one of A, in which the chains of one factor are sought.
type submatrix struct {
	*workspace
	a      *sparse.Triangular
	blocks []*diagonalBlock // By component.
	factor poly.Poly
	// multiplicity is that of the factor here. The guess is that its power exponent, times rest, kills the submatrix.
	multiplicity, exponent int
	rest                   []poly.Factor
}

// newSubmatrix takes ascending components, with all that lie on a path between two of them.
func (s *solver) newSubmatrix(f *factor, components []int) *submatrix {
	sub := &submatrix{workspace: s.workspace, a: s.a.Restrict(components), factor: f.poly}
	for _, c := range components {
		sub.blocks = append(sub.blocks, s.classOf[c].diagonalBlock)
		sub.multiplicity += s.classOf[c].shares[f].multiplicity
	}
	sub.exponent = min(f.lowerBound.Size(), sub.multiplicity)
	sub.rest = s.annihilatorWithout(f, components)
	return sub
}

func (sub *submatrix) distinctBlocks() []*diagonalBlock {
	var distinct []*diagonalBlock
	seen := map[*diagonalBlock]bool{}
	for _, b := range sub.blocks {
		if !seen[b] {
			seen[b] = true
			distinct = append(distinct, b)
		}
	}
	return distinct
}

// system prepares g(A) modulo a prime, with one call of eliminate for each distinct block.
func (sub *submatrix) system(ctx context.Context, field *fp.Field, g poly.Poly, eliminate func(*diagonalBlock) (*modular.Elimination, error)) (*modular.System, error) {
	distinct := sub.distinctBlocks()
	forms, err := work.Map(ctx, "", len(distinct), func(i int) (*modular.Elimination, error) { return eliminate(distinct[i]) })
	if err != nil {
		return nil, err
	}
	formOf := make(map[*diagonalBlock]*modular.Elimination, len(forms))
	for i, form := range forms {
		formOf[distinct[i]] = form
	}
	byComponent := make([]*modular.Elimination, len(sub.blocks))
	for c, b := range sub.blocks {
		byComponent[c] = formOf[b]
	}
	return modular.NewSystem(field, sub.a, g, byComponent), nil
}

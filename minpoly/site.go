package minpoly

import (
	"context"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/modular"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// A site is a principal submatrix of A in which the chains of one factor are sought.
type site struct {
	*shelf
	a      *sparse.Triangular
	blocks []*diagonalBlock // By component.
	factor poly.Poly
	// multiplicity is that of the factor here. The guess is that its power exponent, times rest, kills the submatrix.
	multiplicity, exponent int
	rest                   []poly.Factor
}

// newSite takes ascending components, with all that lie on a path between two of them.
func (s *solver) newSite(f *factor, components []int) *site {
	st := &site{shelf: s.shelf, a: s.a.Restrict(components), factor: f.poly}
	for _, c := range components {
		st.blocks = append(st.blocks, s.classOf[c].diagonalBlock)
		st.multiplicity += s.classOf[c].shares[f].multiplicity
	}
	st.exponent = min(f.lowerBound.Size(), st.multiplicity)
	st.rest = s.annihilatorWithout(f, components)
	return st
}

func (st *site) distinctBlocks() []*diagonalBlock {
	var distinct []*diagonalBlock
	seen := map[*diagonalBlock]bool{}
	for _, b := range st.blocks {
		if !seen[b] {
			seen[b] = true
			distinct = append(distinct, b)
		}
	}
	return distinct
}

// system prepares g(A) modulo a prime, with one call of eliminate for each distinct block.
func (st *site) system(ctx context.Context, field *fp.Field, g poly.Poly, eliminate func(*diagonalBlock) (*modular.Elimination, error)) (*modular.System, error) {
	distinct := st.distinctBlocks()
	forms, err := work.Map(ctx, "", len(distinct), func(i int) (*modular.Elimination, error) { return eliminate(distinct[i]) })
	if err != nil {
		return nil, err
	}
	formOf := make(map[*diagonalBlock]*modular.Elimination, len(forms))
	for i, form := range forms {
		formOf[distinct[i]] = form
	}
	byComponent := make([]*modular.Elimination, len(st.blocks))
	for c, b := range st.blocks {
		byComponent[c] = formOf[b]
	}
	return modular.NewSystem(field, st.a, g, byComponent), nil
}

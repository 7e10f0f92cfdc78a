package transfer

import (
	"context"
	"fmt"
	"io"

	"github.com/exact-webs/exact/internal/front"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/internal/syntax/bonds"
	"github.com/exact-webs/exact/internal/syntax/expression"
)

// Spins returns the model that gives each vertex one of q states, and sums the products of the
// bonds over the edges and of the weights of the sites over the vertices.
//
// The bonds are a symmetric q × q matrix, in any form that matrix.Read takes. The sites are a list
// such as [1, z], or empty if all are 1. Both hold Laurent polynomials with rational coefficients.
// The notes tell how anything doubtful was read.
func Spins(ctx context.Context, matrix io.Reader, sites string, set map[string]string) (m *Model, notes []string, err error) {
	read, err := bonds.Read(ctx, matrix, sites, set)
	if err != nil {
		return nil, nil, err
	}
	w, err := sums.NewWeights(read.Symbols)
	if err != nil {
		return nil, nil, err
	}
	number := func(x expression.Expr) (int32, error) {
		weight, err := expression.Fold(x, w.Ring)
		if err != nil {
			return 0, err
		}
		return w.Number(weight), ctx.Err()
	}
	q := len(read.Sites)
	ofBonds, ofSites := make([][]int32, q), make([]int32, q)
	for a := range q {
		if ofSites[a], err = number(read.Sites[a]); err != nil {
			return nil, nil, fmt.Errorf("weight %d of the sites: %w", a+1, err)
		}
		ofBonds[a] = make([]int32, q)
		for b := range q {
			if ofBonds[a][b], err = number(read.Bonds[a][b]); err != nil {
				return nil, nil, fmt.Errorf("the bond in row %d and column %d: %w", a+1, b+1, err)
			}
			if b < a && ofBonds[a][b] != ofBonds[b][a] {
				return nil, nil, bonds.Asymmetry(b, a)
			}
		}
	}
	description := fmt.Sprintf("spins %v %v\n%v", ofBonds, ofSites, w)
	m = &Model{weights: w, description: description, on: everywhere(front.Spins(w, ofBonds, ofSites)), split: byComponents}
	return m, read.Notes, nil
}

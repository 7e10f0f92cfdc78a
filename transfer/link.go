package transfer

import (
	"context"

	"github.com/exact-webs/exact/internal/operator/link"
	"github.com/exact-webs/exact/matrix"
)

// Link returns the Temperley–Lieb sum Σ e_i on the link states of a row of sites with any
// number of defects, as polynomials in the loop weight, and the states. A state has "(" and
// ")" at the ends of each link and "." at each defect, and those with more defects come
// first. The generator e_i may join two defects, with weight 1.
func Link(ctx context.Context, sites int) (m matrix.Laurent, states []string, err error) {
	if err := checkWidth(ctx, sites, 2, 64*float64(sites)); err != nil {
		return nil, nil, err
	}
	basis, err := link.NewBasis(ctx, sites, nil)
	if err != nil {
		return nil, nil, err
	}
	if m, err = basis.Sum(ctx, false); err != nil {
		return nil, nil, err
	}
	for i := range basis.Len() {
		states = append(states, basis.Word(i))
	}
	return m, states, nil
}

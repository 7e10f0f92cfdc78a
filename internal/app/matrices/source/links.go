package source

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/operator/link"
)

// linkStates lists those of some sites, and tells the source their origin.
func (l loader) linkStates(ctx context.Context, sites int, sector *int) (*link.Basis, error) {
	basis, err := link.NewBasis(ctx, sites, sector)
	l.parameter, l.label = link.LoopWeight, basis.Label
	return basis, err
}

func linkModel(ctx context.Context, l loader, sizes []int) (found, error) {
	basis, err := l.linkStates(ctx, sizes[0], l.Sector)
	if err != nil {
		return nil, err
	}
	m, err := basis.Sum(ctx, false)
	return laurent{m}, err
}

func periodicLinkModel(ctx context.Context, l loader, sizes []int) (found, error) {
	if sizes[0]%2 != 0 {
		return nil, fmt.Errorf("%s pairs all its sites, so their number must be even", l.Name)
	}
	basis, err := l.linkStates(ctx, sizes[0], new(0))
	if err != nil {
		return nil, err
	}
	m, err := basis.Sum(ctx, true)
	return laurent{m}, err
}

func linkTransferModel(ctx context.Context, l loader, sizes []int) (found, error) {
	basis, err := l.linkStates(ctx, sizes[0], l.Sector)
	if err != nil {
		return nil, err
	}
	l.parameter = "" // It has two.
	return sitewise{Model: basis.Transfer()}, nil
}

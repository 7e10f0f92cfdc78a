package perron

import (
	"context"

	"github.com/exact-webs/exact/internal/arith/staged"
)

// findTwins returns for each row the first one that seems to have the same entry in the eigenvector.
//
// An ordered phase has eigenvalues that floats cannot tell from the largest, and rounding lets their
// vectors into v. Those lack a symmetry of the matrix, such as that between the colours of the Potts
// model. So to keep v the same on twins keeps them out. Nothing but the search rests on this.
func (s *search) findTwins(ctx context.Context, tallest int) ([]int32, error) {
	const mostRounds = 1 << 12
	colours, next := make([]uint64, tallest), make([]uint64, tallest)
	twins, count := make([]int32, s.size()), 1
	for round := 1; round <= mostRounds; round++ {
		for _, stage := range s.stages {
			if err := staged.Each(ctx, stage, func(part int) { s.weights.recolour(stage, part, next, colours) }); err != nil {
				return nil, err
			}
			colours, next = next, colours
		}
		first := map[uint64]int32{}
		for i, colour := range colours[:s.size()] {
			if _, known := first[colour]; !known {
				first[colour] = int32(i)
			}
			twins[i] = first[colour]
		}
		if len(first) <= count {
			return twins, nil
		}
		count = len(first)
	}
	return nil, nil
}

// equalise gives twins the same entry.
func (s *search) equalise() {
	for i, twin := range s.twins {
		copy(s.v.at(i), s.v.at(int(twin)))
	}
}

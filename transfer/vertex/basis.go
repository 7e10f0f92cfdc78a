package vertex

import (
	"cmp"
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/operator"
	"github.com/exact-webs/exact/internal/work"
)

// A basis numbers the states of some sites in lexicographic order: all, or those of a sector.
type basis struct {
	states, sites, size int
	// In a sector the digits add up to sum, and the last k of them add up to s in ways[k][s] ways.
	sum  int
	ways [][]float64
}

const (
	maxSites      = 1000
	maxSiteStates = 256
	maxDimension  = 1 << 30
)

func newBasis(ctx context.Context, states, sites int, sector *int) (*basis, error) {
	if sites < 1 {
		return nil, fmt.Errorf("the number of sites must be at least 1, not %d", sites)
	}
	err := cmp.Or(
		work.AtMost(sites, maxSites, "the number of sites", "use fewer"),
		work.AtMost(states, maxSiteStates, "the number of states of a site", "use fewer"),
	)
	if err != nil {
		return nil, err
	}
	b, size := &basis{states: states, sites: sites}, 1.0
	switch {
	case sector == nil:
		for range sites {
			size *= float64(states)
		}
	case *sector < 0 || *sector > sites*(states-1):
		return nil, fmt.Errorf("there is no sector %d: the states of %d sites add up to 0 to %d",
			*sector, sites, sites*(states-1))
	default:
		b.sum = *sector
		if err := work.Afford(ctx, 1000*float64(sites)*float64(b.sum)*float64(states), b.name(), fewerSites); err != nil {
			return nil, err
		}
		b.countWays()
		size = b.ways[sites][b.sum]
	}
	if err := work.Reserve(ctx, operator.EntryBytes*size, b.name(), fewerSites); err != nil {
		return nil, err
	}
	b.size = int(min(size, maxDimension+1))
	return b, work.AtMost(b.size, maxDimension, "the number of states", fewerSites)
}

// countWays rounds only numbers above the size of the basis, which no state's digits lead to.
func (b *basis) countWays() {
	b.ways = make([][]float64, b.sites+1)
	for k := range b.ways {
		b.ways[k] = make([]float64, b.sum+1)
	}
	b.ways[0][0] = 1
	for k, shorter := range b.ways[:b.sites] {
		for s := range shorter {
			for digit := range min(b.states, s+1) {
				b.ways[k+1][s] += shorter[s-digit]
			}
		}
	}
}

func (b *basis) name() string { return fmt.Sprintf("the matrix of %d sites", b.sites) }

// rank returns the number of a state, and whether it is in the basis.
func (b *basis) rank(digits []byte) (rank int, inside bool) {
	if b.ways == nil {
		for _, digit := range digits {
			rank = rank*b.states + int(digit)
		}
		return rank, true
	}
	left, before := b.sum, 0.0
	for site, digit := range digits {
		if int(digit) > left {
			return 0, false
		}
		for range digit {
			before += b.ways[b.sites-1-site][left]
			left--
		}
	}
	return int(min(before, maxDimension)), left == 0
}

func (b *basis) digits(rank int) []byte {
	digits := make([]byte, b.sites)
	if b.ways == nil {
		for site := b.sites - 1; site >= 0; site-- {
			digits[site] = byte(rank % b.states)
			rank /= b.states
		}
		return digits
	}
	left, before := b.sum, float64(rank)
	for site := range digits {
		for ways := b.ways[b.sites-1-site]; before >= ways[left]; left-- {
			before -= ways[left]
			digits[site]++
		}
	}
	return digits
}

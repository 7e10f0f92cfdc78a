// Package link gives the matrices of the Temperley–Lieb algebra on link states.
//
// In a link state each site is linked to another, or is a defect. Links do not cross, and none covers
// a defect. The generator e_i links the sites i and i + 1, and joins what they led to. If that
// closes a loop, it gives the loop weight. If it joins two defects it gives 1, or within a sector 0.
package link

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/front"
	"github.com/exact-webs/exact/internal/work"
)

// A Basis lists link states. They are the path ends of the loop model, and a defect is one whose other
// end has left. Those with more defects come first.
type Basis struct {
	sites  int
	states []front.State
	places map[front.State]int32
}

// NewBasis lists the states of some sites, or if a sector is given, those with so many defects.
func NewBasis(ctx context.Context, sites int, sector *int) (*Basis, error) {
	if sites < 1 {
		return nil, fmt.Errorf("the width must be at least 1, not %d", sites)
	}
	if err := work.AtMost(sites, front.MaxSites, "the width", "use a smaller one"); err != nil {
		return nil, err
	}
	// There are C(sites, k) states with at most k links.
	upTo := func(links int) int64 { return new(big.Int).Binomial(int64(sites), int64(links)).Int64() }
	fewest, most := 0, sites/2
	if sector != nil {
		if d := *sector; d < 0 || d > sites || (sites-d)%2 != 0 {
			return nil, fmt.Errorf("no link state of %d sites has %d defects: the sectors go from %d to %[1]d in steps of 2", sites, d, sites%2)
		}
		fewest = (sites - *sector) / 2
		most = fewest
	}
	count := upTo(most)
	if fewest > 0 {
		count -= upTo(fewest - 1)
	}
	b := &Basis{sites: sites}
	if err := b.reserve(ctx, count, 24); err != nil {
		return nil, err
	}
	b.places = make(map[front.State]int32, count)
	for links := fewest; links <= most; links++ {
		b.extend(ctx, front.State{}, 0, links, nil)
	}
	return b, ctx.Err()
}

// reserve refuses a matrix that takes so many bytes for each state and site.
func (b *Basis) reserve(ctx context.Context, states int64, bytes int) error {
	step := fmt.Sprintf("a matrix on %d link states", states)
	return cmp.Or(ctx.Err(), work.Reserve(ctx, float64(states)*float64(150+bytes*b.sites), step, "use a smaller width, or a sector"))
}

// extend lists the ways to go on from a site. Some links are open there, and more are still to come.
func (b *Basis) extend(ctx context.Context, s front.State, site, links int, open []int) {
	if site == b.sites {
		b.places[s] = int32(len(b.states))
		b.states = append(b.states, s)
		return
	}
	if site == b.sites/2 && ctx.Err() != nil {
		return
	}
	s.Isolate(site)
	last := len(open) - 1
	if last >= 0 {
		closed := s
		closed.Join(open[last], site)
		b.extend(ctx, closed, site+1, links, open[:last:last])
	}
	if links > 0 {
		b.extend(ctx, s, site+1, links-1, append(open, site))
	}
	if last < 0 && 2*links < b.sites-site {
		b.extend(ctx, s, site+1, links, nil)
	}
}

// Len returns the number of states.
func (b *Basis) Len() int { return len(b.states) }

// Word writes a state with "(" and ")" at the ends of each link, and "." at each defect.
func (b *Basis) Word(state int) string {
	word := make([]byte, b.sites)
	for site := range word {
		switch other := b.states[state].Other(site); {
		case other < 0:
			word[site] = '.'
		case other > site:
			word[site] = '('
		default:
			word[site] = ')'
		}
	}
	return string(word)
}

// Label writes a state as a ket.
func (b *Basis) Label(state int) string { return "|" + b.Word(state) + ">" }

// apply returns the image of a state under the generator on a site, from 0, and the next. The
// first site follows the last. An image that lies outside the sector is not inside.
func (b *Basis) apply(site, state int) (image int, loop, inside bool) {
	s, next := b.states[state], (site+1)%b.sites
	if s.Connect(site, next) {
		return state, true, true
	}
	s.Isolate(site)
	s.Isolate(next)
	s.Join(site, next)
	place, inside := b.places[s]
	return int(place), false, inside
}

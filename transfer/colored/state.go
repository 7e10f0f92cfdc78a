package colored

import (
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/dimer/spin"
)

// State is a basis state: the spins and colors of an odd row.
type State struct {
	width int
	spins spin.Row
	// colors holds four bits for each odd site, the leftmost lowest.
	colors uint32
}

func inState(width int) State {
	s := State{width: width, spins: 1<<width - 1}
	for k := range (width + 1) / 2 {
		s = s.painted(2*k+1, k+1)
	}
	return s
}

// Up reports whether the spin at a site, numbered from 1, is up.
func (s State) Up(site int) bool { return s.spins>>(site-1)&1 == 1 }

// Color returns the color of a site, numbered from 1. Even sites have none, which is 0.
func (s State) Color(site int) int {
	if site%2 == 0 {
		return 0
	}
	return int(s.colors >> (2 * (site - 1)) & 15)
}

func (s State) painted(site, color int) State {
	shift := 2 * (site - 1)
	s.colors = s.colors&^(15<<shift) | uint32(color)<<shift
	return s
}

// String returns the paper's label, such as "|+1;-;-0>".
func (s State) String() string {
	sites := make([]string, s.width)
	for i := range sites {
		if sites[i] = "-"; s.Up(i + 1) {
			sites[i] = "+"
		}
		if i%2 == 0 {
			sites[i] += strconv.Itoa(s.Color(i + 1))
		}
	}
	return "|" + strings.Join(sites, ";") + ">"
}

// rank increases along the order of states.
func (s State) rank() uint64 {
	var r uint64
	for site := 1; site <= s.width; site++ {
		if r <<= 1; !s.Up(site) {
			r |= 1
		}
		if site%2 == 1 {
			r = r<<4 | uint64(s.Color(site))
		}
	}
	return r
}

// key identifies a state among those of its width.
func (s State) key() uint64 { return uint64(s.spins)<<32 | uint64(s.colors) }

package colored

import (
	"strconv"
	"strings"
)

// State is a basis state: the spins and colors of a row.
type State struct {
	// sites has a byte for each site, from the left: its color, plus down if its spin is
	// down. So the order of the strings is that of the states.
	sites string
}

const down = 0x80

// maxWidth has as many colors as a site can hold.
const maxWidth = 2*(down-1) - 1

// colorCount returns K.
func colorCount(width int) int { return (width + 1) / 2 }

func inState(width int) State {
	sites := make([]byte, width)
	for k := range colorCount(width) {
		sites[2*k] = byte(k + 1)
	}
	return State{string(sites)}
}

// Up reports whether the spin at a site, numbered from 1, is up.
func (s State) Up(site int) bool { return site <= len(s.sites) && s.sites[site-1] < down }

// Color returns the color of a site, numbered from 1. Even sites have none, which is 0.
func (s State) Color(site int) int {
	if site%2 == 0 || site > len(s.sites) {
		return 0
	}
	return int(s.sites[site-1] &^ down)
}

// String returns the paper's label, such as "|+1;-;-0>".
func (s State) String() string {
	sites := make([]string, len(s.sites))
	for i := range sites {
		sites[i] = "-"
		if s.Up(i + 1) {
			sites[i] = "+"
		}
		if i%2 == 0 {
			sites[i] += strconv.Itoa(s.Color(i + 1))
		}
	}
	return "|" + strings.Join(sites, ";") + ">"
}

func compareStates(a, b State) int { return strings.Compare(a.sites, b.sites) }

// recolored returns s with each color c replaced by to(c). Sites without a color stay so.
func (s State) recolored(to func(color int) int) State {
	sites := []byte(s.sites)
	for i, site := range sites {
		if color := site &^ down; color != 0 {
			sites[i] = site&down | byte(to(int(color)))
		}
	}
	return State{string(sites)}
}

// merged returns s with one color turned into the one before.
func (s State) merged(color int) State {
	return s.recolored(func(c int) int {
		if c == color {
			return c - 1
		}
		return c
	})
}

// spins returns s without its colors.
func (s State) spins() State { return s.recolored(func(int) int { return 0 }) }

// pattern numbers the ascending colors of s from 1 without gaps, and tells how many there are.
func (s State) pattern() (pattern State, colors int) {
	last := 0
	pattern = s.recolored(func(color int) int {
		if color != last {
			last = color
			colors++
		}
		return colors
	})
	return pattern, colors
}

package colored

import (
	"cmp"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// A mark is the function "the spins are these, and these m sites have these colors". It
// is written as a state whose other sites have no color.
//
// Followed down one step, the paths from m sites may merge or die, but never split. So 𝒯
// takes a mark to marks with at most m sites, and a dual basis of marks, chosen greedily
// by ascending m, makes a piece block triangular with much smaller blocks than its states do.
// That only explains the choice: the result is similar to the piece whatever is chosen.
type mark struct {
	State
	colors string
	// holds lists the states, among those with these spins, at which the function is 1.
	holds []int32
}

// listMarks returns the marks that name every color from 2 on, and hold for some state of
// the group, by ascending number of sites.
func listMarks(group []State) []*mark {
	var marks []*mark
	byRow := map[string]*mark{}
	for at, s := range group {
		row := []byte(s.sites)
		var erase func(from int)
		erase = func(from int) {
			m := byRow[string(row)]
			if m == nil {
				m = &mark{State: State{string(row)}, colors: colorsOf(row)}
				byRow[m.sites] = m
				marks = append(marks, m)
			}
			m.holds = append(m.holds, int32(at))
			for site := from; site < len(row); site += 2 {
				color := row[site] &^ down
				if color == 1 || color > 1 && strings.IndexByte(m.colors, color) < strings.LastIndexByte(m.colors, color) {
					row[site] -= color
					erase(site + 2)
					row[site] += color
				}
			}
		}
		erase(0)
	}
	slices.SortFunc(marks, func(a, b *mark) int {
		return cmp.Or(len(a.colors)-len(b.colors), strings.Compare(a.colors, b.colors), compareStates(a.State, b.State))
	})
	return marks
}

func colorsOf(row []byte) string {
	var colors []byte
	for _, site := range row {
		if site&^down != 0 {
			colors = append(colors, site&^down)
		}
	}
	return string(colors)
}

// chooseMarks returns the first marks that are a basis for the states with one row of spins.
// The inverse is found modulo a prime, and its entries are taken to be the least residues.
func chooseMarks(group []State) *basis {
	n, field := len(group), fp.New(fp.Prime(0))
	echelon, u := field.NewEchelon(n, n), new(basis)
	for _, m := range listMarks(group) {
		if echelon.Rank() == n {
			break
		}
		v := make([]float64, 2*n)
		for _, at := range m.holds {
			v[at] = 1
		}
		v[n+echelon.Rank()] = -1
		if echelon.Add(v) >= 0 {
			u.forward = append(u.forward, m.holds)
		}
	}
	for i := range n {
		v := make([]float64, 2*n)
		v[i] = 1
		echelon.Reduce(v)
		var row []term
		for j, x := range v[n:] {
			if x != 0 {
				row = append(row, term{int32(j), int64(x)})
			}
		}
		u.inverse = append(u.inverse, row)
	}
	return u
}

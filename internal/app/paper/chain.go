package paper

import (
	"fmt"
	"maps"

	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/transfer/colored"
)

func chainInTheWholeMatrix(c *checker) (string, Verdict) {
	return chainAt([]int{3, 5, 7, 9}, c.restricted)
}

func chainInTheFirstPiece(c *checker) (string, Verdict) {
	return chainAt([]int{11, 13, 21, 51, 101, 201}, func(width int) (*matrix.Matrix, []colored.State) {
		m, states, err := colored.Piece(c.ctx, width, 1)
		c.keep(err)
		return m, states
	})
}

// chainAt checks u (M - 1) = ⟨S_1| and ⟨S_1| (M - 1) = 0, for u = Σ (-1)^(i-1) ⟨s_i|.
func chainAt(widths []int, build func(width int) (*matrix.Matrix, []colored.State)) (string, Verdict) {
	var holding []int
	for _, width := range widths {
		m, states := build(width)
		u, in := map[int]int64{}, map[int]int64{}
		for row, s := range states {
			if i := gapOf(s, width); i > 0 {
				u[row] = int64(2*(i%2) - 1)
			} else if isMarked(s, width) {
				in[row] = 1
			}
		}
		if len(u) == (width+1)/2 && len(in) == 1 && maps.Equal(timesMMinusOne(u, m), in) && len(timesMMinusOne(in, m)) == 0 {
			holding = append(holding, width)
		}
	}
	return fmt.Sprintf("it holds for N = %v", holding), holdsIf(len(holding) == len(widths))
}

// gapOf returns i if s is s_i, and else 0. In s_i the i-th odd site and the site to its left
// (for i = 1, to its right) are down, and the other odd sites have the colors 2 to K.
func gapOf(s colored.State, width int) int {
	var downs []int
	next := 2
	for site := 1; site <= width; site++ {
		switch {
		case !s.Up(site):
			downs = append(downs, site)
		case site%2 == 1 && s.Color(site) != next:
			return 0
		case site%2 == 1:
			next++
		}
	}
	if len(downs) != 2 || downs[1] != downs[0]+1 || downs[0]%2 == 1 && downs[0] > 1 {
		return 0
	}
	return downs[0]/2 + 1
}

// timesMMinusOne returns the nonzero entries of the row vector u (M - 1).
func timesMMinusOne(u map[int]int64, m *matrix.Matrix) map[int]int64 {
	image := map[int]int64{}
	for i, x := range u {
		image[i] -= x
		for j, entry := range m.Row(i) {
			image[j] += x * entry.Num().Int64()
		}
	}
	maps.DeleteFunc(image, func(_ int, x int64) bool { return x == 0 })
	return image
}

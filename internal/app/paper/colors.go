package paper

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/transfer/colored"
)

var colorClaims = []claim{
	{"8", "the full matrix has dimension 72, 2048 and 80000 for N = 3, 5, 7", func(c *checker) (string, Verdict) {
		var dimensions []int
		for width := 3; width <= 7; width += 2 {
			_, states, err := colored.Full(c.ctx, width)
			c.keep(err)
			dimensions = append(dimensions, len(states))
		}
		return equal(fmt.Sprint(dimensions), "[72 2048 80000]")
	}},
	{"8", "the transfer keeps the colors in order", colorOrder},
	{"8", "for N = 3, S_1 leads to the seven listed states, with the printed matrix", sevenStates},
	{"8", "its characteristic polynomial is (z-1)^3 (z^2-4z+1)^2", func(c *checker) (string, Verdict) {
		m, _ := c.restricted(3)
		chi, err := minpoly.Charpoly(c.ctx, m)
		return chi.Text("z"), holdsIf(c.keep(err) && chi.Equal(zMinusOne.Pow(3).Mul(quadratic.Pow(2))))
	}},
	{"8", "its minimal polynomial is (z-1)^2 (z^2-4z+1)", func(c *checker) (string, Verdict) {
		m, _ := c.restricted(3)
		minimal := c.jordan(m).MinimalPolynomial()
		return minimal.Text("z"), holdsIf(minimal.Equal(zMinusOne.Pow(2).Mul(quadratic)))
	}},
	{"8", "N = 3 has one Jordan cell of size 2, at the eigenvalue 1", func(c *checker) (string, Verdict) { return c.singleCell(3, 7, 3) }},
	{"8", "N = 5 has dimension 95, the eigenvalue 1 27 times, and one cell of size 2", func(c *checker) (string, Verdict) { return c.singleCell(5, 95, 27) }},
	{"8", "S_1, and in all K(K-1)^(K-1) states with all spins up, are left eigenvectors", leftEigenvectors},
	{"8", "S_1 is orthogonal to all right eigenvectors", orthogonality},
	{"8", "the conjectured Jordan cell: a left chain ends in S_1, in the whole matrix", chainInTheWholeMatrix},
	{"8", "the same chain at large widths, in the piece that holds all states that lead to it", chainInTheFirstPiece},
}

var zMinusOne, quadratic = poly.New(-1, 1), poly.New(1, -4, 1)

func (c *checker) restricted(width int) (*matrix.Matrix, []colored.State) {
	m, states, err := colored.Restricted(c.ctx, width)
	if !c.keep(err) {
		return new(matrix.Matrix), nil
	}
	return m, states
}

func (c *checker) jordan(m *matrix.Matrix) *minpoly.Form {
	form, err := minpoly.Jordan(c.ctx, m)
	if !c.keep(err) {
		return new(minpoly.Form)
	}
	return form
}

// colorsOf lists the colors of the odd sites, and tells whether all spins are up.
func colorsOf(s colored.State, width int) (colors []int, allUp bool) {
	allUp = true
	for site := 1; site <= width; site++ {
		if allUp = allUp && s.Up(site); site%2 == 1 {
			colors = append(colors, s.Color(site))
		}
	}
	return colors, allUp
}

// isMarked reports whether all spins are up, all odd sites have a color, and no neighbours share one.
func isMarked(s colored.State, width int) bool {
	colors, allUp := colorsOf(s, width)
	return allUp && !slices.Contains(colors, 0) && len(slices.Compact(slices.Clone(colors))) == len(colors)
}

func colorOrder(c *checker) (string, Verdict) {
	_, states := c.restricted(7)
	failed := 0
	for _, s := range states {
		if colors, _ := colorsOf(s, 7); !slices.IsSorted(slices.DeleteFunc(colors, func(k int) bool { return k == 0 })) {
			failed++
		}
	}
	return tally(failed, len(states), "states, N = 7")
}

func sevenStates(c *checker) (string, Verdict) {
	m, states := c.restricted(3)
	printed, err := matrix.FromInts([][]int64{
		{1, 0, 1, 0, 0, 1, 0}, {0, 1, 0, 0, 0, 0, 0}, {1, 1, 2, 0, 0, 1, 0}, {0, 0, 0, 1, 1, 0, 1},
		{0, 0, 0, 1, 2, 0, 1}, {1, 0, 1, 0, 0, 2, 0}, {0, 1, 0, 1, 1, 0, 2},
	})
	labels := fmt.Sprint(states)
	return labels, holdsIf(c.keep(err) && m.Hash() == printed.Hash() &&
		labels == "[|+1;+;+1> |+1;+;+2> |+1;-;-0> |+2;+;+2> |+2;-;-0> |-0;-;+1> |-0;-;+2>]")
}

func (c *checker) singleCell(width, dimension, multiplicity int) (string, Verdict) {
	m, _ := c.restricted(width)
	defective := slices.DeleteFunc(c.jordan(m).Eigenvalues, func(e minpoly.Eigenvalue) bool { return !e.Defective() })
	text := fmt.Sprintf("dimension %d", m.Dim())
	for _, e := range defective {
		text += fmt.Sprintf("; %s: multiplicity %d, %d of size %d", e.Factor.Text("z"), e.Multiplicity, e.Blocks[0].Count, e.Blocks[0].Size)
	}
	return equal(text, fmt.Sprintf("dimension %d; z - 1: multiplicity %d, 1 of size 2", dimension, multiplicity))
}

// leftEigenvectors counts the marked states whose row of the full matrix is a unit vector.
func leftEigenvectors(c *checker) (string, Verdict) {
	var found, printed []int
	for width := 3; width <= 5; width += 2 {
		m, states, err := colored.Full(c.ctx, width)
		c.keep(err)
		count, k := 0, float64(width+1)/2
		for i, s := range states {
			unit := isMarked(s, width) && m.At(i, i).Cmp(big.NewRat(1, 1)) == 0
			for j := range m.Row(i) {
				unit = unit && i == j
			}
			if unit {
				count++
			}
		}
		found, printed = append(found, count), append(printed, int(k*math.Pow(k-1, k-1)))
	}
	return fmt.Sprintf("%v for N = 3, 5", found), holdsIf(slices.Equal(found, printed))
}

// orthogonality needs only the eigenvalue 1, since S_1 is a left eigenvector for it. The
// right eigenvectors that vanish on S_1 are those of the matrix without that state, so the
// claim is that leaving it out loses none.
func orthogonality(c *checker) (string, Verdict) {
	var with, without []int
	eigenvectors := func(m *matrix.Matrix) (n int) {
		for _, b := range c.jordan(m).Blocks(zMinusOne) {
			n += b.Count
		}
		return n
	}
	for width := 3; width <= 7; width += 2 {
		m, states := c.restricted(width)
		in := slices.IndexFunc(states, func(s colored.State) bool { return isMarked(s, width) })
		b := matrix.NewBuilder(m.Dim())
		for i := range m.Dim() {
			for j, x := range m.Row(i) {
				if j != in { // The state stays, with the eigenvalue 0.
					b.Set(i, j, x)
				}
			}
		}
		if rest, err := b.Build(); c.keep(err) {
			with, without = append(with, eigenvectors(m)), append(without, eigenvectors(rest))
		}
	}
	return fmt.Sprintf("%v of %v eigenvectors at 1, for N = 3, 5, 7", without, with), holdsIf(slices.Equal(with, without))
}

package paper

import (
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/dimer/covering"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/transfer"
)

var dimerClaims = []claim{
	{"2", "blue loops equal red ones for even M, and are one more for odd M", loopBalance},
	{"3", "<down|T^M|down> counts the coverings between straight ends", func(c *checker) (string, Verdict) {
		return c.liebCount(6, 6, transfer.Strip)
	}},
	{"3", "Tr T^M counts the coverings between periodic ends", func(c *checker) (string, Verdict) {
		return c.liebCount(6, 6, transfer.Torus)
	}},
	{"3", "V anticommutes with T", anticommutation},
	{"4", "Z_{4,4} = 29 + 19 y^2 + y^4", func(c *checker) (string, Verdict) {
		return equal(c.partition(4, 4, transfer.Cylinder, transfer.Enumerate).Text("y"), "y^4 + 19*y^2 + 29")
	}},
	{"4", "Z_{5,6} = 1728 y + 124 y^3 + y^5", func(c *checker) (string, Verdict) {
		return equal(c.partition(5, 6, transfer.Cylinder, transfer.Enumerate).Text("y"), "y^5 + 124*y^3 + 1728*y")
	}},
	{"4", "Z(w = i) counts the spanning forests", func(c *checker) (string, Verdict) {
		return c.forests(c.partition(8, 10, transfer.Cylinder, transfer.Auto).Coefficient(0), 4, 5, 1)
	}},
	{"4", "for odd M, the coefficient of y counts the forests with two open edges", func(c *checker) (string, Verdict) {
		return c.forests(c.partition(5, 6, transfer.Cylinder, transfer.Auto).Coefficient(1), 2, 3, 2)
	}},
}

func (c *checker) partition(rows, cols int, geometry transfer.Geometry, method transfer.Method) poly.Poly {
	z, err := transfer.Partition(c.ctx, transfer.Grid{Rows: rows, Cols: cols, Geometry: geometry}, method)
	c.keep(err)
	return z
}

func loopBalance(c *checker) (string, Verdict) {
	failed, cases := 0, 0
	for rows := 4; rows <= 5; rows++ {
		c.keep(covering.Each(c.ctx, rows, 6, func(cover *covering.Covering) {
			surplus := 0
			cover.Loops(func(row, _ int) { surplus += 1 - 2*(row%2) })
			if cases++; surplus != rows%2 {
				failed++
			}
		}))
	}
	return tally(failed, cases, "coverings")
}

// liebCount compares a power of T with the product formula.
func (c *checker) liebCount(rows, cols int, geometry transfer.Geometry) (string, Verdict) {
	t, err := transfer.Lieb(c.ctx, cols, geometry == transfer.Torus)
	if !c.keep(err) {
		return "", Fails
	}
	sum, first := new(big.Rat), t.Dim()-1 // The last state has all spins down.
	if geometry == transfer.Torus {
		first = 0
	}
	for state := first; state < t.Dim(); state++ {
		v := make([]big.Rat, t.Dim())
		v[state].SetInt64(1)
		for range rows {
			next := make([]big.Rat, t.Dim())
			for i := range next {
				for j, x := range t.Row(i) {
					next[i].Add(&next[i], x.Mul(x, &v[j]))
				}
			}
			v = next
		}
		sum.Add(sum, &v[state])
	}
	g := transfer.Grid{Rows: rows, Cols: cols, Geometry: geometry}
	count, err := transfer.Dimers(c.ctx, g)
	return fmt.Sprintf("%s = %v on the %v", sum.RatString(), count, g), holdsIf(c.keep(err) && sum.Num().Cmp(count) == 0)
}

func anticommutation(c *checker) (string, Verdict) {
	failed, cases := 0, 0
	for width := 1; width <= 8; width++ {
		for _, edges := range []transfer.Edges{transfer.Straight, transfer.Periodic}[:2-width%2] {
			t, err := transfer.Lieb(c.ctx, width, edges)
			for i := 0; c.keep(err) && i < t.Dim(); i++ {
				for j := range t.Row(i) {
					v := transfer.VariationIndex(width, i)
					if cases++; v.Add(v, transfer.VariationIndex(width, j)).Sign() != 0 {
						failed++
					}
				}
			}
		}
	}
	return tally(failed, cases, "entries, widths 1 to 8")
}

// forests compares a count with Kirchhoff's determinant on the m × n cylinder with some open edges.
func (c *checker) forests(count *big.Int, m, n, openEdges int) (string, Verdict) {
	rows := make([][]int64, m*n)
	for site := range rows {
		row, col := site/n, site%n
		rows[site] = make([]int64, m*n)
		for _, to := range [][2]int{{row, (col + 1) % n}, {row, (col + n - 1) % n}, {row + 1, col}, {row - 1, col}} {
			if inside := 0 <= to[0] && to[0] < m; inside || to[0] == m || openEdges == 2 {
				if rows[site][site]++; inside {
					rows[site][to[0]*n+to[1]]--
				}
			}
		}
	}
	laplacian, err := matrix.FromInts(rows)
	if !c.keep(err) {
		return "", Fails
	}
	chi, err := minpoly.Charpoly(c.ctx, laplacian)
	determinant := chi.Coefficient(0)
	return fmt.Sprintf("%v = %v by Kirchhoff's theorem", count, determinant.Abs(determinant)), holdsIf(c.keep(err) && count.Cmp(determinant) == 0)
}

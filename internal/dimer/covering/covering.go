// Package covering holds single dimer coverings: listing them, drawing one at random,
// and following the arrows that Temperley's correspondence turns them into.
package covering

import "context"

// Direction points from a site to the other end of its dimer.
type Direction uint8

// The directions. The zero value marks a site that is not yet covered.
const (
	Right Direction = iota + 1
	Up
	Left
	Down
)

// Delta returns the step in rows, which count upwards, and in columns.
func (d Direction) Delta() (rows, cols int) {
	return [...]int{0, 0, 1, 0, -1}[d], [...]int{0, 1, 0, -1, 0}[d]
}

// Covering is a dimer covering of a grid. Rows and columns count from 0, so the paper's
// odd sublattice, the blue one, has both even here, and the red one has both odd.
type Covering struct {
	Rows, Cols int
	directions []Direction
}

func newCovering(rows, cols int) *Covering {
	return &Covering{rows, cols, make([]Direction, rows*cols)}
}

// At returns the direction of the dimer at a site.
func (c *Covering) At(row, col int) Direction { return c.directions[row*c.Cols+col] }

// Follow returns the site that the arrow at a site points to, two steps along its dimer,
// and false if that is a root outside the grid.
func (c *Covering) Follow(row, col int) (toRow, toCol int, inside bool) {
	dr, dc := c.At(row, col).Delta()
	toRow, toCol = row+2*dr, (col+2*dc+2*c.Cols)%c.Cols
	return toRow, toCol, 0 <= toRow && toRow < c.Rows
}

// Loops follows the blue and red arrows on a cylinder, and calls found with a site of each loop.
func (c *Covering) Loops(found func(row, col int)) {
	walk := make([]int32, len(c.directions)) // The number of the walk that reached a site first.
	for start := range walk {
		row, col := start/c.Cols, start%c.Cols
		inside := (row+col)%2 == 0
		for inside && walk[row*c.Cols+col] == 0 {
			walk[row*c.Cols+col] = int32(start + 1)
			row, col, inside = c.Follow(row, col)
		}
		if inside && walk[row*c.Cols+col] == int32(start+1) {
			found(row, col)
		}
	}
}

// Each calls visit with every covering of the cylinder. With two columns, each pair of
// sites in a row is joined by two different bonds.
func Each(ctx context.Context, rows, cols int, visit func(*Covering)) error {
	c := newCovering(rows, cols)
	var extend func(site int)
	extend = func(site int) {
		for site < rows*cols && c.directions[site] != 0 {
			site++
		}
		if site == rows*cols {
			visit(c)
			return
		}
		for d := Right; d <= Left && ctx.Err() == nil; d++ {
			dr, dc := d.Delta()
			other := (site/cols+dr)*cols + (site%cols+dc+cols)%cols
			if other < rows*cols && other != site && c.directions[other] == 0 {
				c.directions[site], c.directions[other] = d, (d+1)%4+1
				extend(site + 1)
				c.directions[site], c.directions[other] = 0, 0
			}
		}
	}
	extend(0)
	return ctx.Err()
}

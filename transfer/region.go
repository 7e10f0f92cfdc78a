package transfer

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/arith/frontal"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
)

// Region is a set of cells of the square lattice: element [i][j] tells whether it holds the one in
// row i and column j. Rows may differ in length. It may have holes, and any number of components.
type Region [][]bool

// ReadRegion reads a picture with # for a cell, and a full stop or a space for none.
// An error names the line and the cause.
func ReadRegion(ctx context.Context, r io.Reader) (Region, error) {
	text, err := textfile.Read(ctx, r)
	if err != nil {
		return nil, err
	}
	var region Region
	indent := -1 // The tabs that start each line with a cell.
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, "\n\t. \u00a0")
		body := strings.TrimLeft(line, "\t")
		if indent < 0 && body != "" {
			indent = len(line) - len(body)
		}
		var row []bool
		for _, mark := range body {
			if mark == '\t' || len(line)-len(body) != indent {
				return nil, fmt.Errorf("line %d: a tab leaves it open in which column a cell lies: use spaces", len(region)+1)
			}
			if !strings.ContainsRune("#. \u00a0", mark) {
				return nil, fmt.Errorf("line %d, column %d: a region has # for a cell and . or a space for none, not %q",
					len(region)+1, indent+len(row)+1, mark)
			}
			row = append(row, mark == '#')
		}
		region = append(region, row)
	}
	if indent < 0 {
		return nil, errors.New("the region is empty: draw each cell as #")
	}
	return region, nil
}

// Cells returns their number.
func (r Region) Cells() (count int) {
	for _, row := range r {
		for _, held := range row {
			if held {
				count++
			}
		}
	}
	return count
}

// String returns the picture without margins, so that it is the same wherever the region lies.
func (r Region) String() string {
	margin := math.MaxInt
	for _, row := range r {
		if first := slices.Index(row, true); first >= 0 {
			margin = min(margin, first)
		}
	}
	var picture []byte
	for _, row := range r {
		for _, held := range row[min(margin, len(row)):] {
			if held {
				picture = append(picture, '#')
			} else {
				picture = append(picture, '.')
			}
		}
		picture = append(bytes.TrimRight(picture, "."), '\n')
	}
	return string(bytes.Trim(picture, "\n")) + "\n"
}

// RegionDimers returns the number of dimer coverings of a region, which are its tilings by dominoes.
//
// Color the cells as a chessboard. The count is |det K|, where K has a row for each black cell, a
// column for each white one, and a sign for each pair of neighbours (Kasteleyn). Two coverings differ
// on cycles, and their terms agree if the signs along each cycle of 2k cells multiply to (-1)^(k+1).
//
// Here a horizontal pair has +1, and a vertical pair has -1 for each cell to the left of its upper
// one. On the whole lattice a cycle round m cells then has the product (-1)^(k+1+m). Taking a cell
// away changes the signs on a ray from there to the right, which a cycle crosses an odd number of times
// just if it goes round that cell. So the formula holds with m counting only cells of the region,
// whatever its holes and islands. And m is even, since either covering pairs those cells among themselves.
func RegionDimers(ctx context.Context, r Region) (*big.Int, error) {
	cells := r.Cells()
	step := fmt.Sprintf("counting the dimer coverings of a region of %d cells", cells)
	if err := work.Reserve(ctx, 400*float64(cells), step, "use a smaller one"); err != nil {
		return nil, err
	}
	entries, black := r.kasteleyn()
	if 2*black != cells {
		return new(big.Int), nil
	}
	degrees, logarithm := make([]float64, black), 0.0
	for _, e := range entries {
		degrees[e.Row]++
	}
	for _, degree := range degrees { // Hadamard's bound is the product of the lengths of the rows.
		logarithm += math.Log2(max(degree, 1)) / 2
	}
	count, err := determinant(ctx, step, black, entries, logarithm)
	if err != nil {
		return nil, err
	}
	return count.Abs(count), nil
}

// kasteleyn returns the entries of K, and the number of its rows.
func (r Region) kasteleyn() (entries []frontal.Entry, black int) {
	signs := [2]*big.Int{big.NewInt(1), big.NewInt(-1)}
	var counts [2]int // Of the black and the white cells so far, which numbers them.
	var above []int   // The number of each cell in the last row, or -1.
	for i, row := range r {
		numbers, leftAbove := slices.Repeat([]int{-1}, len(row)), 0
		for j, held := range row {
			color, hasAbove := (i+j)%2, j < len(above) && above[j] >= 0
			join := func(neighbour int, sign *big.Int) {
				ends := [2]int{numbers[j], neighbour}
				entries = append(entries, frontal.Entry{Row: ends[color], Col: ends[1-color], Value: sign})
			}
			if held {
				numbers[j] = counts[color]
				counts[color]++
			}
			if held && j > 0 && row[j-1] {
				join(numbers[j-1], signs[0])
			}
			if held && hasAbove {
				join(above[j], signs[leftAbove%2])
			}
			if hasAbove {
				leftAbove++
			}
		}
		above = numbers
	}
	return entries, counts[0]
}

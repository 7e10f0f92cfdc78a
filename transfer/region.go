package transfer

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/arith/frontal"
	"github.com/exact-webs/exact/internal/syntax/picture"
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
	return picture.ReadLiterally(text)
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
	var text []byte
	for _, row := range r {
		for _, held := range row[min(margin, len(row)):] {
			if held {
				text = append(text, '#')
			} else {
				text = append(text, '.')
			}
		}
		text = append(bytes.TrimRight(text, "."), '\n')
	}
	return string(bytes.Trim(text, "\n")) + "\n"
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
	black, logarithm := r.bound()
	if 2*black != cells {
		return new(big.Int), nil
	}
	// What the pivots alone cost refuses a huge region before its matrix is made.
	const cure = "use a smaller one"
	steps := float64(fp.PrimesFor(int(logarithm))) * frontal.StepsPerPivot * float64(black)
	if err := cmp.Or(work.AffordTime(ctx, steps, step, cure), work.Reserve(ctx, 400*float64(cells), step, cure)); err != nil {
		return nil, err
	}
	count, err := determinant(ctx, step, black, r.kasteleyn(), logarithm)
	if err != nil {
		return nil, err
	}
	return count.Abs(count), nil
}

// bound returns the number of rows of K, and the binary logarithm of Hadamard's bound on its
// determinant, which is the product of the lengths of the rows.
func (r Region) bound() (black int, logarithm float64) {
	var byDegree [5]int
	for i, row := range r {
		for j := i % 2; j < len(row); j += 2 {
			if row[j] {
				byDegree[r.at(i-1, j)+r.at(i+1, j)+r.at(i, j-1)+r.at(i, j+1)]++
			}
		}
	}
	for degree, count := range byDegree {
		black += count
		logarithm += float64(count) * math.Log2(float64(max(degree, 1))) / 2
	}
	return black, logarithm
}

// at returns 1 for a cell of the region, and else 0.
func (r Region) at(i, j int) int {
	if 0 <= i && i < len(r) && 0 <= j && j < len(r[i]) && r[i][j] {
		return 1
	}
	return 0
}

// kasteleyn returns the entries of K.
func (r Region) kasteleyn() (entries []frontal.Entry) {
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
	return entries
}

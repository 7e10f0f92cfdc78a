package picture

import (
	"context"
	"errors"
	"math/big"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
)

// readTable reads a rectangle of 0 and 1 in any notation. Its cells are the ones, or else the zeros.
func readTable(ctx context.Context, text string, ones bool) (Cells, []string, error) {
	const bytesPerCharacter = 12
	if err := work.Reserve(ctx, bytesPerCharacter*float64(len(text)), "reading this table", "draw it with #"); err != nil {
		return nil, nil, err
	}
	g, err := table.Parse(text)
	if err == nil {
		err = g.Rectangular()
	}
	if err != nil {
		return nil, nil, err
	}
	cells, isEmpty := make(Cells, len(g.Rows)), true
	for i, row := range g.Rows {
		cells[i] = make([]bool, len(row.Cells))
		for j, entry := range row.Cells {
			isOne, ok := bit(entry)
			if !ok {
				return nil, nil, table.Errorf(row.LineOf(j), "a region that is a table holds 0 and 1, not %s",
					textfile.Quote(entry))
			}
			cells[i][j] = isOne == ones
			isEmpty = isEmpty && !cells[i][j]
		}
	}
	if isEmpty {
		return nil, nil, errors.New("the region is empty: the table holds no cell")
	}
	return cells, g.Notes, nil
}

// bit reads a 0 or a 1, which may be written as a float.
func bit(entry string) (isOne, ok bool) {
	if entry == "0" || entry == "1" {
		return entry == "1", true
	}
	const longest = 200
	n, err := number.Parse(entry)
	if err != nil || n.Bits() > longest {
		return false, false
	}
	isOne = n.Rat().Cmp(big.NewRat(1, 1)) == 0
	return isOne, isOne || n.Numerator.Sign() == 0
}

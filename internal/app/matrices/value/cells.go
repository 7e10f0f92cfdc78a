package value

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/minpoly"
)

// StatusWords says how sure a result is.
func StatusWords(s minpoly.Status) string {
	if s == minpoly.Probable {
		return "probable, error at most 2^-64"
	}
	return string(s)
}

// CellList joins the blocks. The format gets the count, the count in words with its noun, and the size.
func CellList(blocks []minpoly.Block, format string) string {
	return strings.Join(job.Convert(blocks, func(b minpoly.Block) string {
		words := fmt.Sprintf("%d Jordan cells", b.Count)
		if b.Count == 1 {
			words = "one Jordan cell"
		}
		return fmt.Sprintf(format, b.Count, words, b.Size)
	}), " and ")
}

// AddCell counts one more cell among blocks that descend by size.
func AddCell(blocks []minpoly.Block, size int) []minpoly.Block {
	at, found := slices.BinarySearchFunc(blocks, size, func(b minpoly.Block, size int) int { return size - b.Size })
	if !found {
		blocks = slices.Insert(blocks, at, minpoly.Block{Size: size})
	}
	blocks[at].Count++
	return blocks
}

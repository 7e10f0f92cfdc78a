package value

import (
	"fmt"
	"slices"
	"strconv"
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

// CellList returns, for example, "2 of size 3, 1 of size 2 and 4 of size 1".
func CellList(blocks []minpoly.Block) string {
	return enumerate(job.Convert(blocks, func(b minpoly.Block) string { return fmt.Sprintf("%d of size %d", b.Count, b.Size) }))
}

// Cells names the blocks in a sentence: "one Jordan cell of size 3 and 2 Jordan cells of size 2".
// Of more than two sizes it says "Jordan cells of sizes 5, 3 (2 times) and 2".
func Cells(blocks []minpoly.Block) string {
	if len(blocks) > 2 {
		return "Jordan cells of sizes " + enumerate(job.Convert(blocks, func(b minpoly.Block) string {
			if b.Count == 1 {
				return strconv.Itoa(b.Size)
			}
			return fmt.Sprintf("%d (%d times)", b.Size, b.Count)
		}))
	}
	return enumerate(job.Convert(blocks, func(b minpoly.Block) string {
		if b.Count == 1 {
			return fmt.Sprintf("one Jordan cell of size %d", b.Size)
		}
		return fmt.Sprintf("%d Jordan cells of size %d", b.Count, b.Size)
	}))
}

func enumerate(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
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

package matrixfile

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/syntax/expression"
)

const (
	// maxShown is the number of rows up to which the entries are shown.
	maxShown = 8
	// Longer entries and lists of names are cut short, and longer rows are not aligned.
	maxEntryWidth, maxNames, maxRowWidth = 200, 20, 120
)

// Summary tells what was read, so that a misreading is in plain sight: the size, the field and
// the symbols, and then the rows of a small matrix on indented lines. It is "" for a plain table of numbers.
func (m *Matrix) Summary() string {
	if !m.worked {
		return ""
	}
	m = m.apart()
	nonzeros, symbols, roots := 0, map[string]bool{}, map[string]bool{}
	for e := range m.Entries() {
		if q, rational := e.Tree.(expression.Rational); e.Tree == nil || rational {
			if e.Integer != 0 || rational && q.Value.Sign() != 0 {
				nonzeros++
			}
			continue
		}
		nonzeros++
		collectNames(e.Tree, symbols, roots)
	}
	text := fmt.Sprintf("a %d × %[1]d matrix", m.Dimension)
	if m.Dimension > maxShown {
		text += fmt.Sprintf(" with %d nonzero %s,", nonzeros, plural(nonzeros, "entry", "entries"))
	}
	if text += " over Q"; len(roots) > 0 {
		text += "(" + listOf(roots) + ")"
	}
	if len(symbols) > 0 {
		text += " with the " + plural(len(symbols), "symbol ", "symbols ") + listOf(symbols)
	}
	if m.Dimension > maxShown || m.Dimension == 0 {
		return text
	}
	return text + m.rows()
}

func collectNames(x expression.Expr, symbols, roots map[string]bool) {
	irrational := false
	expression.Walk(x, func(leaf expression.Expr) {
		switch leaf := leaf.(type) {
		case expression.Symbol:
			symbols[string(leaf)] = true
		case expression.RootOfUnity:
			irrational = irrational || leaf != expression.I() || !roots["I"]
		case expression.Sqrt:
			irrational = true
		}
	})
	if !irrational {
		return
	}
	for _, root := range expression.Irrationals(x) {
		if unity, ok := root.(expression.RootOfUnity); ok {
			root = expression.RootOfUnity{Order: unity.Order, Power: 1}
		}
		roots[expression.Format(root)] = true
	}
}

func plural(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

func listOf(set map[string]bool) string {
	names := slices.Sorted(maps.Keys(set))
	if len(names) > maxNames {
		names = append(names[:maxNames], fmt.Sprintf("and %d more", len(names)-maxNames))
	}
	for i, name := range names {
		names[i] = shortened(name)
	}
	return strings.Join(names, ", ")
}

func shortened(text string) string {
	if runes := []rune(text); len(runes) > maxEntryWidth {
		return string(runes[:maxEntryWidth/2]) + "…" + string(runes[len(runes)-maxEntryWidth/10:])
	}
	return text
}

func (m *Matrix) rows() string {
	n := m.Dimension
	cells, widths, total := slices.Repeat([]string{"0"}, n*n), make([]int, n), 0
	for e := range m.Entries() {
		text := shortened(expression.Format(e.Expr()))
		cells[e.Row*n+e.Column] = text
		widths[e.Column] = max(widths[e.Column], utf8.RuneCountInString(text))
	}
	for _, width := range widths {
		total += width + len(", ")
	}
	var out strings.Builder
	for row := range slices.Chunk(cells, n) {
		for j := 0; j < n && total <= maxRowWidth; j++ {
			row[j] = fmt.Sprintf("%*s", widths[j], row[j])
		}
		out.WriteString("\n  [" + strings.Join(row, ", ") + "]")
	}
	return out.String()
}

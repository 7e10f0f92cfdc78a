package sheet

import (
	"fmt"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/token"
)

var (
	sympyPoly  = token.Pattern(`^(?:Pure)?Poly\(([^,]*),.*domain=.*\)$`)
	pariPrompt = token.Pattern(`(?m)^%\d+ =`)
	// labelledRow starts with a word and then a number, and so is no product.
	labelledRow = token.Pattern(`^\pL\w*\s+-?[\d.]`)
)

// Formula reads a text that is one formula with symbols, as a system prints a polynomial. It may be
// wrapped, stand under titles that end in a colon, and follow an equals sign. Any other text gives nil.
func Formula(text string) *Sheet {
	rows, sh := lines(pariPrompt().ReplaceAllString(text, "")), &Sheet{Table: new(table.Table), Symbolic: true}
	for len(rows) > 1 && strings.HasSuffix(rows[0].Cells[0], ":") {
		sh.Note(fmt.Sprintf("line %d is taken for a title, and left out", rows[0].Line))
		rows = rows[1:]
	}
	var joined strings.Builder
	for i, row := range rows {
		line := row.Cells[0]
		if i > 0 && !continues(rows[i-1].Cells[0], line) {
			return nil
		}
		if bare, isCut := strings.CutSuffix(line, `\`); isCut {
			joined.WriteString(bare)
		} else {
			joined.WriteString(line + " ")
		}
	}
	cell := strings.TrimRight(unwrapNumbers(joined.String()), "; ")
	if inner := sympyPoly.Groups(cell); inner != nil {
		cell = inner[0]
	}
	if name, rest, isNamed := strings.Cut(cell, "="); isNamed && !strings.ContainsAny(name, "+-*^") {
		cell = strings.TrimSpace(rest)
	}
	if n, err := scalar.Parse(cell); err != nil || !n.IsSymbolic() || labelledRow().MatchString(cell) {
		return nil
	}
	sh.Rows = []table.Row{{Line: rows[0].Line, Cells: []string{cell}}}
	return sh
}

// continues reports whether a formula goes on from one line to the next.
func continues(before, after string) bool {
	return strings.ContainsAny(before[len(before)-1:], `+-*=\`) || strings.HasPrefix(after, "+ ") || strings.HasPrefix(after, "- ")
}

package table

import (
	"encoding/csv"
	"errors"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/script"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// blank holds the characters of a row with no entries.
const blank = " \t\u00a0,;\""

// splitLines returns the lines that are not blank or comments, each as one cell.
func splitLines(text string, first int) []Row {
	var lines []Row
	for i, line := range strings.Split(text, "\n") {
		if !script.IsComment(strings.Trim(line, blank)) { // Spreadsheets write a blank row as bare delimiters.
			lines = append(lines, Row{Line: first + i, Cells: []string{line}})
		}
	}
	return lines
}

// splitCells cuts delimited lines into their cells.
func splitCells(lines []Row) (*Table, error) {
	if len(lines) == 0 {
		return nil, errors.New("the input holds no numbers")
	}
	g, delimiter := newTable(), delimiterOf(lines)
	g.Commas = delimiter == ',' && !slices.ContainsFunc(lines, func(r Row) bool { return strings.Contains(r.Cells[0], ", ") })
	g.Rows = make([]Row, len(lines))
	for i, line := range lines {
		g.Rows[i] = Row{Line: line.Line, Cells: split(line.Cells[0], delimiter)}
	}
	return g, nil
}

// delimiterOf looks at the last lines, since the first may be a title. It returns ' '
// for runs of white space.
func delimiterOf(lines []Row) byte {
	found := ""
	for i, line := range slices.Backward(lines) {
		text := strings.TrimSpace(line.Cells[0])
		if i < len(lines)-1 && (i < len(lines)-20 || !number.Resembles(text)) {
			break
		}
		found += strings.TrimRight(text, ";, ") + " "
	}
	for _, d := range []byte("|;\t,") {
		if strings.IndexByte(found, d) < 0 {
			continue
		}
		// Tabs may only be padding: after commas, or among spaces between aligned numbers.
		if d != '\t' || !strings.Contains(found, ",\t") && !strings.Contains(found, "\t\t") && !spacedNumbers(found) {
			return d
		}
	}
	for _, line := range lines[max(len(lines)-2, 0):] {
		if text := strings.TrimSpace(line.Cells[0]); !strings.ContainsAny(text, " \t") && strings.ContainsAny(text[max(len(text)-1, 0):], ";,") {
			return text[len(text)-1] // One column, with a delimiter after each entry.
		}
	}
	return ' '
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func spacedNumbers(text string) bool {
	first, _, _ := strings.Cut(text, "\t")
	return number.Resembles(first) && strings.Contains(strings.TrimSpace(first), " ")
}

func split(line string, delimiter byte) []string {
	var cells []string
	switch {
	case delimiter == ' ':
		// A no-break space inside a number is a thousands mark: it stays, to be refused.
		cells = strings.FieldsFunc(strings.TrimRight(line, "; \t"), func(r rune) bool { return r == ' ' || r == '\t' })
	case strings.Contains(line, `"`):
		r := csv.NewReader(strings.NewReader(line))
		r.Comma, r.LazyQuotes, r.TrimLeadingSpace = rune(delimiter), true, delimiter != '\t'
		cells, _ = r.Read() // With lazy quotes, one line cannot fail.
	default:
		cells = strings.Split(line, string(delimiter))
	}
	for i, c := range cells {
		if c != "" && isDigit(c[len(c)-1]) && (isDigit(c[0]) || c[0] == '-') {
			continue
		}
		c = strings.TrimFunc(c, func(r rune) bool { return token.IsSpace(r) || r == '"' })
		if c != "" && (c[0] == '\'' || len(c) > 2 && strings.Contains("$`", c[:1]) && c[len(c)-1] == c[0]) {
			// A last ' alone is a prime.
			c = strings.TrimSpace(strings.TrimSuffix(c[1:], c[:1]))
		}
		cells[i] = c
	}
	for len(cells) > 1 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 {
		return []string{""}
	}
	return cells
}

package grid

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/exact-webs/exact/internal/number"
)

// parseTable reads delimited lines.
func parseTable(text string) (*Grid, error) {
	var lines []Row
	for i, line := range strings.Split(text, "\n") {
		// Spreadsheets write a blank row as bare delimiters, and Markdown rules a line under the header.
		if bare := strings.Trim(line, " \t\u00a0,;\""); !isComment(bare) && (!strings.Contains(bare, "---") || strings.Trim(bare, "|:- ") != "") {
			lines = append(lines, Row{i + 1, []string{line}})
		}
	}
	if len(lines) == 0 {
		return nil, errors.New("the input holds no numbers")
	}
	delimiter := delimiterOf(lines)
	for i, line := range lines {
		lines[i].Cells = split(line.Cells[0], delimiter)
	}
	g := &Grid{Rows: lines, Commas: delimiter == ','}
	if err := g.dropHeading(); err != nil {
		return nil, err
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
	if last := strings.TrimSpace(lines[len(lines)-1].Cells[0]); !strings.ContainsAny(last, " \t") && strings.ContainsAny(last, ";,") {
		return last[len(last)-1] // One column, with a delimiter after each entry.
	}
	return ' '
}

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
		cells[i] = strings.TrimFunc(c, func(r rune) bool { return unicode.IsSpace(r) || r == '"' || r == '\'' || r == '\u200b' })
	}
	for len(cells) > 1 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 {
		return []string{""}
	}
	return cells
}

func isWord(cell string) bool { return cell != "" && !number.Resembles(cell) }

// isTitle reports whether a line is mostly words, and so cannot be a row with a slip in it.
func isTitle(cells []string) bool {
	words, numbers := 0, 0
	for _, c := range cells {
		for field := range strings.FieldsSeq(c) {
			if _, err := number.Parse(field); err == nil {
				numbers++
			} else if !number.Resembles(field) {
				words++
			}
		}
	}
	return words > numbers || numbers == 0 && words > 0
}

// startsWithNumber reports whether a line is a row of numbers, perhaps with a slip further on.
func startsWithNumber(r Row) bool {
	first := slices.IndexFunc(r.Cells, func(c string) bool { return c != "" })
	return first >= 0 && !isWord(r.Cells[first]) && !isTitle(r.Cells)
}

// isSpoiledRow reports whether a line is as wide as the rows, and but for a first entry
// without spaces holds numbers that do not merely count the columns.
func isSpoiledRow(cells []string, width int) bool {
	rest := cells[1:]
	return len(cells) == width && width > 1 && !strings.Contains(cells[0], " ") && !Counts(rest, 0) && !Counts(rest, 1) &&
		!slices.ContainsFunc(rest, func(c string) bool { return !number.Resembles(c) })
}

// isLabelled reports whether the rows start with words. The only line that may then
// start with a number is a header that numbers the columns.
func (g *Grid) isLabelled() bool {
	last := g.Rows[len(g.Rows)-1].Cells
	if !isWord(last[0]) || len(last) < 2 || slices.ContainsFunc(last[1:], isWord) {
		return false
	}
	numeric := slices.DeleteFunc(slices.Clone(g.Rows), func(r Row) bool { return !startsWithNumber(r) })
	if len(numeric) != 1 {
		return len(numeric) == 0
	}
	names := slices.DeleteFunc(slices.Clone(numeric[0].Cells), func(c string) bool { return c == "" })
	return len(names) == len(last)-1 && (Counts(names, 0) || Counts(names, 1))
}

// dropHeading removes titles, a header row, and a column of labels.
func (g *Grid) dropHeading() error {
	last, labelled, isData := g.Rows[len(g.Rows)-1].Cells, g.isLabelled(), startsWithNumber
	if labelled {
		isData = func(r Row) bool { return len(r.Cells) > 1 && isWord(r.Cells[0]) && number.Resembles(r.Cells[1]) }
	}
	start := slices.IndexFunc(g.Rows, isData)
	if start < 0 {
		_, err := number.Parse(last[max(slices.IndexFunc(last, isWord), 0)])
		return Errorf(g.Rows[len(g.Rows)-1].Line, "no row of numbers was found: %w", err)
	}
	if !labelled && start > 0 && isSpoiledRow(g.Rows[start-1].Cells, len(g.Rows[start].Cells)) {
		start-- // Keep it, so that its first entry is reported.
	}
	heading := g.Rows[:start]
	g.Rows = g.Rows[start:]
	for g.Rows[0].Cells[0] == "" && !slices.ContainsFunc(g.Rows, func(r Row) bool { return len(r.Cells) < 2 || r.Cells[0] != "" }) {
		for i := range g.Rows { // An empty column on the left.
			g.Rows[i].Cells = g.Rows[i].Cells[1:]
		}
		if start > 0 && len(heading[start-1].Cells) > 1 && heading[start-1].Cells[0] == "" {
			heading[start-1].Cells = heading[start-1].Cells[1:]
		}
	}
	numbered := !labelled && g.startsWithNumberedHeader()
	if numbered {
		heading, g.Rows = append(slices.Clip(heading), g.Rows[0]), g.Rows[1:]
	}
	if len(heading) > 0 {
		g.takeHeader(heading)
	}
	if labelled {
		if i := slices.IndexFunc(g.Rows, func(r Row) bool { return !isWord(r.Cells[0]) }); i >= 0 {
			return Errorf(g.Rows[i].Line, "this row has no label, but the others do")
		}
	}
	if numbered || labelled || len(g.Header) > 1 && g.Header[0] == "" {
		g.DropFirstColumn()
	}
	return nil
}

func (g *Grid) takeHeader(heading []Row) {
	header, width := heading[len(heading)-1], len(g.Rows[0].Cells)
	if len(header.Cells) == width || len(header.Cells) == width-1 && width > 2 {
		g.Header = header.Cells
	}
	where := fmt.Sprintf("line %d is", header.Line)
	if len(heading) > 1 {
		where = fmt.Sprintf("lines %d to %d are", heading[0].Line, header.Line)
	}
	g.Notes = append(g.Notes, where+" a title or header, and left out")
}

// startsWithNumberedHeader recognises pandas: a first row that numbers the columns
// and has a gap above the labels of the rows, which count too or repeat it.
func (g *Grid) startsWithNumberedHeader() bool {
	names, body := g.Rows[0].Cells, &Grid{Rows: g.Rows[1:]}
	gap := names[0] == ""
	if gap {
		names = names[1:]
	}
	if len(body.Rows) == 0 || body.Rectangular() != nil || len(body.Rows[0].Cells) != len(names)+1 {
		return false
	}
	labels := body.Column(0)
	return Counts(names, 0) && Counts(labels, 0) || gap && slices.Equal(names, labels)
}

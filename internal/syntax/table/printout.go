package table

import (
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/script"
)

// Some programs dress a matrix in marks of their own. These functions rewrite such a text as one
// that the rest of the package reads. Each keeps the lines where they are, and any other text as it is.

// maxHead is how much of a text is searched for such marks.
const maxHead = 1 << 13

// undressed applies them all, and returns the notes on that.
func undressed(text string) (plain string, notes []string) {
	text = withoutString(withoutSubdivisions(withoutOutputMarks(text)))
	if plain = withComplexPairs(text); plain != text {
		notes = append(notes, "each pair is read as a real and an imaginary part")
	}
	return plain, notes
}

// outputMark starts each line of R's output in a report of knitr or reprex.
var outputMark = pattern(`(?m)^[ \t]*(?:##|#>)(?: |$)`)

// withoutOutputMarks shows such output as a session does, unless a matrix stands outside it.
func withoutOutputMarks(text string) string {
	head := text[:min(len(text), maxHead)]
	if !strings.Contains(head, "## ") && !strings.Contains(head, "#> ") || findBody(text, script.Task{}).body.Text != "" {
		return text
	}
	lines, hasRow := strings.Split(text, "\n"), false
	for i, line := range lines {
		if mark := outputMark().FindString(line); mark != "" {
			lines[i] = line[len(mark):]
			hasRow = hasRow || strings.ContainsAny(line, "0123456789")
		} else if !script.IsComment(strings.TrimSpace(line)) {
			lines[i] = "> " + line
		}
	}
	if !hasRow {
		return text
	}
	return strings.Join(lines, "\n")
}

var (
	// subdivision is the rule between blocks in Sage and in Julia's BlockArrays.
	subdivision = pattern(`^\s*(?:\[[-+]{2,}\]|[─┼]+)\s*$`)
	// dividedRow is a row of Sage with bars, each of which touches the entry on its left.
	dividedRow = pattern(`^\s*\[(?:[^|\[\],;]*[^|\[\],;\s]\|+)+[^|\[\],;]+\]\s*$`)
)

// withoutSubdivisions removes the lines that divide a printed matrix into blocks.
func withoutSubdivisions(text string) string {
	head := text[:min(len(text), maxHead)]
	blocked := strings.Contains(head, "-blocked ")
	mayBeSage := strings.Contains(head, "[--") || strings.Contains(head, "[") && strings.Contains(head, "|")
	if !blocked && !mayBeSage {
		return text
	}
	lines := strings.Split(text, "\n")
	rows := slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return !dividedRow().MatchString(line) })
	// The bars of an absolute value would not stand under each other.
	differs := func(row string) bool { return barsOf(row) != barsOf(rows[0]) }
	aligned := len(rows) > 1 && !slices.ContainsFunc(rows, differs)
	for i, line := range lines {
		switch {
		case subdivision().MatchString(line) && (blocked || strings.Contains(line, "[")):
			lines[i] = ""
		case aligned && dividedRow().MatchString(line):
			lines[i] = strings.ReplaceAll(line, "|", " ")
		case blocked:
			lines[i] = strings.ReplaceAll(blockCount().ReplaceAllString(line, ""), "│", " ")
		}
	}
	return strings.Join(lines, "\n")
}

// blockCount starts the caption of Julia's BlockArrays.
var blockCount = pattern(`^\d+×\d+-blocked `)

// barsOf blanks out all of a row but its bars.
func barsOf(row string) string {
	row = strings.TrimSpace(row)
	return strings.Map(func(r rune) rune {
		if r == '|' {
			return r
		}
		return ' '
	}, row[:strings.LastIndexByte(row, '|')])
}

// inString finds NumPy's matrix('1 2; 3 4'), and MATLAB's str2sym('[a b; c d]').
var inString = pattern(`\b(?:(matrix|mat|asmatrix|sym)|str2(sym))\(\s*['"] *\[?([^'"\[\]\n]*;[^'"\[\]\n]*)\]? *['"]`)

func withoutString(text string) string {
	if !strings.ContainsAny(text[:min(len(text), maxHead)], `'"`) || !strings.Contains(text, ";") || len(text) > 1<<20 {
		return text
	}
	return inString().ReplaceAllString(text, "$1$2([$3]")
}

const float = `\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?)\s*`

var (
	// complexPair is a number as Fortran and C++ print it.
	complexPair = pattern(`"?\(` + float + `,` + float + `\)"?`)
	rowOfPairs  = pattern(`(?m)^[ \t]*"?\([^()\n]*,[^()\n]*\)"?[ \t,;]*"?\(`)
)

// withComplexPairs rewrites n lines of n such pairs, from two on. They cannot be the rows of a square matrix.
func withComplexPairs(text string) string {
	head := text[:min(len(text), maxHead)]
	if !strings.Contains(head, "(") || !rowOfPairs().MatchString(head) {
		return text
	}
	lines := strings.Split(strings.TrimRight(text, " \t\n"), "\n")
	var rows []int
	for i, line := range lines {
		if rowOfPairs().MatchString(line) {
			rows = append(rows, i)
		} else if rows != nil && !script.IsComment(strings.TrimSpace(line)) {
			return text
		}
	}
	for _, i := range rows {
		var cells []string
		for _, pair := range complexPair().FindAllStringSubmatch(lines[i], -1) {
			cells = append(cells, "complex("+fortranExponent.Replace(pair[1]+","+pair[2])+")")
		}
		if len(cells) != len(rows) || strings.Trim(complexPair().ReplaceAllString(lines[i], ""), blank) != "" {
			return text
		}
		lines[i] = "[" + strings.Join(cells, " ") + "]"
	}
	return strings.Join(lines, "\n")
}

var fortranExponent = strings.NewReplacer("d", "e", "D", "e", "E", "e")

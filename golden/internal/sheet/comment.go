package sheet

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
)

// A commentedHeader is the names of the columns in a comment, as numpy.savetxt and gnuplot have them.
type commentedHeader struct {
	line     int
	headings []string
	// bare is the whole text, with that comment made an ordinary header.
	bare string
}

// findCommentedHeader returns the last such comment above the data, or nil.
func findCommentedHeader(text string) (found *commentedHeader) {
	start, count := 0, 0
	for line := range strings.Lines(text) {
		count++
		trimmed := strings.TrimSpace(line)
		comment := strings.TrimLeft(trimmed, "#%!/ \t")
		if trimmed != "" && comment == trimmed {
			break
		}
		for part := range strings.SplitSeq(comment, ":") { // As in "# columns: rows cols value".
			headings := strings.FieldsFunc(part, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;|\"'", r) })
			if namesColumns(headings) {
				found = &commentedHeader{count, headings, text[:start] + part + "\n" + text[start+len(line):]}
			}
		}
		start += len(line)
	}
	return found
}

// namesColumns tells headings from prose, such as "coefficients below" or "rows 4".
func namesColumns(words []string) bool {
	switch {
	case len(words) < 2:
		return false
	case words[0] == arrayCorner || RoleOf(words[0]) != "" && RoleOf(words[1]) != "":
		return true
	case slices.ContainsFunc(words, number.Resembles):
		return false
	}
	has := func(name string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(word, name) })
	}
	known, labels, prose := 0, 0, 0
	for _, word := range words {
		switch role := RoleOf(word); {
		case role == "" && len(word) > 2 && !table.NamesAnIndex(word):
			prose++
		case role == "value":
			known++
		case role != "":
			known++
			labels++
		}
	}
	return has("m") && has("n") && prose <= 1 || known > 0 && prose <= labels
}

// apply names the columns of a sheet that has no names, or says why it cannot.
func (h *commentedHeader) apply(sh *Sheet) {
	if h == nil || sh.Header != nil {
		return
	}
	fits := func(names []string) bool { return sh.HasColumns() && len(sh.Rows[0].Cells) == len(names) }
	// Other words may stand beside the names, as in "# cols rows value of dimers".
	known := slices.DeleteFunc(slices.Clone(h.headings), func(word string) bool { return RoleOf(word) == "" })
	switch {
	case fits(h.headings):
		sh.Header = h.headings
	case fits(known):
		sh.Header = known
	default:
		sh.Note(fmt.Sprintf("the comment on line %d does not have one name for each column, and is left out", h.line))
	}
}

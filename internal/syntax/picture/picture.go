// Package picture reads a region of the square lattice, as people draw it or as a table of 0 and 1.
package picture

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/token"
)

// Cells tell for each row and column whether the region holds that cell. Rows may differ in length.
type Cells = [][]bool

const (
	spaces = " \u00a0"
	// usualCell is that of a picture in which the user names none. Its gaps are full stops and spaces.
	usualCell = '#'
)

// ErrCharacter is wrapped by the error for a character that may be a cell or a gap.
var ErrCharacter = errors.New("a region has # for a cell and . or a space for none")

var (
	// digitsOnly finds a picture of 0 and 1, and digitsApart one that is rather a table.
	digitsOnly  = token.Pattern(`\A[01 \n]*\z`)
	digitsApart = token.Pattern(`\b[01](?:\.0*(?:e\+00)?)?[ \t,;]+[01]\b`, `[\[{][01][\]}]`)
)

// headSize is how much of a text tells a table from a picture.
const headSize = 4096

// Read reads a region whose cells are the given character. If that is 0, they are # or the ones of a
// table. Columns that only space out the others are left out. The notes tell what is doubtful.
func Read(ctx context.Context, text string, cell rune) (_ Cells, notes []string, err error) {
	head := text[:min(len(text), headSize)]
	isNumeric := strings.ContainsAny(head, "01") && (cell == 0 || cell == '0' || cell == '1')
	hasDigitsOnly := isNumeric && digitsOnly().MatchString(head) && strings.Trim(text, "01 \n") == ""
	if isNumeric && !hasDigitsOnly && digitsApart().MatchString(head) {
		return readTable(ctx, text, cell != '0')
	}
	if hasDigitsOnly {
		cell = cmp.Or(cell, '1')
	}
	p, err := scan(text, cell)
	if err != nil {
		return nil, nil, err
	}
	switch {
	case p.pitch < 2 && hasDigitsOnly && digitsApart().MatchString(head):
		return readTable(ctx, text, cell != '0')
	case p.pitch < 2 || cell == ' ':
	case hasDigitsOnly:
		p.closeUp()
	case p.hasGapMarks || cell == 0 && p.pitch == 2:
		p.closeUp()
		notes = append(notes, "the spaces between the columns are left out: draw a full stop where they are gaps")
	default:
		notes = append(notes, "the spaces between the columns are read as gaps: remove them if the cells touch")
	}
	return p.cells, notes, nil
}

// ReadLiterally reads a picture with # for a cell, in which each character is a column.
func ReadLiterally(text string) (Cells, error) {
	p, err := scan(text, 0)
	return p.cells, err
}

// A drawing is a picture with a column for each character.
type drawing struct {
	cells Cells
	// All visible characters stand in the columns first + k·pitch. The pitch is 0 if there is one such column.
	first, pitch int
	// hasGapMarks tells that some of them are no cells, so that spaces are not needed for that.
	hasGapMarks bool
}

func scan(text string, cell rune) (drawing, error) {
	p, held := drawing{first: -1}, cmp.Or(cell, usualCell)
	indent := -1 // The tabs that start each line with a cell.
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, "\n\t")
		body, number := strings.TrimLeft(line, "\t"), len(p.cells)+1
		tabs, width := len(line)-len(body), strings.LastIndex(body, string(held))+1
		if width > 0 && indent < 0 {
			indent = tabs
		}
		if width > 0 && (tabs != indent || strings.Contains(body[:width], "\t")) {
			return p, fmt.Errorf("line %d: a tab leaves it open in which column a cell lies: use spaces", number)
		}
		row := make([]bool, 0, width)
		for _, mark := range body {
			isSpace := mark == '\t' || strings.ContainsRune(spaces, mark)
			if cell == 0 && mark != held && mark != '.' && !isSpace {
				return p, fmt.Errorf("line %d, column %d: %w, not %q", number, tabs+len(row)+1, ErrCharacter, mark)
			}
			if !isSpace {
				p.see(len(row), mark == held)
			}
			row = append(row, mark == held)
		}
		p.cells = append(p.cells, row)
	}
	if indent < 0 {
		return p, fmt.Errorf("the region is empty: draw each cell as %c", held)
	}
	return p, nil
}

// see takes note of a visible character.
func (p *drawing) see(column int, isCell bool) {
	p.hasGapMarks = p.hasGapMarks || !isCell
	if p.first < 0 {
		p.first = column
	}
	for distance := max(column-p.first, p.first-column); distance > 0 && p.pitch != 1; {
		p.pitch, distance = distance, p.pitch%distance
	}
}

// closeUp leaves out the columns between those of the visible characters.
func (p *drawing) closeUp() {
	for i, row := range p.cells {
		var kept []bool
		for j := p.first % p.pitch; j < len(row); j += p.pitch {
			kept = append(kept, row[j])
		}
		p.cells[i] = slices.Clip(kept)
	}
}

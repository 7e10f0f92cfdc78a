package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/title"
)

// leaveOut checks titles, each of which is a whole line, and notes them.
func (g *Table) leaveOut(titles []Row) error {
	for _, row := range titles {
		if err := title.Check(row.Line, row.Cells[0]); err != nil {
			return err
		}
		g.RecordNames(row.Line, row.Cells[0])
	}
	g.noteTitles(titles)
	return nil
}

func (g *Table) noteTitles(titles []Row) {
	if len(titles) > 0 {
		g.Notes = append(g.Notes, linesAre(titles)+" a title or header, and left out")
	}
}

func linesAre(rows []Row) string {
	if len(rows) == 1 {
		return fmt.Sprintf("line %d is", rows[0].Line)
	}
	return fmt.Sprintf("lines %d to %d are", rows[0].Line, rows[len(rows)-1].Line)
}

// Titles checks the text above a matrix that has a format of its own, and returns the notes on it.
func Titles(text string) ([]string, error) {
	titles := slices.DeleteFunc(splitLines(text, 1), func(r Row) bool { return strings.Trim(r.Cells[0], " \t#%") == "" })
	for _, row := range titles {
		if dangles(row.Cells[0]) {
			return nil, title.Refuse(row.Line, row.Cells[0], "a factor or a sign")
		}
	}
	g := newTable()
	err := g.leaveOut(titles)
	return g.Notes, err
}

// Package sheet reads what a program wrote: a list or a table, a formula, or a matrix. It finds the
// cells and the names of the columns, and knows nothing of what they are compared with.
package sheet

import (
	"context"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// A Sheet is the cells of a file. Its Notes say what was left out.
type Sheet struct {
	*table.Table
	// Keyed tells that all columns but the last were the keys of a dict, and so are labels.
	Keyed bool
	// Symbolic admits values that hold symbols.
	Symbolic bool
}

// Text reads a file that is to hold numbers.
func Text(ctx context.Context, r io.Reader) (string, error) {
	text, err := textfile.Read(ctx, r)
	if strings.HasPrefix(strings.TrimSpace(text), "{") && strings.Contains(text, `"schema"`) {
		return "", errors.New("this is a document, and not a list of numbers: exact golden check recomputes a document")
	}
	return text, err
}

// Read is Text and then Parse.
func Read(ctx context.Context, r io.Reader) (*Sheet, error) {
	text, err := Text(ctx, r)
	if err != nil {
		return nil, err
	}
	return Parse(ctx, text)
}

// Parse finds the cells of a text.
func Parse(ctx context.Context, text string) (*Sheet, error) {
	text = withHeaderAbove(text)
	header := findCommentedHeader(text)
	sh, err := parse(ctx, joinComplex(unwrapNumbers(text)), header)
	if err != nil {
		return nil, err
	}
	header.apply(sh)
	sh.unfoldArray()
	sh.unfoldPowers()
	return sh, sh.DecimalComma()
}

func parse(ctx context.Context, text string, header *commentedHeader) (*Sheet, error) {
	if g, err := readPrinted(text); g != nil || err != nil {
		return &Sheet{Table: g}, err
	}
	if g := readConstants(text); g != nil {
		return &Sheet{Table: g}, nil
	}
	if needsPython(text) {
		return readPython(text)
	}
	lists := text
	if strings.HasPrefix(strings.TrimSpace(text), "(") { // Tuples.
		lists = strings.NewReplacer("(", "[", ")", "]").Replace(text)
	}
	g := table.ParseRecords(lists, isHeader)
	if g == nil && header != nil {
		g = table.ParseRecords(unwrapNumbers(header.bare), isHeader)
	}
	if g == nil {
		g = readAligned(text)
	}
	if g != nil {
		return &Sheet{Table: g}, nil
	}
	g, err := table.Parse(lists)
	if err != nil {
		if g = readFormulas(ctx, text); g == nil {
			return nil, err
		}
	}
	return &Sheet{Table: g}, nil
}

// Note adds one.
func (sh *Sheet) Note(text string) { sh.Notes = append(slices.Clip(sh.Notes), text) }

// Copy returns a sheet with the same cells, and notes of its own.
func (sh *Sheet) Copy() *Sheet {
	return &Sheet{Table: new(*sh.Table), Keyed: sh.Keyed, Symbolic: sh.Symbolic}
}

// HasColumns reports whether the cells stand in two or more columns, which any header covers.
func (sh *Sheet) HasColumns() bool {
	return len(sh.Rows) > 0 && sh.Rectangular() == nil && sh.Width() > 1 && (sh.Header == nil || len(sh.Header) == sh.Width())
}

// Width returns the number of cells in the first row.
func (sh *Sheet) Width() int { return len(sh.Rows[0].Cells) }

// CanonicalColumn returns the cells of a column as labels.
func (sh *Sheet) CanonicalColumn(j int) []string { return job.Convert(sh.Column(j), Canonical) }

// Numbered reports whether the first of several columns counts the lines, and from where.
func (sh *Sheet) Numbered() (first int, ok bool) {
	if !sh.HasColumns() || sh.Keyed {
		return 0, false
	}
	column := sh.CanonicalColumn(0)
	first, err := strconv.Atoi(column[0])
	return first, err == nil && table.Counts(column, first)
}

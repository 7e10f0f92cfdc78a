package golden

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/exact-webs/exact/internal/app/job"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// ReadNumbers reads the numbers that a program wrote, for Compare: in a row, in a column, in
// lists, or in a table. Those with labels, such as exponents, are put in their places, with zeros
// between. The notes say what was left out. A real ambiguity, such as 1,5, is an error that
// names it. CompareFile does both steps, and also takes what no list can hold.
func (d *Document) ReadNumbers(ctx context.Context, r io.Reader) (numbers, notes []string, err error) {
	s, read, err := d.read(ctx, r)
	if err != nil {
		return nil, nil, err
	}
	if read.matching == nil {
		return read.list, read.notes, nil
	}
	if stored, err := s.numbers(); err != nil || !slices.Equal(stored, read.matching.stored) {
		return nil, nil, errors.New("these numbers do not form the list that Compare takes: use CompareFile")
	}
	return read.matching.given, read.notes, nil
}

func (d *Document) read(ctx context.Context, r io.Reader) (s subject, read *reading, err error) {
	if s, err = d.subject(); err == nil {
		read, err = s.read(ctx, r)
	}
	return s, read, err
}

// A reading is what a file holds: a plain list, or numbers that their labels have matched.
type reading struct {
	list     []string
	matching *matching
	notes    []string
}

// A sheet is the cells of a file.
type sheet struct {
	*table.Table
	// keyed tells that all columns but the last were the keys of a dict, and so are labels.
	keyed bool
	// complex admits values such as 1+2j.
	complex bool
	notes   []string
}

func (sh *sheet) note(text string) { sh.notes = append(slices.Clip(sh.notes), text) }

func (sh *sheet) matched(m *matching) *reading { return &reading{matching: m, notes: sh.notes} }

// roleOf returns what a column with this heading holds, or "" if the heading is unknown.
func roleOf(heading string) string {
	switch name := strings.ToLower(heading); name {
	case "value", "values", "coefficient", "coefficients", "real":
		return "value"
	case "imaginary", "imag":
		return "imaginary"
	case "exponent", "power", "loops", "degree":
		return "exponent"
	case "rows", "height":
		return "rows"
	case "cols", "columns", "perimeter":
		return "cols"
	case "counts", "sizes", "eigenvalues":
		return strings.TrimSuffix(name, "s")
	case "count", "size", "eigenvalue", "factor", "multiplicity", "sector", "weight", "lag", "quantity":
		return name
	}
	return ""
}

const arrayCorner = `rows\cols`

// isHeader recognises a known heading, an array's corner, or the gap above the index of pandas.
func isHeader(cells []string) bool {
	return len(cells) > 1 && (slices.ContainsFunc(cells, func(c string) bool { return roleOf(c) != "" }) ||
		cells[0] == arrayCorner || len(cells) == 2 && cells[0] == "" && (cells[1] == "0" || !number.Resembles(cells[1])))
}

func readSheet(ctx context.Context, r io.Reader) (*sheet, error) {
	text, err := textfile.Read(ctx, r)
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(strings.TrimSpace(text), "{") && strings.Contains(text, `"schema"`) {
		return nil, errors.New("this is a document, and not a list of numbers: exact golden check recomputes a document")
	}
	header := findCommentedHeader(text)
	sh, err := parseSheet(unwrapNumbers(text), header)
	if err != nil {
		return nil, err
	}
	header.apply(sh)
	sh.unfoldArray()
	sh.unfoldPowers()
	return sh, sh.DecimalComma()
}

func parseSheet(text string, header *commentedHeader) (sh *sheet, err error) {
	if needsPython(text) {
		return readPython(text)
	}
	if strings.HasPrefix(strings.TrimSpace(text), "(") { // Tuples.
		text = strings.NewReplacer("(", "[", ")", "]").Replace(text)
	}
	g := table.ParseRecords(text, isHeader)
	if g == nil && header != nil {
		g = table.ParseRecords(unwrapNumbers(header.bare), isHeader)
	}
	if g == nil {
		if g, err = table.Parse(text); err != nil {
			return nil, err
		}
	}
	return &sheet{Table: g, notes: g.Notes}, nil
}

// unfoldArray gives each entry of a rows × cols array a line of its own.
func (sh *sheet) unfoldArray() {
	if len(sh.Header) < 2 || sh.Header[0] != arrayCorner && roleOf(sh.Header[0]) != "rows" || !number.Resembles(sh.Header[1]) || !sh.hasColumns() {
		return
	}
	var rows []table.Row
	for _, row := range sh.Rows {
		for j, cell := range row.Cells[1:] {
			rows = append(rows, table.Row{Line: row.Line, Cells: []string{row.Cells[0], sh.Header[j+1], cell}})
		}
	}
	sh.Header, sh.Rows = []string{"rows", "cols", "value"}, rows
}

// powerHeading matches that of a column of coefficients: y^2, or L=2 for two loops.
var powerHeading = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:.+\^|L=)(-?\d+)$`) })

// unfoldPowers gives each coefficient a line of its own, in a table with a column for each power.
func (sh *sheet) unfoldPowers() {
	roles := job.Convert(sh.Header, roleOf)
	if !slices.Contains(roles, "rows") && !slices.Contains(roles, "cols") || slices.Contains(roles, "value") || !sh.hasColumns() {
		return
	}
	powers := job.Convert(sh.Header, powerHeading().FindStringSubmatch)
	others := func(cells []string) (kept []string) {
		for j, cell := range cells {
			if powers[j] == nil {
				kept = append(kept, cell)
			}
		}
		return kept
	}
	var rows []table.Row
	for _, row := range sh.Rows {
		for j, power := range powers {
			if power != nil {
				rows = append(rows, table.Row{Line: row.Line, Cells: append(others(row.Cells), power[1], row.Cells[j])})
			}
		}
	}
	if rows != nil {
		sh.Header, sh.Rows = append(others(sh.Header), "exponent", "value"), rows
	}
}

// hasColumns reports whether the cells stand in two or more columns, which any header covers.
func (sh *sheet) hasColumns() bool {
	return len(sh.Rows) > 0 && sh.Rectangular() == nil && len(sh.Rows[0].Cells) > 1 && (sh.Header == nil || len(sh.Header) == len(sh.Rows[0].Cells))
}

func (sh *sheet) canonicalColumn(j int) []string { return job.Convert(sh.Column(j), canonical) }

// roles returns what the header says of each column, or nil. A column with the role synonym holds the values.
// If labels are named and values are not, the values are the last column that is no label.
func (sh *sheet) roles(synonym string) []string {
	if sh.Header == nil || !sh.hasColumns() {
		return nil
	}
	roles := job.Convert(sh.Header, roleOf)
	// M and N are the paper's names for the sides.
	column := func(name string) int {
		return slices.IndexFunc(sh.Header, func(heading string) bool { return strings.EqualFold(heading, name) })
	}
	if m, n := column("m"), column("n"); m >= 0 && n >= 0 {
		roles[m], roles[n] = "rows", "cols"
	}
	labelled := slices.ContainsFunc(roles, func(role string) bool { return role != "" })
	if i := slices.Index(roles, synonym); i >= 0 {
		roles[i] = "value"
	}
	for j := len(roles) - 1; j >= 0 && labelled && !slices.Contains(roles, "value"); j-- {
		if roles[j] == "" {
			roles[j] = "value"
		}
	}
	return roles
}

// keep returns the labels among the roles that the golden file has too, and strikes out the others.
func (sh *sheet) keep(roles []string, has func(name string) bool) (names []string) {
	for j, role := range roles {
		switch {
		case role == "" || role == "value" || role == "imaginary" && has(role):
		case has(role) && !slices.Contains(names, role):
			names = append(names, role)
		default:
			roles[j] = ""
		}
	}
	return names
}

// records returns a record for each value in a line. Named columns without a role get a note.
func (sh *sheet) records(roles []string) ([]record, error) {
	for j, role := range roles {
		if role == "" && j < len(sh.Header) && sh.Header[j] != "" {
			sh.note(fmt.Sprintf("the column %s is not compared", textfile.Quote(sh.Header[j])))
		}
	}
	var records []record
	for _, row := range sh.Rows {
		r, values := record{line: row.Line}, row.Cells
		if roles != nil {
			r.labels, values = labels{}, nil
		}
		for j, role := range roles {
			switch cell := row.Cells[j]; role {
			case "":
			case "value":
				values = append(values, cell)
			case "imaginary":
				r.imaginary = cell
			default:
				r.labels[role] = canonical(cell)
			}
		}
		for _, value := range values {
			one := r
			one.value = value
			if re, im, ok := cutComplex(value); ok && sh.complex {
				one.value, one.imaginary = re, im
			}
			_, errReal := number.Parse(one.value)
			_, errImaginary := number.Parse(cmp.Or(one.imaginary, "0"))
			if err := cmp.Or(errReal, errImaginary); err != nil {
				return nil, table.Errorf(row.Line, "%w", err)
			}
			records = append(records, one)
		}
	}
	return records, nil
}

// list reads the columns of values, or all cells if there are none, as a plain list.
func (sh *sheet) list(roles []string) (*reading, error) {
	if !slices.Contains(roles, "value") {
		roles = nil
	}
	records, err := sh.records(roles)
	return &reading{list: job.Convert(records, func(r record) string { return r.value }), notes: sh.notes}, err
}

package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// Labels tell a number from the others: by "rows", "cols", "exponent", "sector" and so on.
// Their values are canonical.
type Labels map[string]string

// With returns the labels and one more, unless that is empty.
func (l Labels) With(name, value string) Labels {
	more := Labels{}
	maps.Copy(more, l)
	if value != "" {
		more[name] = Canonical(value)
	}
	return more
}

// Key shows the named labels, as in "rows 4, cols 6".
func (l Labels) Key(names []string) string {
	parts := make([]string, len(names))
	for i, name := range names {
		parts[i] = strings.TrimRight(name, "'") + " " + l[name]
	}
	return strings.Join(parts, ", ")
}

// Canonical returns a number in lowest terms, such as 2 for 2.0, and a word in lower case.
func Canonical(cell string) string {
	if n, err := number.Parse(cell); err == nil && n.Bits() < 1000 {
		return number.Text(n.Rat())
	}
	return strings.ToLower(cell)
}

// A Record is a given number with its labels.
type Record struct {
	Line   int
	Labels Labels
	Value  scalar.Number
}

// Values returns those of some records.
func Values(records []Record) []scalar.Number {
	return job.Convert(records, func(r Record) scalar.Number { return r.Value })
}

// Records returns one for each value in a line. Without roles every cell is a value. Named columns
// without a role get a note.
func (sh *Sheet) Records(roles []string) ([]Record, error) {
	for j, role := range roles {
		if role == "" && j < len(sh.Header) && sh.Header[j] != "" {
			sh.Note(fmt.Sprintf("the column %s is not compared", textfile.Quote(sh.Header[j])))
		}
	}
	var records []Record
	for _, row := range sh.Rows {
		labels, cells, imaginary := Labels{}, row.Cells, ""
		if roles != nil {
			cells = nil
		}
		for j, role := range roles {
			switch cell := row.Cells[j]; role {
			case "":
			case "value":
				cells = append(cells, cell)
			case "imaginary":
				imaginary = cell
			default:
				labels[role] = Canonical(cell)
			}
		}
		for _, cell := range cells {
			value, err := sh.value(cell, imaginary)
			if err != nil {
				return nil, table.Errorf(row.Line, "%w", err)
			}
			records = append(records, Record{Line: row.Line, Labels: labels, Value: value})
		}
	}
	return records, nil
}

func (sh *Sheet) value(cell, imaginary string) (scalar.Number, error) {
	if cell == "" {
		return scalar.Number{}, errors.New("a cell is empty")
	}
	if imaginary != "" {
		n := scalar.Complex(cell, imaginary)
		return n, n.Check()
	}
	n, err := scalar.Parse(cell)
	if n.IsSymbolic() && (!sh.Symbolic || isNotFinite(cell)) {
		err = cmp.Or(scalar.Literal(cell).Check(), err)
	}
	return n, err
}

func isNotFinite(cell string) bool {
	return slices.Contains([]string{"nan", "na", "inf", "infinity"}, strings.ToLower(strings.TrimLeft(cell, "+-")))
}

// List reads the columns of values, or all cells if there are none, as a plain list.
func (sh *Sheet) List(roles []string) ([]scalar.Number, error) {
	if !slices.Contains(roles, "value") {
		roles = nil
	}
	records, err := sh.Records(roles)
	return Values(records), err
}

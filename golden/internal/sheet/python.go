package sheet

import (
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
	"github.com/exact-webs/exact/run"
)

var (
	wrappedNumber   = token.Pattern(`\b(?:(?:np|numpy)\.(?:u?int|float|complex|longdouble)\d*|mpf|mpz|Decimal|Integer|Float)\(['"]?([^()'",]+)['"]?(?:, (?:''|precision=\d+))?\)`)
	wrappedFraction = token.Pattern(`\b(?:Fraction|Rational|mpq)\((-?\d+), ?(\d+)\)`)
	wrappedSymbol   = token.Pattern(`\b(?:Symbol|SR\.symbol)\(["']([\pL\w]+)["']\)`)
	holder          = token.Pattern(`^(?:(?:np\.)?array|Counter|dict|OrderedDict|defaultdict)\b`)
	holderOption    = token.Pattern(`,(\s*)dtype=\w+|<(?:class|function|built-in) [^\n]*?>,`)
	dictOrComplex   = token.Pattern(`\{[^{}]*:[^{}]*\}|[\d.]j\b`)
)

// unwrapNumbers strips the type from Python's np.float64(0.5), Fraction(1, 2), Symbol("y") and their like.
func unwrapNumbers(text string) string {
	if !strings.Contains(text, "(") {
		return text
	}
	text = wrappedSymbol().ReplaceAllString(text, "$1")
	return wrappedFraction().ReplaceAllString(wrappedNumber().ReplaceAllString(text, "$1"), "$1/$2")
}

// needsPython reports whether a text has a dict or a complex number, which no table has.
func needsPython(text string) bool {
	s := token.Scan(text, 1)
	skipAssignment(&s)
	return (s.Is("{", "[", "(") || s.Kind == token.Name && s.Peek().Is("(")) && dictOrComplex().MatchString(text)
}

func skipAssignment(s *token.Scanner) {
	if s.Kind == token.Name && s.Peek().Is("=") {
		s.Next()
		s.Next()
	}
}

// A pyValue is a scalar with its text, a list or a tuple, or a dict with a key for each item.
type pyValue struct {
	line        int
	text        string
	items, keys []*pyValue
}

// readValue reads the list or dict with which a passage starts, and moves past it.
func readValue(p *literal.Passage, depth int) (*pyValue, error) {
	v := &pyValue{line: p.Line, items: []*pyValue{}}
	p.Skip(len(holder().FindString(p.Text)))
	switch {
	case !literal.Opens(p.Text):
		return nil, table.Errorf(p.Line, "%s is out of place in a Python list or dict of numbers",
			textfile.Quote(p.Text))
	case depth > 8:
		return nil, table.Errorf(p.Line, "brackets are nested %w of 8 levels", run.ErrLimit)
	}
	isDict := p.Text[0] == '{'
	list, err := p.List(literal.Style{Keys: isDict})
	if err != nil {
		return nil, err
	}
	if isDict && slices.ContainsFunc(list.Rows, func(r table.Row) bool { return len(r.Cells) != 2 }) {
		return nil, table.Errorf(v.line, "each item of a dict must be a key, a colon and a value")
	}
	for i, cell := range list.Cells() {
		item := &pyValue{line: cell.Line, text: cell.Text}
		if bare := cell.Text[len(holder().FindString(cell.Text)):]; literal.Opens(bare) &&
			literal.BracketLength(bare) == len(bare) {
			if item, err = readValue(&cell, depth+1); err != nil {
				return nil, err
			}
		} else if number.Resembles(strings.TrimLeft(item.text, "+- ")) { // NumPy pads the parts of a complex number.
			item.text = strings.Join(strings.Fields(item.text), "")
		}
		if isDict && i%2 == 0 {
			v.keys = append(v.keys, item)
		} else {
			v.items = append(v.items, item)
		}
	}
	return v, nil
}

// readPython returns a line for each number: the keys that lead to it, and then the number. A dict
// whose keys are the names of columns gives a header instead.
func readPython(text string) (*Sheet, error) {
	s, all := token.Scan(holderOption().ReplaceAllString(text, "$1"), 1), &pyValue{items: []*pyValue{}}
	skipAssignment(&s)
	for p := (literal.Passage{Text: s.Rest(), Line: s.Line}); p.Text != ""; p = p.Trimmed() {
		v, err := readValue(&p, 0)
		if err != nil {
			return nil, err
		}
		all.items = append(all.items, v)
	}
	sh := &Sheet{Table: new(table.Table)}
	if err := sh.flatten(all, nil); err != nil {
		return nil, err
	}
	if sh.Keyed && sh.Header != nil || len(sh.Header) > 0 && len(sh.Rows) > 0 && len(sh.Rows[0].Cells) != len(sh.Header) {
		return nil, table.Errorf(1, "named columns stand among other lists or keys: write one record for each number")
	}
	return sh, sh.Rectangular()
}

func (v *pyValue) scalars() []string {
	if v.items == nil {
		return []string{v.text}
	}
	var texts []string
	for _, item := range v.items {
		texts = append(texts, item.scalars()...)
	}
	return texts
}

func (sh *Sheet) flatten(v *pyValue, keys []string) error {
	names := (&pyValue{items: append([]*pyValue{}, v.keys...)}).scalars()
	if len(names) == len(v.keys) && slices.ContainsFunc(names, func(name string) bool { return RoleOf(name) != "" }) {
		return sh.addColumns(v, names)
	}
	if v.items == nil {
		sh.Rows = append(sh.Rows, table.Row{Line: v.line, Cells: append(slices.Clip(keys), v.text)})
	}
	for i, item := range v.items {
		path := keys
		if v.keys != nil {
			path = slices.Concat(keys, v.keys[i].scalars())
			sh.Keyed = true
		}
		if err := sh.flatten(item, path); err != nil {
			return err
		}
	}
	return nil
}

// addColumns takes a dict of named columns. A single value holds for every line.
func (sh *Sheet) addColumns(v *pyValue, names []string) error {
	if sh.Header != nil && !slices.Equal(sh.Header, names) {
		return table.Errorf(v.line, "this record has other keys than the one before, or has them in another order")
	}
	sh.Header = names
	columns, height := make([][]string, len(names)), 1
	for j, item := range v.items {
		columns[j] = item.scalars()
		height = max(height, len(columns[j]))
	}
	for j, item := range v.items {
		if item.keys != nil || item.items != nil && len(columns[j]) != height {
			return table.Errorf(item.line, "%s must be one number, or a list as long as the others", textfile.Quote(names[j]))
		}
	}
	for i := range height {
		row := table.Row{Line: v.line}
		for _, column := range columns {
			row.Cells = append(row.Cells, column[min(i, len(column)-1)])
		}
		sh.Rows = append(sh.Rows, row)
	}
	return nil
}

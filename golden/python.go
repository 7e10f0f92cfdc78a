package golden

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
	"github.com/exact-webs/exact/run"
)

func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

var (
	wrappedNumber   = pattern(`\b(?:(?:np|numpy)\.(?:u?int|float|complex|longdouble)\d*|mpf|mpz|Decimal|Integer|Float)\(['"]?([^()'",]+)['"]?(?:, (?:''|precision=\d+))?\)`)
	wrappedFraction = pattern(`\b(?:Fraction|Rational|mpq)\((-?\d+), ?(\d+)\)`)
	dictOrComplex   = pattern(`\{[^{}]*:[^{}]*\}|[\d.]j\b`)
)

// unwrapNumbers strips the type from Python's np.float64(0.5), Fraction(1, 2) and their like, wherever they stand.
func unwrapNumbers(text string) string {
	if !strings.Contains(text, "(") {
		return text
	}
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

// cutComplex returns the parts of Python's 1.5-2j, (1+0j) or 3j.
func cutComplex(cell string) (re, im string, ok bool) {
	body, ok := strings.CutSuffix(strings.Trim(cell, "()"), "j")
	for i := len(body) - 1; ok && i > 0; i-- {
		if (body[i] == '+' || body[i] == '-') && body[i-1] != 'e' {
			return body[:i], body[i:], true
		}
	}
	return "0", body, ok
}

// A literal is a Python value: a scalar with its text, a list or a tuple, or a dict with a key for each item.
type literal struct {
	line        int
	text        string
	items, keys []*literal
}

type pythonParser struct{ token.Scanner }

func (p *pythonParser) unexpected() error {
	if p.Kind == token.End {
		return table.Errorf(p.Line, "the text ends inside a bracket")
	}
	return table.Errorf(p.Line, "%s is out of place in a Python list or dict of numbers", textfile.Quote(p.Text))
}

// value reads one of
//
//	value  = string | scalar | "[" values "]" | "(" values ")" | "{" {value ":" value} "}" | holder "(" value ")"
//	holder = "array" | "Counter" | "defaultdict" | ...
func (p *pythonParser) value(depth int) (*literal, error) {
	v := &literal{line: p.Line}
	switch closer := map[string]string{"[": "]", "(": ")", "{": "}"}[p.Text]; {
	case depth > 8:
		return nil, table.Errorf(p.Line, "brackets are nested %w of 8 levels", run.ErrLimit)
	case closer != "":
		return v, p.items(v, closer, depth)
	case p.Is("array", "np.array", "Counter", "dict", "OrderedDict", "defaultdict") && p.Peek().Is("("):
		return p.holder(depth)
	case p.Is("'", `"`):
		text, _, closed := strings.Cut(p.Source[p.Stop:], p.Text)
		if !closed {
			return nil, p.unexpected()
		}
		v.text = text
		p.Seek(p.Stop + len(text) + 1)
		return v, nil
	}
	return v, p.scalar(v)
}

func (p *pythonParser) items(v *literal, closer string, depth int) error {
	v.items = []*literal{}
	for p.Next(); !p.Accept(closer); p.Accept(",") {
		item, err := p.value(depth + 1)
		if err == nil && closer == "}" {
			if !p.Accept(":") {
				return p.unexpected()
			}
			v.keys = append(v.keys, item)
			item, err = p.value(depth + 1)
		}
		if err != nil {
			return err
		}
		v.items = append(v.items, item)
	}
	return nil
}

func (p *pythonParser) holder(depth int) (*literal, error) {
	p.Next()
	p.Next()
	if _, rest, ok := strings.Cut(p.Rest(), ">,"); p.Is("<") && ok { // The factory of a defaultdict.
		p.Seek(len(p.Source) - len(rest))
	}
	v, err := p.value(depth + 1)
	if err != nil {
		return nil, err
	}
	if p.Accept(",") && p.Accept("dtype") && p.Accept("=") {
		p.Next()
	}
	if !p.Accept(")") {
		return nil, p.unexpected()
	}
	return v, nil
}

// scalar reads a real number, a fraction, or a complex number, which NumPy may pad before its second part.
func (p *pythonParser) scalar(v *literal) error {
	signed := func(s *token.Scanner) (text string, ok bool) {
		if s.Is("+", "-") {
			text = s.Text
			s.Next()
		}
		if s.Kind != token.Number {
			return "", false
		}
		text += s.Text
		s.Next()
		if s.Is("j") && !s.Spaced {
			text += "j"
			s.Next()
		}
		return text, true
	}
	first, ok := signed(&p.Scanner)
	if !ok {
		return p.unexpected()
	}
	v.text = first
	ahead, joint := p.Scanner, ""
	if ahead.Accept("/") {
		joint = "/"
	}
	if second, ok := signed(&ahead); ok && (joint == "/" || p.Is("+", "-") && strings.HasSuffix(second, "j") && !strings.HasSuffix(first, "j")) {
		v.text += joint + second
		p.Scanner = ahead
	}
	if p.Is("+", "-") && (!p.Spaced || p.Peek().Spaced) { // A sum, and not the next entry of an array.
		return p.unexpected()
	}
	return nil
}

// readPython returns a line for each number: the keys that lead to it, and then the number. A dict
// whose keys are the names of columns gives a header instead.
func readPython(text string) (*sheet, error) {
	p, all := &pythonParser{token.Scan(text, 1)}, &literal{items: []*literal{}}
	for skipAssignment(&p.Scanner); p.Kind != token.End; {
		v, err := p.value(0)
		if err != nil {
			return nil, err
		}
		all.items = append(all.items, v)
	}
	sh := &sheet{Table: new(table.Table)}
	if err := sh.flatten(all, nil); err != nil {
		return nil, err
	}
	if sh.keyed && sh.Header != nil || len(sh.Header) > 0 && len(sh.Rows) > 0 && len(sh.Rows[0].Cells) != len(sh.Header) {
		return nil, table.Errorf(1, "named columns stand among other lists or keys: write one record for each number")
	}
	return sh, sh.Rectangular()
}

func (v *literal) scalars() []string {
	if v.items == nil {
		return []string{v.text}
	}
	var texts []string
	for _, item := range v.items {
		texts = append(texts, item.scalars()...)
	}
	return texts
}

func (sh *sheet) flatten(v *literal, keys []string) error {
	names := (&literal{items: append([]*literal{}, v.keys...)}).scalars()
	if len(names) == len(v.keys) && slices.ContainsFunc(names, func(name string) bool { return roleOf(name) != "" }) {
		return sh.addColumns(v, names)
	}
	if v.items == nil {
		sh.Rows = append(sh.Rows, table.Row{Line: v.line, Cells: append(slices.Clip(keys), v.text)})
	}
	for i, item := range v.items {
		path := keys
		if v.keys != nil {
			path = slices.Concat(keys, v.keys[i].scalars())
			sh.keyed = true
		}
		if err := sh.flatten(item, path); err != nil {
			return err
		}
	}
	return nil
}

// addColumns takes a dict of named columns. A single value holds for every line.
func (sh *sheet) addColumns(v *literal, names []string) error {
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

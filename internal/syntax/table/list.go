package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/run"
)

// What may stand around a list is spelled out, so that nothing that changes its
// value, such as a factor or a transposition, is passed over.
var (
	listPrefix = regexp.MustCompile(`^[ \t]*` +
		`(?:(?:Out|In) ?\[\d+\](?://\w+)?\s*(?::=|:|=)|%\d+ =|>>>|sage:|gp ?>|\?)?\s*` + // a prompt
		`(?:[A-Za-z_]\w*\s*:?=\s*)?` + // an assignment
		`(?:(?:\w+\.)?(?:\w*Matrix|matrix|array|asarray|Mat|mat|vector)\(\s*(?:(?:ZZ|QQ|RR|RDF|SR)\s*,\s*)?` + // a constructor,
		`(?:(\d+)\s*,\s*(?:(\d+)\s*,\s*)?)?|MatrixForm\[\s*)?`) // perhaps with the shape
	listSuffix   = regexp.MustCompile(`^(?:\s*,\s*(?:dtype|sparse)\s*=\s*[\w.'"<]+)?\s*[)\]]?\s*;?\s*(?://\s*(?:MatrixForm|InputForm))?\s*(?:\x60{3}\s*)?$`)
	rationalCall = regexp.MustCompile(`^(?:\w+\.)?(?:Rational|Fraction)[(\[]\s*(-?\d+)\s*,\s*(\d+)\s*[)\]]`)
	// PARI writes 1.0 E-5, and Mathematica -(1/2).
	spacedExponent  = regexp.MustCompile(`(\.\d*) E(-?\d)`)
	negatedFraction = regexp.MustCompile(`^-\((\d+/\d+)\)`)
	scalarMatrix    = regexp.MustCompile(`^[^()\[\]\s]+\)\s*$`)
)

const (
	openers = "[{(⎡⎢⎣"
	closers = "]})⎤⎥⎦"
)

// findList returns where the line that opens a list starts. Only titles may precede it.
func findList(text string) (start, line int, ok bool) {
	for l := range strings.Lines(text) {
		line++
		prefix := listPrefix.FindString(text[start:min(start+200, len(text))])
		rest := text[start+len(prefix):]
		r, _ := utf8.DecodeRuneInString(rest)
		switch {
		case r == '(' && !strings.HasPrefix(strings.TrimSpace(rest[1:]), "("): // A complex entry, or a remark.
		case strings.ContainsRune(openers, r), strings.HasSuffix(prefix, "Mat(") && scalarMatrix.MatchString(rest):
			return start, line, true
		}
		if number.Resembles(strings.TrimLeft(l, " \t\",;")) || line > 100 {
			break
		}
		start += len(l)
	}
	return 0, 0, false
}

type listParser struct {
	text string
	line int
	rows []Row
	// nested tells that the rows were lists inside a list.
	nested bool
}

func parseList(text string, line int) (*Table, error) {
	text = strings.ReplaceAll(text, "\\\n", "") // Mathematica continues a long number on the next line.
	if strings.Contains(text, " E") {
		text = spacedExponent.ReplaceAllString(text, "${1}E$2")
	}
	shape := listPrefix.FindStringSubmatch(text[:min(200, len(text))])
	p := &listParser{text: text[len(shape[0]):], line: line + strings.Count(shape[0], "\n")}
	if scalarMatrix.MatchString(p.text) && strings.HasSuffix(shape[0], "Mat(") {
		return &Table{Rows: []Row{{line, []string{strings.TrimRight(p.text, ") \t\n")}}}}, nil
	}
	// Sage and PARI print a matrix as one list after another.
	for first := true; first || !p.nested && strings.ContainsRune(openers, p.peek()); first = false {
		if err := p.list(1); err != nil {
			return nil, err
		}
	}
	if !listSuffix.MatchString(p.text) {
		return nil, Errorf(p.line, "%s follows the closing bracket: give the entries alone", textfile.Quote(strings.TrimSpace(p.text)))
	}
	if shape[1] != "" {
		if err := p.reshape(shape[1], shape[2]); err != nil {
			return nil, err
		}
	}
	return &Table{Rows: p.rows}, nil
}

// reshape applies the dimensions in Sage's matrix(ZZ, 2, 2, [1, 2, 3, 4]).
func (p *listParser) reshape(height, width string) error {
	var cells []string
	for _, row := range p.rows {
		cells = append(cells, row.Cells...)
	}
	h, _ := strconv.Atoi(height) // Out of range gives a value that fails below.
	w := len(cells) / max(h, 1)
	if h*w != len(cells) || width != "" && width != strconv.Itoa(w) || w == 0 && h != 0 {
		return Errorf(p.line, "%d entries do not fill the shape that is given before them", len(cells))
	}
	if len(p.rows) == 1 {
		line := p.rows[0].Line
		p.rows = nil
		for row := range slices.Chunk(cells, max(w, 1)) {
			p.rows = append(p.rows, Row{line, row})
		}
	}
	return nil
}

// peek skips white space and returns the next character, or 0 at the end.
func (p *listParser) peek() rune {
	for p.text != "" {
		r, size := utf8.DecodeRuneInString(p.text)
		if !unicode.IsSpace(r) {
			return r
		}
		if p.text = p.text[size:]; r == '\n' {
			p.line++
		}
	}
	return 0
}

// A rowState follows the separators of a list, which must be all commas or all spaces:
// in [1 -2, 3] the first entry could be a difference.
type rowState struct {
	row                      Row
	afterComma, commas, gaps bool
	lastLine                 int
	hasLists, hasEntries     bool
}

func (p *listParser) endRow(s *rowState) {
	if s.row.Cells != nil {
		p.rows = append(p.rows, s.row)
	}
	s.row, s.afterComma = Row{}, false
}

func (p *listParser) list(depth int) error {
	if r, _ := utf8.DecodeRuneInString(p.text); depth > 1 && strings.ContainsRune("⎡⎢⎣", r) {
		return Errorf(p.line, "the printout is wrapped, so its rows are cut: use print in place of pprint")
	}
	if depth > 2 {
		return Errorf(p.line, "brackets are nested %w of 2 levels: a matrix is a list of rows", run.ErrLimit)
	}
	opener, size := utf8.DecodeRuneInString(p.text)
	closer, _ := utf8.DecodeRuneInString(closers[strings.IndexRune(openers, opener):])
	p.text = p.text[size:]
	s, opened := &rowState{}, p.line
	for {
		var err error
		switch r := p.peek(); {
		case r == 0:
			return Errorf(p.line, "the text is truncated: the bracket opened on line %d is never closed", opened)
		case r == closer:
			p.text = p.text[utf8.RuneLen(r):]
			if depth == 2 && !s.hasEntries {
				s.row = Row{opened, []string{}}
			}
			p.endRow(s)
			return nil
		case strings.ContainsRune(closers, r):
			return Errorf(p.line, "%q does not match the bracket opened on line %d", r, opened)
		case r == ',' && (s.afterComma || !s.hasLists && s.row.Cells == nil):
			return Errorf(p.line, "an entry is missing before a comma")
		case r == ',':
			p.text, s.afterComma = p.text[1:], true
		case r == ';' && depth == 1:
			p.text = p.text[1:]
			p.endRow(s)
		case strings.ContainsRune(openers, r):
			s.hasLists, s.afterComma, p.nested = true, false, true
			err = p.list(depth + 1)
		default:
			err = p.entry(s, depth)
		}
		if err == nil && s.hasLists && s.hasEntries {
			err = Errorf(p.line, "a list holds both rows and single entries")
		}
		if err != nil {
			return err
		}
	}
}

func (p *listParser) entry(s *rowState, depth int) error {
	cell := p.token()
	if _, small := number.Small(cell); !small {
		if _, err := number.Parse(cell); err != nil {
			return Errorf(p.line, "%w", err)
		}
	}
	switch {
	case s.row.Cells == nil:
	case s.afterComma:
		s.commas = true
	case depth == 1 && p.line > s.lastLine: // MATLAB ends a row with the line.
		p.endRow(s)
	default:
		s.gaps = true
	}
	if s.commas && s.gaps {
		before := s.row.Cells[len(s.row.Cells)-1]
		return Errorf(p.line, "the row is ambiguous near %s and %s: it is separated by both commas and spaces; write decimals with a point and use one separator",
			textfile.Quote(before), textfile.Quote(cell))
	}
	if s.row.Cells == nil {
		s.row.Line = p.line
	}
	s.row.Cells, s.afterComma, s.hasEntries, s.lastLine = append(s.row.Cells, cell), false, true, p.line
	return nil
}

// token takes one entry, without its quotes.
func (p *listParser) token() string {
	if c := p.text[0]; c > '9' {
		if m := rationalCall.FindStringSubmatch(p.text); m != nil {
			p.text = p.text[len(m[0]):]
			return m[1] + "/" + m[2]
		}
	}
	if strings.HasPrefix(p.text, "-(") {
		if m := negatedFraction.FindStringSubmatch(p.text); m != nil {
			p.text = p.text[len(m[0]):]
			return "-" + m[1]
		}
	}
	end := strings.IndexFunc(p.text[1:], func(r rune) bool {
		return (r < '-' || r > '9') && (unicode.IsSpace(r) || r == ',' || r == ';' || strings.ContainsRune(closers, r))
	}) + 1
	if end == 0 {
		end = len(p.text)
	}
	cell, rest := p.text[:end], p.text[end:]
	if (cell == "+" || cell == "-") && len(rest) > 1 { // Show 1 + 2 I whole, to name it complex.
		end = strings.IndexAny(p.text+",", ",;\n"+closers)
		cell, rest = p.text[:end], p.text[end:]
	}
	p.text = rest
	return strings.Trim(cell, `"'`)
}

package table

import (
	"strings"

	"github.com/exact-webs/exact/internal/syntax/token"
)

// angle reads Maple's <<1, 3> | <2, 4>>, <<1 | 2>, <3 | 4>>, <1, 3 | 2, 4> and <1, 2; 3, 4>.
// A bar separates columns, and a comma or a semicolon rows, except in the last form.
func (p *parser) angle() (*Table, error) {
	inside := passage{p.Rest()[1:], p.Line}
	length := angleSpan(inside.text, '>')
	if length == len(inside.text) {
		return nil, errUnclosed(p.Line+strings.Count(strings.TrimSpace(inside.text), "\n"), p.Line)
	}
	inside.text = inside.text[:length]
	p.Seek(p.Start + length + 2)

	g := newTable()
	g.Content = Expressions
	outer, inner := byte(';'), byte(',')
	switch nested := strings.HasPrefix(strings.TrimSpace(inside.text), "<"); {
	case angleSpan(inside.text, '|') < length:
		outer = '|'
		g.Transposed = true
	case nested && angleSpan(inside.text, ';') < length:
		inner = '|'
	case nested:
		outer, inner = ',', '|'
	}
	for _, vector := range splitAngle(inside, outer) {
		if strings.HasPrefix(vector.text, "<") && strings.HasSuffix(vector.text, ">") {
			vector.text = vector.text[1 : len(vector.text)-1]
		}
		g.Rows = append(g.Rows, rowOf(splitAngle(vector, inner)))
	}
	return g, nil
}

// angleSpan measures a text up to the first stop outside all brackets, angle brackets included.
func angleSpan(text string, stop byte) int {
	depth := 0
	for i := range len(text) {
		switch c := text[i]; {
		case c == stop && depth == 0:
			return i
		case c == '<':
			depth++
		case c == '>':
			depth--
		default:
			depth += nesting(c)
		}
	}
	return len(text)
}

func splitAngle(p passage, separator byte) []passage {
	var parts []passage
	for {
		n := angleSpan(p.text, separator)
		parts = append(parts, passage{p.text[:n], p.line}.trimmed())
		if n == len(p.text) {
			return parts
		}
		p.skip(n + 1)
	}
}

func (p passage) trimmed() passage {
	p.skipTo(strings.TrimLeftFunc(p.text, token.IsSpace))
	p.text = strings.TrimRightFunc(p.text, token.IsSpace)
	return p
}

// rowOf makes a row of one or more cells.
func rowOf(cells []passage) Row {
	row := Row{Line: cells[0].line}
	for _, cell := range cells {
		row.add(cell.line, cell.text)
	}
	return row
}

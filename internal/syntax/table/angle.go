package table

import (
	"strings"

	"github.com/exact-webs/exact/internal/syntax/literal"
)

// angle reads Maple's <<1, 3> | <2, 4>>, <<1 | 2>, <3 | 4>>, <1, 3 | 2, 4> and <1, 2; 3, 4>.
// A bar separates columns, and a comma or a semicolon rows, except in the last form.
func (p *parser) angle() (*Table, error) {
	inside := passage{Text: p.Rest()[1:], Line: p.Line}
	length := angleSpan(inside.Text, '>')
	if length == len(inside.Text) {
		return nil, literal.Unclosed(p.Line+strings.Count(strings.TrimSpace(inside.Text), "\n"), p.Line)
	}
	inside.Text = inside.Text[:length]
	p.Seek(p.Start + length + 2)

	g := newTable()
	g.Content = Expressions
	outer, inner := byte(';'), byte(',')
	switch nested := strings.HasPrefix(strings.TrimSpace(inside.Text), "<"); {
	case angleSpan(inside.Text, '|') < length:
		outer = '|'
		g.Transposed = true
	case nested && angleSpan(inside.Text, ';') < length:
		inner = '|'
	case nested:
		outer, inner = ',', '|'
	}
	for _, vector := range splitAngle(inside, outer) {
		if strings.HasPrefix(vector.Text, "<") && strings.HasSuffix(vector.Text, ">") {
			vector.Text = vector.Text[1 : len(vector.Text)-1]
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
			depth += literal.Nesting(c)
		}
	}
	return len(text)
}

func splitAngle(p passage, separator byte) []passage {
	var parts []passage
	for {
		n := angleSpan(p.Text, separator)
		parts = append(parts, passage{Text: p.Text[:n], Line: p.Line}.Trimmed())
		if n == len(p.Text) {
			return parts
		}
		p.Skip(n + 1)
	}
}

// rowOf makes a row of one or more cells.
func rowOf(cells []passage) Row {
	row := Row{Line: cells[0].Line}
	for _, cell := range cells {
		row.Add(cell.Line, cell.Text)
	}
	return row
}

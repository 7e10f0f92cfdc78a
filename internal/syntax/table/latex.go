package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
)

var (
	// mathMark finds what opens, closes or labels a formula, or sizes a bracket.
	mathMark = pattern(`^(?:` + strings.Join([]string{
		`\\(?:begin|end) ?\{(?:equation|displaymath|math|align|aligned|gather|eqnarray|multline|split|document|` +
			`center)\*?\}`,
		`\\(?:label|tag)\{[^{}]*\}`, `\\(?:q?quad|eqno)\s*\(\d[\d.]*\pL?\)`, `\\(?:nonumber|notag)\b`,
		`\\(?:left|right|[bB]igg?[lr]?)(?:\.|\b)`, `\\[\[\]()]`, `\$`,
		`\\(?:[,;:! ]|(?:q?quad|displaystyle|textstyle)\b)`, `~`, `\\newcommand\{\\Bold\}\[1\]\{\\mathbf\{#1\}\}`, // Spaces, and Sage's preamble.
		`\\allowbreak ?\d?`, // Ours, which may stand inside a number.
		`\\ifx\\endpmatrix\\undefined(?:\\pmatrix\{|\})\\else`, `\\fi\b`, // Maxima writes for plain TeX and LaTeX at once.
		`\\\\`}, "|") + `)`) // The last is kept, but hides the bracket of \\[2pt].
	rowEnd    = pattern(`^(?:\\\\\*?(?:\s*\[\s*-?[\d.]+\s*[a-z]{2}\s*\])?|\\cr\b)`)
	rowRule   = pattern(`^\s*(?:\\(?:hline|hdashline|toprule|midrule|bottomrule)\b|\\noalign\{\\\w+\})`)
	invisible = pattern(`^(?:\{\s*\}|\\phantom\{[^{}]*\})$`)
	// fromPARI finds the marks of PARI's printtex, which writes every product out, and names as they are.
	fromPARI = pattern(`\\pmatrix\{(?s:.*)\\\*`, `\\pmatrix\{\n \S(?s:.*)\\cr\n \}`)
	// rightSide names the matrix after it, as in "= B(g)."
	rightSide = pattern(`^(?:=:?|:=|\\equiv|` +
		`\\eqqcolon)\s*(?:\\[a-zA-Z]+\s*)?(?:\{?\pL\}?)?(?:_\{?\\?\w+\}?)?\s*(?:\([^()]*\))?[\s.,]*$`)
)

const (
	numbers = `\\?[RCQZNℝℂℚℤℕ](?:\[[\pL,\\]+\]|\([\pL\\]+\))?`
	order   = `(?:\d+|n)(?:(?:\\times|[×x,])(?:\d+|n))?`
)

var (
	// membership names a set of matrices over a part of the complex numbers, once fonts are gone.
	membership = pattern(`^(?:\\in|∈)(?:` + numbers + `\^\(?` + order + `\)?|(?:M|Mat|GL|SL)(?:_?` + order + `\(|\(` + order + `[,;])` +
		numbers + `\)|(?:S?[OU])\(\d+\))[.,]?$`)
	font = pattern(`\\(?:math\w+|Bbb|text|operatorname|rm|bf|cal)\b`, `[{}\s]`)
)

func isMembership(text string) bool {
	return len(text) < maxScalar && (strings.HasPrefix(text, `\in`) || strings.HasPrefix(text, "∈")) &&
		membership().MatchString(font().ReplaceAllString(text, ""))
}

// withoutMathMarks removes comments and the marks round a formula, and keeps the line ends.
func withoutMathMarks(text string) string {
	var out strings.Builder
	for {
		at := strings.IndexAny(text, `\$~%`)
		if at < 0 {
			return out.String() + text
		}
		out.WriteString(text[:at])
		text = text[at:]
		mark := mathMark().FindString(text[:min(len(text), maxScalar)])
		switch last := len(mark) - 1; {
		case text[0] == '%':
			mark = literal.FirstLine(text)
			out.WriteByte(' ')
		case mark == "", mark == `\\`:
			mark = cmp.Or(mark, text[:1])
			out.WriteString(mark)
		case strings.HasPrefix(mark, `\allowbreak`) && isDigit(mark[last]):
			out.WriteByte(mark[last])
		default:
			out.WriteString(" " + strings.Repeat("\n", strings.Count(mark, "\n")))
		}
		text = text[len(mark):]
	}
}

// skipLeftSide moves past "H(g) =" or "\hat{T}_2 &=", if that is all that stands before the equals sign.
func (p *parser) skipLeftSide() {
	s := p.Scanner
	if s.Kind != token.Name && s.Kind != token.Command || s.Is(`\frac`, `\sqrt`, `\tfrac`, `\dfrac`) {
		return
	}
	for s.Kind != token.End && !s.Is(`\begin`, `\pmatrix`, "+", "-", "/", "*", ",") {
		switch {
		case s.Accept("=", ":=", `\equiv`, `\coloneqq`):
			s.Accept("&")
			p.Scanner = s
			return
		case s.Is("(", "{") && !isLaTeX(s.Rest()[:literal.BracketLength(s.Rest())]):
			s.Seek(s.Start + literal.BracketLength(s.Rest()))
		default:
			s.Next()
		}
	}
}

// braced returns the argument of a command, if the token opens one.
func (p *parser) braced(opener string) string {
	if !p.Is(opener) {
		return ""
	}
	text := p.Rest()[:literal.BracketLength(p.Rest())]
	p.Seek(p.Start + len(text))
	return strings.TrimSpace(text[1:max(len(text)-1, 1)])
}

func (p *parser) environment() (*Table, error) {
	line := p.Line
	if p.Accept(`\pmatrix`) {
		return latexRows(passage{Line: p.Line, Text: p.braced("{")}).fillEmpty()
	}
	p.Next()
	name := p.braced("{")
	switch bare := strings.TrimSuffix(name, "*"); {
	case among(bare, " vmatrix Vmatrix vsmallmatrix vNiceMatrix "):
		return nil, Errorf(line, "%s is a determinant or a norm: write pmatrix for the matrix itself", name)
	case among(bare, " array tabular "):
		p.braced("[")
		p.braced("{")
	case !among(bare, " matrix pmatrix bmatrix Bmatrix smallmatrix psmallmatrix bsmallmatrix NiceMatrix pNiceMatrix bNiceMatrix "):
		return nil, Errorf(line, "the environment %s is not read: use pmatrix, bmatrix or array", textfile.Quote(name))
	case bare != name:
		p.braced("[")
	}
	end := `\end{` + name + "}"
	if !strings.Contains(p.Rest(), end) {
		end = `\end {` + name + "}" // As Maple writes it.
	}
	body, _, closed := strings.Cut(p.Rest(), end)
	if !closed {
		return nil, Errorf(line, "the text is truncated: the environment %s is never closed", name)
	}
	g := latexRows(passage{Text: body, Line: p.Line})
	p.Seek(p.Start + len(body) + len(end))
	if name == "tabular" { // It may have a header.
		g.Content = Numbers
		return g, nil
	}
	return g.fillEmpty()
}

// fillEmpty writes 0 in the empty cells, unless these rather make room or stand above labels.
func (g *Table) fillEmpty() (*Table, error) {
	isEmpty := func(cell string) bool { return cell == "" || !isDigit(cell[0]) && invisible().MatchString(cell) }
	if !slices.ContainsFunc(g.Rows, func(r Row) bool { return slices.ContainsFunc(r.Cells, isEmpty) }) {
		return g, nil
	}
	if g.dropSpacers(isEmpty) {
		return g, nil
	}
	n, top, left := len(g.Rows), g.Rows[0].Cells, g.Column(0)
	doubtful := n > 2 && isEmpty(top[0]) && !slices.ContainsFunc(slices.Concat(top[1:], left[1:]), isEmpty) &&
		areDistinct(top)
	used := make([]bool, n) // Whether row k or column k holds anything.
	for i, row := range g.Rows {
		doubtful = doubtful || len(row.Cells) > n || len(row.Cells) == 1 && isEmpty(row.Cells[0])
		for j, cell := range row.Cells {
			if isEmpty(cell) {
				row.Cells[j] = "0"
			} else if j < n {
				used[i], used[j] = true, true
			}
		}
		for len(g.Rows[i].Cells) < n && n <= maxScalar { // The last empty cells of a row need no &.
			g.Rows[i].Cells = append(g.Rows[i].Cells, "0")
		}
	}
	if doubtful || slices.Contains(used, false) {
		return nil, Errorf(g.Rows[0].Line,
			"an entry is empty, and may only make room or stand above labels: write 0 if it is zero, and & for && if it is not")
	}
	g.Notes = append(g.Notes, "the empty cells are read as 0")
	return g, nil
}

// dropSpacers removes the empty cells if the rows are too long with them and fit without, as when && parts the columns.
func (g *Table) dropSpacers(isEmpty func(string) bool) bool {
	n, rows := len(g.Rows), make([]Row, len(g.Rows))
	for i, row := range g.Rows {
		rows[i].Line = row.Line
		for j, cell := range row.Cells {
			if !isEmpty(cell) {
				rows[i].Add(row.LineOf(j), cell)
			}
		}
		if len(rows[i].Cells) != n {
			return false
		}
	}
	g.Rows, g.Notes = rows, append(g.Notes, "the empty cells only make room, as in &&, and are left out")
	return true
}

func latexRows(body passage) *Table {
	g := newTable()
	g.Content = Expressions
	var cells []passage
	for more := true; more; {
		for at := rowRule().FindStringIndex(body.Text); at != nil &&
			cells == nil; at = rowRule().FindStringIndex(body.Text) {
			body.Skip(at[1])
		}
		length, separator := latexCell(body.Text)
		cell := passage{Text: body.Text[:length], Line: body.Line}.Trimmed()
		more = separator != ""
		if more || cell.Text != "" || cells != nil {
			cells = append(cells, cell)
		}
		if separator != "&" && cells != nil {
			g.Rows = append(g.Rows, rowOf(cells))
			cells = nil
		}
		body.Skip(length + len(separator))
	}
	return g
}

// latexCell measures a cell, and returns the separator that ends it, or "" at the end.
func latexCell(text string) (length int, separator string) {
	for i := range len(text) {
		switch {
		case text[i] == '&':
			return i, "&"
		case strings.HasPrefix(text[i:], `\\`), strings.HasPrefix(text[i:], `\cr`):
			if end := rowEnd().FindString(text[i:]); end != "" {
				return i, end
			}
		}
	}
	return len(text), ""
}

// raisedLetter applies ^T or ^{\dagger}, and reports whether one was there.
func (p *parser) raisedLetter(g *Table) bool {
	ahead := *p
	ahead.Next()
	text := ahead.braced("{")
	if text == "" {
		text = ahead.Text
		ahead.Next()
	}
	switch text = strings.NewReplacer(`\mathrm`, "", `\mathsf`, "", `\text`, "", `\rm`, "", `\!`, "", "{", "", "}", "", " ", "").Replace(text); {
	case among(text, ` T t \top \intercal `):
		g.transpose(p.Line, transposition)
	case text == `\dagger`:
		g.transpose(p.Line, adjoint)
	default:
		return false
	}
	*p = ahead
	return true
}

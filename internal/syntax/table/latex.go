package table

import (
	"strings"

	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
)

var (
	environmentStart = pattern(`\\begin ?\{(?:\w*[mM]atrix\*?|array|tabular)\}`, `\\pmatrix ?\{`)
	// mathMark finds what opens, closes or labels a formula, or sizes a bracket.
	mathMark = pattern(
		`\\(?:begin|end) ?\{(?:equation|displaymath|math|align|aligned|gather|eqnarray|split|document|center)\*?\}`,
		`\\(?:label|tag)\{[^{}]*\}`, `\\(?:nonumber|notag)\b`, `\\(?:left|right|[bB]igg?[lr]?)(?:\.|\b)`, `\\[\[\]()]`, `\$`,
		`\\(?:[,;:! ]|(?:q?quad|displaystyle|textstyle)\b)`, `~`, `\\newcommand\{\\Bold\}\[1\]\{\\mathbf\{#1\}\}`, // Spaces, and Sage's preamble.
		`\\allowbreak ?\d?`, // Ours, which may stand inside a number.
		`\\ifx\\endpmatrix\\undefined(?:\\pmatrix\{|\})\\else`, `\\fi\b`, // Maxima writes for plain TeX and LaTeX at once.
		`(?m:%.*$)`, `\\\\`) // The last is kept, but hides the bracket of \\[2pt].
	rowEnd  = pattern(`^(?:\\\\\*?(?:\s*\[\s*-?[\d.]+\s*[a-z]{2}\s*\])?|\\cr\b)`)
	rowRule = pattern(`^\s*(?:\\(?:hline|hdashline|toprule|midrule|bottomrule)\b|\\noalign\{\\\w+\})`)
	// furniture is a line of a document that holds no mathematics.
	furniture = pattern(`^\\(?:documentclass|usepackage|begin\{document\}|raggedright|centering|noindent\s*$|pagestyle)`)
)

// isLaTeX reports whether a matrix environment starts in a text, outside its comments.
func isLaTeX(text string) bool {
	if !strings.Contains(text, `\begin`) && !strings.Contains(text, `\pmatrix`) {
		return false
	}
	for line := range strings.Lines(text) {
		if !isComment(strings.TrimSpace(line)) && environmentStart().MatchString(line) {
			return true
		}
	}
	return false
}

// takeLaTeXLine moves past prose. A line end means nothing in a formula, so any other line belongs to the matrix.
func (l *layout) takeLaTeXLine() bool {
	line := strings.TrimSpace(literal.FirstLine(l.body.Text))
	if line == "" || furniture().MatchString(line) && !isLaTeX(line) {
		l.body.SkipLine()
		return true
	}
	s, prose := token.Scan(line, 1), len(line)
	if opener := lastOpener(line); opener >= 0 {
		prose = opener
	}
	words := s.Kind == token.Name && (len(s.Text) > 2 && !isLetter(s.Text) && !s.Peek().Is("=") || s.Peek().Kind == token.Name && len(s.Peek().Text) > 2) || s.Is(`\section`, `\subsection`, `\noindent`)
	if !words || isLaTeX(line[:prose]) || dangles(line[:prose]) {
		l.literal = true
		return false
	}
	l.titles = append(l.titles, Row{Line: l.body.Line, Cells: []string{line[:prose]}})
	l.body.Skip(strings.Index(l.body.Text, line) + prose)
	l.literal = prose < len(line)
	return !l.literal
}

// lastOpener returns the offset of the formula that is open where the matrix starts or the line ends, or -1.
func lastOpener(line string) int {
	if at := environmentStart().FindStringIndex(line); at != nil {
		line = line[:at[0]]
	}
	opener := -1
	for s := token.Scan(line, 1); s.Kind != token.End; s.Next() {
		switch {
		case s.Is("$") && s.Start > 0 && line[s.Start-1] == '$':
		case s.Is("$", `\[`, `\(`, `\begin`) && opener < 0:
			opener = s.Start
		case s.Is("$", `\]`, `\)`):
			opener = -1
		}
	}
	return opener
}

// withoutMathMarks removes comments and the marks round a formula, and keeps the line ends.
func withoutMathMarks(text string) string {
	return mathMark().ReplaceAllStringFunc(text, func(mark string) string {
		if mark == `\\` {
			return mark
		}
		if last := len(mark) - 1; strings.HasPrefix(mark, `\allowbreak`) && isDigit(mark[last]) {
			return mark[last:]
		}
		return " " + strings.Repeat("\n", strings.Count(mark, "\n"))
	})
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
		return latexRows(passage{Line: p.Line, Text: p.braced("{")}), nil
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
	if name == "tabular" { // It may have a header.
		g.Content = Numbers
	}
	p.Seek(p.Start + len(body) + len(end))
	return g, nil
}

func latexRows(body passage) *Table {
	g := newTable()
	g.Content = Expressions
	var cells []passage
	for more := true; more; {
		for at := rowRule().FindStringIndex(body.Text); at != nil && cells == nil; at = rowRule().FindStringIndex(body.Text) {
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

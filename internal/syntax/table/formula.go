package table

import (
	"cmp"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/script"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/title"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// In LaTeX only the formula that holds the matrix can scale it. What stands outside is prose.

const environments = `\\begin ?\{(?:\w*[mM]atrix\*?|array|tabular)\}|\\pmatrix ?\{`

var (
	environmentStart = pattern(environments)
	// delimiter finds what opens or closes a formula, what hides that, and the matrix.
	delimiter = pattern(`\\[\\$%]`, `%.*`, `\$\$?`, `\\[\[\]()]`,
		`\\(?:begin|end)\{(?:equation|displaymath|math|align|gather|eqnarray|multline)\*?\}`, environments)
	closers = strings.NewReplacer("[", "]", "(", ")", "begin", "end")
	// furniture is a line of a document that holds no mathematics.
	furniture = pattern(`^\\(?:documentclass|usepackage|(?:begin|end)\{(?:document|center|itemize|enumerate)\}|` +
		`raggedright|centering|noindent\s*$|pagestyle)`)
	// marker is a bullet, or the number of an exercise or an equation.
	marker = pattern(`^(?:[-*+•–]|\*\*[\w .()]+\*\*|\\text\w*\{\(?\w[.)] *\}|\\item(?:\[.*?\])?|\d+(?:\.\d+)*[.)]|` +
		`\(?\pL{1,3}\)|\(\pL?\.?\d[\d.]*\pL?\))(?:\s+|$)`)
)

// isLaTeX reports whether a matrix environment starts in a text, outside its comments.
func isLaTeX(text string) bool {
	if !strings.Contains(text, `\begin`) && !strings.Contains(text, `\pmatrix`) {
		return false
	}
	for line := range strings.Lines(text) {
		if !script.IsComment(strings.TrimSpace(line)) && environmentStart().MatchString(line) {
			return true
		}
	}
	return false
}

// findFormula returns the bounds of the formula that is open where the matrix starts, if one is.
func findFormula(text string) (start, end int, found bool) {
	closer := ""
	for end < len(text) {
		at := delimiter().FindStringIndex(text[end:])
		if at == nil {
			break
		}
		mark := text[end+at[0] : end+at[1]]
		switch end += at[1]; {
		case mark[0] == '%', among(mark, ` \\ \$ \% `):
		case environmentStart().MatchString(mark):
			if length := strings.Index(text[end:], closer); length >= 0 {
				return start, end + length + len(closer), closer != ""
			}
			return start, len(text), true
		case closer == "" && (mark[0] == '$' || closers.Replace(mark) != mark):
			start, closer = end-len(mark), closers.Replace(mark)
		case mark == closer:
			closer = ""
		}
	}
	return 0, 0, false
}

// takeLaTeXLine moves past prose. With no marks round the formula, any line that is not prose belongs to it.
func (l *layout) takeLaTeXLine() bool {
	line := strings.TrimSpace(literal.FirstLine(l.body.Text))
	if line == "" || furniture().MatchString(line) && !isLaTeX(line) {
		l.body.SkipLine()
		return true
	}
	if start, end, found := findFormula(l.body.Text); found {
		l.takeFormula(start, end)
		return false
	}
	s := token.Scan(line, 1)
	words := s.Kind == token.Name && (len(s.Text) > 2 && !expression.IsFormula(s.Text) && !s.Peek().Is("=") ||
		s.Peek().Kind == token.Name && len(s.Peek().Text) > 2) ||
		s.Is(`\section`, `\subsection`, `\noindent`)
	if l.literal = !words || isLaTeX(line) || dangles(line); !l.literal {
		l.titles = append(l.titles, Row{Line: l.body.Line, Cells: []string{line}})
		l.body.SkipLine()
	}
	return !l.literal
}

// takeFormula makes the body that formula, and the prose above it titles.
func (l *layout) takeFormula(start, end int) {
	text := l.body.Text
	for _, row := range splitLines(text[:start], l.body.Line) {
		line := strings.TrimSpace(row.Cells[0])
		if furniture().MatchString(line) {
			continue
		}
		if line != "-" || !strings.HasSuffix(text[:start], "-") {
			line = marker().ReplaceAllString(line, "")
		}
		bare := strings.TrimSpace(strings.ReplaceAll(line, "$", " "))
		isFormula := strings.Count(line, "$") == 2 && line[0] == '$' && strings.HasSuffix(line, "$") &&
			!strings.HasSuffix(bare, "=")
		value, name := script.CutAssignment(bare)
		if l.doubt = nil; dangles(bare) || isFormula || title.StartsProduct(name, value) {
			l.doubt = title.Refuse(row.Line, line, "a factor or a sign")
		}
		l.titles = append(l.titles, Row{Line: row.Line, Cells: []string{bare}})
	}
	l.body.Skip(start)
	l.body.Text, l.literal = text[start:end], true
	for _, row := range splitLines(text[end:], l.body.Line+strings.Count(l.body.Text, "\n")) {
		line := strings.TrimLeft(strings.TrimSpace(row.Cells[0]), `.,; `)
		if bare := marker().ReplaceAllString(line, ""); (bare != "" || len(line) == 1) &&
			!furniture().MatchString(line) && l.task.AskedAbout(bare) != "%" {
			l.doubt = cmp.Or(title.CheckRing(row.Line, line),
				Errorf(row.Line, "%s follows the formula: give the matrix alone", textfile.Quote(line)))
		}
	}
}

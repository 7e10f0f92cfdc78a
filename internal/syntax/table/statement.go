package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/script"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/title"
	"github.com/exact-webs/exact/internal/syntax/token"
	"github.com/exact-webs/exact/internal/work"
)

// A parser reads a statement, by this grammar. A scalar is kept as text.
//
//	statement = value {";" | ":" | "$"}
//	value     = [sign] [scalar ["*"]] operand {suffix}
//	operand   = list {list} | type list | angle | environment | "(" value ")" | call
//	call      = name "(" argument {"," argument} ")" | name operand
//	suffix    = transposition | ("*" | "/") scalar | "//" name | "." name ["(" ")"]
type parser struct {
	token.Scanner
	latex bool
	depth int
}

const (
	maxCalls = 20
	// maxScalar is the length in bytes up to which a text is tried as a factor.
	maxScalar = expression.MaxProbe
)

// parseStatement reads the body as a matrix. The name to which it is assigned may be shown again after it.
func (l *layout) parseStatement() (*Table, error) {
	p := &parser{latex: isLaTeX(l.body.Text)}
	var source string
	if p.latex {
		source = withoutMathMarks(l.body.Text)
	} else {
		source = joinContinued(script.WithoutComments(l.body.Text))
	}
	matrix := l.withoutState(source)
	var notes []string
	if matrix != source {
		notes = append(notes, "the vector after the matrix is the state of a linear system, and is left out")
	}
	p.Scanner = token.Scan(matrix, l.body.Line)
	if p.latex {
		p.skipLeftSide()
	}
	asked := l.task.Around(p.Rest())
	if asked != "" {
		notes = append(notes, fmt.Sprintf("line %d asks a question round the matrix, which is left out with any answer", p.Line))
		p.Scanner = token.Scan(asked, p.Line+strings.Count(p.Rest()[:strings.Index(p.Rest(), asked)], "\n"))
	}
	bare := literal.Opens(p.Rest()) && !p.latex
	g, err := p.value()
	if err != nil {
		return nil, err
	}
	for p.Is(";", ":", "$") || p.latex && p.Is(".", ",", `\\`) {
		p.Next()
	}
	rest := strings.TrimSpace(p.Rest())
	switch {
	case rest == "", isMembership(rest), p.latex && rightSide().MatchString(rest):
	case l.label != "" && asked == "" && p.Broken && isEcho(rest, l.label):
	case l.label != "" && asked == "" && p.Spaced && l.task.AskedAbout(rest) == l.label:
		g.RecordValues(passage{Text: rest, Line: p.Line})
	default:
		return nil, p.refuseSuffix()
	}
	g.Notes, g.isAsked = append(g.Notes, notes...), asked != ""
	switch {
	case !p.latex:
		g.Fits, g.Bare = notation.Any.ByCalls(source).ByBrackets(p.Source).Narrow(g.Fits), bare
	case fromPARI().MatchString(l.body.Text) && !l.task.Former:
		g.Fits = notation.PARI
	default:
		g.Fits, g.LaTeX = notation.LaTeX|notation.Plain, true
	}
	return g.Table, l.checkFactors(g.Table)
}

func isEcho(text, name string) bool {
	text, _ = notation.Input.Cut(strings.TrimRight(text, "; \t\n"))
	return slices.ContainsFunc([]string{"@", "(@)", "print(@)", "disp(@)", "display(@)", "@ // MatrixForm",
		"MatrixForm[@]"},
		func(form string) bool { return strings.Replace(form, "@", name, 1) == text })
}

var (
	spacedBackslash = pattern(`\\[ \t]+\n`)
	// MATLAB's ... may stand after an operator, and before a remark.
	dotsWithRemark = pattern(`\.\.\. +\pL{3}[\pL ]*\n`)
	dotsInEntry    = pattern(`([-+*/^]) *\.\.\. *\n`)
)

// joinContinued removes the marks at the end of a line that goes on. Mathematica continues a long number so.
func joinContinued(text string) string {
	if strings.Contains(text, "...") {
		text = dotsWithRemark().ReplaceAllString(text, "...\n")
		text = strings.ReplaceAll(dotsInEntry().ReplaceAllString(text, "$1\n"), "...\n", " ...\n")
	}
	if strings.Contains(text, "\\") {
		text = spacedBackslash().ReplaceAllString(text, "\\\n")
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, " \\\n", " \n"), "\\\n", "")
}

// ErrProgram ends the refusal of a text that computes its matrix.
var ErrProgram = errors.New("no program is run here, so compute the matrix in your own system, " +
	"and give what that prints or saves, or hand it to the Python package exact_webs")

// namesProduct finds a product of two matrices by their names, or by that of a function.
var namesProduct = pattern(`\b[A-Z]\w? *(?:\*|@|%\*%| \.) *[A-Z]\w?\b`, `\b(?:dot|matmul|mtimes|Dot)[(\[]`)

func (p *parser) refuseSuffix() error {
	rest := strings.TrimSpace(literal.FirstLine(p.Rest()))
	what := errors.New("give the matrix alone")
	switch {
	case p.Is("^", ".^"):
		what = fmt.Errorf("a power of a matrix is not computed: %w", ErrProgram)
	case p.Is("+", "-"):
		what = fmt.Errorf("a sum is not computed: %w", ErrProgram)
	case p.Is("@", ".", `\begin`, `\pmatrix`), strings.HasPrefix(rest, "%*%"), namesProduct().MatchString(rest):
		what = fmt.Errorf("a product of matrices is not computed: %w", ErrProgram)
	case p.Is("%", "mod"):
		what = title.ErrFinite
	case script.Asks(rest):
		what = errors.New("a question is left out only if it is about this matrix as it stands, and about no other")
	}
	return cmp.Or(title.CheckRing(p.Line, rest),
		Errorf(p.Line, "%s follows the closing bracket: %w", textfile.Quote(rest), what))
}

// A value is a matrix or, until a call gives it a shape, a vector.
type value struct {
	*Table
	// fromR tells that it was made of R's c(...), which fills a matrix by columns.
	fromR bool
}

func (p *parser) value() (value, error) {
	p.depth++
	defer func() { p.depth-- }()
	if err := work.AtMost(p.depth, maxCalls, "the depth of the calls round the matrix", "give the entries alone"); err != nil {
		return value{}, Errorf(p.Line, "%w", err)
	}
	factor, err := p.prefix()
	if err != nil {
		return value{}, err
	}
	v, err := p.operand()
	if err != nil {
		return v, err
	}
	if factor.Text != "" {
		v.Factors = append(v.Factors, factor)
	}
	for more := true; more && err == nil; {
		more, err = p.suffix(v.Table)
	}
	return v, err
}

// prefix reads the factor before a matrix, which may be a bare sign or nothing.
func (p *parser) prefix() (Factor, error) {
	start := p.Scanner
	text, err := p.scalar(p.startsOperand)
	if err != nil {
		return Factor{}, err
	}
	if !p.startsOperand() {
		return Factor{}, p.refusePrefix(start, "stands where a matrix in brackets is expected")
	}
	text = strings.TrimSpace(strings.TrimSuffix(text, "..."))
	var before, last, operator token.Token // The operator is the last token that is no sign.
	for s := token.Scan(text, 1); s.Kind != token.End; s.Next() {
		before, last = last, s.Token
		if !s.Is("+", "-") {
			operator = s.Token
		}
	}
	switch {
	case text == "":
	case marker().FindString(text) == text && len(text) > 1 && last.Kind != token.Command && !last.Is("–"):
		return Factor{}, p.refusePrefix(start,
			"is ambiguous: it may be a factor, or number an exercise or an equation; remove it, or write a * after it")
	case last.Is("+", "-") && (operator.Kind == token.End || operator.Is("*", `\cdot`, `\times`)):
		text += "1"
	case last.Is("*", `\cdot`, `\times`) && before.Kind != token.End:
		text = strings.TrimSpace(text[:last.Start])
	case last.Kind == token.Mark && !last.Is(")", "]", "}") && !expression.IsConstant(last.Text),
		last.Kind == token.Name && !expression.IsFormula(last.Text):
		return Factor{}, p.refusePrefix(start, "stands before the matrix, and is no factor: it is not applied, so give the result")
	}
	return Factor{Line: start.Line, Text: text}, nil
}

func (p *parser) refusePrefix(start token.Scanner, cause string) error {
	text := strings.TrimSpace(p.Source[start.Start:p.Start])
	if text == "" {
		text = literal.FirstLine(start.Rest())
	}
	if text == "" {
		return Errorf(p.Line, "the text is truncated: the matrix is missing")
	}
	return cmp.Or(title.CheckRing(start.Line, text), Errorf(start.Line, "%s %s", textfile.Quote(text), cause))
}

// scalar passes over a product, until ends is true or the text around it goes on.
func (p *parser) scalar(ends func() bool) (string, error) {
	start, afterOperand := p.Scanner, false
	for p.Kind != token.End && !p.Is(",", ";", ")", "]", "}") && !ends() {
		word := p.Kind == token.Name && !expression.IsFormula(p.Text) && !p.Peek().Is("(", "[")
		switch {
		case afterOperand && p.Is("+", "-"):
			return "", Errorf(p.Line, "%s is a sum with the matrix, which is not computed: %w",
				textfile.Quote(strings.TrimSpace(literal.FirstLine(start.Rest()))), ErrProgram)
		case word && (afterOperand && p.Spaced || p.Peek().Kind == token.Name || p.latex && (len(p.Text) > 2 || p.Text[0] != 'i')), p.Start-start.Start > maxScalar:
			p.Next()
			return "", p.refusePrefix(start, "stands beside the matrix, and is no factor or function that is applied: give the matrix alone")
		}
		afterOperand = !p.Is("+", "-", "*", "/", "//", "^", ".^", "...", `\cdot`, `\times`)
		if p.Is("(", "[", "{") {
			p.Seek(p.Start + literal.BracketLength(p.Rest()))
		} else if named := p.Kind == token.Name; named && p.Peek().Is("(", "[") && !p.Peek().Spaced && !p.latex {
			p.Next()
			p.Seek(p.Start + literal.BracketLength(p.Rest()))
		} else {
			p.Next()
		}
	}
	return strings.TrimSpace(p.Source[start.Start:p.Start]), nil
}

// startsOperand tells the start of the matrix from a further piece of the factor.
func (p *parser) startsOperand() bool {
	next := p.Peek()
	switch {
	case p.latex && p.Is("(", "[", "{"):
		return isLaTeX(p.Rest()[:literal.BracketLength(p.Rest())])
	case p.latex:
		return p.Is(`\begin`, `\pmatrix`)
	case p.Is("[", "{", "<", "<-", "⎡", "⎢", "⎣"):
		return true
	case p.Is("("):
		return !p.isScalarTo(p.Start)
	case p.Kind != token.Name:
		return false
	case next.Is("(", "[", "{") && !next.Spaced:
		return !p.isScalarTo(next.Start)
	}
	return roleOf(p.Text) != unknown && len(p.Text) > 1 && (next.Is("(", "[", "{", "@") || roleOf(next.Text) != unknown)
}

// isScalarTo reports whether the text up to the end of the bracket at an offset is a factor of something.
func (p *parser) isScalarTo(bracket int) bool {
	end := bracket + literal.BracketLength(p.Source[bracket:])
	text, next := p.Source[p.Start:end], token.Scan(p.Source[end:], 1)
	if _, ok := expression.Probe(text); ok {
		return next.Kind != token.End && !next.Is(";", ",", ")", "'") && !strings.ContainsAny(text, "\n{")
	}
	// What is refused as a scalar, such as (pi/4), is still best explained as one.
	return p.Is("(") && next.Is("*") && !strings.ContainsAny(text, ",[{<\n")
}

func (p *parser) operand() (value, error) {
	switch {
	case p.Is(`\begin`, `\pmatrix`):
		return wrap(p.environment())
	case p.Kind == token.Name:
		return p.call()
	case p.Is("<", "<-"):
		return wrap(p.angle())
	case p.latex, p.Is("(") && !literal.Holds(p.Rest(), ",;") &&
		strings.ContainsAny(p.Rest()[:literal.BracketLength(p.Rest())], ",[{<"):
		return p.group()
	}
	return wrap(p.lists())
}

func wrap(g *Table, err error) (value, error) { return value{Table: g}, err }

func (p *parser) group() (value, error) {
	opener := p.Token
	p.Next()
	v, err := p.value()
	if err != nil {
		return v, err
	}
	return v, p.close(opener)
}

func (p *parser) close(opener token.Token) error {
	switch {
	case p.Accept(string(literal.CloserOf(opener.Text))):
		return nil
	case p.Kind == token.End:
		return literal.Unclosed(p.Line, opener.Line)
	}
	return p.refuseSuffix()
}

// suffix applies what follows a matrix, and reports whether anything did.
func (p *parser) suffix(g *Table) (bool, error) {
	next := p.Peek()
	switch {
	case p.substitutes():
		return false, errSubstitution(p.Line, strings.TrimSpace(literal.FirstLine(p.Rest())))
	case p.Is("'"):
		g.transpose(p.Line, adjoint)
		p.Next()
	case p.Accept(".'", "~", "ᵀ"):
		g.transpose(p.Line, transposition)
	case p.Is("^") && p.latex:
		return p.raisedLetter(g), nil
	case p.Is("//", ".") && next.Kind == token.Name:
		return true, p.method(g)
	case p.Is("*", "/", `\cdot`, `\times`), p.latex && p.Is("10") && next.Is("^"):
		return true, p.scale(g)
	default:
		return false, nil
	}
	return true, nil
}

// substitutes recognises Mathematica's /. and //.
func (p *parser) substitutes() bool {
	return p.Is("/", "//") && p.Peek().Is(".") && !p.Peek().Spaced
}

func errSubstitution(line int, text string) error {
	return Errorf(line, "the substitution %s is not applied: remove it, and give the value with --at or --set", textfile.Quote(text))
}

// method applies .T, .transpose() or // MatrixForm.
func (p *parser) method(g *Table) error {
	attribute := p.Is(".")
	p.Next()
	r := roleOf(p.Text)
	switch {
	case attribute && p.Is("T"):
		r = transposition
	case r == unknown || r > adjoint || len(p.Text) == 1:
		return p.refuseFunction()
	}
	g.transpose(p.Line, r)
	p.Next()
	if attribute && p.Is("(") && p.Peek().Is(")") {
		p.Next()
		p.Next()
	}
	return nil
}

// scale reads a factor or a divisor after the matrix.
func (p *parser) scale(g *Table) error {
	start := p.Scanner
	text, err := p.scalar(func() bool {
		newStatement := p.Broken && !p.latex && p.Kind == token.Name &&
			!literal.EndsWithOperator(strings.TrimSpace(p.Source[start.Start:p.Start]))
		return newStatement || p.substitutes() || p.Is(":", "$", `\\`) || p.Is("//", ".") && p.Peek().Kind != token.Number
	})
	if err != nil {
		return err
	}
	if !p.latex && matrixMark().MatchString(strings.ReplaceAll(text, "^{", "")) || isLaTeX(text) {
		return Errorf(start.Line, "%s follows the matrix: a product of matrices is not computed: %w",
			textfile.Quote(text), ErrProgram)
	}
	if start.Kind == token.Number {
		text = "* " + text
	}
	g.Factors = append(g.Factors, Factor{Line: start.Line, Text: "1 " + text, follows: true})
	return title.CheckRing(start.Line, text)
}

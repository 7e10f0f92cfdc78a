package table

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/script"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/title"
)

// Parse reads numbers in lists or in a delimited table, as they stand.
func Parse(text string) (*Table, error) {
	l := findBody(text, script.Task{})
	if !l.literal {
		g, err := splitCells(splitLines(text, 1))
		if err != nil {
			return nil, err
		}
		return g, g.dropHeading()
	}
	g, err := l.parseStatement()
	if err != nil {
		return nil, err
	}
	if g.Factors != nil || g.Transposed || g.Sparse != nil {
		return nil, Errorf(l.body.Line,
			"a factor, a transposition or a position stands with the list: give the entries alone")
	}
	for _, row := range g.Rows {
		for j, cell := range row.Cells {
			row.Cells[j] = plainNumber(cell)
			if _, err := number.Parse(row.Cells[j]); err != nil {
				return nil, Errorf(row.LineOf(j), "%w", err)
			}
		}
	}
	return g, nil
}

// plainNumber rewrites a rational such as Rational(1, 2) or -(1/2) as a fraction.
func plainNumber(cell string) string {
	if strings.ContainsAny(cell, "([") && expression.IsConstant(cell) {
		x, _ := expression.Probe(cell)
		return x.String()
	}
	return cell
}

// ParseMatrix reads a matrix in any of the forms. The context may name a script.Task.
func ParseMatrix(ctx context.Context, text string) (*Table, error) {
	task := script.TaskOf(ctx)
	task.Former = notation.IsFormer(ctx)
	g, err := parseMatrix(text, task)
	if err == nil || len(text) > maxHead || !raising().MatchString(text) {
		return g, err
	}
	if _, other := parseMatrix(text, script.Task{Exponential: true}); other == nil {
		return nil, fmt.Errorf("%w; to ask for the exponential, use exact exp", err)
	}
	if _, other := parseMatrix(text, script.Task{Powers: true}); other == nil {
		return nil, fmt.Errorf("%w; to ask for this power, use exact matrix --power", err)
	}
	return nil, err
}

// raising finds what may ask for an exponential or a power.
var raising = pattern(`(?i)exp|pow|\^|\*\*`)

func parseMatrix(text string, task script.Task) (*Table, error) {
	text = script.Unquoted(text)
	plain, notes := undressed(text)
	isDressed := plain != text
	text, function := script.WithoutFunction(plain)
	text, scale := cutPowerOfTen(text)
	head := script.NewNames()
	head.RecordParameters(function)
	parse := func(text string) (*layout, *Table, error) {
		l := findBody(text, task)
		l.parameters = head.Declared
		g, err := l.parse(text)
		return l, g, err
	}
	before, asked := task.CutQuestions(text)
	l, g, err := parse(before)
	switch {
	case before == text:
	case err == nil && (asked == "%" || asked == l.name() && !g.isAsked):
		questions := passage{Text: text[len(before):], Line: 1 + strings.Count(before, "\n")}
		g.RecordValues(questions)
		notes = append(notes, fmt.Sprintf("line %d asks a question, and is left out with all that follows", questions.Line))
	default:
		_, g, err = parse(text)
	}
	if err != nil {
		return nil, err
	}
	g.Notes, g.Bare = append(g.Notes, notes...), g.Bare && notes == nil && !isDressed
	if scale != nil {
		g.Factors, g.Bare = append(g.Factors, *scale), false
	}
	g.Fits = g.Fits.ByCalls(function.Text)
	g.RecordParameters(function)
	return g, g.matchLabels()
}

// powerOfTen finds one on a line of its own, or after a bracket and the letter x.
var powerOfTen = pattern(`\n(?:[ \t]*[×x]|[^\n#%]*[\])}] +x) *(10(?:\^[{(]?[-−+]?\d+[)}]?|[⁻⁰¹²³⁴-⁹]+))\s*$`)

// cutPowerOfTen removes one that ends a text, where no operator of a system puts it.
func cutPowerOfTen(text string) (string, *Factor) {
	power := powerOfTen.Groups("\n" + text[max(len(text)-maxScalar, 0):])
	if power == nil {
		return text, nil
	}
	text = strings.TrimRight(text[:strings.LastIndex(text, power[0])], " ×x")
	return text, &Factor{Line: 1 + strings.Count(text, "\n"), Text: power[0]}
}

func (l *layout) parse(text string) (*Table, error) {
	if l.doubt != nil {
		return nil, l.doubt
	}
	parse := l.parseLines
	if l.literal {
		parse = l.parseLiteral
	}
	g, err := parse()
	if err == nil && !l.literal {
		g.Fits, err = notation.Table|notation.Plain, g.checkLostHeader(text)
	}
	if err != nil {
		return nil, err
	}
	if shape := []string{strconv.Itoa(len(g.Rows)), strconv.Itoa(g.width())}; l.shape != nil && g.Sparse == nil &&
		!slices.Equal(l.shape, shape) {
		return nil, Errorf(l.body.Line, "%s entries are promised: the printout is truncated", strings.Join(l.shape, " × "))
	}
	g.Fits = l.fits.Narrow(g.Fits)
	if l.isAnswer {
		g.Fits = g.Fits.Narrow(notation.MATLAB)
	}
	if g.padded {
		g.Fits = g.Fits.Narrow(notation.Maxima)
	}
	g.Bare = g.Bare && !l.prompted && l.label == "" && g.Notes == nil && g.Factors == nil && !g.Transposed
	return g, l.checkCommands(g)
}

func (l *layout) parseLiteral() (*Table, error) {
	if strings.HasPrefix(l.body.Text, "- ") && l.label == "" && !l.prompted && l.pending.Text == "" {
		return nil, Errorf(l.body.Line,
			"the - is ambiguous: it may be a bullet or a sign, so remove it, or the space after it")
	}
	g, err := l.parseStatement()
	if err != nil {
		return nil, err
	}
	return g, g.leaveOut(l.titles)
}

const standIn = "…"

// parseLines reads a matrix that has no brackets round it.
func (l *layout) parseLines() (*Table, error) {
	scale := passage{Text: l.pending.Text[:max(len(l.pending.Text)-len(l.body.Text), 0)], Line: l.pending.Line}
	if scale.Text != "" && isHeading(literal.FirstLine(scale.Text)) {
		l.body, scale = l.pending, passage{}
	}
	lines := splitLines(l.body.Text, l.body.Line)
	g, err := l.parseDisplay(lines)
	if g == nil && err == nil {
		g, err = l.parseDelimited(lines)
	}
	if err != nil || scale.Text == "" {
		return g, err
	}
	// What stands above the table does to it what it would do to a matrix in brackets.
	stand, err := (&layout{
		body: passage{Text: scale.Text + " {{" + standIn + "}}", Line: scale.Line},
	}).parseStatement()
	if err != nil {
		return nil, err
	}
	if stand.isAsked || len(stand.Rows) != 1 || !slices.Equal(stand.Rows[0].Cells, []string{standIn}) {
		return nil, title.Refuse(scale.Line, literal.FirstLine(scale.Text), "a second matrix")
	}
	g.Factors = stand.Factors
	g.Transposed = stand.Transposed
	g.ConjugatedOn = stand.ConjugatedOn
	return g, nil
}

func (l *layout) parseDelimited(body []Row) (*Table, error) {
	captions := slices.DeleteFunc(slices.Clone(l.titles), func(r Row) bool { return !shapeLine().MatchString(r.Cells[0]) })
	lines := append(slices.DeleteFunc(slices.Clone(l.titles), func(r Row) bool { return shapeLine().MatchString(r.Cells[0]) }), body...)
	if err := checkLastLine(lines); err != nil {
		return nil, err
	}
	content := unframe(lines)
	g, err := splitCells(lines)
	if err != nil {
		return nil, cmp.Or(newTable().leaveOut(captions), err)
	}
	if err := g.leaveOut(captions); err != nil {
		return nil, err
	}
	g.Bare = true
	g.splitWide(lines)
	g.joinSpaced()
	if content == Numbers || slices.ContainsFunc(g.Rows[:min(len(l.titles), len(g.Rows))], endsWithTripleNames) || !g.takeSymbolic() {
		g.Rows = withoutMargin(g.Rows)
		if err := g.checkCorner(); err != nil && !l.task.Former {
			return nil, err
		}
		if err := g.dropHeading(); err != nil {
			return nil, err
		}
		g.dropIndex()
	}
	for _, row := range lines[:slices.IndexFunc(lines, func(r Row) bool { return r.Line == g.Rows[0].Line })] {
		if err := title.Check(row.Line, row.Cells[0]); err != nil {
			return nil, err
		}
		g.RecordNames(row.Line, row.Cells[0])
	}
	return g, cmp.Or(g.takeTriples(captions), g.checkCaptions(captions))
}

// checkCaptions compares the shape with the one that Julia prints.
func (g *Table) checkCaptions(captions []Row) error {
	for _, c := range captions {
		if shape := shapeLine.Groups(c.Cells[0]); strings.Contains(c.Cells[0], "{") &&
			shape[0] != strconv.Itoa(len(g.Rows)) {
			return Errorf(c.Line, "%s rows are promised and %d follow: the printout is truncated", shape[0], len(g.Rows))
		}
	}
	return nil
}

// checkLastLine refuses an operation under a table, which would else be taken for a row or a quotation mark.
func checkLastLine(lines []Row) error {
	if len(lines) < 2 {
		return nil
	}
	last := lines[len(lines)-1]
	text := strings.TrimSpace(last.Cells[0])
	bare := strings.TrimRight(text, "'")
	if before, _ := utf8.DecodeLastRuneInString(bare); bare != text && !strings.Contains(bare, "'") &&
		!unicode.IsLetter(before) {
		return Errorf(last.Line, "%s ends with a transposition, which is applied only to a matrix in brackets", textfile.Quote(text))
	}
	if len(strings.FieldsFunc(text, isSeparator)) != len(strings.FieldsFunc(lines[len(lines)-2].Cells[0], isSeparator)) && !isRow(text) {
		return title.Check(last.Line, text)
	}
	return nil
}

func isSeparator(r rune) bool { return strings.ContainsRune(" \t,;|", r) }

package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/script"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/title"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// A layout sorts the lines above the entries of a matrix. Comments and assignments are gone.
type layout struct {
	task script.Task
	// parameters are those of a function that returns the matrix.
	parameters map[string]bool
	// commands were typed at a prompt, and are not the matrix.
	commands []Row
	// declarations stood before a matrix in such a command.
	declarations []Row
	// titles are the lines of words. In a table they may yet be its header or its rows.
	titles []Row
	// pending is an unfinished expression, such as "0.25 *", that ends where the body starts.
	pending passage
	body    passage
	// literal tells that the body is a statement, and no table. It then includes pending.
	literal bool
	// label is the name to which the body is assigned.
	label string
	// isAnswer tells that "ans =" fills a line above it, as in MATLAB's output.
	isAnswer bool
	// shape holds the numbers of rows and columns that MATLAB's live editor gives with the label.
	shape []string
	// typed is the first command that holds a matrix, with all that follows it.
	typed      passage
	typedLabel string
	// isTyped tells that the body is that command.
	isTyped bool
	// prompted tells that the text is a session.
	prompted bool
	// fits holds the notations of the prompts, and of the code in the other lines.
	fits notation.Set
	// doubt is set while the last title is one such as "A = 1/2" or "solve", which a list could go on.
	doubt error
	// scalar is set while it is one such as "T = 1/4", which a table could go on too.
	scalar error
}

// maxTitles is the number of lines of words after which a text must be a table with labels.
const maxTitles = 100

// findBody walks down to the first line that holds entries.
func findBody(text string, task script.Task) *layout {
	l := &layout{task: task, body: passage{Text: withoutTrailer(text), Line: 1}, fits: notation.Any}
	latex := isLaTeX(text)
	for l.body.Text != "" && len(l.titles) < maxTitles {
		if !l.takeLine(latex) {
			break
		}
	}
	if l.body.Text == "" && l.typed.Text != "" { // No output follows, so the command is the matrix.
		l.commands = slices.DeleteFunc(l.commands, func(r Row) bool { return r.Line >= l.typed.Line })
		l.titles = slices.DeleteFunc(l.titles, func(r Row) bool { return r.Line >= l.typed.Line })
		l.body, l.pending = l.typed, passage{}
		l.literal, l.label = true, l.typedLabel
		l.typed, l.isTyped = passage{}, true
	}
	switch {
	case l.label != "":
		l.doubt = nil
	case !l.literal || l.doubt == nil:
		l.doubt = l.scalar
	}
	if l.literal && l.pending.Text != "" {
		l.body = l.pending
	}
	return l
}

var (
	// liveShape is the 2×2 of "A = 2×2", and flatPower what becomes of the 10³ × under it when that is copied.
	liveShape = pattern(`^(\d+) ?[×x] ?(\d+)(?: (?:double|single|complex|u?int\d+|logical|sym|matrix|array))*$`)
	flatPower = pattern(`^10[-−]?\d+ *×$`)
)

// takeLine moves past a line that holds no entries, and reports whether it was one.
func (l *layout) takeLine(latex bool) bool {
	trimmed := strings.TrimLeft(l.body.Text, " \t")
	if n := script.BlockCommentLength(trimmed); n > 0 {
		l.body.SkipTo(trimmed[n:])
		return true
	}
	rest, output := notation.Output.Cut(trimmed)
	labelled := output != 0
	if command, input := notation.Input.Cut(trimmed); input != 0 && !labelled && l.pending.Text == "" {
		l.fits = l.fits.Narrow(input).ByCalls(literal.FirstLine(command))
		l.takeCommand(command)
		l.prompted = true
		return true
	}
	if labelled {
		l.doubt, l.scalar = nil, nil
		l.fits, l.prompted = l.fits.Narrow(output), true
	}
	if !labelled && script.IsComment(strings.TrimSpace(literal.FirstLine(rest))) {
		l.body.SkipLine()
		return true
	}
	l.fits = l.fits.ByCalls(script.WithoutComments(literal.FirstLine(rest[:min(len(rest), maxScalar)])))
	if latex {
		l.body.SkipTo(rest)
		return l.takeLaTeXLine()
	}
	if statement := l.cutDeclaration(rest); len(statement) < len(rest) {
		l.titles = append(l.titles, Row{Line: l.body.Line, Cells: []string{rest[:len(rest)-len(statement)]}})
		l.body.SkipTo(statement)
		return true
	}
	name := ""
	if l.pending.Text == "" {
		rest, name = script.CutAssignment(rest)
	}
	line := literal.FirstLine(rest)
	code := strings.TrimSpace(script.WithoutComments(line))
	colon := strings.HasSuffix(strings.TrimSpace(trimmed[:len(trimmed)-len(rest)]), ":")
	if name != "" && (title.Operation().MatchString(name) ||
		colon && !dangles(code) && literal.OpenBrackets(code) == 0 && !matrixMark().MatchString(code)) {
		code, rest = literal.FirstLine(trimmed), trimmed // It is no assignment.
	}
	switch {
	case script.IsSpreadsheetError(trimmed):
		return false
	case code == "":
		l.label, l.isAnswer = name, name == "ans" && !l.task.Former
	case name != "" && liveShape().MatchString(code):
		l.label, l.shape, l.fits = name, liveShape.Groups(code), l.fits.Narrow(notation.MATLAB)
	case l.shape != nil && flatPower().MatchString(code):
		l.label = ""
		l.scalar = Errorf(l.body.Line, "%s is a power of ten that has lost its superscript: write it as in 10^3 *",
			textfile.Quote(code))
	case !shapeLine().MatchString(code) && opensMatrix(code):
		l.literal = !positioned().MatchString(code)
		fallthrough
	case (labelled || name != "") && code[0] == '|', positioned().MatchString(code),
		labelled && strings.Contains(trimmed[:len(trimmed)-len(rest)], "Form"):
		l.body.SkipTo(rest)
		l.label = cmp.Or(name, l.label)
		return false
	case dangles(code):
		if l.pending.Text == "" {
			l.pending = passage{Text: rest, Line: l.body.Line}
		}
	case l.pending.Text != "" || isRow(line) && name == "" && !labelled:
		return false
	case strings.Trim(literal.FirstLine(trimmed), blank) == "":
	default:
		row := Row{Line: l.body.Line, Cells: []string{literal.FirstLine(l.body.Text)}}
		l.titles = append(l.titles, row)
		l.doubt, l.scalar = nil, nil
		if title.StartsProduct(name, code) {
			l.scalar = title.Refuse(row.Line, row.Cells[0], "a factor")
		}
		if s := token.Scan(rest, 1); (isRow(code) || expression.IsConstant(code)) &&
			(labelled || among(name, " A B H M m ")) ||
			s.Kind == token.Name && s.Text[0] >= 'a' && s.Peek().Is("(") && s.Peek().Broken {
			l.doubt = title.Refuse(row.Line, row.Cells[0], "a factor or a function")
		}
	}
	l.body.SkipLine()
	return true
}

// cutDeclaration removes the "syms t;" before a matrix on the same line.
func (l *layout) cutDeclaration(text string) string {
	line := literal.FirstLine(text)
	if n := script.DeclarationLength(line); n > 0 && l.pending.Text == "" && opensMatrix(strings.TrimSpace(line[n:])) {
		return text[n:]
	}
	return text
}

func (l *layout) takeCommand(text string) {
	if statement := l.cutDeclaration(text); len(statement) < len(text) && l.typed.Text == "" {
		l.declarations = append(l.declarations, Row{Line: l.body.Line, Cells: []string{text[:len(text)-len(statement)]}})
		text = statement
	}
	command, rest := takeCommand(text)
	l.doubt, l.scalar = nil, nil
	if isRow(command) && !strings.ContainsFunc(command, unicode.IsLetter) {
		l.doubt = title.Refuse(l.body.Line, command, "a factor")
	}
	if statement, name := script.CutAssignment(command); l.typed.Text == "" &&
		opensMatrix(strings.TrimSpace(script.WithoutComments(statement))) {
		if l.task.Around(script.WithoutComments(statement)) != "" {
			rest = afterAnswer(rest)
		}
		l.typedLabel = name
		l.typed = passage{Text: statement + "\n" + rest, Line: l.body.Line}
	}
	if strings.TrimSpace(command) != "" {
		l.commands = append(l.commands, Row{Line: l.body.Line, Cells: []string{command}})
	}
	l.body.SkipTo(rest)
}

// isRow reports whether a line starts with a number, or as one of the displays does.
func isRow(line string) bool {
	first := strings.TrimLeft(line, " \t\",;")
	return number.Resembles(first) && !shapeLine().MatchString(line) || strings.HasPrefix(first, "⋅") ||
		rLabel().MatchString(first) || columnsLine().MatchString(first)
}

// matrixMark finds what only a matrix is written with, wherever it stands in a line.
var matrixMark = pattern(
	`\[\s*[\[(]`, `\{\s*\{`, `[(*^]\s*[\[{]`, `[-+/]\s*\[\s*[-\d]`, `\(\s*\([^()]*,`, // A list of lists, or a list in a call or after an operator.
	`\[[^\[\]]*;[^\[\]]*\]`,                                 // Rows with semicolons.
	`<\s*<`, `<[-\w\s]+[^<>|;]*,[^<>|;]*[;|][^<>]*,[^<>]*>`, // Maple.
	`[(,=]\s*c\(`, `\bMat\(`, `(?i:matrix)\([^()]*(?:\([^()]*\))?[^()]*[\[{]`, // R, PARI, and a ring or a shape before a list.
	`\bstructure\(`, `\bmatrix\( *(?:data *= *)?-?\d+ *: *-?\d`, `\) *! *\[`)

// opensMatrix reports whether a matrix in brackets starts in a line of code.
func opensMatrix(code string) bool {
	if code == "" || code[0] == '"' || rLabel().MatchString(code) || strings.HasPrefix(code, "Quantum object:") {
		return false
	}
	s := token.Scan(code, 1)
	if s.Is("[", "{", "⎡", "⎢", "⎣") ||
		s.Is("(") && s.Peek().Is("(") && !strings.Contains(code[:literal.BracketLength(code)], "+") ||
		matrixMark().MatchString(code[:min(len(code), maxScalar)]) {
		return true
	}
	// The label of a row may have a parenthesis of its own.
	last := code[strings.LastIndexAny(code, " \t,;")+1:]
	return literal.OpenBrackets(code) > 0 && (!number.Resembles(last) || strings.ContainsAny(code, "[{") ||
		s.Is("(") && !s.Peek().Is(")", ".", ",") || strings.Contains(code, " ("))
}

// dangles reports whether a line ends with an operator, so that the next one is its operand.
func dangles(code string) bool {
	code = strings.TrimSpace(strings.TrimSuffix(strings.TrimSuffix(strings.TrimSpace(code), "..."), `\`))
	var first, before, last token.Token
	for s := token.Scan(code, 1); s.Kind != token.End; s.Next() {
		if first.Kind == token.End {
			first = s.Token
		}
		before, last = last, s.Token
	}
	ornament := len(code) > 2 && strings.Trim(code[len(code)-3:], code[len(code)-1:]) == "" ||
		first.Text == last.Text && hasWord(code)
	switch {
	case ornament, strings.HasSuffix(code, "⋅"): // As in "--- Title ---", or Julia's dot for a zero.
		return false
	case before.Is("import"), strings.Contains(code, "://"):
		return false
	case last.Is("."): // A product of matrices, or the end of a sentence.
		return last.Spaced || first == before && len(first.Text) == 1 && first.Kind == token.Name || before.Is("]")
	case last.Is("="):
		return !last.Spaced && before.Is("*", "/", "+", "-", "^", "@")
	}
	return last.Is("*", "/", "//", "^", ".^", "@", "+", "-", "⊗", "√") || last.Is("%") && before.Is("*", "%x", "%o")
}

// hasWord reports whether a line has a name that is neither a letter nor a function.
func hasWord(line string) bool {
	for s := token.Scan(line, 1); s.Kind != token.End; s.Next() {
		if s.Kind == token.Name && len(s.Text) > 2 && !s.Peek().Is("(", "[") && !expression.IsFormula(s.Text) {
			return true
		}
	}
	return false
}

// isHeading reports whether a line that dangles above a table is rather a title, or a header such as "++,+-,-+,--".
func isHeading(line string) bool {
	fields := strings.Fields(line)
	if last := fields[len(fields)-1]; hasWord(line) && strings.Trim(last, "+-") == "" || strings.HasSuffix(last, "++") {
		return true
	}
	if strings.ContainsAny(strings.TrimSpace(line), ",;\t") {
		return !strings.Contains(line, "(") && !number.Resembles(fields[0])
	}
	return len(fields) > 1 && !slices.ContainsFunc(fields, number.Resembles) &&
		(strings.TrimRight(fields[0], "+-*") != fields[0] || len(fields[len(fields)-1]) > 1)
}

// checkCommands leaves out the commands, unless the matrix cannot be their output.
func (l *layout) checkCommands(g *Table) error {
	for _, d := range l.declarations {
		g.RecordNames(d.Line, d.Cells[0])
	}
	if len(l.commands) == 0 {
		return nil
	}
	labelled := l.label == "" || l.label == "ans"
	for _, c := range l.commands {
		if err := title.CheckCommand(c.Line, c.Cells[0]); err != nil {
			return err
		}
		g.RecordNames(c.Line, c.Cells[0])
		labelled = labelled || strings.Contains(c.Cells[0], l.label)
	}
	if l.typed.Text != "" && (!labelled || len(g.Rows) < 2 && g.Sparse == nil) {
		return Errorf(l.body.Line, "%s follows the matrix on line %d: give one matrix alone",
			textfile.Quote(strings.TrimSpace(literal.FirstLine(l.body.Text))), l.typed.Line)
	}
	g.Notes = append(g.Notes, linesAre(l.commands)+" typed at a prompt, and left out: the matrix is what follows")
	return l.checkAnswer()
}

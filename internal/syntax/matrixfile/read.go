package matrixfile

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
	"github.com/exact-webs/exact/internal/work"
)

// Read reads a matrix and detects its format from the content. An error names the line and the cause.
func Read(ctx context.Context, in io.Reader) (*Matrix, error) {
	data, err := textfile.ReadBytes(ctx, in)
	if err != nil {
		return nil, err
	}
	r := &reader{ctx: ctx, Matrix: &Matrix{}, symbols: map[expression.Symbol]*use{},
		known: map[string]expression.Expr{}}
	r.expressions.OnNumber = r.noteRounding
	r.expressions.Former, r.expressions.Declared = notation.IsFormer(ctx), map[string]bool{}
	for _, name := range notation.Symbols(ctx) {
		r.expressions.Declared[name] = true
	}
	r.settle(notation.Table | notation.Plain)
	if bytes.HasPrefix(data, []byte(npyMagic)) {
		err = r.readNumPy(data)
	} else {
		err = r.readText(data)
	}
	if err == nil {
		err = cmp.Or(work.AtMost(len(r.others), otherBase, "the number of entries that are no small integers", "use a smaller matrix"), r.checkSymbols(), r.sort())
	}
	if err != nil {
		return nil, err
	}
	r.Notes = append(r.Notes, r.expressions.Notes...)
	r.noteRenamed()
	if see, ok := ctx.Value(watcher{}).(func(*Matrix)); ok {
		see(r.Matrix)
	}
	return r.Matrix, nil
}

type watcher struct{}

// Watch returns a context in which Read shows each matrix to see, whoever calls it.
func Watch(ctx context.Context, see func(*Matrix)) context.Context {
	return context.WithValue(ctx, watcher{}, see)
}

// headSize is how much of a text is searched for the mark of a format.
const headSize = 4096

var pattern = token.Pattern

var (
	marketBanner  = pattern(`(?i)%%?MatrixMarket\b`)
	smsHeader     = pattern(`(?m)\A(?:[ \t]*(?:[^-+\d\s].*)?\n)*?[ \t]*(\d+[ \t]+\d+[ \t]+[MmIiRrPp])[ \t]*$`)
	jsonObject    = pattern(`\A\s*\{\s*"[^"]*"\s*:`)
	harwellBoeing = pattern(`(?i)\A.*\n[ \d]+\n[rcpi][suhzr][ae] +\d+ +\d+ +\d+.*\n *\(`)
)

func (r *reader) readText(data []byte) error {
	text, err := textfile.Decode(data)
	if err != nil {
		return err
	}
	head := text[:min(len(text), headSize)]
	if at := marketBanner().FindStringIndex(head); at != nil {
		return r.readTitled(text, at[0], r.readMarket)
	}
	if at := smsHeader().FindStringSubmatchIndex(head); at != nil && isSMS(text, at[2], at[3]) {
		return r.readTitled(text, at[2], r.readSMS)
	}
	switch {
	case jsonObject().MatchString(head):
		return r.readDocument(text)
	case harwellBoeing().MatchString(head):
		return errors.New("line 3: the Harwell-Boeing format is not read: convert the file with scipy.io.mmwrite('a.mtx', scipy.io.hb_read('a.rua'))")
	case strings.Contains(head, "# name: ") && strings.Contains(head, "\n# type: "):
		return r.readTitled(text, strings.Index(head, "# name: "), r.readOctave)
	}
	return r.readDense(text)
}

// readTitled reads a format that starts at an offset, under comments and titles.
func (r *reader) readTitled(text string, start int, read func(*lines) error) error {
	notes, err := table.Titles(text[:start])
	if err != nil {
		return err
	}
	r.Notes = notes
	return read(&lines{rest: text[start:], number: strings.Count(text[:start], "\n")})
}

// A reader stores the entries that one of the formats finds.
type reader struct {
	*Matrix
	ctx         context.Context
	expressions expression.Reader
	// line is that of the cell in hand.
	line    int
	allowed table.Content
	symbols map[expression.Symbol]*use
	// known holds the trees of the first expressions, by their texts.
	known map[string]expression.Expr
	// assigned holds the lines above the matrix that give values to names.
	assigned map[string]int
	// noncommuting holds those that make names operators.
	noncommuting map[string]int
	// hint is added to the refusal of an expression where only numbers are allowed.
	hint func(cell string) string
	// bytes is the memory taken so far by large entries.
	bytes   float64
	rounded bool
}

// settle sets the notations that fit the text, unless the user has chosen one.
func (r *reader) settle(fits notation.Set) {
	chosen := notation.Chosen(r.ctx)
	r.expressions.Fits, r.expressions.Chosen = cmp.Or(chosen, fits), chosen != 0
}

// bytesPerRow is what the solver needs for each row, even an empty one.
const bytesPerRow = 256

// begin starts a matrix whose shape a header gives.
func (r *reader) begin(line int, rows, columns string) error {
	n, okRows := number.Small(rows)
	width, okColumns := number.Small(columns)
	if huge := rows != "" && columns != "" && strings.Trim(rows+columns, "0123456789") == ""; huge && (!okRows || !okColumns) {
		n, width, okRows, okColumns = 1e18, 1e18, true, true
	}
	if !okRows || !okColumns || n < 0 || width < 0 {
		return atLine(line, fmt.Errorf("%s and %s are not the numbers of rows and columns", textfile.Quote(rows), textfile.Quote(columns)))
	}
	step := fmt.Sprintf("a matrix with %.20s rows and %.20s columns", rows, columns)
	if err := work.Reserve(r.ctx, bytesPerRow*float64(max(n, width)), step, "check the header, use a smaller matrix"); err != nil {
		return atLine(line, err)
	}
	if n != width {
		return atLine(line, fmt.Errorf("the matrix is not square: it has %d rows and %d columns", n, width))
	}
	r.Dimension = int(n)
	return atLine(line, work.AtMost(r.Dimension, math.MaxInt32, "the number of rows", "use a smaller matrix"))
}

// atLine adds the line to an error, if there are both.
func atLine(line int, err error) error {
	if err == nil || line == 0 {
		return err
	}
	return table.Errorf(line, "%w", err)
}

// store adds entry (i, j), from the cell that holds it or the two that hold its real and imaginary part.
func (r *reader) store(line, i, j int, cells ...string) error {
	if x, small := number.Small(cells[0]); small && len(cells) == 1 {
		r.put(line, i, j, x, nil)
		return nil
	}
	e, err := r.parse(line, cells...)
	if err != nil {
		return err
	}
	e.Row, e.Column = i, j
	r.add(e)
	return nil
}

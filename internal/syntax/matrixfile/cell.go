package matrixfile

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// parse returns the value of one cell, or of a real and an imaginary part.
func (r *reader) parse(line int, cells ...string) (Entry, error) {
	e := Entry{Line: line}
	if x, small := number.Small(cells[0]); small && (len(cells) == 1 || cells[1] == "0") {
		e.Integer = x
		return e, nil
	}
	r.line = line
	x, err := r.tree(cells[0])
	if err == nil && len(cells) > 1 {
		var y expression.Expr
		if y, err = r.tree(cells[1]); err == nil {
			x = withImaginary(x, y)
		}
	}
	if err != nil {
		return e, atLine(line, err)
	}
	if q, ok := x.(expression.Rational); ok && q.Value.IsInt() && q.Value.Num().BitLen() < 64 {
		e.Integer = q.Value.Num().Int64()
	} else {
		e.Tree = x
	}
	return e, r.ctx.Err()
}

func withImaginary(x, y expression.Expr) expression.Expr {
	return expression.Add(x, expression.Multiply(y, expression.I()))
}

// bytesPerCharacter is the memory allowed for the tree of an expression.
const bytesPerCharacter = 64

// maxKnown bounds the trees that are kept for entries that recur.
const maxKnown = 1 << 10

func (r *reader) tree(cell string) (expression.Expr, error) {
	if x, found := r.known[cell]; found {
		return x, r.reserve(bytesPerCharacter*len(cell) + sizeOf(x))
	}
	n, notNumber := number.Parse(cell)
	if notNumber == nil && (r.allowed == table.Numbers || r.expressions.IsNumber(cell)) {
		return r.rational(cell, n)
	}
	if r.allowed == table.Numbers && r.hint != nil {
		notNumber = fmt.Errorf("%w%s", notNumber, r.hint(cell))
	}
	if r.allowed == table.Numbers || errors.Is(notNumber, run.ErrLimit) {
		_, _, err := expression.Parse(cell)
		return nil, better(cell, notNumber, err)
	}
	x, err := r.expressions.Parse(cell)
	switch {
	case err != nil:
		return nil, better(cell, notNumber, err)
	case r.allowed == table.Plain && looksLikeData(cell):
		return nil, notNumber
	}
	r.record(cell, x)
	r.worked = true
	if len(r.known) < maxKnown {
		r.known[cell] = x
	}
	return x, r.reserve(bytesPerCharacter*len(cell) + sizeOf(x))
}

// better returns the error that best explains a cell: that it is no number, or err from reading it as an expression.
func better(cell string, notNumber, err error) error {
	if notNumber == nil || err != nil && !errors.Is(notNumber, run.ErrLimit) &&
		(errors.Is(err, run.ErrLimit) || strings.Contains(err.Error(), "is ambiguous") ||
			strings.ContainsFunc(cell, func(r rune) bool { return unicode.IsLetter(r) || r > unicode.MaxLatin1 })) {
		return err
	}
	return notNumber
}

// looksLikeData reports whether a cell that is an expression was more likely written by a
// spreadsheet: a date such as 2024-01-05 or 1/2/24, an accountant's (5), or n/a.
func looksLikeData(cell string) bool {
	if strings.Trim(cell, "0123456789+-−/(). ") != "" {
		return strings.EqualFold(cell, "n/a")
	}
	fraction := strings.Replace(strings.TrimLeft(cell, "-− "), "//", "/", 1)
	if inner, ok := strings.CutPrefix(fraction, "("); ok && strings.Contains(inner, "/") {
		fraction = strings.TrimSuffix(inner, ")")
	}
	_, err := number.Parse(strings.ReplaceAll(fraction, " / ", "/"))
	return err != nil
}

// sizeOf returns the bytes in the numbers of a tree.
func sizeOf(x expression.Expr) int {
	bits := 0
	expression.Walk(x, func(leaf expression.Expr) {
		switch leaf := leaf.(type) {
		case expression.Rational:
			bits += leaf.Value.Num().BitLen() + leaf.Value.Denom().BitLen()
		case expression.Sqrt:
			bits += leaf.Of.Num().BitLen() + leaf.Of.Denom().BitLen()
		}
	})
	return bits / 8
}

func (r *reader) reserve(bytes int) error {
	r.bytes += float64(bytes)
	return work.Reserve(r.ctx, 4*r.bytes, "expanding the entries of this file", "scale the matrix")
}

func (r *reader) rational(cell string, n number.Number) (expression.Expr, error) {
	if digits := n.PowerDigits(); digits > 2*len(cell) {
		if err := work.AtMost(digits, expression.MaxPower, "the number of digits that the exponent of "+textfile.Quote(cell)+" stands for", "scale the matrix, or write the digits out"); err != nil {
			return nil, err
		}
		if err := r.reserve(digits); err != nil {
			return nil, err
		}
	}
	if sign := strings.LastIndexAny(cell, "+-"); r.allowed == table.Expressions && sign > 0 && strings.Trim(cell[:sign], "+-.0123456789") == "" {
		return nil, fmt.Errorf("%s is ambiguous: it is a sum, or Fortran's way to write an exponent; put spaces round the sign, or an e before it", textfile.Quote(cell))
	}
	r.noteRounding(cell, n)
	return expression.Rational{Value: n.Rat()}, nil
}

// A use tells where a symbol first stands, and whether some cell shows that it is meant as one.
type use struct {
	line     int
	computed bool
}

func (r *reader) record(cell string, x expression.Expr) {
	product := strings.ContainsAny(cell, "*^")
	expression.Walk(x, func(leaf expression.Expr) {
		name, ok := leaf.(expression.Symbol)
		if !ok {
			return
		}
		if r.symbols[name] == nil {
			r.symbols[name] = &use{line: r.line}
		}
		if product || cell == "-"+string(name) {
			r.symbols[name].computed = true
		}
	})
}

// checkSymbols makes sure that no word has become a symbol by mistake.
func (r *reader) checkSymbols() error {
	for _, stem := range r.expressions.Indexed {
		if r.assigned[stem] > 0 {
			return errAssigned(r.assigned[stem], stem)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(r.symbols)) {
		u, quoted := r.symbols[name], textfile.Quote(string(name))
		typed := strings.TrimSuffix(string(name), expression.Renamed)
		switch {
		case r.assigned[typed] > 0:
			return errAssigned(r.assigned[typed], typed)
		case r.noncommuting[typed] > 0 && !r.expressions.Former:
			return table.Errorf(r.noncommuting[typed], "%s does not commute, and every symbol must stand for a number: "+
				"write out the entries of its matrix", quoted)
		case r.allowed != table.Plain:
		case !u.computed && !expression.IsLetter(name) && !r.expressions.Declared[typed]:
			return table.Errorf(u.line, "%s is not a number: if it is a symbol, put the matrix in brackets, as in [a, 1; 0, a]", quoted)
		default:
			r.Notes = append(r.Notes, fmt.Sprintf("line %d: %s is read as a symbol", u.line, quoted))
		}
	}
	return nil
}

// noteRenamed tells of the symbols that will not keep their names.
func (r *reader) noteRenamed() {
	renamed := r.renamed()
	for _, name := range slices.Sorted(maps.Keys(renamed)) {
		r.Notes = append(r.Notes, fmt.Sprintf("the symbol %s is named %s, to tell it from a constant", name, renamed[name]))
	}
}

func errAssigned(line int, name string) error {
	return table.Errorf(line, "%s is given a value, which is not applied to the matrix: remove this line, "+
		"and write the value in its place or use --set", textfile.Quote(name))
}

package formula

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/arith/bigmul"
)

// digits lets a long number break across lines.
func (d *Dialect) digits(s string) string {
	const group = 20
	if d.digitBreak == "" {
		return s
	}
	var b strings.Builder
	for ; len(s) > 2*group; s = s[group:] {
		b.WriteString(s[:group] + d.digitBreak)
	}
	return b.String() + s
}

// maxPythonDigits is the length of the longest decimal integer that Python reads.
const maxPythonDigits = 4300

// integer writes for Python in hexadecimal what it would refuse in decimal.
func (d *Dialect) integer(s string) string {
	digits, negative := strings.CutPrefix(s, "-")
	if !d.python || len(digits) <= maxPythonDigits {
		return d.digits(s)
	}
	x := bigmul.Parse(digits)
	if negative {
		x.Neg(x)
	}
	return fmt.Sprintf("%#x", x)
}

// writeGroups cuts a chain into a hundred parts, in brackets, for a system that parses it recursively.
func writeGroups[Chain interface {
	Sum | Product
	Expr
}](b *writer, d *Dialect, chain Chain, operator string) {
	var parts []Expr
	for part := range slices.Chunk(chain, (len(chain)+99)/100) {
		parts = append(parts, part)
	}
	writeJoined(b, d, parts, [2]string{"(", ")"}, ")"+operator+"(")
}

func (d *Dialect) tooLong(length int) bool { return d.longestChain > 0 && length > d.longestChain }

func (n Number) write(b *writer, d *Dialect) {
	if p, q, ok := strings.Cut(string(n), "/"); ok {
		b.WriteString(d.rational[0] + d.integer(p) + d.rational[1] + d.integer(q) + d.rational[2])
	} else if strings.ContainsAny(string(n), ".e") {
		Decimal(n).write(b, d)
	} else {
		b.WriteString(d.integer(string(n)))
	}
}

func (x Decimal) write(b *writer, d *Dialect) {
	if x == "0" {
		b.WriteString("0")
		return
	}
	mantissa, exponent, _ := strings.Cut(string(x), "e")
	if !strings.Contains(mantissa, ".") {
		mantissa += d.point
	}
	b.WriteString(d.decimal(d.digits(mantissa), exponent))
}

func (s Symbol) write(b *writer, d *Dialect) {
	if d == LaTeX && s == "alpha" {
		s = `\alpha `
	}
	if b.scope != nil && d != Mathematica {
		Name(s).write(b, d)
		return
	}
	b.WriteString(string(s))
}

// unsigned returns a term without its minus sign, and whether it had one.
func unsigned(e Expr) (Expr, bool) {
	switch e := e.(type) {
	case Number:
		digits, negative := strings.CutPrefix(string(e), "-")
		return Number(digits), negative
	case Decimal:
		digits, negative := strings.CutPrefix(string(e), "-")
		return Decimal(digits), negative
	case Product:
		if len(e) > 0 {
			first, negative := unsigned(e[0])
			return append(Product{first}, e[1:]...), negative
		}
	}
	return e, false
}

// flattened replaces each term that is just a sum in brackets by the terms of that.
func (s Sum) flattened() (terms Sum) {
	for _, term := range s {
		if p, ok := term.(Product); ok && len(p) == 1 {
			if inner, ok := p[0].(Sum); ok && len(inner) > 0 {
				terms = append(terms, inner.flattened()...)
				continue
			}
		}
		terms = append(terms, term)
	}
	return terms
}

func (s Sum) write(b *writer, d *Dialect) {
	if d.forReaders { // Programs compare the spelling of a factor with that in older tables.
		s = s.flattened()
	}
	if len(s) == 0 {
		b.WriteString("0")
	}
	// Python compiles a sum recursively and gives up at a few hundred terms.
	if d == SymPy && len(s) > 200 {
		b.WriteString("Add")
		writeJoined(b, d, s, [2]string{"(", ")"}, d.comma)
		return
	}
	if d.tooLong(len(s)) {
		writeGroups(b, d, s, " + ")
		return
	}
	for i, term := range s {
		term, negative := unsigned(term)
		switch {
		case i > 0 && negative:
			b.WriteString(" - ")
		case i > 0:
			b.WriteString(" + ")
		case negative:
			b.WriteString("-")
		}
		term.write(b, d)
		if d == LaTeX && i%4 == 3 {
			b.WriteString("%\n") // TeX limits the length of an input line.
		}
	}
}

// writeFactor brackets a sum.
func writeFactor(b *writer, d *Dialect, e Expr) {
	if _, ok := e.(Sum); ok && !isSymbol(e) {
		writeJoined(b, d, []Expr{e}, [2]string{"(", ")"}, "")
		return
	}
	e.write(b, d)
}

// isSymbol reports whether e is written as a bare variable.
func isSymbol(e Expr) bool {
	switch e := e.(type) {
	case Sum:
		return len(e) == 1 && isSymbol(e[0])
	case Product:
		return len(e) == 2 && e[0] == Number("1") && isSymbol(e[1])
	case Power:
		return e.Exponent == 1 && isSymbol(e.Base)
	}
	_, isOurs := e.(Symbol)
	_, isUsers := e.(Name)
	return isOurs || isUsers
}

func (p Product) write(b *writer, d *Dialect) {
	switch {
	case len(p) == 0:
		b.WriteString("1")
	case d.tooLong(len(p)):
		writeGroups(b, d, p, d.times)
		return
	case len(p) > 1 && p[0] == Number("1"):
		p = p[1:]
	case len(p) > 1 && p[0] == Number("-1"):
		b.WriteString("-")
		p = p[1:]
	}
	for i, factor := range p {
		if i > 0 {
			b.WriteString(d.times)
			if _, ok := p[i-1].(Number); d == LaTeX && !ok {
				b.WriteString(`\allowbreak `)
			}
		}
		writeFactor(b, d, factor)
	}
}

func (p Power) write(b *writer, d *Dialect) {
	if _, ok := p.Base.(Exponential); ok {
		Exponentials{p}.write(b, d)
		return
	}
	writeFactor(b, d, p.Base)
	marks := d.power
	if p.Exponent < 0 {
		marks = d.negativePower
	}
	if p.Exponent != 1 {
		b.WriteString(marks[0] + strconv.Itoa(p.Exponent) + marks[1])
	}
}

func (f Fraction) write(b *writer, d *Dialect) {
	writeJoined(b, d, []Expr{f.Numerator, f.Denominator}, [2]string{d.fraction[0], d.fraction[2]}, d.fraction[1])
}

func (l List) write(b *writer, d *Dialect) { writeJoined(b, d, l, d.list, d.comma) }

// MaxArray is the dimension up to which LaTeX gets a matrix as an array, and not as a list of rows.
const MaxArray = 20

func (m Matrix) write(b *writer, d *Dialect) {
	if len(m) == 0 {
		b.WriteString(d.emptyMatrix)
		return
	}
	if d == LaTeX && len(m) <= MaxArray {
		b.WriteString(`\left(\begin{array}{` + strings.Repeat("c", len(m)) + "}")
		for _, row := range m {
			var line writer
			writeJoined(&line, d, row, [2]string{"", ` \\ `}, " & ")
			b.WriteString(strings.ReplaceAll(line.String(), "%\n", " ")) // A paragraph must not end in here.
		}
		b.WriteString(`\end{array}\right)`)
		return
	}
	b.WriteString(d.matrix[0])
	for i, row := range m {
		if i > 0 {
			b.WriteString(d.rowSeparator)
		}
		writeJoined(b, d, row, d.row, d.cell)
	}
	b.WriteString(d.matrix[1])
}

func writeJoined(b *writer, d *Dialect, items []Expr, brackets [2]string, separator string) {
	b.WriteString(brackets[0])
	for i, e := range items {
		if i > 0 {
			b.WriteString(separator)
		}
		if d == LaTeX && i%8 == 7 {
			b.WriteString("%\n")
		}
		e.write(b, d)
	}
	b.WriteString(brackets[1])
}

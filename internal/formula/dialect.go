package formula

import (
	"strings"
)

// Dialect is the syntax of one system. Each pair goes before and after its subject.
type Dialect struct {
	times, comma            string
	power, negativePower    [2]string
	list, matrix, row       [2]string
	rowSeparator, cell      string
	fraction                [3]string
	rational                [3]string
	decimal                 func(mantissa, exponent string) string
	digitBreak, emptyMatrix string
	pi, infinity            string
	// longestChain, if set, is the most terms or factors that the system takes in a row.
	longestChain int
	// forReaders tells that people read it, and no program.
	forReaders bool
	// point must stand in a decimal, for the system to take it as a float.
	point string
	// python tells that the system refuses long decimal integers.
	python bool
	// comment goes round a comment, and suffix after a name that is taken.
	comment [2]string
	suffix  string
}

func plainDecimal(mantissa, exponent string) string {
	if exponent == "" {
		return mantissa
	}
	return mantissa + "e" + exponent
}

// The dialects.
var (
	PARI = &Dialect{
		times: "*", comma: ", ", power: [2]string{"^", ""}, negativePower: [2]string{"^", ""},
		list: [2]string{"[", "]"}, matrix: [2]string{"Mat([", "])"}, rowSeparator: "; ", cell: ", ", emptyMatrix: "[;]",
		fraction: [3]string{"(", ")/(", ")"}, rational: [3]string{"", "/", ""}, decimal: plainDecimal,
		point: ".", pi: "Pi", infinity: "oo", longestChain: 5000, // With the usual stack, gp gives up at about 18,000.
		comment: [2]string{"/* ", " */ "}, suffix: "_",
	}
	// Plain is PARI with every number and name as a user types it, for a table.
	Plain = PARI.with(func(d *Dialect) { d.point, d.infinity = "", "inf" })
	// Text reads like the paper.
	Text = PARI.with(func(d *Dialect) {
		d.times, d.fraction[1] = " ", ") / ("
		d.pi, d.infinity, d.longestChain = "pi", "inf", 0
		d.point, d.forReaders = "", true
	})
	python = PARI.with(func(d *Dialect) {
		d.pi, d.python = "pi", true
		d.comment = [2]string{"\n# ", "\n"}
		d.longestChain = 2000 // Its compiler gives up at about 3000.
	})
	// SymPy is Python with SymPy's names; it is also what sympify reads.
	SymPy = python.with(func(d *Dialect) {
		d.power[0], d.negativePower[0], d.rational = "**", "**", [3]string{"Rational(", ", ", ")"}
		d.matrix, d.row, d.rowSeparator, d.emptyMatrix = [2]string{"Matrix([", "])"}, d.list, ", ", "Matrix([])"
		// It takes the precision from the digits, but at least 15: with just one, 0.2 would be 0.1992.
		d.decimal = func(m, e string) string { return "Float('" + plainDecimal(m, e) + "')" }
	})
	Sage = python.with(func(d *Dialect) {
		d.matrix, d.row, d.rowSeparator, d.emptyMatrix = [2]string{"matrix([", "])"}, d.list, ", ", "matrix([])"
	})
	Mathematica = PARI.with(func(d *Dialect) {
		d.longestChain, d.infinity = 0, "Infinity"
		d.comment, d.suffix = [2]string{"(* ", " *) "}, "$"
		d.list, d.negativePower = [2]string{"{", "}"}, [2]string{"^(", ")"}
		d.matrix, d.row, d.rowSeparator, d.emptyMatrix = d.list, d.list, ", ", "{}"
		d.decimal = func(m, e string) string { return strings.Replace(plainDecimal(m, e), "e", "*^", 1) }
	})
	// LaTeX is for inline mathematics, where a line can break between terms and inside long numbers.
	LaTeX = &Dialect{
		times: `\,`, comma: `,\allowbreak\ `, power: [2]string{"^{", "}"}, negativePower: [2]string{"^{", "}"},
		list: [2]string{"(", ")"}, matrix: [2]string{"(", ")"}, row: [2]string{"(", ")"}, emptyMatrix: "()", pi: `\pi `,
		infinity:     `\infty`,
		rowSeparator: `,\allowbreak\ `, cell: `,\allowbreak\ `, digitBreak: "\\allowbreak%\n", forReaders: true,
		fraction: [3]string{"(", `)\allowbreak/(`, ")"}, rational: [3]string{"", `\allowbreak/`, ""},
		decimal: func(m, e string) string {
			if e == "" {
				return m
			}
			return m + `\times10^{` + strings.TrimPrefix(e, "+") + "}"
		},
	}
)

func (d Dialect) with(change func(*Dialect)) *Dialect {
	change(&d)
	return &d
}

// Write returns e in the dialect, with each Symbol as it stands. A system is better served by Export.
func (d *Dialect) Write(e Expr) string {
	var b writer
	e.write(&b, d)
	return b.String()
}

// Brackets returns what opens a list, what separates its entries and what closes it.
func (d *Dialect) Brackets() (open, comma, closing string) { return d.list[0], d.comma, d.list[1] }

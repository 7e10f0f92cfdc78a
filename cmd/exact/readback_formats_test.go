package main

import (
	"encoding/csv"
	"fmt"
	"maps"
	"math"
	"math/cmplx"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A rewriting turns a notation into that of scope.evaluate, by patterns and their replacements in turn.
type rewriting func(string) string

func rewrite(pairs ...string) rewriting {
	var patterns []*regexp.Regexp
	for pair := range slices.Chunk(pairs, 2) {
		patterns = append(patterns, regexp.MustCompile(pair[0]))
	}
	return func(text string) string {
		for i, pattern := range patterns {
			text = pattern.ReplaceAllString(text, pairs[2*i+1])
		}
		return text
	}
}

var (
	fromText = rewrite(`2πi`, `2 pi √(-1)`, ` ?(\|[^ ]*>|<[^ ]*\|)`, ` 1,`)

	fromLaTeX = rewrite(
		`\\allowbreak ?|\n`, ``, `\\left\(\\begin\{array\}\{(c+|\*\{\d+\}\{c\})\}`, `(`, `\\end\{array\}\\right\)`, `)`,
		`&|\\\\`, `,`, `\\[, ]`, ` `, `\\mbox\{\\itshape \\'\{e\}\}`, `é`, "\\\\mbox\\{\\\\itshape \\\\`\\{e\\}\\}", `è`,
		`\\mathrm\{e\}\^`, `exp`, `\\(mathit|mbox)\{([^{}]*)\}`, `$2`,
		`\{\\([A-Za-z]+)\}`, `$1`, `\\_`, `_`, `_\{(\w+)\}`, `_$1`, `\\sqrt`, `√`, `\\sum`, `sum of`, `\\times`, `*`, `\\cdots`, `0`, `\\`, ``,
	)

	fromMathematica = rewrite(
		`\(\*.*?\*\) `, ``, `"[^"]*"`, `{}`, `_`, `#`, `\*\^`, `e`, `\\\[(\w+)\]`, `greek$1`, `Exp\[`, `exp[`, `Sqrt\[`, `sqrt[`,
		`Cos(h?)\[`, `cos$1[`, `Sin(h?)\[`, `sin$1[`,
		`RootSum\[Function\[(\S+), (.*?)\], Function\[\S+, (.*?\))\]\]`, `(sum of $3 over the roots $1 of $2)`,
		`^ReplaceAll\[(.*), \S+ -> Root\[Function\[\S+, (.*)\], 1\]\]`, `$1, where($2)`,
	)

	fromSage = rewrite(
		`\n#.*\n`, ``, `SR\.symbol\("([^"]*)"\)`, `$1`, `\b(matrix|QQbar)\(`, `(`,
		`sum\(\[(.*?) for (\S+) in map\(SR, \(lambda \S+: SR(.*?)\.(polynomial\(QQbar\)\.)?roots\([^)]*\)\)\(\S+?\)\)\]\)`,
		`(sum of $1 over the roots $2 of $3)`,
		`\(lambda ([^ ,:]+)[^:]*: (.*)\)\((\(.*\))\.roots\(\)\[0\]\[0\](, \*QQbar\[.*\]\.gens\(\)|, \*map\(.*split\(","\)\))?\)`,
		`($2, where$3)`, `"[^"]*"`, `()`,
	)
)

// known returns the scope of a reader who gives the constants their usual names, where those are free.
func (p point) known(unit ...string) scope {
	s := p.with(math.Pi, "pi", "Pi")
	s.functions = maps.Clone(s.functions)
	for _, name := range []string{"t", "s", "t1"} { // The eigenvalue of a chain, which a linear factor's JSON lacks.
		if !slices.Contains(p.symbols, name) {
			s.values[name] = unknownValue
			break
		}
	}
	define := func(z complex128, names ...string) {
		if i := slices.IndexFunc(names, func(name string) bool { return !slices.Contains(p.symbols, name) }); i >= 0 {
			s.values[names[i]] = z
		}
	}
	define(1i, unit...)
	for n := 3; n <= 12; n++ {
		define(cmplx.Rect(1, 2*math.Pi/float64(n)), fmt.Sprint("zeta_", n), fmt.Sprint("omega_", n))
	}
	return s
}

var (
	comment  = regexp.MustCompile(`/\*.*?\*/|#.*`)
	renaming = regexp.MustCompile(`(\S+) stands for ([^\s,;]+)`)
)

// spellings returns the values of the names in an export, by what its comment says.
func (p point) spellings(export string) map[string]complex128 {
	values := maps.Clone(p.values)
	for _, m := range renaming.FindAllStringSubmatch(export, -1) {
		delete(values, m[2])
	}
	for _, m := range renaming.FindAllStringSubmatch(export, -1) {
		z, isSymbol := p.values[m[2]]
		if !isSymbol {
			z = numberOf(p.known("I"), m[2])
		}
		values[m[1]] = z
	}
	return values
}

// numbersOf returns nothing for a text that is no formula.
func numbersOf(s scope, text string) numbers {
	list, _ := s.evaluate(text)
	return list
}

// numberOf returns NaN, which equals nothing, for a text that is not one formula.
func numberOf(s scope, text string) complex128 {
	if list := numbersOf(s, text); len(list) == 1 {
		return list[0]
	}
	return cmplx.NaN()
}

func (p point) readMathematica(export string) (numbers, error) {
	s := newScope()
	for name, z := range p.spellings(export) {
		s.values[name] = z
		s.values["greek"+strings.ToUpper(name[:1])+name[1:]], s.values["greekCapital"+name] = z, z
	}
	s = s.with(cmplx.NaN(), "C", "D", "E", "K", "N", "O", "Gamma").with(math.Pi, "Pi", "greekPi").with(1i, "I")
	return s.evaluate(fromMathematica(export))
}

func (p point) readSage(export string) (numbers, error) {
	s := newScope().with(math.Pi, "pi").with(1i, "I")
	for name, z := range p.spellings(export) {
		if strings.Contains(export, "(lambda ") && !strings.Contains(export, "map(SR, ") { // They are its parameters.
			s.values[name] = z
			continue
		}
		alias := name
		if name == "I" {
			alias = "symbolI"
		}
		export = strings.ReplaceAll(export, `SR.symbol("`+name+`")`, alias)
		s.values[alias] = z
	}
	if m := regexp.MustCompile(`^[^\n]*?(?:\n#.*\n)?\(lambda ([^ ,:]+)`).FindStringSubmatch(export); m != nil {
		export = strings.ReplaceAll(export, "polygen(QQbar)", m[1])
	}
	return s.with(cmplx.NaN(), "lambda").evaluate(fromSage(export))
}

var (
	definition = regexp.MustCompile(`(?m)^(\pL+\d+) = ([^:\n]*)$|^exp\([iI] (\S+)\) = (.*)$|^Let (\w+)\((\w+)\) be`)
	textGap    = regexp.MustCompile(`\n| = |:| {2,}| has `)
)

// readText returns the values of all that is a formula, with the definitions that the text gives.
func (p point) readText(text string) (list numbers) {
	s := p.known("i", "I")
	text = fromText(text)
	for _, m := range definition.FindAllStringSubmatch(text, -1) {
		switch {
		case m[1] != "":
			f := func(z complex128) complex128 { return numberOf(s.with(z, p.unknowns...), m[2]) }
			if strings.Contains(text, m[1]+"'(") {
				s.functions[m[1]], s.functions[m[1]+"'"] = f, func(z complex128) complex128 { return slope(f, z) }
			}
			s.values[m[1]] = f(unknownValue)
		case m[3] != "":
			s.values[m[3]] = cmplx.Log(numberOf(s, m[4])) / 1i
		default:
			s.functions[m[5]], s.values[m[6]] = termValue, unknownValue
		}
	}
	for _, piece := range textGap.Split(text, -1) {
		list = append(list, numbersOf(s, piece)...)
	}
	return list
}

// readLaTeX returns the values of the mathematics between dollars.
func (p point) readLaTeX(text string) (list numbers) {
	s := p.known("i", "I")
	for i, mathematics := range strings.Split(strings.ReplaceAll(text, "%\n", ""), "$") {
		if i%2 == 1 {
			sides := strings.Split(mathematics, " = ")
			list = append(list, numbersOf(s, fromLaTeX(sides[len(sides)-1]))...)
		}
	}
	return list
}

func (p point) readCSV(text string, headed bool) (numbers, error) {
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	return p.readRows(p.known("I"), rows, headed), err
}

func (p point) readMarkdown(text string) numbers {
	var rows [][]string
	for line := range strings.Lines(fromText(strings.NewReplacer(`\`, "", "| ", "\t", "|\n", "\n").Replace(text))) {
		rows = append(rows, strings.Split(strings.TrimPrefix(line, "\t"), "\t"))
	}
	return p.readRows(p.known("i", "I"), slices.Delete(rows, 1, 2), true)
}

// readRows returns the values of the cells. Where columns hold exponents, it adds up each polynomial.
func (p point) readRows(s scope, rows [][]string, headed bool) (list numbers) {
	bases := map[int]complex128{}
	if last := strings.Trim(rows[0][len(rows[0])-1], "_ \n"); headed && (last == "coefficient" || last == "value") {
		for j, heading := range rows[0][:len(rows[0])-1] {
			heading = strings.TrimSpace(heading)
			switch z, isVariable := p.variables[heading]; {
			case isVariable:
				bases[j] = z
			case heading == "exponent":
				bases[j] = p.outermost
			}
		}
	}
	if headed {
		rows = rows[1:]
	}
	var previous numbers
	for i, row := range rows {
		var cells numbers
		power := complex(1, 0)
		for j, cell := range row {
			if base, isExponent := bases[j]; isExponent {
				power *= cmplx.Pow(base, numberOf(s, cell))
			} else {
				cells = append(cells, numbersOf(s, cell)...)
			}
		}
		if last := len(cells) - 1; len(bases) > 0 {
			if cells[last] *= power; i > 0 && slices.Equal(cells[:last], previous[:last]) {
				list[len(list)-1] += cells[last]
				continue
			}
		}
		list, previous = append(list, cells...), cells
	}
	return list
}

// readBFile returns the terms without their indices.
func readBFile(text string) (list numbers) {
	for line := range strings.Lines(text) {
		list = append(list, numbersOf(newScope(), strings.Fields(line)[1])...)
	}
	return list
}

// A peer evaluates exports. For each it prints its number, and then its values as formulas.
type peer struct {
	preamble string
	// line returns the statement for an export, with the values of its names.
	line func(number int, export string, names, values []string) string
}

var gp = peer{
	// A Mod stands for its root of the least argument, which for a generator is the principal one.
	preamble: `rootOf(p) = my(r = polroots(p)); r[vecsort(apply(z -> my(a = arg(z)); if(a < -1e-9, a + 2*Pi, a), r), , 1)[1]];
plain(e) = if(type(e) == "t_POLMOD", subst(plain(lift(e)), variable(e.mod), rootOf(plain(e.mod))), type(e) == "t_POL", apply(plain, e), e);
show(e) = if(type(e) == "t_MAT", for(i = 1, #e~, show(e[i, ])), type(e) == "t_VEC", apply(show, e), \
  type(e) == "t_CLOSURE", show(e(` + strconv.Itoa(unknownValue) + `)), type(e) != "t_STR", my(z = simplify(plain(e))); print1(strprintf(" %.15f + (%.15f) i,", real(z), imag(z))));
`,
	line: func(number int, export string, names, values []string) string {
		return fmt.Sprintf("print1(\"\\n%d\"); show(((%s) -> %s)(%s));\n",
			number, strings.Join(names, ", "), strings.TrimSpace(export), strings.Join(values, ", "))
	},
}

var sympy = peer{
	preamble: `import sympy
def show(e, at):
    if isinstance(e, (list, sympy.MatrixBase)):
        return "".join(show(x, at) for x in e)
    if isinstance(e, str):
        return ""
    e = sympy.S(e).subs(at)
    e = e.xreplace({r: sum(map(r.fun, r.poly.nroots(30))) for r in e.atoms(sympy.RootSum)})
    z = complex(e.xreplace({r: r.evalf(30) for r in e.atoms(sympy.AlgebraicNumber)}).evalf(20))
    return f" {z.real:.15f} + ({z.imag:.15f}) i,"
def check(number, export, names, values):
    at = {sympy.Symbol(name): sympy.S(value) for name, value in zip(names.split(), values.split())}
    print(number, show(eval(export, dict(vars(sympy))), at))
`,
	line: func(number int, export string, names, values []string) string {
		return fmt.Sprintf("check(%d, %q, %q, %q)\n", number, export, strings.Join(names, " "), strings.Join(values, " "))
	},
}

// statement returns the line for an export. The seeded values are given as fractions.
func (s peer) statement(number int, export string, p point) string {
	spellings := p.spellings(export)
	names := slices.Compact(slices.Sorted(slices.Values(identifier.FindAllString(comment.ReplaceAllString(export, ""), -1))))
	names = slices.DeleteFunc(names, func(name string) bool { return spellings[name] == 0 })
	var values []string
	for _, name := range names {
		if z := spellings[name]; z == complex(math.Round(64*real(z))/64, 0) {
			values = append(values, fmt.Sprintf("%.0f/64", 64*real(z)))
		} else {
			values = append(values, fmt.Sprintf("%.17f+(%.17f)*I", real(z), imag(z)))
		}
	}
	return s.line(number, export, names, values)
}

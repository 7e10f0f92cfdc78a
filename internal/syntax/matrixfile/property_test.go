package matrixfile

import (
	"bytes"
	"fmt"
	"hash/fnv"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
	"github.com/exact-webs/exact/internal/testkit/reference"
)

// floats evaluates a tree with each symbol at a point that its name gives.
type floats struct{}

func pointOf(name string) complex128 {
	h := fnv.New32a()
	h.Write([]byte(name))
	return complex(1+float64(h.Sum32()%1009)/1009, float64(h.Sum32()%997)/997)
}

func (floats) Leaf(x expression.Expr) (complex128, error) {
	switch x := x.(type) {
	case expression.Rational:
		f, _ := x.Value.Float64()
		return complex(f, 0), nil
	case expression.Sqrt:
		f, _ := x.Of.Float64()
		return complex(math.Sqrt(f), 0), nil
	case expression.RootOfUnity:
		return cmplx.Rect(1, 2*math.Pi*float64(x.Power)/float64(x.Order)), nil
	}
	return pointOf(x.String()), nil
}

func (floats) Add(a, b complex128) (complex128, error) { return a + b, nil }
func (floats) Mul(a, b complex128) (complex128, error) { return a * b, nil }
func (floats) Pow(a complex128, n int) (complex128, error) {
	return cmplx.Pow(a, complex(float64(n), 0)), nil
}

func valueOf(x expression.Expr) complex128 { return must.Value(expression.Fold(x, floats{})) }

// equals compares a matrix with its entries, row after row.
func equals(m *Matrix, want []complex128) bool {
	got := make([]complex128, m.Dimension*m.Dimension)
	for e := range m.Entries() {
		got[e.Row*m.Dimension+e.Column] = valueOf(e.Expr())
	}
	return slices.EqualFunc(got, want, func(a, b complex128) bool { return cmplx.Abs(a-b) <= 1e-9*cmplx.Abs(b)+1e-12 })
}

// A system prints matrices of symbols. Its formats take the parts in their order.
type system struct {
	name                     string
	matrix, row, cells, rows string
	// declare makes a name a symbol, which lets it be I. It is "" if there is no such statement.
	declare, unit, power string
	// times lists the ways to write a number before a name.
	times []string
	// index, prime and label are "" if the system has none.
	index, prime, label string
	// exponents are the letters that the system would take into a number that they touch.
	exponents string
}

var systems = []system{
	{name: "mathematica", matrix: "{%s}", row: "{%s}", cells: ", ", rows: ", ", unit: "I", power: "%s^2", times: []string{"", " ", "*"}, index: "%s[%d]", prime: "%s'"},
	{name: "latex", matrix: `\begin{pmatrix} %s \end{pmatrix}`, row: "%s", cells: " & ", rows: ` \\ `, unit: "i", power: "%s^{2}",
		times: []string{"", " ", `\,`, `\cdot `}, index: "%s(%d)", prime: "%s'", label: "%s^{(%d)}"},
	{name: "matlab", matrix: "H = [%s];", row: "%s", cells: " ", rows: "; ", declare: "syms %[1]s\n", unit: "1i", power: "%s^2", times: []string{"*"}, index: "%s(%d)"},
	{name: "matlab", matrix: "[%s]", row: "%s", cells: ", ", rows: "\n", unit: "1i", power: "%s^2", times: []string{"*"}, index: "%s(%d)"},
	{name: "julia", matrix: "[%s]", row: "%s", cells: " ", rows: "; ", unit: "im", power: "%s^2", times: []string{"", "*"}, index: "%s[%d]", prime: "%s′", exponents: "eEf"},
	{name: "pari", matrix: "[%s]", row: "%s", cells: ", ", rows: "; ", unit: "I", power: "%s^2", times: []string{"*"}, index: "%s[%d]"},
	{name: "python", matrix: "Matrix([%s])", row: "[%s]", cells: ", ", rows: ", ", declare: "%[1]s = symbols('%[1]s')\n", unit: "1j", power: "%s**2", times: []string{"*"}, index: "%s[%d]"},
	{name: "python", matrix: "np.array([%s])", row: "[%s]", cells: ", ", rows: ",\n", unit: "1j", power: "%s**2", times: []string{"*"}, index: "%s[%d]"},
	{name: "sage", matrix: "matrix([%s])", row: "[%s]", cells: ", ", rows: ", ", declare: "var('%[1]s')\n", unit: "1j", power: "%s^2", times: []string{"*"}, index: "%s[%d]"},
	{name: "gap", matrix: "[ %s ]", row: "[ %s ]", cells: ", ", rows: ", ", unit: "E(4)", power: "%s^2", times: []string{"*"}, index: "%s[%d]"},
	{name: "maple", matrix: "<%s>", row: "%s", cells: ", ", rows: "; ", unit: "I", power: "%s^2", times: []string{"*", " "}, index: "%s[%d]"},
	{name: "maxima", matrix: "matrix(%s)", row: "[%s]", cells: ", ", rows: ", ", unit: "%i", power: "%s^2", times: []string{"*"}, index: "%s[%d]"},
	{name: "magma", matrix: "Matrix([%s]);", row: "[%s]", cells: ", ", rows: ", ", unit: "Sqrt(-1)", power: "%s^2", times: []string{"*"}, index: "%s[%d]"},
	{name: "macaulay2", matrix: "matrix{%s}", row: "{%s}", cells: ", ", rows: ", ", unit: "ii", power: "%s^2", times: []string{"*"}, prime: "%s'"},
	{name: "r", matrix: "rbind(%s)", row: "c(%s)", cells: ", ", rows: ", ", unit: "1i", power: "%s^2", times: []string{"*"}, index: "%s[%d]"},
	{name: "plain", matrix: "[%s]", row: "%s", cells: ", ", rows: "; ", unit: "I", power: "%s^2", times: []string{"", " ", "*"}, index: "%s[%d]", prime: "%s'", exponents: "eEfd"},
	{name: "table", matrix: "%s", row: "%s", cells: ",", rows: "\n", unit: "I", power: "%s^2", times: []string{"*"}, index: "%s[%d]", prime: "%s'"},
}

// A letter is a symbol as a system writes it, and its name after it is read.
type letter struct{ text, name string }

func (s system) letter(random *rand.Rand) (l letter, declaration string) {
	stem, k := pick(random, strings.Fields("E S I q d e L D J f b g")), 1+random.IntN(2)
	if stem == "I" && s.declare == "" {
		stem = "Q"
	}
	l = letter{text: stem, name: stem}
	if s.declare != "" {
		declaration = fmt.Sprintf(s.declare, stem)
	}
	switch form := random.IntN(7); {
	case form == 0 && s.index != "":
		l = letter{text: fmt.Sprintf(s.index, stem, k), name: fmt.Sprintf("%s_%d", l.name, k)}
	case form == 1 && s.prime != "":
		l = letter{text: fmt.Sprintf(s.prime, stem), name: stem + "_prime"}
	case form == 2 && s.label != "":
		l = letter{text: fmt.Sprintf(s.label, stem, k), name: fmt.Sprintf("%s_sup%d", stem, k)}
	case form == 3 && s.name != "latex":
		l = letter{text: fmt.Sprint(stem, k), name: fmt.Sprint(stem, k)}
	}
	return l, declaration
}

// entry returns c·l + k, or a like expression, and its value.
func (s system) entry(random *rand.Rand, l letter) (string, complex128) {
	c, k := pick(random, []float64{2, 3, 0.5, 1.5, -2, -0.25, 12}), float64(random.IntN(7)-3)
	text, value := l.text, pointOf(l.name)
	switch random.IntN(6) {
	case 0:
		return fmt.Sprint(k), complex(k, 0)
	case 1:
		return text, value
	case 2:
		text, value = fmt.Sprintf(s.power, text), value*value
	case 3:
		text, value = s.unit+"*"+text, value*1i
	}
	times := pick(random, s.times)
	if times != "*" && (text[0] <= '9' || strings.Contains(s.exponents, text[:1])) {
		times = "*"
	}
	if text = fmt.Sprint(c) + times + text; k != 0 {
		text += fmt.Sprintf("%+g", k)
	}
	return text, complex(c, 0)*value + complex(k, 0)
}

func (s system) print(random *rand.Rand) (text string, values []complex128) {
	first, declaration := s.letter(random)
	second, another := s.letter(random)
	n, rows := 2+random.IntN(2), []string{}
	for range n {
		var cells []string
		for range n {
			cell, value := s.entry(random, pick(random, []letter{first, second}))
			cells, values = append(cells, cell), append(values, value)
		}
		rows = append(rows, fmt.Sprintf(s.row, strings.Join(cells, s.cells)))
	}
	return declaration + another + fmt.Sprintf(s.matrix, strings.Join(rows, s.rows)), values
}

// A matrix with awkward names is read back or refused, with its notation given and without.
func TestSymbolicMatricesAreRightOrRefused(t *testing.T) {
	count := 60
	if needs.InCI() {
		count = 400
	}
	random := rand.New(rand.NewPCG(20, 21))
	for _, s := range systems {
		read := map[string]int{}
		for range count {
			text, want := s.print(random)
			for _, chosen := range []string{"", s.name} {
				m, err := Read(in(t, chosen), strings.NewReader(text))
				if err != nil {
					continue
				}
				if read[chosen]++; !equals(m, want) {
					t.Errorf("%s, with the notation %q: %q is read as [%s]", s.name, chosen, text, formatted(m))
				}
			}
		}
		if read[""] < count*3/5 || read[s.name] < count*4/5 { // Refusing everything must not pass.
			t.Errorf("%s: of %d matrices, these are read: %v", s.name, count, read)
		}
	}
}

// The summary shows the entries in a form that gives them back.
func TestSummaryShowsTheMatrix(t *testing.T) {
	for _, s := range samples() {
		m, err := Read(s.context(t), strings.NewReader(s.text))
		if err != nil {
			continue
		}
		_, rows, shown := strings.Cut(m.Summary(), "\n")
		if back, err := Read(notation.WithSymbols(in(t, "python"), m.apart().Symbols()), strings.NewReader(rows)); shown && (err != nil || formatted(back) != formatted(m)) {
			t.Errorf("%q has the summary\n%s\n%v", s.text, m.Summary(), err)
		}
	}
	large := "[" + strings.Repeat("0 0 0 0 0 0 0 g sqrt(2)\n", 9) + "]"
	for text, want := range map[string]string{
		"1 2\n3 4": "", "[[1/2, 2], [3, 0.25]]": "", "# remark\n[1 2; 3 4]": "", "1 1 M\n1 1 5\n0 0 0": "",
		"-[1 2; 3 40]":          "a 2 × 2 matrix over Q\n  [-1,  -2]\n  [-3, -40]",
		"[I*g, E(5)^2; 0, h]":   "a 2 × 2 matrix over Q(I, exp(2*pi*I/5)) with the symbols g, h\n  [I*g, exp(2*pi*I/5)^2]\n  [  0,               h]",
		"[sin(t)]":              "a 1 × 1 matrix over Q with the symbol t\n  [sin(t)]",
		"1 1 M\n1 1 1/g\n0 0 0": "a 1 × 1 matrix over Q with the symbol g\n  [1/g]",
		large:                   "a 9 × 9 matrix with 18 nonzero entries, over Q(sqrt(2)) with the symbol g",
	} {
		if got := must.Value(Read(t.Context(), strings.NewReader(text))).Summary(); got != want {
			t.Errorf("%q has the summary\n%s", text, got)
		}
	}
}

// An expectation is an item of an expected.json in the reference data.
type expectation struct {
	Matrix, Never, Refuse, Note string
	OrRefuse                    bool `json:"or_refuse"`
}

// valuesIn takes a matrix in SymPy's syntax.
func valuesIn(matrix string) (values []complex128) {
	for _, cell := range regexp.MustCompile(`[^\[\],"\s][^\[\],"]*`).FindAllString(matrix, -1) {
		values = append(values, valueOf(must.Value(expression.ParseValue(cell))))
	}
	return values
}

func TestReferencePastes(t *testing.T) {
	for name, want := range reference.Load[map[string]expectation](t, "pastes/expected.json") {
		m, err := Read(t.Context(), bytes.NewReader(must.Value(os.ReadFile(reference.Path(t, "pastes/"+name)))))
		switch {
		case err != nil:
			if !want.OrRefuse && want.Never+want.Refuse == "" || !strings.Contains(err.Error(), want.Refuse) {
				t.Errorf("%s: %v", name, err)
			}
		case want.Refuse != "", want.Never != "" && equals(m, valuesIn(want.Never)), want.Matrix != "" && !equals(m, valuesIn(want.Matrix)):
			t.Errorf("%s is read as [%s]", name, formatted(m))
		case !strings.Contains(strings.Join(m.Notes, "\n"), want.Note):
			t.Errorf("%s has the notes %q", name, m.Notes)
		}
	}
}

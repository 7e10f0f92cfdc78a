package matrixfile

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

// A paste is a text and the matrix that it stands for. A nil matrix is one that we cannot
// know, so that the text must be refused. The character ¶ marks where a line may break.
type paste struct {
	text string
	rows [][]*big.Rat
}

// A wrapper puts a text in the place of @, and multiplies by a factor, transposes, or spoils the matrix.
type wrapper struct {
	form       string
	factor     string
	transposes bool
}

// These stand for the factor of a wrapper that spoils the matrix. One that binds tightly would take a factor in its place.
const (
	spoils     = ""
	spoilsBare = "bare"
)

// A syntax writes a matrix as open, rows in the form row with between them the two separators, and close.
type syntax struct {
	open, row, cells, rows, close string
	byColumns                     bool
	wrappers                      []wrapper
	heads, tails                  []string
}

var (
	arithmetic = []wrapper{
		{"-¶@", "-1", false}, {"3 *¶@", "3", false}, {"0.25*¶@", "1/4", false}, {"(2/3)¶*¶@", "2/3", false}, {"@¶/¶4", "1/4", false}, {"@¶*¶(-5)", "-5", false}, {"(¶@¶)", "1", false}, {"1e2 *¶@", "100", false},
		{"1 +¶@", spoils, false}, {"@¶- 1", spoils, false}, {"@¶^¶2", spoilsBare, false}, {"2 /¶@", spoilsBare, false}, {"2 /¶-¶@", spoilsBare, false}, {"2^-¶@", spoilsBare, false}, {"2^¶@", spoilsBare, false}, {"inv(¶@¶)", spoils, false}, {"f(¶@,¶2)", spoils, false}, {"@¶mod 7", spoils, false},
	}
	above = []wrapper{
		{"1.0e+03 *\n@", "1000", false}, {"-\n@", "-1", false}, {"1/4 *\n\n@", "1/4", false}, {"inv(\n@\n)", spoils, false}, {"@\n* 2", spoils, false}, {"@\n^2", spoils, false}, {"@'", spoils, false},
		{"times 3\n@", spoils, false}, {"mod 5\n@", spoils, false}, {"@\nmod 5", spoils, false}, {"2 /\n@", spoilsBare, false}, {"Transpose\n@", spoils, false}, {"1/4\n@", spoils, false}, {"@\n/ 4", spoils, false},
	}
	syntaxes = []syntax{
		{"np.array(¶[", "[@]", ", ", ",¶", "]¶)", false, append([]wrapper{{"(@).T", "1", true}, {"np.transpose(¶@)", "1", true}, {"np.linalg.inv(¶@)", spoils, false}, {"@¶% 2", spoils, false}, {"@¶**¶2", spoilsBare, false},
			{"matrix(GF(2),¶@)", spoils, false}, {"np.asarray(¶@,¶dtype=float¶)", "1", false}}, arithmetic...), []string{"T =¶", ">>> ", "In [1]: A = "}, []string{"  # done"}},
		{"{", "{@}", ", ", ",¶", "}", false, append([]wrapper{{"Transpose[¶@]", "1", true}, {"(@¶// Transpose)", "1", true}, {"Inverse[¶@]", spoils, false}, {"@¶// Inverse", spoils, false}, {"1/2 ¶@", "1/2", false},
			{"Mod[¶@, 2]", spoils, false}}, arithmetic...), []string{"m =¶", "In[1]:= ", "Out[1]=¶"}, []string{";", "¶// MatrixForm", " (* c *)"}},
		{"[", "@", " ", ";¶", "]", false, append([]wrapper{{"(@)'", "1", true}, {"sym(¶@)", "1", false}, {"@¶.^2", spoilsBare, false}, {"2 .*¶@", "2", false}}, arithmetic...), []string{">> A = ", "julia> ", "A =¶"}, []string{";", "; % c"}},
		{"[", "@", ",", ";¶", "]", false, append([]wrapper{{"(@)~", "1", true}, {"Mod(1,2)*¶@", spoils, false}}, arithmetic...), []string{"? ", "%1 =¶"}, []string{";"}},
		{"matrix(¶", "[@]", ",", ",¶", ")", false, append([]wrapper{{"transpose(¶@)", "1", true}}, arithmetic...), []string{"(%i1) A: ", "(%o1) "}, []string{"$", ";"}},
		{"[ ", "[ @ ]", ", ", ",¶", " ]", false, append([]wrapper{{"TransposedMat(¶@)", "1", true}, {"Z(2)^0 *¶@", spoils, false}, {"@¶*¶Z(3)", spoils, false}}, arithmetic...), []string{"gap> m :=¶"}, []string{";;"}},
		{"matrix(¶c(", "@", ", ", ",¶", "),¶nrow = #)", true, append([]wrapper{{"t(¶@)", "1", true}, {"solve(¶@)", spoils, false}, {"@ %%¶2", spoils, false}}, arithmetic...), []string{"A <-¶", "> "}, nil},
		{"Matrix(¶Rationals(),¶#, #,¶[", "@", ",", ",¶", "])", false, arithmetic, []string{"A :=¶"}, []string{";"}},
		{"<", "<@>", ", ", "¶|", ">", true, arithmetic, []string{"A :=¶", "> "}, []string{";", ":"}},
		{`\begin{pmatrix}¶`, "@", " & ", `\\¶`, `¶\end{pmatrix}`, false, append([]wrapper{{`\frac{1}{2}¶@`, "1/2", false}, {`\left(@\right)¶^T`, "1", true}, {`@¶^{-1}`, spoilsBare, false}, {`\exp¶@`, spoils, false},
			{`@¶\pmod{2}`, spoils, false}}, arithmetic...), []string{"A =¶", "$$¶", `\[¶`}, []string{"."}},
		{"", "@", " ", "\n", "", false, above, []string{"A =\n\n"}, nil},
		{"", "@", ",", "\n", "", false, above, nil, nil},
		{"", "[@]", " ", "\n", "", false, arithmetic, nil, nil},
	}
)

func pick[T any](random *rand.Rand, choices []T) T { return choices[random.IntN(len(choices))] }

func transposed(rows [][]*big.Rat) [][]*big.Rat {
	var columns [][]*big.Rat
	for j := range rows {
		columns = append(columns, nil)
		for _, row := range rows {
			columns[j] = append(columns[j], row[j])
		}
	}
	return columns
}

func written(rows [][]*big.Rat, row, betweenCells, betweenRows string) string {
	var lines []string
	for _, entries := range rows {
		var cells []string
		for _, x := range entries {
			cells = append(cells, x.RatString())
		}
		lines = append(lines, strings.Replace(row, "@", strings.Join(cells, betweenCells), 1))
	}
	return strings.Join(lines, betweenRows)
}

func (s syntax) paste(random *rand.Rand) paste {
	n := 2 + random.IntN(3)
	rows := make([][]*big.Rat, n)
	for i := range rows {
		for range n {
			rows[i] = append(rows[i], big.NewRat(random.Int64N(19)-9, pick(random, []int64{1, 1, 1, 2, 3})))
		}
	}
	p := paste{strings.ReplaceAll(s.open+written(rows, s.row, s.cells, s.rows)+s.close, "#", fmt.Sprint(n)), rows}
	if s.byColumns {
		p.rows = transposed(rows)
	}
	for k := range random.IntN(4) {
		if w := pick(random, s.wrappers); k == 0 || w.factor != spoilsBare {
			p.wrap(w)
		}
	}
	p.text = pick(random, []string{"", "", "A title\n", "# comment\n"}) + pick(random, append([]string{""}, s.heads...)) + p.text + pick(random, append([]string{""}, s.tails...))
	for strings.Contains(p.text, "¶") {
		p.text = strings.Replace(p.text, "¶", pick(random, []string{" ", " ", "\n", "\n    "}), 1)
	}
	return p
}

func (p *paste) wrap(w wrapper) {
	p.text = strings.Replace(w.form, "@", p.text, 1)
	factor, ok := new(big.Rat).SetString(w.factor)
	if !ok {
		p.rows = nil
	}
	for _, row := range p.rows {
		for _, x := range row {
			x.Mul(x, factor)
		}
	}
	if w.transposes {
		p.rows = transposed(p.rows)
	}
}

func TestWrappedMatrixIsRightOrRefused(t *testing.T) {
	random := rand.New(rand.NewPCG(10, 14))
	for _, s := range syntaxes {
		readable, read := 0, 0
		for range 600 {
			p := s.paste(random)
			got, _, err := show(t, p.text)
			if p.rows != nil {
				readable++
			}
			if err != nil {
				continue
			}
			read++
			if want := written(p.rows, "@", ", ", "; "); got != want {
				t.Errorf("%q is read as [%s], not as [%s]", p.text, got, want)
			}
		}
		if read < readable*2/3 { // Refusing everything must not pass.
			t.Errorf("only %d of %d pastes like %q are read", read, readable, s.open+s.row+s.close)
		}
	}
}

package matrices

import (
	"math/big"
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

// A similarity is S and J with M·S = S·J, as the nonzero entries of each row.
//
// A rational eigenvalue, and each of a pair with a square root, gets its Jordan cells. No
// system computes exactly with all roots of higher degree at once, so such a factor gets
// its companion matrix in place of the eigenvalue, and S the coefficients of 1, t, t², ...
type similarity struct{ s, j [][]placed }

type placed struct {
	column int
	value  formula.Expr
}

func (r *Chains) summary() []string {
	equation := "M S = S J"
	if r.Left {
		equation += " for the transposed matrix M"
	}
	return []string{r.heading(), "They are the columns of S, and " + equation + "."}
}

func (c *chainsResult) summary() []string {
	sentences := c.request.summary()
	if slices.ContainsFunc(c.chains, func(chain minpoly.Chain) bool { return chain.Factor.Degree() > 2 }) {
		sentences = append(sentences, "For a factor of degree 3 or more, J has its companion matrix in place of a root t, and S the coefficients of the powers of t.")
	}
	return sentences
}

func (c *chainsResult) similarity() *similarity {
	m := &similarity{s: make([][]placed, c.dim())}
	for _, run := range c.byFactor() {
		m.add(run, c.request.choice.signs())
	}
	return m
}

// namedMatrices returns S and J, which are built only when they are written.
func namedMatrices(build func() *similarity) []render.NamedMatrix {
	build = sync.OnceValue(build)
	table := func(rowsOf func(*similarity) [][]placed) *render.Table {
		return &render.Table{Each: func(emit func(render.Row) error) error {
			for _, entries := range rowsOf(build()) {
				row := slices.Repeat(render.Row{formula.Number("0")}, len(build().j))
				for _, e := range entries {
					row[e.column] = e.value
				}
				if err := emit(row); err != nil {
					return err
				}
			}
			return nil
		}}
	}
	return []render.NamedMatrix{
		{Name: "S", Rows: table(func(m *similarity) [][]placed { return m.s })},
		{Name: "J", Rows: table(func(m *similarity) [][]placed { return m.j })},
	}
}

// add appends the columns of the chains of one factor. The signs order the roots of a quadratic.
func (m *similarity) add(run []minpoly.Chain, signs [2]int64) {
	if run[0].Factor.Degree() != 2 {
		for _, chain := range run {
			m.addCompanions(chain)
		}
		return
	}
	root := newSurd(run[0].Factor)
	for _, sign := range signs {
		for _, chain := range run {
			for k, v := range chain.Vectors {
				column := m.addColumn(v, func(value poly.Poly) formula.Expr { return root.substitute(value, sign) })
				m.set(column, column, root.substitute(poly.New(0, 1), sign))
				if k > 0 {
					m.set(column-1, column, formula.Int(1))
				}
			}
		}
	}
}

// addCompanions appends the coefficients V_i of each v = Σ V_i·t^i. With the monic factor Σ c_i·t^i,
// M·V_i is V_(i-1) - c_i·V_(d-1), plus the V_i of the vector before.
func (m *similarity) addCompanions(chain minpoly.Chain) {
	d := chain.Factor.Degree()
	lastRow := job.Convert(chain.Factor.Monic()[:d], func(c *big.Rat) formula.Expr { return job.Rational(c.Neg(c)).Expr() })
	for k, v := range chain.Vectors {
		for i := range d {
			m.addColumn(v, func(value poly.Poly) formula.Expr { return job.Integer(value.Coefficient(i)).Expr() })
		}
		m.setCompanion(lastRow, k > 0)
	}
}

// setCompanion fills the last columns of J, and links them to those before if they continue a chain.
func (m *similarity) setCompanion(lastRow []formula.Expr, continues bool) {
	d := len(lastRow)
	first := len(m.j) - d
	for i, c := range lastRow {
		m.set(first+d-1, first+i, c)
		if i > 0 {
			m.set(first+i-1, first+i, formula.Int(1))
		}
		if continues {
			m.set(first+i-d, first+i, formula.Int(1))
		}
	}
}

func (m *similarity) addColumn(v minpoly.Vector, value func(poly.Poly) formula.Expr) (column int) {
	column = len(m.j)
	m.j = append(m.j, nil)
	for _, e := range v {
		m.s[e.Index] = append(m.s[e.Index], placed{column, value(e.Value)})
	}
	return column
}

// set puts an entry into J.
func (m *similarity) set(row, column int, value formula.Expr) {
	m.j[row] = append(m.j[row], placed{column, value})
}

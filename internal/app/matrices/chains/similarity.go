package chains

import (
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly/family"
)

// A similarity is S and J with M·S = S·J, as the nonzero entries of each row.
//
// The root of a linear factor, and each of a pair with a square root, gets its Jordan cells. No
// system computes exactly with all the other roots at once, so their factor gets
// its companion matrix in place of the eigenvalue, and S the coefficients of 1, t, t², ...
type similarity struct{ s, j [][]placed }

// A placed is an entry of a vector or of a row.
type placed struct {
	index int
	value formula.Expr
}

// letters returns the names of S and J.
func (r *Request) letters() (s, j string) { return r.ring.Transformation(), r.ring.Free("J", "D") }

func (r *Request) summary() []string {
	s, j := r.letters()
	equation := fmt.Sprintf("%s %s = %[2]s %s", r.ring.Matrix(), s, j)
	if r.Left {
		equation += " for the transposed matrix " + r.ring.Matrix()
	}
	return []string{r.heading(), "They are the columns of " + s + ", and " + equation + "."}
}

func (c *result) summary() []string {
	sentences := c.request.summary()
	if !slices.ContainsFunc(c.groups, func(g group) bool { return g.pair == nil && value.Degree(g.Own) > 1 }) {
		return sentences
	}
	kind := "that is not linear"
	if c.request.Domain().IsRational() {
		kind = "of degree 3 or more"
	}
	s, j := c.request.letters()
	return append(sentences, fmt.Sprintf("For a factor %s, %s has its companion matrix in place of a root %s, "+
		"and %s the coefficients of the powers of %[3]s.", kind, j, c.request.ring.Eigenvalue(), s))
}

func (c *result) similarity() *similarity {
	m := &similarity{s: make([][]placed, c.request.matrix.Dim())}
	for _, g := range c.groups {
		if g.pair != nil {
			m.addPair(g)
		} else {
			m.addCompanions(c.request.ring, g)
		}
	}
	return m
}

// namedMatrices returns S and J, which are built only when they are written.
func (r *Request) namedMatrices(build func() *similarity) []render.NamedMatrix {
	build = sync.OnceValue(build)
	table := func(rowsOf func(*similarity) [][]placed) *render.Table {
		return &render.Table{Each: func(emit func(render.Row) error) error {
			for _, entries := range rowsOf(build()) {
				row := slices.Repeat(render.Row{formula.Number("0")}, len(build().j))
				for _, e := range entries {
					row[e.index] = e.value
				}
				if err := emit(row); err != nil {
					return err
				}
			}
			return nil
		}}
	}
	s, j := r.letters()
	return []render.NamedMatrix{
		{Name: s, Rows: table(func(m *similarity) [][]placed { return m.s })},
		{Name: j, Rows: table(func(m *similarity) [][]placed { return m.j })},
	}
}

// addPair appends the chains at each of the two roots.
func (m *similarity) addPair(g group) {
	t := family.Value{Coefficients: []family.Value{value.Integer(big.NewInt(0)), value.Integer(big.NewInt(1))}}
	for _, sign := range g.pair.signs {
		atRoot := func(x family.Value) formula.Expr { return g.pair.Substitute(x, sign) }
		for _, chain := range g.chains {
			for k, v := range chain.Vectors {
				m.addCellColumn(nonzero(v, atRoot), atRoot(t), k > 0)
			}
		}
	}
}

// addCellColumn appends a vector at an eigenvalue, and links it to the one before if it continues a chain.
func (m *similarity) addCellColumn(entries []placed, eigenvalue formula.Expr, continues bool) {
	column := m.addColumn(entries)
	m.set(column, column, eigenvalue)
	if continues {
		m.set(column-1, column, formula.Int(1))
	}
}

// addCompanions appends the coefficients V_i of each v = Σ V_i·t^i. With the monic factor Σ c_i·t^i,
// M·V_i is V_(i-1) - c_i·V_(d-1), plus the V_i of the vector before.
func (m *similarity) addCompanions(ring value.Ring, g group) {
	d := value.Degree(g.Own)
	lastRow := job.Convert(g.Own.Coefficients[:d], func(c family.Value) formula.Expr { return ring.Bare(value.Negated(c)) })
	for _, chain := range g.chains {
		for k, v := range chain.Vectors {
			entries := v()
			for i := range d {
				m.addColumn(nonzero(func() []family.Value { return coefficients(entries, i, d) }, ring.Bare))
			}
			m.setCompanion(lastRow, k > 0)
		}
	}
}

// coefficients returns those of t^i in a vector, at a root t of degree d.
func coefficients(entries []family.Value, i, d int) []family.Value {
	if d == 1 {
		return entries
	}
	return job.Convert(entries, func(x family.Value) family.Value {
		if i < len(x.Coefficients) {
			return x.Coefficients[i]
		}
		return family.Value{}
	})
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

func (m *similarity) addColumn(entries []placed) (column int) {
	column = len(m.j)
	m.j = append(m.j, nil)
	for _, e := range entries {
		m.s[e.index] = append(m.s[e.index], placed{index: column, value: e.value})
	}
	return column
}

// set puts an entry into J.
func (m *similarity) set(row, column int, entry formula.Expr) {
	m.j[row] = append(m.j[row], placed{index: column, value: entry})
}

package matrices

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/internal/work"
)

// Matrix asks for the entries of a matrix.
type Matrix struct {
	Source
	Power *int `json:"power,omitempty"`
	note  func(string)
}

// Kind names the command.
func (*Matrix) Kind() string { return "matrix" }

// Prepare is part of job.Request.
func (r *Matrix) Prepare(ctx context.Context, env *job.Env) error {
	r.note = env.Remark
	return r.Source.Prepare(ctx, env)
}

type matrixResult struct {
	note    func(string)
	letter  string
	source  *Source
	reserve func(bytes float64) error
}

// Run is part of job.Request.
func (r *Matrix) Run(ctx context.Context) (job.Result, error) {
	if err := r.needOne(); err != nil {
		return nil, err
	}
	source, letter := &r.Source, "M"
	if r.Power != nil {
		var err error
		if source, err = r.raised(ctx, *r.Power); err != nil {
			return nil, err
		}
		letter = fmt.Sprintf("M^{%d}", *r.Power)
	}
	return &matrixResult{r.note, letter, source, func(bytes float64) error {
		return work.Reserve(ctx, bytes, "writing this matrix with all its zeros", "use --format mtx")
	}}, nil
}

func (m *matrixResult) labels() []string {
	labels := []string{}
	for i := 0; m.source.label != nil && i < m.source.dim(); i++ {
		labels = append(labels, m.source.label(i))
	}
	return labels
}

// each visits the nonzero entries of a row.
func (m *matrixResult) each(i int, visit func(j int, value job.Coefficient)) {
	if s := m.source; s.matrix != nil {
		for j, x := range s.matrix.Row(i) {
			visit(j, job.Rational(x))
		}
	} else {
		for j, x := range s.symbolic[0].Row(i) {
			visit(j, coefficient(x))
		}
	}
}

func (m *matrixResult) hasFractions() bool {
	for i := range m.source.dim() {
		for _, x := range m.source.matrix.Row(i) {
			if !x.IsInt() {
				return true
			}
		}
	}
	return false
}

func (m *matrixResult) Stream(w *job.JSONWriter) {
	type entry struct {
		Row    int             `json:"row"`
		Column int             `json:"column"`
		Value  job.Coefficient `json:"value"`
	}
	w.Text(fmt.Sprintf("{\n    \"dimension\": %d", m.source.dim()))
	d := m.source.domain()
	if m.source.isAtRoot() { // Without the polynomial, the entries would seem to hold a free parameter.
		d = domainOf(m.source.symbolic[0])
	}
	d.stream(w)
	w.Text(",\n    \"states\": ")
	job.Encode(w, m.labels(), 2)
	list := job.StartList(w, ",\n    \"entries\": ")
	for i := range m.source.dim() {
		m.each(i, func(j int, value job.Coefficient) { job.AddToList(list, entry{i + 1, j + 1, value}) })
	}
	list.End()
}

// maxDenseText is the dimension up to which the text format shows every zero.
const maxDenseText = 100

func (m *matrixResult) View() render.View {
	s, n := m.source, m.source.dim()
	comments := []string{fmt.Sprintf("%s: dimension %d, entry (to, from)", s.title(), n)}
	for i, label := range m.labels() {
		comments = append(comments, fmt.Sprintf("%d = %s", i+1, label))
	}
	table := &render.Table{Each: func(emit func(render.Row) error) error {
		err := m.reserve(24 * float64(n) * float64(n))
		for i := 0; i < n && err == nil; i++ {
			row := slices.Repeat(render.Row{formula.Number("0")}, n)
			m.each(i, func(j int, value job.Coefficient) { row[j] = value.Expr() })
			err = emit(row)
		}
		return err
	}}
	numeric := func(write func(io.Writer) error) func(io.Writer) error {
		return func(w io.Writer) error {
			if err := s.needNumbers("this format"); err != nil {
				return err
			}
			return write(w)
		}
	}
	market := numeric(func(w io.Writer) error {
		if m.hasFractions() {
			m.note(`the field "rational" is our extension of Matrix Market, which SciPy and others do not read: for them clear the denominators, or use another format`)
		}
		return s.matrix.WriteMatrixMarket(w, comments...)
	})
	special := map[render.Format]func(io.Writer) error{render.MatrixMarket: market, render.SMS: numeric(func(w io.Writer) error { return s.matrix.WriteSMS(w) })}
	return render.View{Table: table, Matrix: true, Name: m.letter, Special: special, Text: func(p *render.Printer) {
		if s.matrix != nil && (n > maxDenseText || n == 0) {
			p.Do(market)
			return
		}
		for _, c := range comments {
			p.Line("# ", c)
		}
		p.Align(table)
	}}
}

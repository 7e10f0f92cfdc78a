// Package entries answers the command matrix.
package entries

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/syntax/script"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
)

// Request asks for the entries of a matrix.
type Request struct {
	source.Source
	Power *int `json:"power,omitempty"`
	note  func(string)
}

// Kind names the command.
func (*Request) Kind() string { return "matrix" }

// Caveat is empty, since the matrix itself is no claim, and its text must read back.
func (*Request) Caveat() string { return "" }

// Prepare is part of job.Request.
func (r *Request) Prepare(ctx context.Context, env *job.Env) error {
	if r.Power != nil && *r.Power < 0 {
		return fmt.Errorf("--power must be 0 or more, not %d", *r.Power)
	}
	r.note = env.Remark
	return r.Source.Prepare(script.Answering(ctx, script.Task{Power: r.Power}), env)
}

type result struct {
	request       *Request
	matrix        source.Entries
	ring          value.Ring
	title, letter string
	reserve       func(bytes float64) error
}

// Run is part of job.Request.
func (r *Request) Run(ctx context.Context) (job.Result, error) {
	m, err := r.Matrix()
	if err != nil {
		return nil, err
	}
	ring := m.Domain().Ring()
	out := &result{request: r, matrix: m, ring: ring, title: r.Title(), letter: formula.InLaTeX(ring.Matrix())}
	out.reserve = func(bytes float64) error {
		return work.Reserve(ctx, bytes, "writing this matrix with all its zeros", "use --format mtx")
	}
	if r.Power != nil {
		out.title = fmt.Sprintf("the power %d of %s", *r.Power, out.title)
		out.letter = fmt.Sprintf("%s^{%d}", out.letter, *r.Power)
		out.matrix, err = m.Power(ctx, *r.Power)
	}
	return out, err
}

func (m *result) Stream(w *job.JSONWriter) {
	type head struct {
		Dimension int `json:"dimension"`
		source.Domain
		States []string `json:"states"`
	}
	domain := m.request.StatedDomain()
	if d := m.matrix.Domain(); d.At != nil { // Without the polynomial, the entries would seem to hold a free parameter.
		domain = d
	}
	list := job.StartList(w, head{Dimension: m.matrix.Dim(), Domain: domain, States: m.request.Labels()}, "entries")
	for i := range m.matrix.Dim() {
		for j, x := range m.matrix.Row(i) {
			job.AddToList(list, value.Entry{Row: i + 1, Column: j + 1, Value: m.ring.Of(x)})
		}
	}
	list.End()
}

// maxDenseText is the dimension up to which the text format shows every zero.
const maxDenseText = 100

func (m *result) View() render.View {
	return render.View{
		Table: m.table(), Matrix: true, Name: m.letter, Text: m.write,
		Special: map[render.Format]func(io.Writer) error{render.MatrixMarket: m.writeMarket, render.SMS: m.writeSMS},
	}
}

func (m *result) table() *render.Table {
	n := m.matrix.Dim()
	return &render.Table{Each: func(emit func(render.Row) error) error {
		err := m.reserve(24 * float64(n) * float64(n))
		for i := 0; i < n && err == nil; i++ {
			row := slices.Repeat(render.Row{formula.Number("0")}, n)
			for j, x := range m.matrix.Row(i) {
				row[j] = m.ring.Of(x).Expr()
			}
			err = emit(row)
		}
		return err
	}}
}

func (m *result) comments() []string {
	comments := []string{fmt.Sprintf("%s: dimension %d, entry (to, from)", m.title, m.matrix.Dim())}
	for i, label := range m.request.Labels() {
		comments = append(comments, fmt.Sprintf("%d = %s", i+1, label))
	}
	return comments
}

func (m *result) write(p *render.Printer) {
	if n := m.matrix.Dim(); m.matrix.Domain().IsRational() && (n > maxDenseText || n == 0) {
		p.Do(m.writeMarket)
		return
	}
	for _, c := range m.comments() {
		p.Line("# ", c)
	}
	p.Align(m.table())
}

func (m *result) numbers() (*matrix.Matrix, error) {
	if d := m.matrix.Domain(); !d.IsRational() {
		return nil, d.NeedsNumbers("this format")
	}
	return m.matrix.Rational(), nil
}

func (m *result) writeMarket(w io.Writer) error {
	if d := m.matrix.Domain(); slices.Equal(d.Field, []string{"I"}) {
		if err := d.CheckNumbers("this format"); err != nil {
			return err
		}
		return m.writeComplexMarket(w)
	}
	numbers, err := m.numbers()
	if err != nil {
		return err
	}
	if hasFractions(numbers) {
		m.request.note(`the field "rational" is ` + extension)
	}
	return numbers.WriteMatrixMarket(w, m.comments()...)
}

func (m *result) writeSMS(w io.Writer) error {
	numbers, err := m.numbers()
	if err != nil {
		return err
	}
	return numbers.WriteSMS(w)
}

func hasFractions(m *matrix.Matrix) bool {
	for i := range m.Dim() {
		for _, x := range m.Row(i) {
			if !x.IsInt() {
				return true
			}
		}
	}
	return false
}

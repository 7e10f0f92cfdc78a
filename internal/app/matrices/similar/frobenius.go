package similar

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
)

// Frobenius asks for the invariant factors, and the transformation to the rational canonical form.
type Frobenius struct {
	source.Source
	// Transformation puts S into the document and into the text of a large matrix, which otherwise spare it.
	Transformation bool `json:"transformation,omitempty"`
}

// Kind names the command.
func (*Frobenius) Kind() string { return "frobenius" }

type frobeniusResult struct {
	Dimension int            `json:"dimension"`
	Status    minpoly.Status `json:"status"`
	source.Domain
	Invariants     []value.Poly  `json:"invariants"`
	Transformation *value.Sparse `json:"transformation,omitempty"`

	request    *Frobenius
	ring       value.Ring
	invariants []family.Value
	basis      func() ([][]family.Value, error)
}

// Run is part of job.Request.
func (r *Frobenius) Run(ctx context.Context) (job.Result, error) {
	m, err := r.Matrix()
	if err != nil {
		return nil, err
	}
	general := m.General()
	out := &frobeniusResult{Dimension: m.Dim(), Status: minpoly.Proved, Domain: r.Domain(), request: r}
	out.ring = r.Ring()
	if out.invariants, err = general.Invariants(ctx); err != nil {
		return nil, err
	}
	out.Invariants = job.Convert(out.invariants, out.ring.Equation)
	out.basis = sync.OnceValues(func() ([][]family.Value, error) { return general.Frobenius(ctx) })
	if !r.Transformation {
		return out, nil
	}
	basis, err := out.basis()
	out.Transformation = out.ring.NewSparse(basis)
	return out, err
}

func (f *frobeniusResult) heading() string {
	return fmt.Sprintf("%s, of dimension %d, has %s (%s).",
		f.request.GenericTitle(), f.Dimension, job.Plural(len(f.Invariants), "invariant factor"), f.Status)
}

// matrices returns the transformation and the canonical form.
func (f *frobeniusResult) matrices() []render.NamedMatrix {
	return []render.NamedMatrix{
		{Name: f.ring.Transformation(), Rows: f.transformation()}, {Name: f.ring.Free("F", "C"), Rows: f.form()},
	}
}

func (f *frobeniusResult) equation() string {
	m := f.matrices()
	return fmt.Sprintf("%s %s = %[2]s %s, where %[3]s has the companion matrix of each invariant factor in turn.",
		f.ring.Matrix(), m[0].Name, m[1].Name)
}

func (f *frobeniusResult) View() render.View {
	rows := job.Convert(f.invariants, func(p family.Value) render.Row {
		return render.Row{formula.Int(value.Degree(p)), f.ring.Equation(p).Expr()}
	})
	return render.View{
		Table: render.NewTable([]string{"degree", "invariant"}, rows), Text: f.write,
		Matrices: f.matrices(),
		Summary:  []string{f.heading(), f.equation()}, Phrases: f.request.Phrases(),
	}
}

// transformation is computed only if it is written.
func (f *frobeniusResult) transformation() *render.Table {
	return &render.Table{Each: func(emit func(render.Row) error) error {
		basis, err := f.basis()
		if err != nil {
			return err
		}
		return f.ring.Table(basis).Each(emit)
	}}
}

func (f *frobeniusResult) form() *render.Table {
	return &render.Table{Each: func(emit func(render.Row) error) error {
		first := 0
		for _, p := range f.invariants {
			degree := value.Degree(p)
			for i, c := range p.Coefficients[:degree] {
				row := slices.Repeat(render.Row{formula.Int(0)}, f.Dimension)
				row[first+degree-1] = f.ring.Bare(value.Negated(c))
				if i > 0 {
					row[first+i-1] = formula.Int(1)
				}
				if err := emit(row); err != nil {
					return err
				}
			}
			first += degree
		}
		return nil
	}}
}

// maxShown is the dimension up to which the text of a matrix of numbers has S unasked. With symbols it is half that.
const maxShown = 8

func (f *frobeniusResult) write(p *render.Printer) {
	p.Line(f.heading())
	for _, invariant := range f.Invariants {
		p.Line(formula.Text.Write(invariant.Expr()))
	}
	if small := f.Dimension <= maxShown/2 || f.Dimension <= maxShown && f.Names() == nil; !small && f.Transformation == nil {
		p.Line("\nAdd --transformation for the ", f.ring.Transformation(), " that takes it to the rational canonical form.")
		return
	}
	p.Line("\n", f.equation())
	for _, m := range f.matrices() {
		p.Line()
		value.WriteMatrix(p, m.Name, m.Rows)
	}
}

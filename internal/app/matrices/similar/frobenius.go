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
	if out.invariants, err = general.Invariants(ctx); err != nil {
		return nil, err
	}
	out.Invariants = job.Convert(out.invariants, value.Equation)
	out.basis = sync.OnceValues(func() ([][]family.Value, error) { return general.Frobenius(ctx) })
	if !r.Transformation {
		return out, nil
	}
	basis, err := out.basis()
	out.Transformation = value.NewSparse(basis)
	return out, err
}

func (f *frobeniusResult) heading() string {
	return fmt.Sprintf("%s, of dimension %d, has %s (%s).",
		f.request.GenericTitle(), f.Dimension, job.Plural(len(f.Invariants), "invariant factor"), f.Status)
}

const canonicalForm = "M S = S F, where F has the companion matrix of each invariant factor in turn."

func (f *frobeniusResult) View() render.View {
	rows := job.Convert(f.invariants, func(p family.Value) render.Row {
		return render.Row{formula.Int(value.Degree(p)), value.Equation(p).Expr()}
	})
	return render.View{
		Table: render.NewTable([]string{"degree", "invariant"}, rows), Text: f.write,
		Matrices: []render.NamedMatrix{{Name: "S", Rows: f.transformation()}, {Name: "F", Rows: f.form()}},
		Summary:  []string{f.heading(), canonicalForm}, Phrases: f.request.Phrases(),
	}
}

// transformation is computed only if it is written.
func (f *frobeniusResult) transformation() *render.Table {
	return &render.Table{Each: func(emit func(render.Row) error) error {
		basis, err := f.basis()
		if err != nil {
			return err
		}
		return value.Table(basis).Each(emit)
	}}
}

func (f *frobeniusResult) form() *render.Table {
	return &render.Table{Each: func(emit func(render.Row) error) error {
		first := 0
		for _, p := range f.invariants {
			degree := value.Degree(p)
			for i, c := range p.Coefficients[:degree] {
				row := slices.Repeat(render.Row{formula.Int(0)}, f.Dimension)
				row[first+degree-1] = value.Bare(value.Negated(c))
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
		p.Line("\nAdd --transformation for the S that takes it to the rational canonical form.")
		return
	}
	p.Line("\n", canonicalForm, "\n")
	value.WriteMatrix(p, "S", f.transformation())
	p.Line()
	value.WriteMatrix(p, "F", f.form())
}

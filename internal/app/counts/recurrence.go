package counts

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/transfer"
)

// Recurrence asks for the recurrence of a count as the side that is not given grows.
type Recurrence struct {
	Command     string            `json:"command"`
	Rows        int               `json:"rows,omitempty"`
	Cols        int               `json:"cols,omitempty"`
	Geometry    transfer.Geometry `json:"geometry,omitempty"`
	Coefficient *int              `json:"coefficient,omitempty"`
}

// Kind names the command.
func (*Recurrence) Kind() string { return "recurrence" }

// Prepare is part of job.Request.
func (r *Recurrence) Prepare(context.Context, *job.Env) error {
	switch {
	case r.Command == "dimers" && (r.Rows == 0) == (r.Cols == 0):
		return errors.New("fix one side, at 1 or more, with either --rows or --cols; the other grows")
	case r.Command == "dimers":
		job.Fill(&r.Geometry, transfer.Strip)
	case r.Command != "partition" && r.Command != "trees":
		return fmt.Errorf("a recurrence is of dimers, partition or trees, not of %.30q", r.Command)
	case r.Rows == 0 || r.Cols != 0:
		return errors.New("fix the height, at 1 or more, with --rows; the perimeter grows")
	case r.Command == "partition" && r.Coefficient == nil:
		return errors.New("choose the power of y with --coefficient, as in --coefficient 0")
	case r.Command == "partition":
		job.Fill(&r.Geometry, transfer.Cylinder)
	}
	return nil
}

type recurrenceResult struct {
	Status       minpoly.Status `json:"status"`
	Step         int            `json:"step"`
	First        int            `json:"first"`
	Order        int            `json:"order"`
	Coefficients []job.Number   `json:"coefficients"`
	Initial      []job.Number   `json:"initial"`
	Numerator    *job.Poly      `json:"numerator"`
	Denominator  *job.Poly      `json:"denominator"`
	request      *Recurrence
}

// Run is part of job.Request.
func (r *Recurrence) Run(ctx context.Context) (job.Result, error) {
	var found *transfer.Recurrence
	var err error
	switch r.Command {
	case "dimers":
		found, err = transfer.DimerRecurrence(ctx, transfer.Grid{Rows: r.Rows, Cols: r.Cols, Geometry: r.Geometry})
	case "partition":
		found, err = transfer.LoopRecurrence(ctx, r.Rows, r.Geometry, *r.Coefficient)
	default:
		found, err = transfer.TreeRecurrence(ctx, r.Rows)
	}
	if err != nil {
		return nil, err
	}
	return &recurrenceResult{
		minpoly.Proved, found.Step, found.First, found.Denominator.Degree(), job.Convert(found.Coefficients(), job.Integer), job.Convert(found.Initial, job.Integer),
		job.NewPoly("x", 0, job.Convert(found.Numerator.Coefficients(), job.Integer)), job.NewPoly("x", 0, job.Convert(found.Denominator.Coefficients(), job.Integer)), r,
	}, nil
}

// subject says what a(n) is.
func (c *recurrenceResult) subject() string {
	r, length := c.request, "n"
	if c.Step > 1 {
		length = fmt.Sprintf("%dn", c.Step)
	}
	size := fmt.Sprintf("%d × %s", r.Rows, length)
	switch {
	case r.Command == "trees":
		return fmt.Sprintf("the number of spanning trees of C_n × P_%d", r.Rows)
	case r.Command == "partition":
		return fmt.Sprintf("the coefficient of y^%d in Z(w) on the %s %s", *r.Coefficient, size, r.Geometry)
	case r.Rows == 0:
		size = fmt.Sprintf("%s × %d", length, r.Cols)
	}
	return fmt.Sprintf("the number of dimer coverings of the %s %s", size, r.Geometry)
}

func (c *recurrenceResult) View() render.View {
	x := formula.Symbol("x")
	series := formula.Fraction{Numerator: c.Numerator.In(x).Reversed(), Denominator: c.Denominator.In(x).Reversed()}
	var rows []render.Row
	var sum formula.Sum
	for i, coefficient := range c.Coefficients {
		if rows = append(rows, render.Row{formula.Int(i + 1), coefficient.Expr()}); coefficient != "0" {
			sum = append(sum, formula.Product{coefficient.Expr(), formula.Symbol(fmt.Sprintf("a(n-%d)", i+1))})
		}
	}
	return render.View{
		Table: render.NewTable([]string{"lag", "coefficient"}, rows), Sequence: "coefficient", Offset: 1,
		Formula: series, Name: fmt.Sprintf(`\sum_{n\ge%d} a(n)\,x^n`, c.First),
		Text: func(p *render.Printer) {
			p.Line(fmt.Sprintf("Let a(n) be %s, for n ≥ %d.", c.subject(), c.First))
			p.Line(fmt.Sprintf("Its shortest recurrence has order %d (proved), and holds for n ≥ %d:", c.Order, c.First+len(c.Initial)))
			p.Line("a(n) = ", formula.Text.Write(sum))
			p.Line("first terms: ", strings.Join(job.Convert(c.Initial, func(n job.Number) string { return string(n) }), ", "))
			p.Line("generating function: ", formula.Text.Write(series))
		},
	}
}

package counts

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/transfer"
)

// Recurrence asks for the recurrence of a count as the side that is not given grows.
type Recurrence struct {
	Command     string            `json:"command"`
	Rows        int               `json:"rows,omitempty"`
	Cols        int               `json:"cols,omitempty"`
	Geometry    transfer.Geometry `json:"geometry,omitempty"`
	Lattice     transfer.Lattice  `json:"lattice,omitempty"`
	Coefficient *int              `json:"coefficient,omitempty"`
	Terms       int               `json:"terms,omitempty"`
}

// Kind names the command.
func (*Recurrence) Kind() string { return "recurrence" }

// Prepare is part of job.Request.
func (r *Recurrence) Prepare(context.Context, *job.Env) error {
	omitSquare(&r.Lattice)
	switch {
	case (r.Command == "dimers" || r.Command == "trees") && (r.Rows == 0) == (r.Cols == 0):
		return errOneSide
	case r.Command == "dimers":
		job.Fill(&r.Geometry, transfer.Strip)
	case r.Command == "trees":
		if r.Geometry == transfer.Cylinder { // Stored documents leave it out.
			r.Geometry = ""
		}
	case r.Command != "partition":
		return fmt.Errorf("a recurrence is of dimers, partition or trees, not of %.30q", r.Command)
	case r.Lattice != "":
		return errors.New("Z(w) is that of the square lattice")
	case r.Rows == 0 || r.Cols != 0:
		return errors.New("fix the height, at 1 or more, with --rows; the perimeter grows")
	case r.Coefficient == nil:
		return errors.New("choose the power of y with --coefficient, as in --coefficient 0")
	default:
		job.Fill(&r.Geometry, transfer.Cylinder)
	}
	return CheckTerms(r.Terms)
}

// Run is part of job.Request.
func (r *Recurrence) Run(ctx context.Context) (job.Result, error) {
	if r.Lattice != "" {
		return r.bySweep(ctx)
	}
	var found *transfer.Recurrence
	var err error
	switch r.Command {
	case "dimers":
		found, err = transfer.DimerRecurrence(ctx, transfer.Grid{Rows: r.Rows, Cols: r.Cols, Geometry: r.Geometry})
	case "partition":
		found, err = transfer.LoopRecurrence(ctx, r.Rows, r.Geometry, *r.Coefficient)
	default:
		found, err = transfer.GridTreeRecurrence(ctx, transfer.Grid{Rows: r.Rows, Cols: r.Cols, Geometry: r.treeGeometry()})
	}
	if err != nil {
		return nil, err
	}
	return Series{
		Subject: r.subject(found.Step), First: found.First, Step: found.Step,
		Numerator: found.Numerator, Denominator: found.Denominator, Known: found.Initial,
	}.Result(ctx, r.Terms)
}

// bySweep serves the lattices that have no product formula.
func (r *Recurrence) bySweep(ctx context.Context) (job.Result, error) {
	g := transfer.Grid{Rows: r.Rows, Cols: r.Cols, Geometry: r.treeGeometry()}
	model, noun := transfer.Matchings(), "the number of dimer coverings of "
	if r.Command == "trees" {
		model, noun = transfer.Trees(), "the number of spanning trees of "
	}
	found, err := model.Recurrence(ctx, g, r.Lattice)
	if err != nil {
		return nil, err
	}
	return seriesOf(found, noun+latticeTitle(growingSize(g, found.Step, "n"), r.Lattice, g.Geometry)).Result(ctx, r.Terms)
}

func (r *Recurrence) treeGeometry() transfer.Geometry { return cmp.Or(r.Geometry, transfer.Cylinder) }

// treeGraph names a product of paths and cycles, with the side that grows first.
func (r *Recurrence) treeGraph() string {
	sides := sideGraphs[r.treeGeometry()]
	rows, cols := sides[0], sides[1]
	if r.Rows == 0 {
		return fmt.Sprintf("%c_n × %c_%d", rows, cols, r.Cols)
	}
	return fmt.Sprintf("%c_n × %c_%d", cols, rows, r.Rows)
}

// subject says what a(n) is.
func (r *Recurrence) subject(step int) string {
	size := growingSize(transfer.Grid{Rows: r.Rows, Cols: r.Cols}, step, "n")
	switch r.Command {
	case "trees":
		return "the number of spanning trees of " + r.treeGraph()
	case "partition":
		return fmt.Sprintf("the coefficient of y^%d in Z(w) on the %s %s", *r.Coefficient, size, r.Geometry)
	}
	return fmt.Sprintf("the number of dimer coverings of the %s %s", size, r.Geometry)
}

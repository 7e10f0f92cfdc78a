package counts

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/scaling"
	"github.com/exact-webs/exact/transfer"
)

func (r *Table) prepareCommand(ctx context.Context, env *job.Env) error {
	switch r.Command {
	case "partition":
		return r.preparePartition(ctx, env)
	case "dimers":
		return r.prepareDimers(ctx, env)
	case "webs":
		return r.prepareWebs()
	case "trees":
		r.prepareTrees()
		return nil
	}
	if slices.Contains(Commands(), r.Command) {
		return r.prepareModel(ctx, env)
	}
	return fmt.Errorf("a table is of partition, dimers, webs, trees, %s, not of %.30q", strings.Join(Commands(), ", "), r.Command)
}

// constant returns the entry that is the same number for any value of the variable.
func (r *Table) constant(s job.Size, variable string, value job.Number) tableEntry {
	if r.several {
		return tableEntry{Size: s, Polynomial: job.NewPoly(variable, 0, []job.Number{value})}
	}
	return tableEntry{Size: s, Value: value}
}

func (r *Table) preparePartition(ctx context.Context, env *job.Env) error {
	model := Partition{Geometry: r.Geometry, Basis: r.Basis, At: r.At, Method: r.Method}
	err := model.Prepare(ctx, env)
	r.Geometry, r.Basis, r.At = model.Geometry, model.Basis, model.At
	r.several = model.At == ""
	r.compute = func(ctx context.Context, s job.Size) (tableEntry, error) {
		request := model
		request.Size = s
		z, err := request.compute(ctx)
		if err != nil {
			return tableEntry{}, err
		}
		return tableEntry{Size: s, Value: z.Value, Polynomial: z.Polynomial}, nil
	}
	r.empty = func(s job.Size) (tableEntry, bool) {
		return r.constant(s, "y", "1"), r.Geometry == transfer.Cylinder && s.Cols > 0
	}
	return err
}

func (r *Table) prepareDimers(ctx context.Context, env *job.Env) error {
	model := Dimers{Geometry: r.Geometry, Lattice: r.Lattice, Alpha: r.Alpha, Sector: r.Sector}
	err := model.Prepare(ctx, env)
	r.Geometry, r.Lattice, r.Sector = model.Geometry, model.Lattice, model.Sector
	r.sweeps = r.Lattice != ""
	r.several = r.Alpha
	r.compute = func(ctx context.Context, s job.Size) (tableEntry, error) {
		request := model
		request.Size = s
		d, err := request.compute(ctx)
		if err != nil {
			return tableEntry{}, err
		}
		if r.Alpha {
			return tableEntry{Size: s, Polynomial: d.Polynomial}, nil
		}
		return tableEntry{Size: s, Value: d.Count}, nil
	}
	// No sites between straight ends have one covering, in the sector of all spins down.
	// A periodic side of 0 is no graph.
	r.empty = func(s job.Size) (tableEntry, bool) {
		count := job.Number("1")
		if model.sector != nil && model.sector.Cmp(big.NewRat(int64(s.Rows%2), 2)) != 0 {
			count = "0"
		}
		return r.constant(s, "alpha", count), r.Geometry == transfer.Strip || r.Geometry == transfer.Cylinder && s.Cols > 0
	}
	return err
}

func (r *Table) prepareWebs() error {
	r.several = true
	r.compute = func(ctx context.Context, s job.Size) (tableEntry, error) {
		w, err := r.Count(ctx, s)
		if err != nil {
			return tableEntry{}, err
		}
		return tableEntry{Size: s, Counts: job.Convert(w.Counts, job.Integer)}, nil
	}
	// No rows have one web, the empty one, provided that an edge is open.
	r.empty = func(s job.Size) (tableEntry, bool) {
		return tableEntry{Size: s, Counts: []job.Number{"1"}}, s.Cols > 0 && r.Boundary != scaling.ClosedClosed
	}
	return r.Check()
}

func (r *Table) prepareTrees() {
	geometry := cmp.Or(r.Geometry, transfer.Cylinder)
	if geometry == transfer.Cylinder {
		r.Geometry = "" // A document of a cylinder's trees names no geometry.
	}
	omitSquare(&r.Lattice)
	r.compute = func(ctx context.Context, s job.Size) (tableEntry, error) {
		trees, err := countTrees(ctx, transfer.Grid{Rows: s.Rows, Cols: s.Cols, Geometry: geometry}, r.Lattice)
		if err != nil {
			return tableEntry{}, err
		}
		return tableEntry{Size: s, Value: job.Integer(trees)}, nil
	}
}

package counts

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/span"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
	"github.com/exact-webs/exact/transfer"
)

// Table asks for a counting command over ranges of sizes.
type Table struct {
	Command     string            `json:"command"`
	Rows        string            `json:"rows"`
	Cols        string            `json:"cols,omitempty"`
	Diagonal    bool              `json:"diagonal,omitempty"`
	Coefficient *int              `json:"coefficient,omitempty"`
	Geometry    transfer.Geometry `json:"geometry,omitempty"`
	Basis       string            `json:"basis,omitempty"`
	At          string            `json:"at,omitempty"`
	Alpha       bool              `json:"alpha,omitempty"`
	Sector      string            `json:"sector,omitempty"`
	job.Ensemble
	Method transfer.Method `json:"-"`
	// Offset, if set, is the first index of a b-file.
	Offset *int `json:"-"`

	rows, cols span.Range
	// compute gives the entry of one size; several tells that it holds more than one number.
	compute func(ctx context.Context, s job.Size) (tableEntry, error)
	several bool
	note    func(string)
}

type tableEntry struct {
	job.Size
	Value      job.Number   `json:"value,omitempty"`
	Counts     []job.Number `json:"counts,omitempty"`
	Polynomial *job.Poly    `json:"polynomial,omitempty"`
}

// coefficients returns the numbers of an entry that has several, and the index of the first.
func (e tableEntry) coefficients() (low int, list []job.Number) {
	if e.Polynomial != nil {
		return e.Polynomial.Low, e.Polynomial.Coefficients
	}
	return 0, e.Counts
}

// Kind names the command.
func (*Table) Kind() string { return "table" }

// Prepare is part of job.Request.
func (r *Table) Prepare(ctx context.Context, env *job.Env) error {
	r.note = env.Remark
	if err := r.prepareRanges(); err != nil {
		return err
	}
	if err := r.prepareCommand(ctx, env); err != nil {
		return err
	}
	if r.Coefficient != nil && !r.several {
		return errors.New("--coefficient chooses from a polynomial or from the counts of webs, and this table has single numbers")
	}
	return nil
}

func (r *Table) prepareRanges() (err error) {
	if r.Diagonal && r.Rows == "" {
		r.Rows, r.Cols = r.Cols, ""
	}
	switch {
	case r.Diagonal && r.Cols != "" && r.Cols != r.Rows:
		return errors.New("the diagonal has as many columns as rows: give --rows alone")
	case r.Rows == "" || r.Cols == "" && !r.Diagonal:
		return errors.New("a table needs --rows and --cols, as in --rows 2..12 --cols 2..40:2, or --rows and --diagonal")
	}
	if r.rows, err = span.Parse(r.Rows); err != nil {
		return fmt.Errorf("--rows: %w", err)
	}
	if r.Rows = r.rows.String(); r.Diagonal {
		r.Cols, r.cols = "", r.rows
		return nil
	}
	if r.cols, err = span.Parse(r.Cols); err != nil {
		return fmt.Errorf("--cols: %w", err)
	}
	r.Cols = r.cols.String()
	return work.AtMost(r.count(), span.MaxLen, "the number of entries", "split the table")
}

func (r *Table) prepareCommand(ctx context.Context, env *job.Env) (err error) {
	switch r.Command {
	case "partition":
		model := Partition{Geometry: r.Geometry, Basis: r.Basis, At: r.At, Method: r.Method}
		err = model.Prepare(ctx, env)
		r.Geometry, r.Basis, r.At, r.several = model.Geometry, model.Basis, model.At, model.At == ""
		r.compute = func(ctx context.Context, s job.Size) (tableEntry, error) {
			request := model
			request.Size = s
			z, err := request.compute(ctx)
			if err != nil {
				return tableEntry{}, err
			}
			return tableEntry{Size: s, Value: z.Value, Polynomial: z.Polynomial}, nil
		}
	case "dimers":
		model := Dimers{Geometry: r.Geometry, Alpha: r.Alpha, Sector: r.Sector}
		err = model.Prepare(ctx, env)
		r.Geometry, r.Sector, r.several = model.Geometry, model.Sector, r.Alpha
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
	case "webs":
		err, r.several = r.Check(), true
		r.compute = func(ctx context.Context, s job.Size) (tableEntry, error) {
			w, err := r.Count(ctx, s)
			if err != nil {
				return tableEntry{}, err
			}
			return tableEntry{Size: s, Counts: job.Convert(w.Counts, job.Integer)}, nil
		}
	case "trees":
		r.compute = func(ctx context.Context, s job.Size) (e tableEntry, err error) {
			var trees *big.Int
			if trees, err = transfer.SpanningTrees(ctx, s.Rows, s.Cols); err == nil {
				e = tableEntry{Size: s, Value: job.Integer(trees)}
			}
			return e, err
		}
	default:
		err = fmt.Errorf("a table is of partition, dimers, webs or trees, not of %.30q", r.Command)
	}
	return err
}

func (r *Table) count() int {
	if r.Diagonal {
		return r.rows.Len()
	}
	return r.rows.Len() * r.cols.Len()
}

func (r *Table) size(i int) job.Size {
	if r.Diagonal {
		return job.Size{Rows: r.rows.At(i), Cols: r.rows.At(i)}
	}
	return job.Size{Rows: r.rows.At(i / r.cols.Len()), Cols: r.cols.At(i % r.cols.Len())}
}

func isSizeError(err error) bool {
	_, ok := errors.AsType[*transfer.SizeError](err)
	return ok
}

// Run checks the largest sizes against the limits. The entries are computed as they are written.
func (r *Table) Run(ctx context.Context) (job.Result, error) {
	// A call checks its limits before it looks at its context, so this one stops right after them.
	stopped, stop := context.WithCancel(work.Quiet(ctx))
	stop()
	var skipped error
	valid := false
	for _, rows := range largest(r.rows) {
		for _, cols := range largest(r.cols) {
			if r.Diagonal && rows != cols {
				continue
			}
			switch _, err := r.compute(stopped, job.Size{Rows: rows, Cols: cols}); {
			case isSizeError(err):
				skipped = err
			case err != nil && !errors.Is(err, context.Canceled):
				return nil, err
			default:
				valid = true
			}
		}
	}
	if !valid {
		return nil, fmt.Errorf("no size in the table is valid: %w", skipped)
	}
	return &tableResult{r, func(emit func(tableEntry) error) error { return r.each(ctx, emit) }}, nil
}

// largest returns the largest even and the largest odd number of a range, where it has them.
func largest(r span.Range) []int {
	byParity := []int{-1, -1}
	for _, n := range r.Top() {
		byParity[n%2] = max(byParity[n%2], n)
	}
	return slices.DeleteFunc(byParity, func(n int) bool { return n < 0 })
}

// each computes the entries, one on each thread, and emits them in order.
func (r *Table) each(ctx context.Context, emit func(tableEntry) error) error {
	type outcome struct {
		tableEntry
		skipped error
	}
	inner := run.With(ctx, run.Options{Threads: max(run.From(ctx).Threads/r.count(), 1), MaxMemory: run.From(ctx).MaxMemory})
	var first error
	skipped := 0
	err := work.Stream(ctx, "table", r.count(), func(i int) (outcome, error) {
		e, err := r.compute(inner, r.size(i))
		if isSizeError(err) {
			return outcome{skipped: err}, nil
		}
		if low, list := e.coefficients(); r.Coefficient != nil {
			if e = (tableEntry{Size: e.Size, Value: "0"}); low <= *r.Coefficient && *r.Coefficient < low+len(list) {
				e.Value = list[*r.Coefficient-low]
			}
		}
		return outcome{tableEntry: e}, err
	}, func(o outcome) error {
		if o.skipped == nil {
			return emit(o.tableEntry)
		}
		job.Fill(&first, o.skipped)
		skipped++
		return nil
	})
	if skipped > 0 && err == nil {
		r.note(fmt.Sprintf("skipped %s: %v", job.Plural(skipped, "invalid size"), first))
	}
	return err
}

func digitsOfLargest(r span.Range) int { return len(strconv.Itoa(slices.Max(largest(r)))) }

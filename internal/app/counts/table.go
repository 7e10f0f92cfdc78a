package counts

import (
	"cmp"
	"context"
	"errors"
	"fmt"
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
	Model
	Method transfer.Method `json:"-"`
	// Offset, if set, is the first index of a b-file.
	Offset *int `json:"-"`
	// Layout is one of Layouts. A document is the same for all.
	Layout string `json:"-"`

	rows, cols span.Range
	// compute gives the entry of one size; several tells that it holds more than one number.
	compute func(ctx context.Context, s job.Size) (tableEntry, error)
	several bool
	// sweeps tells that the cost of an entry grows exponentially with its width.
	sweeps bool
	// empty, if set, gives the entry of a size with a side of 0, where that has a meaning.
	empty func(s job.Size) (tableEntry, bool)
	note  func(string)
}

type tableEntry struct {
	job.Size
	Value      job.Number   `json:"value,omitempty"`
	Counts     []job.Number `json:"counts,omitempty"`
	Polynomial *job.Poly    `json:"polynomial,omitempty"`
	// sum is set for a model with symbols. With several, it stands in for Polynomial.
	sum *sum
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
	return r.checkLayout()
}

// single reports whether each entry is one number.
func (r *Table) single() bool { return !r.several || r.Coefficient != nil }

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

func isSizeError(err error) bool {
	_, ok := errors.AsType[*transfer.SizeError](err)
	return ok
}

// Run checks the largest sizes against the limits. The entries are computed as they are written.
func (r *Table) Run(ctx context.Context) (job.Result, error) {
	// A call checks its limits before it looks at its context, so this one stops right after them.
	o := run.From(ctx)
	o.Progress, o.WorkDir, o.Shard, o.Shards = nil, "", 0, 0
	stopped, stop := context.WithCancel(run.With(ctx, o))
	stop()
	var skipped error
	var valid, most job.Size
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
				valid = job.Size{Rows: rows, Cols: cols}
				if rows*cols > most.Rows*most.Cols {
					most = valid
				}
			}
		}
	}
	if valid == (job.Size{}) {
		return nil, fmt.Errorf("no size in the table is valid: %w", skipped)
	}
	if r.sweeps && r.Command != "vertex" {
		if err := r.tryPlan(run.With(ctx, o), most); err != nil {
			return nil, err
		}
	}
	t := &tableResult{
		request: r, sizes: r.survey(stopped), valid: valid,
		each: func(o order, emit func(tableEntry) error) error { return r.each(ctx, o, emit) },
		reserve: func(bytes float64) error {
			return work.Reserve(ctx, bytes, "holding this table", "split it, or use --layout list")
		},
	}
	if run.From(ctx).Shards > 0 {
		return nil, r.shard(ctx, t.order(false))
	}
	return t, nil
}

// largest returns the largest even and the largest odd number of a range, where it has them.
func largest(r span.Range) []int {
	byParity := []int{-1, -1}
	for _, n := range r.Top() {
		byParity[n%2] = max(byParity[n%2], n)
	}
	return slices.DeleteFunc(byParity, func(n int) bool { return n < 0 })
}

// entry computes one size. With empties, a side may be 0 where that has a meaning.
func (r *Table) entry(ctx context.Context, s job.Size, empties bool) (tableEntry, error) {
	if empties && r.empty != nil && min(s.Rows, s.Cols) == 0 {
		// The other side must suit the model, as it would beside any even number.
		_, err := r.compute(ctx, job.Size{Rows: 2 - s.Rows%2, Cols: 2 - s.Cols%2})
		if e, defined := r.empty(s); defined && !isSizeError(err) {
			return e, nil
		}
	}
	return r.compute(ctx, s)
}

// share returns the contexts of the table and of one entry. Entries run side by side, but those of
// a sweep grow so fast that each gets all threads and all memory, and shows its own progress.
func (r *Table) share(ctx context.Context, entries int) (table, entry context.Context) {
	o := run.From(ctx)
	if r.sweeps {
		o.Threads, o.Progress = 1, nil
		return run.With(ctx, o), ctx
	}
	o.Threads = max(o.Threads/max(entries, 1), 1)
	o.WorkDir, o.Shard, o.Shards = "", 0, 0
	return ctx, work.Quiet(run.With(ctx, o))
}

// stored is entry by way of the work directory. That holds the pieces of a sweep, and any other entry whole.
func (r *Table) stored(table, entry context.Context, s job.Size, empties bool) (tableEntry, error) {
	if r.sweeps || min(s.Rows, s.Cols) == 0 {
		return r.entry(entry, s, empties)
	}
	key := func() string { return fmt.Sprintf("entry %d × %d", s.Rows, s.Cols) }
	return work.Memo(table, key, func() (tableEntry, error) { return r.compute(entry, s) })
}

// shard computes its share of each sweep, or else its share of the entries.
func (r *Table) shard(ctx context.Context, o order) error {
	options := run.From(ctx)
	var sizes []job.Size
	for i := range o.count {
		if r.sweeps || i%options.Shards == options.Shard-1 {
			sizes = append(sizes, o.size(i))
		}
	}
	ctx, inner := r.share(ctx, len(sizes))
	_, err := work.Map(ctx, "table", len(sizes), func(i int) (struct{}, error) {
		_, err := r.stored(ctx, inner, sizes[i], false)
		if isSizeError(err) || errors.Is(err, run.ErrShardDone) {
			err = nil
		}
		return struct{}{}, err
	})
	return cmp.Or(err, run.ErrShardDone)
}

// each computes the entries, and emits them in order.
func (r *Table) each(ctx context.Context, o order, emit func(tableEntry) error) error {
	type outcome struct {
		tableEntry
		skipped error
	}
	ctx, inner := r.share(ctx, o.count)
	first, skipped := o.reason, o.skipped
	err := work.Stream(ctx, "table", o.count, func(i int) (outcome, error) {
		e, err := r.stored(ctx, inner, o.size(i), o.empties)
		if isSizeError(err) {
			return outcome{skipped: err}, nil
		}
		if r.Coefficient != nil {
			e = tableEntry{Size: e.Size, Value: e.coefficient(*r.Coefficient)}
		}
		return outcome{tableEntry: e}, err
	}, func(done outcome) error {
		if done.skipped == nil {
			return emit(done.tableEntry)
		}
		job.Fill(&first, done.skipped)
		skipped++
		return nil
	})
	if skipped > 0 && err == nil {
		r.note(fmt.Sprintf("skipped %s: %v", job.Plural(skipped, "invalid size"), first))
	}
	return err
}

func digitsOfLargest(r span.Range) int { return len(strconv.Itoa(slices.Max(largest(r)))) }

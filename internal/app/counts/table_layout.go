package counts

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/span"
	"github.com/exact-webs/exact/internal/work"
)

const (
	asList          = "list"
	asArray         = "array"
	asAntidiagonals = "antidiagonals"
	asUpwards       = "antidiagonals-up"
	asTriangle      = "triangle"
	asCoefficients  = "coefficients"
)

// Layouts returns the ways to arrange a table.
func Layouts() []string {
	return []string{asList, asArray, asAntidiagonals, asUpwards, asTriangle, asCoefficients}
}

// rearranged reports whether the layout picks and orders the sizes itself.
func (r *Table) rearranged() bool {
	return r.Layout != asList && r.Layout != asCoefficients && (r.Layout != asTriangle || r.single())
}

func (r *Table) checkLayout() error {
	job.Fill(&r.Layout, asList)
	switch {
	case !slices.Contains(Layouts(), r.Layout):
		return fmt.Errorf("the layout %.30q is not one of %s", r.Layout, strings.Join(Layouts(), ", "))
	case r.Layout == asCoefficients && r.single():
		return errors.New("--layout coefficients has a column for each power, and this table has single numbers: use --layout array")
	case !r.rearranged():
		return nil
	case r.Diagonal:
		return fmt.Errorf("--layout %s needs a range of rows and one of columns: leave out --diagonal", r.Layout)
	case r.Layout != asArray && !r.single():
		return errors.New("antidiagonals need one number for each size: choose it with --coefficient, or use --layout triangle")
	}
	return work.AtMost(r.count(), 1_000_000, "the number of entries", "split the table, or use --layout list")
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

// A sizeSurvey holds the reason why the model lacks a size, or nil, for the sides 0, 1 and 2.
// A side of 0 counts where it has a meaning. Larger sides go by their parity.
type sizeSurvey [3][3]error

func representative(side int) int { return min(side, 2-side%2) }

func (s *sizeSurvey) lacks(rows, cols int) error {
	return s[representative(rows)][representative(cols)]
}

func (r *Table) survey(stopped context.Context) *sizeSurvey {
	var s sizeSurvey
	for rows := range s {
		for cols := range s[rows] {
			if _, err := r.entry(stopped, job.Size{Rows: rows, Cols: cols}, true); isSizeError(err) {
				s[rows][cols] = err
			}
		}
	}
	return &s
}

// An order is the sizes to compute, in turn.
type order struct {
	count int
	size  func(i int) job.Size
	// empties admits a side of 0, where that has a meaning.
	empties bool
	// skipped is the number of invalid sizes that are left out already, and reason is that of one.
	skipped int
	reason  error
}

func (t *tableResult) listOrder(empties bool) order {
	return order{count: t.request.count(), size: t.request.size, empties: empties}
}

// sides returns the rows and the columns that the model has, and an order that accounts for the rest.
func (t *tableResult) sides(empties bool) (rows, cols []int, o order) {
	r := t.request
	o.empties = empties
	valid := func(sides span.Range, lacks func(side int) error) []int {
		return slices.DeleteFunc(sides.All(), func(side int) bool {
			err := lacks(side)
			if side == 0 && !empties {
				err = errors.New("sizes must be at least 1")
			}
			job.Fill(&o.reason, err)
			return err != nil
		})
	}
	// The two sides have their own conditions, so each is tried beside a size that is valid.
	rows = valid(r.rows, func(side int) error { return t.sizes.lacks(side, t.valid.Cols) })
	cols = valid(r.cols, func(side int) error { return t.sizes.lacks(t.valid.Rows, side) })
	o.skipped = r.count() - len(rows)*len(cols)
	return rows, cols, o
}

// order returns the sizes of the layout. Antidiagonals and the rows of a triangle stop with
// the last whole one, so that each term has the index that it has in the infinite array.
func (t *tableResult) order(empties bool) order {
	r := t.request
	if !r.rearranged() {
		return t.listOrder(empties)
	}
	rows, cols, o := t.sides(empties)
	var sizes []job.Size
	add := func(i, j int) { sizes = append(sizes, job.Size{Rows: rows[i], Cols: cols[j]}) }
	if r.Layout == asArray {
		for k := range len(rows) * len(cols) {
			add(k/len(cols), k%len(cols))
		}
	}
	for line := 0; r.Layout != asArray && line < min(len(rows), len(cols)); line++ {
		for k := range line + 1 {
			switch r.Layout {
			case asAntidiagonals:
				add(k, line-k)
			case asUpwards:
				add(line-k, k)
			default:
				add(line, k)
			}
		}
	}
	o.count = len(sizes)
	o.size = func(i int) job.Size { return sizes[i] }
	return o
}

// index returns the n of a size in a sequence along one side, or in a triangle's rows. It is the
// side over the step of its range, rounded up. If the model has only every other size, n counts those.
func (t *tableResult) index(s job.Size) int {
	r := t.request
	side, running, other := s.Rows, r.rows, job.Size{Rows: s.Rows + 1, Cols: s.Cols}
	switch {
	case r.Diagonal:
		other.Cols++
	case r.rows.Len() == 1 && r.cols.Len() > 1:
		side, running, other = s.Cols, r.cols, job.Size{Rows: s.Rows, Cols: s.Cols + 1}
	}
	step := running[0].Step
	if slices.ContainsFunc(running, func(p span.Progression) bool { return p.Step != step || (p.First-running[0].First)%step != 0 }) {
		step = 1
	}
	if step%2 == 1 && t.sizes.lacks(other.Rows, other.Cols) != nil {
		step *= 2
	}
	return (side + step - 1) / step
}

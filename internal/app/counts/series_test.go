package counts

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
	"github.com/exact-webs/exact/transfer"
)

// written runs a request, and returns its output and its notes.
func written(t *testing.T, r job.Request, format render.Format) (output, notes string) {
	t.Helper()
	note := func(text string) { notes += text + "\n" }
	must.Succeed(r.Prepare(t.Context(), &job.Env{Note: note}))
	view := must.Value(r.Run(t.Context())).View()
	view.Note = note
	var out strings.Builder
	must.Succeed(view.Write(&out, format))
	return out.String(), notes
}

// The recurrence comes from Lieb's matrix, and the table from the product formula.
func TestTheBFileOfARecurrenceIsItsSequence(t *testing.T) {
	for _, c := range []struct {
		recurrence Recurrence
		table      Table
	}{
		{Recurrence{Command: "dimers", Rows: 4, Geometry: transfer.Cylinder}, Table{Command: "dimers", Rows: "4", Cols: "1..100", Geometry: transfer.Cylinder}},
		{Recurrence{Command: "trees", Rows: 2, Terms: 30}, Table{Command: "trees", Rows: "2", Cols: "1..30"}},
		{Recurrence{Command: "partition", Rows: 4, Coefficient: new(2), Terms: 2}, Table{Command: "partition", Rows: "4", Cols: "2..4:2", Coefficient: new(2)}},
	} {
		got, _ := written(t, &c.recurrence, render.BFile)
		if want, _ := written(t, &c.table, render.BFile); got != want {
			t.Errorf("%+v:\n%.300s\nwant\n%.300s", c.recurrence, got, want)
		}
	}
}

func TestASeriesOfFractions(t *testing.T) {
	// (x + x^3) / (2 - 3x) = x/2 + 3/4 x^2 + (9/8 + 1/2) x^3 + (27/16 + 3/4) x^4 + ...
	s := Series{First: 1, Step: 1, Numerator: poly.New(0, 1, 0, 1), Denominator: poly.New(2, -3)}
	r := must.Value(s.Result(t.Context(), 4))
	if got := fmt.Sprint(r.Coefficients, r.Initial, r.Terms, r.Denominator.Coefficients); got != "[3/2] [1/2 3/4 13/8] [1/2 3/4 13/8 39/16] [1 -3/2]" {
		t.Error(got)
	}
	if _, err := s.Result(t.Context(), 1_000_000); !errors.Is(err, run.ErrLimit) {
		t.Errorf("a million terms: %v", err)
	}
}

func TestTermsTooLongForTheOEISAreNoted(t *testing.T) {
	// The Fibonacci number F(4787) = a(4786) is the first with 1001 digits.
	for terms, want := range map[int]bool{4786: false, 4787: true} {
		_, notes := written(t, &Recurrence{Command: "dimers", Rows: 2, Terms: terms}, render.BFile)
		if strings.Contains(notes, "term 4786 has over 1000 digits") != want || !want && notes != "" {
			t.Errorf("%d terms: %q", terms, notes)
		}
	}
}

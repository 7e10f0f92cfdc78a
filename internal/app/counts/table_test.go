package counts

import (
	"fmt"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/testkit/reference"
	"github.com/exact-webs/exact/scaling"
	"github.com/exact-webs/exact/transfer"
)

func TestABFileIsNumberedByTheTrueN(t *testing.T) {
	openOpen := job.Ensemble{Boundary: scaling.OpenOpen}
	for _, c := range []struct {
		table      Table
		want, note string
	}{
		{Table{Command: "dimers", Rows: "4", Cols: "0..3"}, "0 1, 1 1, 2 5, 3 11", ""},
		{Table{Command: "dimers", Rows: "0..4:2", Diagonal: true}, "0 1, 1 2, 2 36", ""},
		{Table{Command: "dimers", Rows: "0..2", Cols: "4", Geometry: transfer.Cylinder}, "0 1, 1 2, 2 9", ""},
		{Table{Command: "dimers", Rows: "2", Cols: "0..2", Geometry: transfer.Cylinder}, "1 1, 2 5", "skipped 1"},
		{Table{Command: "dimers", Rows: "4", Cols: "0..2", Sector: "1"}, "0 0, 1 0, 2 0", ""},
		{Table{Command: "dimers", Rows: "0..4", Cols: "2", Sector: "1/2"}, "1 1, 2 3", "skipped 3"},
		{Table{Command: "dimers", Rows: "3..6", Cols: "2", Sector: "0"}, "2 5, 3 13", "skipped 2"},
		{Table{Command: "dimers", Rows: "2", Cols: "0..2", Alpha: true, Coefficient: new(2)}, "0 0, 1 0, 2 1", ""},
		{Table{Command: "dimers", Rows: "2", Cols: "2,3,7"}, "2 2, 3 3, 7 21", "jump to 7"},
		{Table{Command: "dimers", Rows: "2", Cols: "2..4:2,6..8:2"}, "1 2, 2 5, 3 13, 4 34", ""},
		{Table{Command: "dimers", Rows: "2", Cols: "2,3,7", Offset: new(5)}, "5 2, 6 3, 7 21", ""},
		{Table{Command: "trees", Rows: "2", Cols: "0..3"}, "1 1, 2 12, 3 75", "skipped 1"},
		{Table{Command: "partition", Rows: "4", Cols: "0..4", Coefficient: new(0)}, "1 1, 2 29", "skipped 3"},
		{Table{Command: "partition", Rows: "0..2", Cols: "4", At: "1"}, "0 1, 1 2, 2 9", ""},
		{Table{Command: "partition", Rows: "0..4", Diagonal: true, Coefficient: new(0)}, "1 1, 2 29", "skipped 3"},
		{Table{Command: "webs", Rows: "0..1", Cols: "1", Ensemble: openOpen, Coefficient: new(0)}, "0 1, 1 2", ""},
		{Table{Command: "partition", Rows: "0..4", Cols: "4", Layout: asTriangle}, "0 1, 1 1, 2 5, 3 1, 4 12, 5 1, 6 29, 7 19, 8 1", ""},
		{Table{Command: "partition", Rows: "2", Cols: "2..4", Basis: "w", Layout: asTriangle}, "1 1, 2 3, 3 1, 4 1, 5 7, 6 1", "skipped 1"},
		{Table{Command: "dimers", Rows: "2..6:2", Cols: "2..9:2", Layout: asTriangle}, "1 2, 2 5, 3 36, 4 13, 5 281, 6 6728", ""},
		{Table{Command: "dimers", Rows: "0..2", Cols: "0..2", Layout: asAntidiagonals}, "0 1, 1 1, 2 1, 3 1, 4 0, 5 1", ""},
		{Table{Command: "trees", Rows: "1..3", Cols: "1..9", Layout: asUpwards}, "1 1, 2 1, 3 2, 4 1, 5 12, 6 3", ""},
		{Table{Command: "partition", Rows: "1..2", Cols: "1..4", At: "1", Layout: asAntidiagonals}, "1 2, 2 2, 3 5", "skipped 4"},
	} {
		got, notes := written(t, &c.table, render.BFile)
		if got != strings.ReplaceAll(c.want, ", ", "\n")+"\n" || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%s %s × %s: %q with the notes %q, want %s", c.table.Command, c.table.Rows, c.table.Cols, got, notes, c.want)
		}
	}
}

func TestBFilesMatchTheOEIS(t *testing.T) {
	entries := reference.Load[map[string]struct {
		Offset int
		Terms  []string
	}](t, "oeis.json")
	for name, table := range map[string]Table{
		"A004003": {Command: "dimers", Rows: "0..18:2", Diagonal: true},
		"A003775": {Command: "dimers", Rows: "5", Cols: "0..20:2"},
		"A006253": {Command: "dimers", Rows: "0..12", Cols: "4", Geometry: transfer.Cylinder},
		"A220864": {Command: "dimers", Rows: "4", Cols: "3..14", Geometry: transfer.Torus},
		"A099390": {Command: "dimers", Rows: "1..7", Cols: "1..7", Layout: asAntidiagonals},
		"A341741": {Command: "dimers", Rows: "2..12:2", Cols: "1..6", Geometry: transfer.Torus, Layout: asAntidiagonals},
		"A173958": {Command: "trees", Rows: "0..6", Cols: "0..6", Layout: asAntidiagonals},
		"A007341": {Command: "trees", Rows: "0..9", Diagonal: true, Geometry: transfer.Strip},
	} {
		var want strings.Builder
		for i, term := range entries[name].Terms {
			fmt.Fprintln(&want, entries[name].Offset+i, term)
		}
		if got, _ := written(t, &table, render.BFile); strings.Count(got, "\n") < 9 || !strings.HasPrefix(want.String(), got) {
			t.Errorf("%s:\n%s", name, got)
		}
	}
}

func TestAnArrayHasTheValidRowsAndColumns(t *testing.T) {
	for format, want := range map[render.Format]string{
		render.CSV:  "rows\\cols,2,4\n1,y,y\n2,1 + y^2,5 + y^2\n",
		render.PARI: "[[y, y], [1 + y^2, 5 + y^2]]\n",
	} {
		if got, _ := written(t, &Table{Command: "partition", Rows: "0..2", Cols: "1..4", Layout: asArray}, format); got != want {
			t.Errorf("%s:\n%s", format, got)
		}
	}
}

func TestLayoutsThatDoNotFitAreRefused(t *testing.T) {
	for cause, table := range map[string]Table{
		"is not one of":  {Command: "dimers", Rows: "2", Cols: "2", Layout: "spiral"},
		"--diagonal":     {Command: "dimers", Rows: "2..4", Diagonal: true, Layout: asArray},
		"--coefficient":  {Command: "partition", Rows: "2..4", Cols: "2..4", Layout: asAntidiagonals},
		"over the limit": {Command: "dimers", Rows: "1..2000", Cols: "1..2000", Layout: asArray},
	} {
		if err := table.Prepare(t.Context(), new(job.Env)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%v, want %q", err, cause)
		}
	}
}

package work

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/exact-webs/exact/run"
)

func TestAPartOfAStageReportsOnlyOnceItTakesLong(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var heard []run.Progress
		ctx := run.With(t.Context(), run.Options{Progress: func(p run.Progress) { heard = append(heard, p) }})
		outer, inner := Meter(ctx, "whole", 1), Meter(Quiet(ctx), "part", 3)
		inner()
		time.Sleep(longStage)
		inner()
		outer()
		want := []run.Progress{{Stage: "whole", Total: 1}, {Stage: "part", Done: 2, Total: 3}, {Stage: "whole", Done: 1, Total: 1}}
		if !slices.Equal(heard, want) {
			t.Errorf("the reports are %v", heard)
		}
	})
}

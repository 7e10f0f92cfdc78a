package poly

import (
	"errors"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/run"
)

func TestAHopelessFactorisationIsRefused(t *testing.T) {
	if _, err := New(1).Shift(30_000).Add(New(2)).Factor(t.Context()); !errors.Is(err, run.ErrLimit) {
		t.Error(err)
	}
}

func TestALongFactorisationReportsItsStages(t *testing.T) {
	var stages strings.Builder
	ctx := run.With(t.Context(), run.Options{Threads: 1, Progress: func(p run.Progress) { stages.WriteString(p.Stage) }})
	must.Value(New(1).Shift(reportedDegree + 2).Sub(New(1)).Factor(ctx))
	for _, word := range []string{"factoring", "lifting", "recombining"} {
		if !strings.Contains(stages.String(), word) {
			t.Errorf("no stage of %s", word)
		}
	}
}

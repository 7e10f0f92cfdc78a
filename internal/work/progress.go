package work

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/exact-webs/exact/run"
)

// Meter starts a stage of the given number of steps and returns the function that
// reports one of them as done.
func Meter(ctx context.Context, stage string, total int) func() {
	var done atomic.Int64
	report := Gauge(ctx, stage, total)
	return func() { report(int(done.Add(1))) }
}

// Gauge is Meter for a stage that tells how many of its steps are done.
func Gauge(ctx context.Context, stage string, total int) func(done int) {
	report := run.From(ctx).Progress
	if report == nil || stage == "" {
		return func(int) {}
	}
	if ctx.Value(quietKey{}) == nil {
		report(run.Progress{Stage: stage, Total: total})
		return func(done int) { report(run.Progress{Stage: stage, Done: min(done, total), Total: total}) }
	}
	start := time.Now()
	return func(done int) {
		if time.Since(start) >= longStage {
			report(run.Progress{Stage: stage, Done: min(done, total), Total: total})
		}
	}
}

// longStage is the time after which a part of a larger stage reports its own progress.
const longStage = 2 * time.Second

type quietKey struct{}

// Quiet returns a context for a part of a larger stage. Its stages report only once they have taken long.
func Quiet(ctx context.Context) context.Context { return context.WithValue(ctx, quietKey{}, true) }

package work

import (
	"context"
	"fmt"
	"math"

	"github.com/exact-webs/exact/run"
)

// Reserve refuses a step whose estimated memory, in bytes, is over the limit of ctx.
// The error names the step and the cure, which is what would work instead.
func Reserve(ctx context.Context, bytes float64, step, cure string) error {
	limit := float64(run.From(ctx).MaxMemory)
	if bytes <= limit {
		return nil
	}
	return fmt.Errorf("%s needs %s of memory, %w of %s: %s, or raise --max-memory",
		step, estimate(bytes), run.ErrLimit, size(limit), cure)
}

// stepsPerByte ties the limit on time to the one on memory, so that one flag raises both.
// At the default limit it allows about 10^12 steps of a nanosecond or a few.
const stepsPerByte = 128

// Afford refuses a step whose estimated number of word operations is over the limit of ctx.
func Afford(ctx context.Context, steps float64, step, cure string) error {
	limit := stepsPerByte * float64(run.From(ctx).MaxMemory)
	if steps <= limit {
		return nil
	}
	amount := fmt.Sprintf("about %.0e", steps)
	if math.IsInf(steps, 0) {
		amount = "more than 1e+300"
	}
	return fmt.Errorf("%s takes %s operations, %w of %.0e: %s, or raise --max-memory, which this limit grows with",
		step, amount, run.ErrLimit, limit, cure)
}

// AffordTime is Afford for a step that takes long in little memory. A limit on memory below
// the default does not lower its limit on time.
func AffordTime(ctx context.Context, steps float64, step, cure string) error {
	o := run.From(ctx)
	o.MaxMemory = max(o.MaxMemory, run.DefaultMaxMemory)
	return Afford(run.With(ctx, o), steps, step, cure)
}

// AtMost refuses a value over a fixed limit.
func AtMost(value, limit int, quantity, cure string) error {
	if value <= limit {
		return nil
	}
	return fmt.Errorf("%s is %d, %w of %d: %s", quantity, value, run.ErrLimit, limit, cure)
}

func estimate(bytes float64) string {
	if bytes >= 1<<60 || math.IsNaN(bytes) {
		return "more than 1 EiB"
	}
	return "about " + size(bytes)
}

func size(bytes float64) string {
	units := []string{"B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"}
	for bytes >= 1000 {
		bytes /= 1024
		units = units[1:]
	}
	return fmt.Sprintf("%.3g %s", bytes, units[0])
}

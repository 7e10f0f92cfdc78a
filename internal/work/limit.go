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

// AtMost refuses a value over a fixed limit, which stands where time runs out before memory.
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

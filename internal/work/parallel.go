package work

import (
	"context"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/exact-webs/exact/run"
)

// For calls do(0), ..., do(n-1) on the threads of ctx and stops at the first error.
func For(ctx context.Context, n int, do func(i int) error) error {
	var next atomic.Int64
	worker := func() error {
		for {
			i := int(next.Add(1)) - 1
			if i >= n {
				return nil
			}
			err := ctx.Err()
			if err == nil {
				err = do(i)
			}
			if err != nil {
				next.Store(int64(n))
				return err
			}
		}
	}
	threads := min(run.From(ctx).Threads, n)
	if threads <= 1 {
		return worker()
	}
	var group errgroup.Group
	for range threads {
		group.Go(worker)
	}
	return group.Wait()
}

// Map collects do(0), ..., do(n-1), computed as by For. It reports progress under
// the name of the stage, unless that is empty.
func Map[T any](ctx context.Context, stage string, n int, do func(i int) (T, error)) ([]T, error) {
	out := make([]T, n)
	tick := Meter(ctx, stage, n)
	err := For(ctx, n, func(i int) (err error) {
		out[i], err = do(i)
		tick()
		return err
	})
	if err != nil {
		return nil, err
	}
	return out, nil
}

// Stream hands do(0), ..., do(n-1) to use, in that order. They are computed in
// parallel, and only a few are held at a time.
func Stream[T any](ctx context.Context, stage string, n int, do func(i int) (T, error), use func(T) error) error {
	tick := Meter(ctx, stage, n)
	window := 4 * run.From(ctx).Threads
	for start := 0; start < n; start += window {
		results, err := Map(ctx, "", min(window, n-start), func(i int) (T, error) { return do(start + i) })
		if err != nil {
			return err
		}
		for _, r := range results {
			if err := use(r); err != nil {
				return err
			}
			tick()
		}
	}
	return nil
}

package run_test

import (
	"context"
	"errors"
	"fmt"

	"github.com/exact-webs/exact/run"
	"github.com/exact-webs/exact/transfer"
)

func ExampleWith() {
	ctx := run.With(context.Background(), run.Options{Threads: 1, MaxMemory: 1 << 20})
	_, err := transfer.Partition(ctx, transfer.Grid{Rows: 500, Cols: 500, Geometry: transfer.Cylinder}, transfer.Auto)
	fmt.Println(errors.Is(err, run.ErrLimit))
	// Output: true
}

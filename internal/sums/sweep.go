package sums

import (
	"context"
)

// A Sweep gives the value of one or more sums at a point, modulo a prime.
type Sweep interface {
	Cost() Cost
	// NewWorker returns a worker for batches of the given layout, on the threads of ctx. If tick
	// is not nil, the worker calls it Cost.Ticks times for each batch.
	NewWorker(ctx context.Context, lanes, shares int, tick func()) Worker
}

// A Worker returns the sums of one lane after the other. It keeps its memory for the next batch.
type Worker func(b *Batch) ([]uint64, error)

// The Cost of a sweep decides how its lanes are laid out, and whether it is over a limit.
type Cost struct {
	// Steps counts those of package kernel, for one point.
	Steps float64
	// A worker holds LaneBytes for each lane. All workers share Bytes more.
	Bytes, LaneBytes float64
	// Sums is the number of results for one point.
	Sums int
	// Shares is the most lanes that can divide the work of one point. Their results are added.
	Shares int
	// Parallel tells that a single worker keeps several threads busy.
	Parallel bool
	// Unit names what a worker ticks for.
	Unit  string
	Ticks func(shares int) int
}

const (
	// LanesPerOperation is the number of lanes that do a step in about the time of a word operation.
	LanesPerOperation = 8
	// FewestLanes is the size of the smallest batch.
	FewestLanes = 4
)

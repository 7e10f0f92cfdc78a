package run

import (
	"context"
	"errors"
	"fmt"
	"runtime"
)

// DefaultMaxMemory is the memory limit, in bytes, when [Options] sets none.
const DefaultMaxMemory int64 = 8 << 30

// Options are the resources of a computation. The zero value is ready to use.
type Options struct {
	// Threads is the number of goroutines that compute; 0 means one for each core.
	Threads int
	// MaxMemory is the largest estimate, in bytes, that a step may go ahead with.
	MaxMemory int64
	// Progress, if set, is called as work gets done, possibly from several goroutines.
	Progress func(Progress)
	// WorkDir, if set, is where finished pieces are stored and looked for.
	WorkDir string
	// Job names the computation that owns WorkDir. A directory of another job is refused.
	Job string
	// Shard, counted from 1, and Shards restrict a call to its share of the work.
	// The call stores that share in WorkDir and returns [ErrShardDone].
	Shard, Shards int
}

// Progress is the state of one stage of a computation.
type Progress struct {
	Stage       string
	Done, Total int
}

// ErrShardDone is returned in place of a result once a shard has stored its share.
var ErrShardDone = errors.New("the shard has stored its share")

// ErrLimit is wrapped by every error that refuses a request for its size.
var ErrLimit = errors.New("over the limit")

type optionsKey struct{}

// With returns a context that carries o.
func With(ctx context.Context, o Options) context.Context {
	return context.WithValue(ctx, optionsKey{}, o)
}

// From returns the options of ctx, with the defaults filled in.
func From(ctx context.Context) Options {
	o, _ := ctx.Value(optionsKey{}).(Options)
	if o.Threads < 1 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	if o.MaxMemory < 1 {
		o.MaxMemory = DefaultMaxMemory
	}
	return o
}

// Validate reports options that contradict each other.
func (o Options) Validate() error {
	switch {
	case o.Shard == 0 && o.Shards == 0:
		return nil
	case o.Shard < 1 || o.Shard > o.Shards:
		return fmt.Errorf("there is no shard %d/%d: write I/N with 1 ≤ I ≤ N", o.Shard, o.Shards)
	case o.WorkDir == "":
		return errors.New("a shard needs a work directory to store its share: add --work-dir DIR")
	}
	return nil
}

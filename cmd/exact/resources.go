package main

import (
	"context"
	"fmt"
	"regexp"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/run"
)

// resources reads the flags that say how to run, and applies those that concern the whole process.
func resources(c *cli.Context) (context.Context, error) {
	o := run.Options{Threads: c.Int("threads"), WorkDir: c.String("work-dir"), Progress: terminal.reporter()}
	if c.IsSet("threads") && (o.Threads < 1 || o.Threads > 4096) {
		return nil, fmt.Errorf("--threads must be from 1 to 4096, not %d", o.Threads)
	}
	var err error
	if c.IsSet("max-memory") {
		if o.MaxMemory, err = parseBytes(c.String("max-memory")); err != nil {
			return nil, err
		}
	}
	if c.IsSet("shard") {
		index, count, _ := strings.Cut(c.String("shard"), "/")
		o.Shard, _ = strconv.Atoi(index) // Anything else gives 0, which is no shard.
		if o.Shards, _ = strconv.Atoi(count); o.Shards < 1 {
			return nil, fmt.Errorf("--shard takes I/N, such as 2/8, not %s", textfile.Quote(c.String("shard")))
		}
	}
	ctx := run.With(c.Context, o)
	runtime.GOMAXPROCS(min(run.From(ctx).Threads, runtime.GOMAXPROCS(0)))
	debug.SetMemoryLimit(max(run.From(ctx).MaxMemory, 256<<20)) // Collect garbage sooner near the limit.
	return ctx, o.Validate()
}

// parseBytes reads a size such as 512M, 32GiB or 1.5T. Each unit is 1024 of the one before.
func parseBytes(text string) (int64, error) {
	byteSize := regexp.MustCompile(`(?i)^(\d{1,15}(?:\.\d+)?) ?(?:([KMGTP])I?)?B?$`)
	if m := byteSize.FindStringSubmatch(text); m != nil {
		value, _ := strconv.ParseFloat(m[1], 64) // The pattern has checked it.
		if m[2] != "" {
			value *= float64(int64(1024) << (10 * strings.Index("KMGTP", strings.ToUpper(m[2]))))
		}
		if 1<<10 <= value && value <= 1<<55 {
			return int64(value), nil
		}
	}
	return 0, fmt.Errorf("--max-memory takes a size with a unit, such as 512M or 32G, not %s", textfile.Quote(text))
}

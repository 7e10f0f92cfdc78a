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

	"github.com/exact-webs/exact/internal/job"
	"github.com/exact-webs/exact/internal/render"
	"github.com/exact-webs/exact/internal/textfile"
	"github.com/exact-webs/exact/run"
	"github.com/exact-webs/exact/scaling"
)

func stringFlag(name, value, usage string) cli.Flag {
	return &cli.StringFlag{Name: name, Value: value, Usage: usage}
}

func boolFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

// intFlag reads decimal only, where the default would take 010 for eight. unset says what leaving it out means.
func intFlag(name, unset, usage string) cli.Flag {
	value, _ := strconv.Atoi(unset) // A description gives 0.
	return &cli.IntFlag{Name: name, Value: value, DefaultText: unset, Usage: usage, Base: 10}
}

func formatNames(formats []render.Format) string {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = string(f)
	}
	return strings.Join(names, ", ")
}

// sharedFlags are those of every command.
func sharedFlags(formats []render.Format) []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "format", Usage: "`FORMAT` of the output: " + formatNames(formats), DefaultText: string(formats[0])},
		&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to `FILE`, atomically"},
		intFlag("threads", "all cores", "compute on `N` threads"),
		&cli.StringFlag{Name: "max-memory", Usage: "refuse what is estimated to need more than `SIZE`, such as 32G", DefaultText: "8G"},
	}
}

// workFlags are for commands that can run long.
func workFlags() []cli.Flag {
	return []cli.Flag{
		stringFlag("work-dir", "", "store finished pieces in `DIR`, and resume from them"),
		stringFlag("shard", "", "compute only share `I/N` of the primes into the work directory, for I from 1 to N"),
	}
}

func digitsFlag() cli.Flag {
	return intFlag("digits", strconv.Itoa(job.DefaultDigits), "give `D` significant digits, correctly rounded")
}

func ensembleFlags() []cli.Flag {
	return []cli.Flag{
		stringFlag("boundary", "", "the `EDGES`: open-closed, open-open or closed-closed"),
		boolFlag("unoriented", "identify webs that differ only in the directions of their loops"),
	}
}

func ensemble(c *cli.Context) job.Ensemble {
	return job.Ensemble{Boundary: scaling.Boundary(c.String("boundary")), Unoriented: c.Bool("unoriented")}
}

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

var byteSize = regexp.MustCompile(`(?i)^(\d{1,15}(?:\.\d+)?) ?(?:([KMGTP])I?)?B?$`)

// parseBytes reads a size such as 512M, 32GiB or 1.5T. Each unit is 1024 of the one before.
func parseBytes(text string) (int64, error) {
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

package main

import (
	"strconv"
	"strings"

	"github.com/exact-webs/exact/cmd/exact/internal/cli"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/scaling"
)

func stringFlag(name, value, usage string) cli.Flag {
	return cli.Flag{Name: name, Default: value, Usage: usage}
}

// choiceFlag has a few values, which completion offers.
func choiceFlag(name, value, usage string, values ...string) cli.Flag {
	return cli.Flag{Name: name, Default: value, Usage: usage, Choices: values}
}

var geometries = []string{"strip", "cylinder", "torus"}

func boolFlag(name, usage string) cli.Flag {
	return cli.Flag{Name: name, Kind: cli.Switch, Usage: usage}
}

// intFlag takes a whole number. unset is its default, or words that say what leaving it out means.
func intFlag(name, unset, usage string) cli.Flag {
	value, _ := strconv.Atoi(unset) // Words give 0.
	return cli.Flag{Name: name, Kind: cli.Number, Default: strconv.Itoa(value), Unset: unset, Usage: usage}
}

// sharedFlags are those of every command.
func sharedFlags(formats []render.Format) []cli.Flag {
	names := formatNames(formats)
	return []cli.Flag{
		{Name: "format", Usage: "`FORMAT` of the output: " + strings.Join(names, ", "), Unset: names[0], Choices: names},
		{Name: "output", Letter: "o", Usage: "write to `FILE`, atomically; its extension chooses the format, unless --format is given"},
		intFlag("threads", "all cores", "compute on `N` threads"),
		{Name: "max-memory", Usage: "refuse what is estimated to need more than `SIZE`, such as 32G", Unset: "8G"},
	}
}

// workFlags are for commands that can run long.
func workFlags() []cli.Flag {
	return []cli.Flag{
		stringFlag("work-dir", "", "store finished pieces in `DIR`, and resume from them"),
		stringFlag("shard", "", "compute only share `I/N` of the work into the work directory, for I from 1 to N"),
	}
}

func digitsFlag() cli.Flag {
	return intFlag("digits", strconv.Itoa(job.DefaultDigits), "give `D` significant digits, correctly rounded")
}

func ensembleFlags() []cli.Flag {
	return []cli.Flag{
		choiceFlag("boundary", "", "the `EDGES`: open-closed, open-open or closed-closed", "open-closed", "open-open", "closed-closed"),
		boolFlag("unoriented", "identify webs that differ only in the directions of their loops"),
	}
}

func ensemble(c *cli.Line) job.Ensemble {
	return job.Ensemble{Boundary: scaling.Boundary(c.String("boundary")), Unoriented: c.Bool("unoriented")}
}

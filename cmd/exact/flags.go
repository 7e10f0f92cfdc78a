package main

import (
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/scaling"
)

func stringFlag(name, value, usage string) cli.Flag {
	return &cli.StringFlag{Name: name, Value: value, Usage: usage}
}

// A choice is a flag with a few values, which completion offers.
type choice struct {
	*cli.StringFlag
	values []string
}

func choiceFlag(name, value, usage string, values ...string) cli.Flag {
	return choice{&cli.StringFlag{Name: name, Value: value, Usage: usage}, values}
}

var geometries = []string{"strip", "cylinder", "torus"}

func boolFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

// intFlag reads decimal only, where the default would take 010 for eight. unset says what leaving it out means.
func intFlag(name, unset, usage string) cli.Flag {
	value, _ := strconv.Atoi(unset) // A description gives 0.
	return &cli.IntFlag{Name: name, Value: value, DefaultText: unset, Usage: usage, Base: 10}
}

// sharedFlags are those of every command.
func sharedFlags(formats []render.Format) []cli.Flag {
	names := formatNames(formats)
	return []cli.Flag{
		choice{&cli.StringFlag{Name: "format", Usage: "`FORMAT` of the output: " + strings.Join(names, ", "), DefaultText: names[0]}, names},
		&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to `FILE`, atomically; its extension chooses the format, unless --format is given"},
		intFlag("threads", "all cores", "compute on `N` threads"),
		&cli.StringFlag{Name: "max-memory", Usage: "refuse what is estimated to need more than `SIZE`, such as 32G", DefaultText: "8G"},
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

func ensemble(c *cli.Context) job.Ensemble {
	return job.Ensemble{Boundary: scaling.Boundary(c.String("boundary")), Unoriented: c.Bool("unoriented")}
}

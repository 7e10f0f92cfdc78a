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

// listFlag may be repeated. Context.StringSlice gives its values.
func listFlag(name, usage string) cli.Flag {
	return &cli.StringSliceFlag{Name: name, Usage: usage}
}

// A choice is a flag with a few values, which completion offers.
type choice struct {
	*cli.StringFlag
	values []string
}

func choiceFlag(name, value, usage string, values ...string) cli.Flag {
	return &choice{StringFlag: &cli.StringFlag{Name: name, Value: value, Usage: usage}, values: values}
}

var geometries = []string{"strip", "cylinder", "torus"}

func boolFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

// intFlag takes a whole number. unset is its default, or words that say what leaving it out means.
// The library's own kind would take 010 for eight, or else refuse 0x10.
func intFlag(name, unset, usage string) cli.Flag {
	value, _ := strconv.Atoi(unset) // Words give 0.
	normalize := func(c *cli.Context, text string) error {
		n, err := wholeNumber("--"+name, text)
		if err != nil {
			return err
		}
		return c.Set(name, strconv.Itoa(n))
	}
	return &cli.StringFlag{Name: name, Value: strconv.Itoa(value), DefaultText: unset, Usage: usage, Action: normalize}
}

// sharedFlags are those of every command.
func sharedFlags(formats []render.Format) []cli.Flag {
	names := formatNames(formats)
	format := &cli.StringFlag{
		Name: "format", DefaultText: names[0],
		Usage: "`FORMAT` of the output: " + strings.Join(names, ", "),
	}
	return []cli.Flag{
		&choice{StringFlag: format, values: names},
		&cli.StringFlag{
			Name: "output", Aliases: []string{"o"},
			Usage: "write to `FILE`, atomically; its extension chooses the format, unless --format is given",
		},
		intFlag("threads", "all cores", "compute on `N` threads"),
		&cli.StringFlag{
			Name: "max-memory", DefaultText: "8G",
			Usage: "refuse what is estimated to need more than `SIZE`, such as 32G",
		},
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

package main

import (
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
)

func termsFlag() cli.Flag {
	return intFlag("terms", fmt.Sprintf("none, or %d in a b-file", counts.DefaultTerms), "list the first `N` terms of the sequence")
}

// terms reads --terms, which is 0 if it was left out.
func terms(c *cli.Context) (int, error) {
	if c.IsSet("terms") && c.Int("terms") == 0 {
		return 0, errors.New("--terms must be positive, not 0")
	}
	return c.Int("terms"), nil
}

func recurrenceOf(name, usage string, flags []cli.Flag, example ...string) *cli.Command {
	return command{
		name: name, usage: usage, description: examples(example...), formats: sequenceFormats,
		flags: append([]cli.Flag{intFlag("rows", "it grows", "fix the number of rows at `M`"), termsFlag()}, flags...),
		request: func(c *cli.Context) (job.Request, error) {
			if _, err := arguments(c, 0, 0); err != nil {
				return nil, err
			}
			count, err := terms(c)
			return &counts.Recurrence{
				Command: name, Rows: c.Int("rows"), Cols: c.Int("cols"), Geometry: geometry(c), Lattice: lattice(c),
				Coefficient: optional(c, "coefficient"), Terms: count,
			}, err
		},
	}.build()
}

func recurrenceCommand() *cli.Command {
	cols := func() cli.Flag { return intFlag("cols", "it grows", "fix the number of columns at `N` instead") }
	recurrence := group("recurrence", "the shortest recurrence and the generating function at a fixed width, proved",
		examples("exact recurrence dimers --rows 4", "exact recurrence trees --rows 2 --format pari"),
		recurrenceOf("dimers", "of the number of dimer coverings",
			[]cli.Flag{cols(), dimerGeometryFlag(), latticeFlag()},
			"exact recurrence dimers --rows 4", "exact recurrence dimers --rows 4 --terms 200 --format bfile", "exact recurrence dimers --cols 6 --geometry cylinder"),
		recurrenceOf("partition", "of one coefficient of Z(w)",
			[]cli.Flag{intFlag("coefficient", "none", "follow the coefficient of y^`K`"), choiceFlag("geometry", "cylinder", "`SHAPE`: cylinder or torus", "cylinder", "torus")},
			"exact recurrence partition --rows 4 --coefficient 0"),
		recurrenceOf("trees", "of the number of spanning trees", append(treesFlags(), cols()),
			"exact recurrence trees --rows 2", "exact recurrence trees --rows 3 --geometry strip"),
	)
	others := append(job.Convert(models(), model.recurrenceCommand), matrixRecurrenceCommand())
	recurrence.Subcommands = append(recurrence.Subcommands, others...)
	return recurrence
}

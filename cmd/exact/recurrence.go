package main

import (
	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
)

func recurrenceOf(name, usage string, flags []cli.Flag, example ...string) *cli.Command {
	return command{
		name: name, usage: usage, description: examples(example...), formats: sequenceFormats,
		flags: append([]cli.Flag{intFlag("rows", "it grows", "fix the number of rows at `M`")}, flags...),
		request: func(c *cli.Context) (job.Request, error) {
			_, err := arguments(c, 0, 0)
			return &counts.Recurrence{Command: name, Rows: c.Int("rows"), Cols: c.Int("cols"), Geometry: geometry(c), Coefficient: optional(c, "coefficient")}, err
		},
	}.build()
}

func recurrenceCommand() *cli.Command {
	return group("recurrence", "the shortest recurrence and the generating function at a fixed width, proved",
		examples("exact recurrence dimers --rows 4", "exact recurrence trees --rows 2 --format pari"),
		recurrenceOf("dimers", "of the number of dimer coverings",
			[]cli.Flag{intFlag("cols", "it grows", "fix the number of columns at `N` instead"), dimerGeometryFlag()},
			"exact recurrence dimers --rows 4", "exact recurrence dimers --cols 6 --geometry cylinder"),
		recurrenceOf("partition", "of one coefficient of Z(w)",
			[]cli.Flag{intFlag("coefficient", "none", "follow the coefficient of y^`K`"), stringFlag("geometry", "cylinder", "`SHAPE`: cylinder or torus")},
			"exact recurrence partition --rows 4 --coefficient 0"),
		recurrenceOf("trees", "of the number of spanning trees of a cylinder", nil, "exact recurrence trees --rows 2"),
	)
}

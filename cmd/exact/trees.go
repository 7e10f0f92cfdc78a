package main

import (
	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
)

func treesFlags() []cli.Flag {
	return []cli.Flag{choiceFlag("geometry", "cylinder", "`SHAPE`: strip (the plain grid), cylinder (periodic along the columns) or torus", geometries...)}
}

func treesCommand() *cli.Command {
	return command{
		name: "trees", arguments: "ROWS COLS", usage: "the number of spanning trees of a cylinder, a plain grid or a torus",
		description: "A periodic side of 2 sites has double edges.\n\n" +
			examples("exact trees 4 5 --geometry strip", "exact trees 4 5", "exact trees 8 8 --geometry torus"),
		formats: sequenceFormats, flags: append(treesFlags(), workFlags()...),
		request: func(c *cli.Context) (job.Request, error) {
			size, err := sizeArguments(c)
			return &counts.Trees{Size: size, Geometry: geometry(c)}, err
		},
	}.build()
}

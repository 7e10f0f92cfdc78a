package main

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
)

func treesFlags() []cli.Flag {
	return []cli.Flag{
		choiceFlag("geometry", "cylinder", "`SHAPE`: strip (the plain grid), cylinder (periodic along the columns) or torus", geometries...),
		latticeFlag(),
	}
}

func treesCommand() *cli.Command {
	return command{
		name: "trees", arguments: "ROWS COLS", usage: "the number of spanning trees of a cylinder, a plain grid, a torus or any graph",
		description: "A periodic side of 2 sites has double edges. The edges of a graph may have rational weights.\n\n" +
			aboutGraphs +
			examples("exact trees 4 5 --geometry strip", "exact trees 4 5", "exact trees 8 8 --geometry torus",
				"echo '[0,1,1; 1,0,2; 1,2,0]' | exact trees --graph -", "exact trees --graph examples/petersen.txt"),
		formats: sequenceFormats, flags: append(append(treesFlags(), graphFlag(), setFlag(), atFlag()), workFlags()...),
		request: func(c *cli.Context) (job.Request, error) {
			if c.IsSet("graph") {
				r := &counts.GraphTrees{Source: namedSource(c, c.String("graph")), ReadAs: graphLayout(c)}
				return r, checkShape(c, "graph", "geometry", "lattice")
			}
			size, err := sizeArguments(c)
			return &counts.Trees{Size: size, Geometry: geometry(c), Lattice: lattice(c)}, cmp.Or(err, without(c, "needs --graph", "set", "at"))
		},
	}.build()
}

package main

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
)

func treesFlags() []cli.Flag {
	return []cli.Flag{choiceFlag("geometry", "cylinder", "`SHAPE`: strip (the plain grid), cylinder (periodic along the columns) or torus", geometries...)}
}

func treesCommand() *cli.Command {
	graph := stringFlag("graph", "", "count the trees of the graph whose adjacency matrix is `SOURCE`")
	return command{
		name: "trees", arguments: "ROWS COLS", usage: "the number of spanning trees of a cylinder, a plain grid, a torus or any graph",
		description: "A periodic side of 2 sites has double edges. With --graph there are no ROWS and COLS.\n" +
			"Its matrix is symmetric, and an entry is a number of edges or a rational weight.\n\n" +
			examples("exact trees 4 5 --geometry strip", "exact trees 4 5", "exact trees 8 8 --geometry torus",
				"echo '[0,1,1; 1,0,2; 1,2,0]' | exact trees --graph -"),
		formats: sequenceFormats, flags: append(append(treesFlags(), graph, setFlag(), atFlag()), workFlags()...),
		request: func(c *cli.Context) (job.Request, error) {
			if c.IsSet("graph") {
				return &counts.Graph{Source: namedSource(c, c.String("graph"))}, checkShape(c, "graph", "geometry")
			}
			size, err := sizeArguments(c)
			return &counts.Trees{Size: size, Geometry: geometry(c)}, cmp.Or(err, without(c, "needs --graph", "set", "at"))
		},
	}.build()
}

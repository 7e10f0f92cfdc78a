package main

import (
	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
)

func dimerGeometryFlag() cli.Flag {
	return choiceFlag("geometry", "strip", "`SHAPE`: strip, cylinder (periodic along the columns) or torus", geometries...)
}

func dimersFlags() []cli.Flag {
	return []cli.Flag{
		dimerGeometryFlag(),
		latticeFlag(),
		boolFlag("alpha", "give the polynomial in the weight alpha of a horizontal dimer"),
		stringFlag("sector", "", "count only the variation index `V` of a column, such as 0 or -1/2"),
	}
}

func dimersCommand() *cli.Command {
	region := stringFlag("region", "", "cover the region drawn in `FILE`, with # for a cell and . or a space for none, or as a table of 0 and 1")
	cell := stringFlag("cell", "", "take the character `CHAR` for a cell of the region, and every other for none")
	return command{
		name: "dimers", arguments: "ROWS COLS", usage: "the number of dimer coverings of a strip, cylinder, torus, region or graph",
		description: "With --region there are no ROWS and COLS. A region may have holes, and several components.\n\n" + aboutGraphs + examples(
			"exact dimers 8 8", "exact dimers 4 6 --geometry torus --alpha", "exact dimers 4 4 --geometry cylinder --sector 1",
			`printf '%s\n' '###' '#.#' '###' | exact dimers --region -`,
			`printf '%s\n' 'X..X' '....' | exact dimers --region - --cell .`,
			"exact dimers 6 6 --lattice triangular", "exact dimers --graph examples/petersen.txt",
		),
		formats: sequenceFormats, flags: append(append(dimersFlags(), region, cell, graphFlag()), workFlags()...),
		request: func(c *cli.Context) (job.Request, error) {
			if c.IsSet("region") {
				r := &counts.Region{File: c.String("region"), Cell: c.String("cell")}
				return r, checkShape(c, "region", "graph", "geometry", "lattice", "alpha", "sector")
			}
			if err := without(c, "needs --region", "cell"); err != nil {
				return nil, err
			}
			if c.IsSet("graph") {
				return &counts.GraphDimers{Graph: *graphFile(c)}, checkShape(c, "graph", "geometry", "lattice", "alpha", "sector")
			}
			size, err := sizeArguments(c)
			return &counts.Dimers{
				Size: size, Geometry: geometry(c), Lattice: lattice(c), Alpha: c.Bool("alpha"), Sector: c.String("sector"),
			}, err
		},
	}.build()
}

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
		boolFlag("alpha", "give the polynomial in the weight alpha of a horizontal dimer"),
		stringFlag("sector", "", "count only the variation index `V` of a column, such as 0 or -1/2"),
	}
}

func dimersCommand() *cli.Command {
	region := stringFlag("region", "", "cover the region drawn in `FILE`, with # for a cell and . or a space for none")
	return command{
		name: "dimers", arguments: "ROWS COLS", usage: "the number of dimer coverings of a strip, cylinder, torus or region",
		description: "With --region there are no ROWS and COLS. A region may have holes, and several components.\n\n" + examples(
			"exact dimers 8 8", "exact dimers 4 6 --geometry torus --alpha", "exact dimers 4 4 --geometry cylinder --sector 1",
			`printf '%s\n' '###' '#.#' '###' | exact dimers --region -`,
		),
		formats: sequenceFormats, flags: append(append(dimersFlags(), region), workFlags()...),
		request: func(c *cli.Context) (job.Request, error) {
			if c.IsSet("region") {
				return &counts.Region{File: c.String("region")}, checkShape(c, "region", "geometry", "alpha", "sector")
			}
			size, err := sizeArguments(c)
			return &counts.Dimers{Size: size, Geometry: geometry(c), Alpha: c.Bool("alpha"), Sector: c.String("sector")}, err
		},
	}.build()
}

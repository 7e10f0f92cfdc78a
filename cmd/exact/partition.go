package main

import (
	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/transfer"
)

func partitionFlags() []cli.Flag {
	return []cli.Flag{
		choiceFlag("basis", "loops", "`BASIS`: loops for powers of y = w + 1/w, or w", "loops", "w"),
		choiceFlag("method", "auto", "`METHOD`: auto, product, open, closed or enumerate; all give the same result", "auto", "product", "open", "closed", "enumerate"),
		choiceFlag("geometry", "cylinder", "`SHAPE`: cylinder, or torus for the trace of Section 7", "cylinder", "torus"),
		&cli.StringFlag{Name: "at", Aliases: []string{"set"}, Usage: "evaluate at `W`, a rational or i, which may follow w="},
	}
}

func geometry(c *cli.Context) transfer.Geometry { return transfer.Geometry(c.String("geometry")) }

func partitionCommand() *cli.Command {
	return command{
		name: "partition", arguments: "ROWS COLS", usage: "the loop polynomial Z(w) of dimers on a cylinder",
		description: "The cylinder is periodic along COLS, which must be even. The coefficient of y^j counts\nthe coverings with j loops, all oriented alike.\n\n" +
			examples("exact partition 4 4", "exact partition 5 6 --basis w --format json", "exact partition 8 8 --at i"),
		formats: sequenceFormats, flags: append(partitionFlags(), workFlags()...),
		request: func(c *cli.Context) (job.Request, error) {
			size, err := sizeArguments(c)
			return &counts.Partition{Size: size, Geometry: geometry(c), Basis: c.String("basis"), At: c.String("at"), Method: transfer.Method(c.String("method"))}, err
		},
	}.build()
}

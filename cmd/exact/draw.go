package main

import (
	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/pictures"
)

func drawingOf(name, usage, example string) *cli.Command {
	return command{
		name: name, arguments: "ROWS COLS", usage: usage, description: examples(example), formats: pictureFormats,
		flags: []cli.Flag{intFlag("seed", "1", "the same `SEED` gives the same picture")},
		request: func(c *cli.Context) (job.Request, error) {
			size, err := sizeArguments(c)
			return &pictures.Draw{Figure: name, Size: size, Sample: int64(c.Int("seed"))}, err
		},
	}.build()
}

func drawCommand() *cli.Command {
	return group("draw", "a uniformly random configuration, as SVG, PNG or PDF", examples("exact draw dimers 8 10 --output webs.svg"),
		drawingOf("dimers", "dimers on a cylinder, with their blue and red webs and loops", "exact draw dimers 12 10 --seed 7 --output webs.svg"),
		drawingOf("forest", "a colored forest on a strip of odd width; black is no color, after an arrow that points up", "exact draw forest 16 9 --output forest.svg"),
	)
}

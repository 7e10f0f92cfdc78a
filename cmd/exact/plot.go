package main

import (
	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/pictures"
)

func plotOf(name, usage string, flags []cli.Flag, example string) *cli.Command {
	return command{
		name: name, usage: usage, description: examples(example), formats: pictureFormats, flags: append(append(ensembleFlags(), loopsFlag()), flags...),
		request: func(c *cli.Context) (job.Request, error) {
			_, err := arguments(c, 0, 0)
			return &pictures.Plot{Figure: name, Ensemble: ensemble(c), Loops: c.String("loops"), Perimeter: c.Int("perimeter"), Tau: c.String("tau")}, err
		},
	}.build()
}

func plotCommand() *cli.Command {
	return group("plot", "figures of the loop probabilities, spectra and exceptional points, as SVG, PNG or PDF", examples("exact plot probability --output loops.svg"),
		plotOf("probability", "the probabilities against 1/tau: limit curves and exact points",
			[]cli.Flag{intFlag("perimeter", "12", "put the exact points at the perimeter `N`")}, "exact plot probability --unoriented --output loops.pdf"),
		plotOf("convergence", "the distance of the exact probabilities from their limit, against the perimeter",
			[]cli.Flag{intFlag("perimeter", "64", "go up to the perimeter `N`"), stringFlag("tau", "1/2", "the aspect ratio `T` = N/M")},
			"exact plot convergence --boundary open-open --output convergence.png"),
		plotSpectrumCommand(), plotExceptionalCommand(),
	)
}

package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/pictures"
	"github.com/exact-webs/exact/internal/app/render"
)

// plotFlags are those of every plot.
func plotFlags() []cli.Flag {
	return []cli.Flag{
		stringFlag("title", "", "put `TEXT` above the plot in place of its own title, or nothing if it is empty"),
		stringFlag("x-range", "", "show the horizontal axis over `LOW..HIGH`; either end may be left out"),
		stringFlag("y-range", "", "show the vertical axis over `LOW..HIGH`"),
	}
}

// planeFlags are those of a plot of the complex plane.
func planeFlags() []cli.Flag {
	return append(plotFlags(), boolFlag("log", "show the modulus on a logarithmic axis, and the argument on the other"))
}

func plotOptions(c *cli.Context, format render.Format) (o pictures.Options, err error) {
	o.Log = c.Bool("log")
	if c.IsSet("title") {
		o.Title = new(c.String("title"))
	}
	for i, target := range []*pictures.Range{&o.X, &o.Y} {
		if name := []string{"x-range", "y-range"}[i]; c.IsSet(name) {
			if *target, err = pictures.ParseRange("--"+name, c.String(name)); err != nil {
				return o, err
			}
		}
	}
	if !format.IsPicture() && o != (pictures.Options{}) {
		terminal.note("--title, --log and the ranges change only a picture: this is all of its data")
	}
	return o, nil
}

func plotOf(name, usage string, flags []cli.Flag, example string) *cli.Command {
	return command{
		name: name, usage: usage, description: examples(example), formats: pictureFormats,
		flags: slices.Concat(ensembleFlags(), []cli.Flag{loopsFlag()}, flags, plotFlags()),
		request: func(c *cli.Context) (job.Request, error) {
			_, err := arguments(c, 0, 0)
			return &pictures.Plot{Figure: name, Ensemble: ensemble(c), Loops: c.String("loops"), Perimeter: c.Int("perimeter"), Tau: c.String("tau")}, err
		},
	}.build()
}

func plotCommand() *cli.Command {
	return group("plot", "figures of the loop probabilities, spectra, exceptional points and zeros, as SVG, PNG or PDF", examples("exact plot probability --output loops.svg"),
		plotOf("probability", "the probabilities against 1/tau: limit curves and exact points",
			[]cli.Flag{intFlag("perimeter", "12", "put the exact points at the perimeter `N`")}, "exact plot probability --unoriented --output loops.pdf"),
		plotOf("convergence", "the distance of the exact probabilities from their limit, against the perimeter",
			[]cli.Flag{intFlag("perimeter", "64", "go up to the perimeter `N`"), stringFlag("tau", "1/2", "the aspect ratio `T` = N/M")},
			"exact plot convergence --boundary open-open --output convergence.png"),
		plotSpectrumCommand(), plotExceptionalCommand(), plotZerosCommand(),
	)
}

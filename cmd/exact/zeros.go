package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/pictures"
)

func plotZerosCommand() *cli.Command {
	flags := []cli.Flag{
		choiceFlag("geometry", "", "`SHAPE`: cylinder or torus", geometries...),
		choiceFlag("basis", "", "`BASIS` of Z(w): w, the default, or loops for y = w + 1/w", "w", "loops"),
		intFlag("digits", "12", "give the zeros to `D` significant digits, correctly rounded"),
	}
	return command{
		name: "zeros", arguments: "ROWS COLS", usage: "the zeros of a partition function in the complex plane, certified",
		description: examples("exact plot zeros 12 4 --log --output zeros.svg", "exact plot zeros 4 4 --digits 30 --format csv"),
		formats:     pictureFormats, flags: slices.Concat(flags, planeFlags(), workFlags()),
		request: func(c *cli.Context) (job.Request, error) {
			size, err := sizeArguments(c)
			return &pictures.Zeros{Size: size, Geometry: geometry(c), Basis: c.String("basis"), Digits: c.Int("digits")}, err
		},
	}.build()
}

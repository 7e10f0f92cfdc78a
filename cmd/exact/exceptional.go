package main

import (
	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/exceptional"
	"github.com/exact-webs/exact/internal/app/matrices/source"
)

// namedAtFlag is that of a command which cannot give a bare value to a symbol.
func namedAtFlag() cli.Flag { return stringFlag("at", "", "give `NAME=VALUE`, as --set does") }

func exceptionalCommand() *cli.Command {
	return command{
		name: "exceptional", arguments: "SOURCE", usage: "every value of the parameters at which the Jordan cells change, proved",
		description: sourceHelpWith(source.ParametricModels()) +
			"To see which eigenvalue has which cells at a point, give its polynomial to exact jordan --at.\n" +
			"Several parameters give surfaces, and --set looks inside one.\n\n" +
			examples(
				"exact exceptional link:4", "exact exceptional closed:2 --digits 30 --format json",
				"echo '[I*g, J; J, -I*g]' > h.txt", "exact exceptional h.txt", "exact exceptional h.txt --set J=1",
			),
		formats: formulaFormats,
		flags: []cli.Flag{
			setFlag(), namedAtFlag(), intFlag("digits", "6, in the text only", "give the points to `D` significant digits, correctly rounded"),
			stringFlag("certificate", "", "write to `FILE` a proof that the list is complete, for exact verify; the matrix must be small"),
		},
		request: func(c *cli.Context) (job.Request, error) {
			named, err := sourceArgument(c)
			return &exceptional.Request{Source: named, Digits: optional(c, "digits")}, err
		},
	}.build()
}

func plotExceptionalCommand() *cli.Command {
	return command{
		name: "exceptional", arguments: "SOURCE", usage: "the exceptional points in the complex plane of a parameter, or the curves of two real ones",
		description: sourceHelpWith(source.ParametricModels()) +
			examples("exact plot exceptional link:6 --output points.pdf"),
		formats: pictureFormats, flags: append(planeFlags(), setFlag(), namedAtFlag()),
		request: func(c *cli.Context) (job.Request, error) {
			named, err := sourceArgument(c)
			return &exceptional.Plot{Request: exceptional.Request{Source: named}}, err
		},
	}.build()
}

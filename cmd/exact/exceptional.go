package main

import (
	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/exceptional"
)

func exceptionalCommand() *cli.Command {
	return command{
		name: "exceptional", arguments: "SOURCE", usage: "every value of a parameter at which the Jordan cells change, proved",
		description: sourceHelp() + "To see which eigenvalue has which cells at a point, give its polynomial to exact jordan --at.\n\n" +
			examples("exact exceptional link:4", "exact exceptional closed:2 --digits 30 --format json"),
		formats: formulaFormats,
		flags:   []cli.Flag{setFlag(), intFlag("digits", "6, in the text only", "give the points to `D` significant digits, correctly rounded")},
		request: func(c *cli.Context) (job.Request, error) {
			named, err := sourceArgument(c)
			return &exceptional.Request{Source: named, Digits: optional(c, "digits")}, err
		},
	}.build()
}

func plotExceptionalCommand() *cli.Command {
	return command{
		name: "exceptional", arguments: "SOURCE", usage: "the exceptional points of a matrix in the complex plane of its parameter",
		description: sourceHelp() + examples("exact plot exceptional link:6 --output points.pdf"),
		formats:     pictureFormats, flags: append(planeFlags(), setFlag()),
		request: func(c *cli.Context) (job.Request, error) {
			named, err := sourceArgument(c)
			return &exceptional.Plot{Request: exceptional.Request{Source: named}}, err
		},
	}.build()
}

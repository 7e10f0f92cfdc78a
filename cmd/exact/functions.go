package main

import (
	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/closed"
	"github.com/exact-webs/exact/internal/app/matrices/similar"
)

func expCommand() *cli.Command {
	return command{
		name: "exp", arguments: "SOURCE", usage: "the exponential exp(tM) in closed form, in which a cell shows as a power of t",
		description: sourceHelp() + examples(
			"echo '[0, 1; -w^2, 0]' | exact exp -", "exact exp colored:3 --format sympy", "exact exp colored:3 --time 1/2 --digits 8",
		),
		formats: formulaFormats,
		flags: []cli.Flag{
			atFlag(), setFlag(), stringFlag("time", "", "give the value at the time `T`, a rational or a decimal"), digitsFlag(),
		},
		request: func(c *cli.Context) (job.Request, error) {
			named, err := sourceArgument(c)
			return &closed.Exp{Source: named, Time: c.String("time"), Digits: optional(c, "digits")}, err
		},
	}.build()
}

func similarCommand() *cli.Command {
	return command{
		name: "similar", arguments: "SOURCE SOURCE", usage: "a checked S with A S = S B, or the invariant in which A and B differ",
		description: sourceHelp() + "The exit status is 1 if they are not similar.\n\n" + examples(
			"echo '[0, 1; 1, 0]' > a.txt; echo '[1, 0; 0, -1]' | exact similar a.txt -",
		),
		formats: formulaFormats, flags: []cli.Flag{atFlag(), setFlag()},
		request: func(c *cli.Context) (job.Request, error) {
			names, err := arguments(c, 2, 2)
			if err != nil {
				return nil, err
			}
			return &similar.Request{First: namedSource(c, names[0]), Second: namedSource(c, names[1])}, nil
		},
	}.build()
}

func frobeniusCommand() *cli.Command {
	return command{
		name: "frobenius", arguments: "SOURCE", usage: "the invariant factors, and the transformation to the rational canonical form",
		description: sourceHelp() + "LaTeX and the algebra systems get S and F, with M S = S F.\n\n" +
			examples("exact frobenius colored:3", "exact frobenius link:4 --at 2 --format pari"),
		formats: formulaFormats,
		flags:   []cli.Flag{atFlag(), setFlag(), boolFlag("transformation", "put S into the JSON, and into the text of a large matrix")},
		request: func(c *cli.Context) (job.Request, error) {
			named, err := sourceArgument(c)
			return &similar.Frobenius{Source: named, Transformation: c.Bool("transformation")}, err
		},
	}.build()
}

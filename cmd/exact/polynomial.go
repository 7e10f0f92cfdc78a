package main

import (
	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/polynomials"
	"github.com/exact-webs/exact/internal/app/matrices/source"
)

func analysisFlags(more ...cli.Flag) []cli.Flag {
	probable := boolFlag("probable", "accept a chance of error of at most 2^-64, which is faster where the exact proof is long")
	return append(append(more, atFlag(), setFlag(), probable), workFlags()...)
}

func analysed(c *cli.Context) (source.Analysed, error) {
	named, err := sourceArgument(c)
	return source.Analysed{Source: named, Probable: c.Bool("probable")}, err
}

func factorFlag() cli.Flag { return boolFlag("factor", "give the irreducible factors too") }

func polynomialRequest(minimal bool) func(*cli.Context) (job.Request, error) {
	return func(c *cli.Context) (job.Request, error) {
		a, err := analysed(c)
		return &polynomials.Request{Analysed: a, Factor: c.Bool("factor"), Minimal: minimal}, err
	}
}

func charpolyCommand() *cli.Command {
	return command{
		name: "charpoly", arguments: "SOURCE", usage: "the characteristic polynomial of a matrix",
		description: sourceHelp() + examples("exact charpoly colored:3 --factor", "exact charpoly closed:1 --format pari"),
		formats:     sequenceFormats, flags: analysisFlags(factorFlag()), request: polynomialRequest(false),
	}.build()
}

func minpolyCommand() *cli.Command {
	return command{
		name: "minpoly", arguments: "SOURCE", usage: "the minimal polynomial of a matrix",
		description: sourceHelp() + examples("exact minpoly colored:5 --factor", "exact minpoly colored:7 --probable --certificate cells.json"),
		formats:     sequenceFormats, flags: analysisFlags(factorFlag(), certificateFlag()), request: polynomialRequest(true),
	}.build()
}

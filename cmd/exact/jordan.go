package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/jordan"
)

func jordanCommand() *cli.Command {
	return command{
		name: "jordan", arguments: "SOURCE", usage: "the Jordan cells of a matrix, proved",
		description: sourceHelp() + examples(
			"exact jordan colored:3", "exact jordan colored:5 --digits 30", "exact jordan colored:7 --certificate cells.json",
			"exact jordan colored:5 --certificate all.json --complete", "exact jordan closed:1 --at 'a^4+6*a^2+1'",
		),
		formats: formulaFormats,
		flags: analysisFlags(
			intFlag("digits", "a few, in text", "give every root to `D` significant digits, correctly rounded"), certificateFlag(),
			boolFlag("complete", "put a witness of every cell into the certificate, so that it proves the whole structure"),
		),
		request: func(c *cli.Context) (job.Request, error) {
			if c.Bool("complete") && c.String("certificate") == "" {
				return nil, errors.New("--complete belongs to a certificate: add --certificate FILE")
			}
			a, err := analysed(c)
			return &jordan.Request{Analysed: a, Digits: optional(c, "digits")}, err
		},
	}.build()
}

func plotSpectrumCommand() *cli.Command {
	return command{
		name: "spectrum", arguments: "SOURCE", usage: "the eigenvalues of a matrix in the complex plane, the defective ones marked by cell size",
		description: sourceHelp() + examples("exact plot spectrum colored:5 --output spectrum.pdf",
			"exact plot spectrum colored:7 --log --title '' --output spectrum.svg"),
		formats: pictureFormats, flags: analysisFlags(planeFlags()...),
		request: func(c *cli.Context) (job.Request, error) {
			a, err := analysed(c)
			return &jordan.Plot{Request: jordan.Request{Analysed: a}}, err
		},
	}.build()
}

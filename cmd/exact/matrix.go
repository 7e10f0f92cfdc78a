package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
)

const sourceHelp = `SOURCE is a file, - for standard input, or a model:
  colored:N        the colored matrix on the states reachable from S_1, for odd N
  colored-full:N   the colored matrix on all states
  lieb:N           Lieb's matrix with straight edges; lieb-periodic:N with periodic ones
  open:M           T^2 a^(2V) on M sites
  closed:N         the two-row matrix T_2(a) on 2N periodic sites
A file may be Matrix Market, SMS, CSV, rows of numbers, or pasted from a computer algebra system.

`

func atFlag() cli.Flag {
	return stringFlag("at", "", "fix a in open:M or closed:N to `A`: a rational, or a root of a polynomial such as 'a^4+6*a^2+1'")
}

func sourceArgument(c *cli.Context) (job.Source, error) {
	_, err := arguments(c, 1, 1)
	return job.Source{Name: c.Args().First(), At: c.String("at")}, err
}

func matrixCommand() *cli.Command {
	return command{
		name: "matrix", arguments: "SOURCE", usage: "write a transfer matrix, or convert a matrix file",
		description: sourceHelp + examples("exact matrix colored:3", "exact matrix colored:5 --format mtx", "exact matrix closed:1 --format mathematica"),
		formats:     append(slices.Clip(formulaFormats), job.MatrixMarket, job.SMS), flags: []cli.Flag{atFlag()},
		request: func(c *cli.Context) (job.Request, error) {
			source, err := sourceArgument(c)
			return &job.Matrix{Source: source}, err
		},
	}.build()
}

package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices"
)

// sourceHelp says what a SOURCE can be.
func sourceHelp() string {
	var text strings.Builder
	text.WriteString("SOURCE is a file, - for standard input, or a model:\n")
	for form, help := range matrices.Models() {
		fmt.Fprintf(&text, "  %-18s %s\n", form, help)
	}
	return text.String() + "A file may be Matrix Market, SMS, CSV, rows of numbers, or pasted from a computer algebra system.\n\n"
}

// matrixCommands are those that take a SOURCE.
func matrixCommands() []*cli.Command {
	return []*cli.Command{matrixCommand(), charpolyCommand(), minpolyCommand(), jordanCommand(), chainsCommand(), verifyCommand(), spectrumCommand()}
}

func atFlag() cli.Flag {
	return stringFlag("at", "", "fix a in open:M or closed:N to `A`: a rational, or a root of a polynomial such as 'a^4+6*a^2+1'")
}

func sourceArgument(c *cli.Context) (matrices.Source, error) {
	_, err := arguments(c, 1, 1)
	return matrices.Source{Name: c.Args().First(), At: c.String("at")}, err
}

func matrixCommand() *cli.Command {
	return command{
		name: "matrix", arguments: "SOURCE", usage: "write a transfer matrix, or convert a matrix file",
		description: sourceHelp() + examples("exact matrix colored:3", "exact matrix colored:3 --power 10", "exact matrix colored:5 --format mtx", "exact matrix closed:1 --format mathematica"),
		formats:     matrixFormats, flags: []cli.Flag{atFlag(), intFlag("power", "1", "write the power `N` of the matrix")},
		request: func(c *cli.Context) (job.Request, error) {
			source, err := sourceArgument(c)
			return &matrices.Matrix{Source: source, Power: optional(c, "power")}, err
		},
	}.build()
}

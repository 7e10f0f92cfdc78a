package main

import (
	"fmt"
	"iter"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/closed"
	"github.com/exact-webs/exact/internal/app/matrices/entries"
	"github.com/exact-webs/exact/internal/app/matrices/source"
)

// sourceHelp says what a SOURCE can be.
func sourceHelp() string { return sourceHelpWith(source.Models()) }

func sourceHelpWith(models iter.Seq2[string, string]) string {
	var text strings.Builder
	text.WriteString("SOURCE is a file, - for standard input, or a model:\n")
	for form, help := range models {
		fmt.Fprintf(&text, "  %-18s %s\n", form, help)
	}
	return text.String() + "A file may be Matrix Market, SMS, CSV, rows of numbers, or pasted from a computer algebra system.\n" +
		"Its entries may hold symbols, their exponentials, I, square roots and roots of unity, as in [I*g, sqrt(2); cosh(K), -I*g].\n" +
		"With --row or --chain, the file holds a local rule, as for exact vertex.\n" +
		"With --spin-row it holds bonds, as for exact spins, and they may be written out in its place.\n\n"
}

func atFlag() cli.Flag {
	return stringFlag("at", "", "fix the parameter to `A`: a number such as 1/2 or 'I*sqrt(2)', or any root of a polynomial such as 'a^4+6*a^2+1'; "+
		"NAME=VALUE is as for --set")
}

func setFlag() cli.Flag {
	return listFlag("set", "give a symbol a value, as `NAME=VALUE`, or in terms of the others; it may be repeated")
}

// assignments returns the values of --set, of which each may be a list such as J=1,h=2.
func assignments(c *cli.Context) (list []string) {
	for _, value := range c.StringSlice("set") {
		list = append(list, source.Items(value)...)
	}
	return list
}

// namedSource returns the source with the flags that fix its symbols.
func namedSource(c *cli.Context, name string) source.Source {
	return source.Source{Name: name, At: c.String("at"), Set: assignments(c), Line: ruleLine(c)}
}

func sourceArgument(c *cli.Context) (source.Source, error) {
	_, err := arguments(c, 1, 1)
	return namedSource(c, c.Args().First()), err
}

func matrixCommand() *cli.Command {
	return command{
		name: "matrix", arguments: "SOURCE", usage: "write a transfer matrix, or convert a matrix file",
		description: sourceHelp() + examples("exact matrix colored:3", "exact matrix colored:3 --power 10", "exact matrix colored:3 --power n", "exact matrix colored:5 --format mtx", "exact matrix closed:1 --format mathematica"),
		formats:     matrixFormats, flags: []cli.Flag{atFlag(), setFlag(), stringFlag("power", "", "write the power `N` of the matrix; the letter n gives all powers in closed form")},
		request: func(c *cli.Context) (job.Request, error) {
			named, err := sourceArgument(c)
			switch power := c.String("power"); {
			case err != nil || !c.IsSet("power"):
				return &entries.Request{Source: named}, err
			case strings.EqualFold(power, "n"):
				return &closed.Powers{Source: named}, nil
			}
			exponent, err := wholeNumber("--power", c.String("power"))
			return &entries.Request{Source: named, Power: &exponent}, err
		},
	}.build()
}

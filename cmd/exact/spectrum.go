package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/spectrum"
)

func spectrumCommand() *cli.Command {
	return command{
		name: "spectrum", arguments: "SOURCE", usage: "the eigenvalues of a matrix as decimals, largest first",
		description: sourceHelp() +
			"Every symbol needs a value. If no entry is negative, --largest 1 reaches millions of states.\n" +
			"Without --at, the parameter is a = exp(i pi z) for open:M, and a = exp(i pi z/N) for closed:N.\n\n" +
			examples(
				"exact spectrum link:6 --sector 0 --at 1",
				"exact spectrum examples/ising-bonds.txt --spin-row 12 --periodic --set 'x=sqrt(2)-1' --largest 1",
				"exact spectrum closed:100 --z 1/2 --largest 5 --digits 30"),
		formats: formulaFormats,
		flags: []cli.Flag{
			intFlag("largest", "all", "list only the `K` largest, each with its multiplicity"), digitsFlag(), atFlag(), setFlag(),
			&cli.StringFlag{Name: "z", DefaultText: "0", Usage: "the twist `Z` of open:M or closed:N, a rational"},
		},
		request: func(c *cli.Context) (job.Request, error) {
			named, err := sourceArgument(c)
			if err == nil && c.IsSet("largest") && c.Int("largest") == 0 {
				err = errors.New("--largest must be positive: leave it out for the whole spectrum")
			}
			return &spectrum.Request{Source: named, Z: c.String("z"), Largest: c.Int("largest"), Digits: c.Int("digits")}, err
		},
	}.build()
}

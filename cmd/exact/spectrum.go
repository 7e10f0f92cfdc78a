package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/spectrum"
)

func spectrumCommand() *cli.Command {
	return command{
		name: "spectrum", arguments: "CHANNEL", usage: "the eigenvalues of open:M or closed:N, largest first",
		description: "CHANNEL is open:M or closed:N.\n" +
			"The parameter is a = exp(i pi z) for open:M, and a = exp(i pi z/N) for closed:N.\n\n" +
			examples("exact spectrum open:4", "exact spectrum closed:100 --z 1/2 --largest 5 --digits 30"),
		formats: formulaFormats,
		flags:   []cli.Flag{stringFlag("z", "0", "the twist `Z`, a rational"), intFlag("largest", "all", "list only the `K` largest"), digitsFlag()},
		request: func(c *cli.Context) (job.Request, error) {
			_, err := arguments(c, 1, 1)
			if err == nil && c.IsSet("largest") && c.Int("largest") == 0 {
				err = errors.New("--largest must be positive: leave it out for the whole spectrum")
			}
			return &spectrum.Request{Source: c.Args().First(), Z: c.String("z"), Largest: c.Int("largest"), Digits: c.Int("digits")}, err
		},
	}.build()
}

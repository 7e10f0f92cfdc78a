package main

import (
	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices"
)

func jordanCommand() *cli.Command {
	return command{
		name: "jordan", arguments: "SOURCE", usage: "the Jordan cells of a matrix, proved",
		description: sourceHelp() + examples("exact jordan colored:3", "exact jordan colored:7 --certificate cells.json", "exact jordan closed:1 --at 'a^4+6*a^2+1'"),
		formats:     formulaFormats, flags: analysisFlags(certificateFlag()),
		request: func(c *cli.Context) (job.Request, error) {
			a, err := analysed(c)
			return &matrices.Jordan{Analysed: a}, err
		},
	}.build()
}

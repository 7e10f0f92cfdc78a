package main

import (
	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/paper"
)

func paperCommand() *cli.Command {
	return command{
		name: "paper", usage: "recompute every checkable claim of the paper",
		description: "Each claim holds, is a misprint, or fails. The status is 1 only if one fails.\n\n" + examples("exact paper", "exact paper --format markdown"),
		formats:     reportFormats,
		request: func(c *cli.Context) (job.Request, error) {
			_, err := arguments(c, 0, 0)
			return new(paper.Paper), err
		},
	}.build()
}

package main

import (
	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
)

func websCommand() *cli.Command {
	return command{
		name: "webs", arguments: "M N", usage: "spanning webs on a cylinder, by their number of loops",
		description: "M is the height and N the perimeter, in sites of the web.\n\n" +
			examples("exact webs 2 3 --boundary open-open", "exact webs 4 4 --boundary open-closed --unoriented --format csv"),
		formats: sequenceFormats, flags: append(ensembleFlags(), workFlags()...),
		request: func(c *cli.Context) (job.Request, error) {
			size, err := sizeArguments(c)
			return &counts.Webs{Size: size, Ensemble: ensemble(c)}, err
		},
	}.build()
}

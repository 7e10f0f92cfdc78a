package main

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/arith/kernel"
)

// version is set by the release script. Otherwise the Go tool may have recorded one.
var version = ""

func versionText() string {
	name := version
	if info, ok := debug.ReadBuildInfo(); ok && name == "" {
		name = strings.Trim(info.Main.Version, "()")
	}
	return fmt.Sprintf("%s (%s kernels)", name, kernel.Name())
}

// A topCommand can be built by its name alone.
type topCommand struct {
	name  string
	build func() *cli.Command
}

// topCommands are in the order of the help.
var topCommands = []topCommand{
	{"partition", partitionCommand}, {"dimers", dimersCommand}, {"webs", websCommand}, {"trees", treesCommand},
	{"matrix", matrixCommand}, {"charpoly", charpolyCommand}, {"minpoly", minpolyCommand}, {"jordan", jordanCommand},
	{"chains", chainsCommand}, {"exceptional", exceptionalCommand}, {"verify", verifyCommand}, {"spectrum", spectrumCommand},
	{"limit", limitCommand}, {"table", tableCommand}, {"recurrence", recurrenceCommand}, {"golden", goldenCommand},
	{"plot", plotCommand}, {"draw", drawCommand}, {"paper", paperCommand}, {"completion", completionCommand},
}

// buildCommands builds only the command that a line starts with, since all of them take
// longer than a small job. Any other line may need them all, and so does completion.
func buildCommands(words []string) []*cli.Command {
	chosen := topCommands
	if i := slices.IndexFunc(chosen, func(c topCommand) bool { return len(words) > 0 && c.name == words[0] }); i >= 0 && words[0] != "completion" {
		chosen = chosen[i : i+1]
	}
	return job.Convert(chosen, func(c topCommand) *cli.Command { return c.build() })
}

// newApp returns the application for a command line, or without one the whole of it.
func newApp(words ...string) *cli.App {
	app := &cli.App{
		Name: "exact", HelpName: "exact", Version: versionText(),
		Usage:     "exact transfer matrices for spanning trees, webs and colored forests, and proved Jordan structure",
		UsageText: "exact COMMAND [ARGUMENTS] [FLAGS]",
		Description: examples("exact partition 4 4", "exact jordan colored:3", "exact paper") +
			"\n\nRun exact COMMAND --help for more. The exit status is 0 when done, 1 if a check failed,\n2 for bad input or a request over a limit, and 130 when interrupted.",
		Commands:        buildCommands(words),
		HideHelpCommand: true,
		ExitErrHandler:  func(*cli.Context, error) {}, // main reports errors.
	}
	walk(app.Commands, nil, func(_ []string, c *cli.Command) {
		c.HideHelpCommand = true
		c.OnUsageError = func(_ *cli.Context, err error, _ bool) error { return err } // By default it goes to standard output.
	})
	return app
}

// walk visits every command with the words that name it.
func walk(commands []*cli.Command, prefix []string, visit func(path []string, c *cli.Command)) {
	for _, c := range commands {
		path := append(prefix[:len(prefix):len(prefix)], c.Name)
		visit(path, c)
		walk(c.Subcommands, path, visit)
	}
}

func examples(lines ...string) string { return "Examples:\n  " + strings.Join(lines, "\n  ") }

func execute(ctx context.Context, args []string) error {
	app := newApp(args...)
	ordered, err := arrange(app, args)
	if err != nil {
		return err
	}
	return app.RunContext(ctx, append([]string{"exact"}, ordered...))
}

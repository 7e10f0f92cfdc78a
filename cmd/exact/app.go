package main

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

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

func newApp() *cli.App {
	app := &cli.App{
		Name: "exact", HelpName: "exact", Version: versionText(),
		Usage:     "exact transfer matrices for spanning trees, webs and colored forests, and proved Jordan structure",
		UsageText: "exact COMMAND [ARGUMENTS] [FLAGS]",
		Description: examples("exact partition 4 4", "exact jordan colored:3", "exact paper") +
			"\n\nRun exact COMMAND --help for more. The exit status is 0 when done, 1 if a check failed,\n2 for bad input or a request over a limit, and 130 when interrupted.",
		Commands: slices.Concat(
			[]*cli.Command{partitionCommand(), dimersCommand(), websCommand(), treesCommand()},
			matrixCommands(),
			[]*cli.Command{limitCommand(), tableCommand(), recurrenceCommand(), goldenCommand(), plotCommand(), drawCommand(), paperCommand(), completionCommand()},
		),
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
	app := newApp()
	ordered, err := arrange(app, args)
	if err != nil {
		return err
	}
	return app.RunContext(ctx, append([]string{"exact"}, ordered...))
}

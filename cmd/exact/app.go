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

func commands() []*cli.Command {
	return slices.Concat(
		subject("Counts on a lattice",
			partitionCommand(),
			dimersCommand(),
			websCommand(),
			treesCommand(),
			vertexCommand(),
			tableCommand(),
			recurrenceCommand(),
			limitCommand(),
		),
		subject("Matrices and their Jordan structure",
			matrixCommand(),
			charpolyCommand(),
			minpolyCommand(),
			jordanCommand(),
			chainsCommand(),
			exceptionalCommand(),
			expCommand(),
			similarCommand(),
			frobeniusCommand(),
			spectrumCommand(),
		),
		subject("Pictures", plotCommand(), drawCommand()),
		subject("Tests and certificates", goldenCommand(), verifyCommand(), paperCommand()),
		subject("Your shell", completionCommand(), manCommand(), completeCommand()),
	)
}

// subject puts commands under one heading of the help, which sorts the headings.
func subject(heading string, members ...*cli.Command) []*cli.Command {
	for _, c := range members {
		c.Category = heading
	}
	return members
}

func newApp() *cli.App {
	app := &cli.App{
		Name: "exact", Version: versionText(), UsageText: "exact COMMAND [ARGUMENTS] [FLAGS]",
		Usage: "exact transfer matrices for spanning trees, webs and colored forests, and proved Jordan structure",
		Description: examples("exact partition 4 4", "exact jordan colored:3", "exact paper") +
			"\n\nRun exact COMMAND --help for more. The exit status is 0 when done, 1 if a check failed,\n" +
			"2 for bad input or a request over a limit, and 130 when interrupted.",
		Commands:                  commands(),
		HideHelpCommand:           true,
		DisableSliceFlagSeparator: true,
		ExitErrHandler:            func(*cli.Context, error) {}, // main reports errors.
	}
	walk(app.Commands, func(_ []string, c *cli.Command) {
		c.HideHelpCommand = true
		if c.Subcommands != nil {
			c.UsageText = "exact " + c.Name + " COMMAND [ARGUMENTS] [FLAGS]"
		}
		c.Description = joinProse(c.Description)
	})
	return app
}

// walk visits the commands and all below them, with the words that name each.
func walk(commands []*cli.Command, visit func(path []string, c *cli.Command), above ...string) {
	for _, c := range commands {
		path := append(slices.Clip(above), c.Name)
		visit(path, c)
		walk(c.Subcommands, visit, path...)
	}
}

func execute(ctx context.Context, args []string) error {
	help, err := respond(ctx, args)
	if err != nil || help == "" {
		return err
	}
	return printText(help)
}

// respond runs a command line, or returns the help or the version if it asks for that.
func respond(ctx context.Context, args []string) (help string, err error) {
	app := newApp()
	arranged, err := arrange(app, args)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	app.Writer = &text
	if err := app.RunContext(ctx, arranged); err != nil || text.Len() == 0 {
		return "", err
	}
	return fitHelp(text.String()), nil
}

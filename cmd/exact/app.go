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

// A topCommand can be built by its name alone.
type topCommand struct {
	name  string
	build func() *cli.Command
}

// A subject is a heading of the help, which sorts the headings.
type subject struct {
	heading string
	members []topCommand
}

func subjects() []subject {
	return []subject{
		{"Counts on a lattice or a graph", []topCommand{
			{"partition", partitionCommand},
			{"dimers", dimersCommand},
			{"webs", websCommand},
			{"trees", treesCommand},
			{"tutte", func() *cli.Command { return tutteModel().command() }},
			{"loops", func() *cli.Command { return loopsModel().command() }},
			{"spins", func() *cli.Command { return spinsModel().command() }},
			{"vertex", func() *cli.Command { return vertexModel().command() }},
			{"table", tableCommand},
			{"recurrence", recurrenceCommand},
			{"limit", limitCommand},
		}},
		{"Matrices and their Jordan structure", []topCommand{
			{"matrix", matrixCommand},
			{"charpoly", charpolyCommand},
			{"minpoly", minpolyCommand},
			{"jordan", jordanCommand},
			{"chains", chainsCommand},
			{"exceptional", exceptionalCommand},
			{"exp", expCommand},
			{"similar", similarCommand},
			{"frobenius", frobeniusCommand},
			{"spectrum", spectrumCommand},
		}},
		{"Pictures", []topCommand{
			{"plot", plotCommand},
			{"draw", drawCommand},
		}},
		{"Tests and certificates", []topCommand{
			{"golden", goldenCommand},
			{"verify", verifyCommand},
			{"paper", paperCommand},
		}},
		{"Your shell", []topCommand{
			{"completion", completionCommand},
			{"man", manCommand},
			{"complete", completeCommand},
		}},
	}
}

// commands builds only the command that the words start with, or else all, which takes a tenth of start-up.
func commands(words []string) (all []*cli.Command) {
	for _, s := range subjects() {
		for _, member := range s.members {
			if len(words) == 0 || words[0] == member.name {
				c := member.build()
				c.Category = s.heading
				all = append(all, c)
			}
		}
	}
	if all == nil {
		return commands(nil)
	}
	return all
}

// newApp returns the program for a command line, or without one the whole of it.
func newApp(words ...string) *cli.App {
	app := &cli.App{
		Name: "exact", Version: versionText(), UsageText: "exact COMMAND [ARGUMENTS] [FLAGS]",
		Usage: "exact transfer matrices for spanning trees, webs and colored forests, and proved Jordan structure",
		Description: examples("exact partition 4 4", "exact jordan colored:3", "exact paper") +
			"\n\nRun exact COMMAND --help for more. The exit status is 0 when done, 1 if a check failed,\n" +
			"2 for bad input or a request over a limit, and 130 when interrupted.",
		Commands:                  commands(words),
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
	app := newApp(args...)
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

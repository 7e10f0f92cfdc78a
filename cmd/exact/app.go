package main

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/exact-webs/exact/cmd/exact/internal/cli"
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

// rootCommand returns the program for a command line, or without one the whole of it.
func rootCommand(words ...string) *cli.Command {
	return &cli.Command{
		Name: "exact", ArgsUsage: "COMMAND [ARGUMENTS] [FLAGS]",
		Usage: "exact transfer matrices for spanning trees, webs and colored forests, and proved Jordan structure",
		Description: examples("exact partition 4 4", "exact jordan colored:3", "exact paper") +
			"\n\nRun exact COMMAND --help for more. The exit status is 0 when done, 1 if a check failed,\n2 for bad input or a request over a limit, and 130 when interrupted.",
		Subcommands: buildCommands(words),
	}
}

func examples(lines ...string) string { return "Examples:\n  " + strings.Join(lines, "\n  ") }

func execute(ctx context.Context, args []string) error {
	line, err := cli.Parse(rootCommand(args...), args)
	switch {
	case err != nil:
		return err
	case line.Version:
		return printText("exact version " + versionText() + "\n")
	case line.Help:
		return printText(line.HelpText(versionText()))
	}
	return line.Command.Action(ctx, line)
}

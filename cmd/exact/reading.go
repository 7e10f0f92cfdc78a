package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/graphfile"
	"github.com/exact-webs/exact/internal/syntax/notation"
)

func (cmd command) hasFlag(name string) bool {
	return slices.ContainsFunc(cmd.flags, func(f cli.Flag) bool { return f.Names()[0] == name })
}

// readingFlags returns those of a command that may read a matrix or a region from a file, and none for any other.
func (cmd command) readingFlags() []cli.Flag {
	quiet := boolFlag("quiet", "do not show what was read")
	switch {
	case cmd.hasFlag("set") || cmd.hasFlag("graph") || strings.Contains(cmd.arguments, "SOURCE"):
	default:
		return nil
	}
	usage := "read a file in the notation `NAME`, if it fits several that differ: " + strings.Join(notation.Names(), ", ")
	names := notation.Names()
	if cmd.hasFlag("graph") {
		names = append(graphfile.Layouts(), names...)
		usage += "; or say what the table of a graph holds: " + strings.Join(graphfile.Layouts(), ", ")
	}
	return []cli.Flag{
		choiceFlag("notation", "", usage, names...),
		listFlag("symbols", "make the `NAMES` plain symbols in any notation, as in I,E"),
		quiet,
	}
}

// applyReadingFlags tells a request how to read its files.
func applyReadingFlags(c *cli.Context, env *job.Env) error {
	if !c.Bool("quiet") {
		env.Echo = func(text string) {
			terminal.hide(quietTime)
			fmt.Fprintln(os.Stderr, "exact:", text)
		}
	}
	for _, list := range c.StringSlice("symbols") {
		names, err := expression.ParseNames(list)
		if err != nil {
			return fmt.Errorf("--symbols: %w", err)
		}
		env.Symbols = append(env.Symbols, names...)
	}
	slices.Sort(env.Symbols)
	env.Symbols = slices.Compact(env.Symbols)
	switch {
	case graphLayout(c) != "" && !c.IsSet("graph"):
		return fmt.Errorf("--notation %s needs --graph", graphLayout(c))
	case graphLayout(c) != "" || !c.IsSet("notation"):
		return nil
	}
	chosen, err := notation.Named(c.String("notation"))
	env.Notation = chosen.String()
	return err
}

package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/notation"
)

func (cmd command) hasFlag(name string) bool {
	return slices.ContainsFunc(cmd.flags, func(f cli.Flag) bool { return f.Names()[0] == name })
}

// readingFlags returns those of a command that may read a matrix or a region from a file, and none for any other.
func (cmd command) readingFlags() []cli.Flag {
	quiet := boolFlag("quiet", "do not show what was read")
	switch {
	case cmd.hasFlag("set") || strings.Contains(cmd.arguments, "SOURCE"):
	case cmd.hasFlag("region"):
		return []cli.Flag{quiet}
	default:
		return nil
	}
	usage := "read a file in the notation `NAME`, if it fits several that differ: " + strings.Join(notation.Names(), ", ")
	return []cli.Flag{
		choiceFlag("notation", "", usage, notation.Names()...),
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
	if !c.IsSet("notation") {
		return nil
	}
	chosen, err := notation.Named(c.String("notation"))
	env.Notation = chosen.String()
	return err
}

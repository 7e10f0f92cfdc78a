package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/run"
)

// arguments returns the arguments of a command, of which there must be from least to most.
func arguments(c *cli.Context, least, most int) ([]string, error) {
	if n := c.NArg(); n < least || n > most {
		usage := "no arguments"
		if most > 0 {
			usage = c.Command.ArgsUsage
		}
		return nil, fmt.Errorf("the command takes %s, and was given %d: see %s --help", usage, n, c.Command.HelpName)
	}
	return c.Args().Slice(), nil
}

// sizeArguments reads the two sides of a grid.
func sizeArguments(c *cli.Context) (job.Size, error) {
	args, err := arguments(c, 2, 2)
	var sides [2]int
	for i := 0; i < len(args) && err == nil; i++ {
		sides[i], err = wholeNumber(strings.Fields(c.Command.ArgsUsage)[i], args[i])
	}
	return job.Size{Rows: sides[0], Cols: sides[1]}, err
}

// optional returns the value of an integer flag, or nil if it was not given.
func optional(c *cli.Context, name string) *int {
	if !c.IsSet(name) {
		return nil
	}
	return new(c.Int(name))
}

// wholeNumber reads a decimal, so 010 is ten, or else a literal of Go such as 0xff or 10_000.
// The name is for the message.
func wholeNumber(name, text string) (int, error) {
	n, err := strconv.ParseInt(text, 10, 0)
	if errors.Is(err, strconv.ErrSyntax) && !isPadded(text) {
		n, err = strconv.ParseInt(text, 0, 0)
	}
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("%s is %s, %w of any computer: use a smaller one", name, textfile.Quote(text), run.ErrLimit)
	case err != nil:
		return 0, fmt.Errorf("%s must be a whole number, not %s", name, textfile.Quote(text))
	}
	return int(n), nil
}

// isPadded reports whether Go would take the leading zero of a number to mean octal.
func isPadded(text string) bool {
	digits := strings.TrimLeft(text, "+-")
	return len(digits) > 1 && digits[0] == '0' && !unicode.IsLetter(rune(digits[1]))
}

// without refuses those of the flags that are set, with the reason.
func without(c *cli.Context, reason string, flags ...string) error {
	for _, name := range flags {
		if c.IsSet(name) {
			return fmt.Errorf("--%s %s", name, reason)
		}
	}
	return nil
}

// checkShape refuses what belongs to a grid, when a flag gives another shape.
func checkShape(c *cli.Context, shape string, gridFlags ...string) error {
	if c.NArg() > 0 {
		return fmt.Errorf("--%s gives the whole shape: leave out ROWS and COLS", shape)
	}
	return without(c, "does not go with --"+shape, gridFlags...)
}

package main

import (
	"fmt"
	"strings"

	"github.com/exact-webs/exact/cmd/exact/internal/cli"
	"github.com/exact-webs/exact/internal/app/job"
)

// arguments returns the arguments of a command, of which there must be from least to most.
func arguments(c *cli.Line, least, most int) ([]string, error) {
	if n := len(c.Args); n < least || n > most {
		usage := "no arguments"
		if most > 0 {
			usage = c.Command.ArgsUsage
		}
		return nil, fmt.Errorf("the command takes %s, and was given %d: see %s --help", usage, n, c.Name)
	}
	return c.Args, nil
}

// sizeArguments reads the two sides of a grid.
func sizeArguments(c *cli.Line) (job.Size, error) {
	args, err := arguments(c, 2, 2)
	var sides [2]int
	for i := 0; i < len(args) && err == nil; i++ {
		sides[i], err = cli.WholeNumber(strings.Fields(c.Command.ArgsUsage)[i], args[i])
	}
	return job.Size{Rows: sides[0], Cols: sides[1]}, err
}

// optional returns the value of an integer flag, or nil if it was not given.
func optional(c *cli.Line, name string) *int {
	if !c.IsSet(name) {
		return nil
	}
	return new(c.Int(name))
}

package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/run"
)

// arrange puts a command line in the order that urfave/cli needs: command, flags, "--",
// arguments. So flags may stand anywhere, and a negative number is an argument.
func arrange(app *cli.App, args []string) ([]string, error) {
	takesValue := map[string]bool{}
	walk(app.Commands, nil, func(_ []string, c *cli.Command) {
		for _, f := range c.Flags {
			_, isBool := f.(*cli.BoolFlag)
			for _, name := range f.Names() {
				takesValue[name] = !isBool
			}
		}
	})
	flags, words, err := separate(args, takesValue)
	if err != nil {
		return nil, err
	}
	help := slices.Contains(flags, "--help") || slices.Contains(flags, "--h")
	if len(words) > 0 && words[0] == "help" {
		help, words = true, words[1:]
	}
	if len(words) == 0 && (help || len(flags) == 0) {
		return []string{"--help"}, nil
	}
	if slices.Contains(flags, "--version") || slices.Contains(flags, "--v") {
		return []string{"--version"}, nil
	}
	command, path := &cli.Command{Subcommands: app.Commands}, []string{}
	for command.Subcommands != nil && (len(words) > 0 || !help) {
		if command, err = choose(command.Subcommands, path, words); err != nil {
			return nil, err
		}
		path, words = append(path, words[0]), words[1:]
	}
	if help {
		return append(path, "--help"), nil
	}
	return slices.Concat(path, flags, []string{"--"}, words), checkFlags(command, path, flags)
}

// separate returns the flags, each as "--name" or "--name=value", and the other words.
func separate(args []string, takesValue map[string]bool) (flags, words []string, err error) {
	for i := 0; i < len(args); i++ {
		arg := args[i]
		name := strings.TrimLeft(arg, "-")
		switch {
		case arg == "--":
			return flags, append(words, args[i+1:]...), nil
		case name == arg || name == "" || '0' <= name[0] && name[0] <= '9':
			words = append(words, arg)
		case strings.HasSuffix(name, "=") && strings.Count(name, "=") == 1:
			return nil, nil, fmt.Errorf("the flag %s needs a value", arg)
		case !takesValue[name]:
			flags = append(flags, "--"+name)
		case i+1 == len(args) || args[i+1] == "":
			return nil, nil, fmt.Errorf("the flag %s needs a value", arg)
		default:
			i++
			flags = append(flags, "--"+name+"="+args[i])
		}
	}
	return flags, words, nil
}

func choose(commands []*cli.Command, path, words []string) (*cli.Command, error) {
	var names []string
	for _, c := range commands {
		if len(words) > 0 && c.Name == words[0] {
			return c, nil
		}
		names = append(names, c.Name)
	}
	parent := strings.Join(append([]string{"exact"}, path...), " ")
	if len(words) == 0 {
		return nil, fmt.Errorf("a command is missing after %q: choose from %s", parent, strings.Join(names, ", "))
	}
	return nil, fmt.Errorf("unknown command %s: %s", textfile.Quote(words[0]), suggest(words[0], names, parent))
}

func checkFlags(command *cli.Command, path, flags []string) error {
	var names []string
	for _, f := range command.Flags {
		for _, name := range f.Names() {
			names = append(names, "--"+name)
		}
	}
	for _, f := range flags {
		if name, _, _ := strings.Cut(f, "="); !slices.Contains(names, name) {
			parent := "exact " + strings.Join(path, " ")
			return fmt.Errorf("this command has no flag %s: %s", textfile.Quote(name), suggest(name, names, parent))
		}
	}
	return nil
}

// suggest names the closest of the names, if one is close.
func suggest(word string, names []string, parent string) string {
	best, distance := "", 2+len(word)/8
	for _, name := range names {
		d := smetrics.WagnerFischer(strings.ToLower(word[:min(len(word), 40)]), name, 1, 1, 1)
		if len(word) > 3 && strings.HasPrefix(name, word) {
			d = 1
		}
		if d <= distance && d < len(strings.TrimLeft(name, "-")) && (best == "" || d < distance) {
			best, distance = name, d
		}
	}
	if best == "" {
		return "see " + parent + " --help"
	}
	return fmt.Sprintf("did you mean %q?", best)
}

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

func wholeNumber(name, text string) (int, error) {
	n, err := strconv.Atoi(text)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("%s is %s, %w of any computer: use a smaller one", name, textfile.Quote(text), run.ErrLimit)
	case err != nil:
		return 0, fmt.Errorf("%s must be a whole number, not %s", name, textfile.Quote(text))
	}
	return n, nil
}

// optional returns the value of an integer flag, or nil if it was not given.
func optional(c *cli.Context, name string) *int {
	if !c.IsSet(name) {
		return nil
	}
	return new(c.Int(name))
}

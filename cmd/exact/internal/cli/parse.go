package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xrash/smetrics"

	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// A givenFlag is a flag as the line has it, without its dashes. Standing alone, it has the value "true".
type givenFlag struct{ name, value string }

// Parse reads the words that follow the program's name.
func Parse(root *Command, args []string) (*Line, error) {
	flags, words, err := separate(root, args)
	if err != nil {
		return nil, err
	}
	has := func(f Flag) bool {
		return slices.ContainsFunc(flags, func(g givenFlag) bool { return f.isCalled(g.name) && g.value == "true" })
	}
	l := &Line{Root: root, Command: root, Name: root.Name, Help: has(HelpFlag) || len(flags)+len(words) == 0, values: map[string][]string{}}
	if len(words) > 0 && words[0] == "help" {
		l.Help = true
		words = words[1:]
	}
	if has(VersionFlag) && (len(words) > 0 || !l.Help) {
		return &Line{Root: root, Command: root, Name: root.Name, Version: true}, nil
	}
	for l.Command.Subcommands != nil && (len(words) > 0 || !l.Help) {
		if err := l.descend(words); err != nil {
			return nil, err
		}
		words = words[1:]
	}
	if l.Help {
		return l, nil
	}
	l.Args = words
	return l, l.setAll(flags)
}

// separate returns the flags and the other words. It does not know the command yet, so a
// name must take a value in all commands that have it, or in none.
func separate(root *Command, args []string) (flags []givenFlag, words []string, err error) {
	for i := 0; i < len(args); i++ {
		arg := args[i]
		bare := strings.TrimLeft(arg, "-")
		name, value, joined := strings.Cut(bare, "=")
		switch {
		case arg == "--":
			return flags, append(words, args[i+1:]...), nil
		case bare == arg || bare == "" || '0' <= bare[0] && bare[0] <= '9':
			words = append(words, arg)
			continue
		case joined:
		case !root.takesValue(name):
			value = "true"
		case i+1 < len(args):
			i++
			value = args[i]
		}
		if value == "" {
			return nil, nil, fmt.Errorf("the flag %s needs a value", arg)
		}
		flags = append(flags, givenFlag{name, value})
	}
	return flags, words, nil
}

func (c *Command) flag(name string) (Flag, bool) {
	for _, f := range c.Flags {
		if f.isCalled(name) {
			return f, true
		}
	}
	return Flag{}, false
}

// takesValue reports whether c or a command below it has a flag of that name with a value.
func (c *Command) takesValue(name string) bool {
	if f, found := c.flag(name); found {
		return f.Kind != Switch
	}
	return slices.ContainsFunc(c.Subcommands, func(sub *Command) bool { return sub.takesValue(name) })
}

// descend moves to the subcommand that the first word names.
func (l *Line) descend(words []string) error {
	var names []string
	for _, c := range l.Command.Subcommands {
		if len(words) > 0 && c.Name == words[0] {
			l.Command = c
			l.Name += " " + c.Name
			return nil
		}
		names = append(names, c.Name)
	}
	if len(words) == 0 {
		return fmt.Errorf("a command is missing after %q: choose from %s", l.Name, strings.Join(names, ", "))
	}
	return fmt.Errorf("unknown command %s: %s", textfile.Quote(words[0]), l.suggest(words[0], names))
}

func (l *Line) setAll(flags []givenFlag) error {
	for _, given := range flags {
		f, found := l.Command.flag(given.name)
		if !found {
			var names []string
			for _, f := range l.Command.Flags {
				names = append(names, "--"+f.Name)
			}
			return fmt.Errorf("this command has no flag %s: %s", textfile.Quote("--"+given.name), l.suggest("--"+given.name, names))
		}
		if err := l.set(f, given.value); err != nil {
			return err
		}
	}
	return nil
}

// suggest names the closest of the names, if one is close.
func (l *Line) suggest(word string, names []string) string {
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
		return "see " + l.Name + " --help"
	}
	return fmt.Sprintf("did you mean %q?", best)
}

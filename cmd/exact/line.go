package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// A line is a command line, sorted into its parts. urfave/cli wants the command, its flags and
// its arguments in that order, while our flags may stand anywhere and -1 is an argument.
type line struct {
	// path holds the words that lead to the command, from "exact" on.
	path    []string
	command *cli.Command
	flags   []givenFlag
	args    []string
	// open is a last flag that still lacks its value.
	open string
	// help is set by the word help in place of a command.
	help bool
}

// A givenFlag has no dashes. Standing alone, it has the value "true".
type givenFlag struct{ name, value string }

func readLine(app *cli.App, words []string) (*line, error) {
	l := &line{path: []string{app.Name}, command: &cli.Command{Subcommands: app.Commands}}
	flagsEnded := false
	for _, word := range words {
		bare := strings.TrimLeft(word, "-")
		name, value, joined := strings.Cut(bare, "=")
		switch {
		case l.open != "" && word == "" && !mayBeEmpty(l.open):
			return nil, needsValue(l.open)
		case l.open != "":
			l.flags = append(l.flags, givenFlag{name: strings.TrimLeft(l.open, "-"), value: word})
			l.open = ""
		case word == "--" && !flagsEnded:
			flagsEnded = true
		case flagsEnded || bare == word || bare == "" || '0' <= bare[0] && bare[0] <= '9':
			l.addWord(word)
		case joined && value == "" && !mayBeEmpty(name):
			return nil, needsValue(word)
		case joined:
			l.flags = append(l.flags, givenFlag{name: name, value: value})
		case takesValue(l.command, name):
			l.open = word
		default:
			l.flags = append(l.flags, givenFlag{name: name, value: "true"})
		}
	}
	return l, nil
}

// mayBeEmpty is false for most flags, where an empty value comes from a script's unset variable.
func mayBeEmpty(flag string) bool { return strings.TrimLeft(flag, "-") == "title" }

func needsValue(flag string) error { return fmt.Errorf("the flag %s needs a value", flag) }

func (l *line) addWord(word string) {
	switch sub := l.command.Command(word); {
	case len(l.args) == 0 && sub != nil:
		l.command = sub
		l.path = append(l.path, word)
	case len(l.args) == 0 && len(l.path) == 1 && word == "help":
		l.help = true
	default:
		l.args = append(l.args, word)
	}
}

func findFlag(c *cli.Command, name string) cli.DocGenerationFlag {
	for _, f := range c.Flags {
		if slices.Contains(f.Names(), name) {
			return f.(cli.DocGenerationFlag)
		}
	}
	return nil
}

// takesValue reports whether c or a command below it has a flag of that name with a value.
func takesValue(c *cli.Command, name string) bool {
	if f := findFlag(c, name); f != nil {
		return f.TakesValue()
	}
	return slices.ContainsFunc(c.Subcommands, func(sub *cli.Command) bool { return takesValue(sub, name) })
}

func (l *line) has(f cli.Flag) bool {
	return slices.ContainsFunc(l.flags, func(g givenFlag) bool {
		return slices.Contains(f.Names(), g.name) && g.value == "true"
	})
}

// arrange returns the words in the library's order. It names a slip itself, with the cure.
func arrange(app *cli.App, words []string) ([]string, error) {
	l, err := readLine(app, words)
	if err != nil {
		return nil, err
	}
	named := len(l.path)+len(l.args) > 1
	help := l.help || l.has(cli.HelpFlag) || !named && len(l.flags) == 0
	choices := job.Convert(l.command.VisibleCommands(), func(c *cli.Command) string { return c.Name })
	switch {
	case l.open != "":
		return nil, needsValue(l.open)
	case l.has(cli.VersionFlag) && (named || !help):
		return []string{app.Name, "--version"}, nil
	case len(choices) > 0 && len(l.args) > 0:
		return nil, fmt.Errorf("unknown command %s: %s", textfile.Quote(l.args[0]), l.suggest(l.args[0], choices))
	case help:
		return append(l.path, "--help"), nil
	case len(choices) > 0:
		return nil, fmt.Errorf("a command is missing after %q: choose from %s",
			strings.Join(l.path, " "), strings.Join(choices, ", "))
	}
	flags, err := l.spellFlags()
	return slices.Concat(l.path, flags, []string{"--"}, l.args), err
}

// spellFlags writes each flag as --name=value.
func (l *line) spellFlags() (words []string, err error) {
	for _, given := range l.flags {
		f, spelled := findFlag(l.command, given.name), "--"+given.name
		if f == nil {
			names := job.Convert(l.command.Flags, func(f cli.Flag) string { return "--" + f.Names()[0] })
			return nil, fmt.Errorf("this command has no flag %s: %s", textfile.Quote(spelled), l.suggest(spelled, names))
		}
		if _, err := strconv.ParseBool(given.value); err != nil && !f.TakesValue() {
			return nil, fmt.Errorf("%s is true or false, not %s: give it alone, or leave it out",
				spelled, textfile.Quote(given.value))
		}
		words = append(words, "--"+f.Names()[0]+"="+given.value)
	}
	return words, nil
}

// suggest names the closest of the names, if one is close.
func (l *line) suggest(word string, names []string) string {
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
		return "see " + strings.Join(l.path, " ") + " --help"
	}
	return fmt.Sprintf("did you mean %q?", best)
}

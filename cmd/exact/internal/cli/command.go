// Package cli reads a command line against a tree of commands, and writes their help.
//
// Flags may stand anywhere, before the command too, and a negative number is an argument.
// Package flag allows neither, and urfave/cli takes longer to start than a small job takes to run.
package cli

import (
	"context"
	"strings"
)

// A Command has either an action or subcommands. The root is the program itself.
type Command struct {
	Name string
	// ArgsUsage names the arguments, as in "CERTIFICATE [SOURCE]".
	ArgsUsage string
	// Usage is one line, and Description any number of them.
	Usage, Description string
	Flags              []Flag
	Subcommands        []*Command
	Action             func(context.Context, *Line) error
}

// Walk visits every command below c, with the words that lead to it from c.
func (c *Command) Walk(visit func(path []string, c *Command)) {
	for _, sub := range c.Subcommands {
		visit([]string{sub.Name}, sub)
		sub.Walk(func(path []string, below *Command) { visit(append([]string{sub.Name}, path...), below) })
	}
}

// A Kind says what value a flag takes.
type Kind int

// The kinds of flags.
const (
	Text   Kind = iota
	Switch      // It takes a value only after "=", as in --left=false.
	Number      // A whole number, as [WholeNumber] reads it.
)

// A Flag is one option of a command.
type Flag struct {
	// Name is written after two dashes, and Letter, if there is one, after one.
	Name, Letter string
	Kind         Kind
	// Usage names the value between backquotes, as in "write to `FILE`".
	Usage string
	// Default is the value of a flag that is left out, and Unset is what the help says of that.
	Default, Unset string
	// Choices are the values that completion offers.
	Choices []string
}

// The flags that need no declaration.
var (
	HelpFlag    = Flag{Name: "help", Letter: "h", Kind: Switch, Usage: "show help"}
	VersionFlag = Flag{Name: "version", Letter: "v", Kind: Switch, Usage: "print the version"}
)

// Spellings returns the name and the letter, with their dashes.
func (f Flag) Spellings() []string {
	if f.Letter == "" {
		return []string{"--" + f.Name}
	}
	return []string{"--" + f.Name, "-" + f.Letter}
}

// Placeholder returns the name of the value in the usage.
func (f Flag) Placeholder() string {
	_, quoted, _ := strings.Cut(f.Usage, "`")
	name, _, _ := strings.Cut(quoted, "`")
	return name
}

// PlainUsage is the usage without its backquotes.
func (f Flag) PlainUsage() string { return strings.ReplaceAll(f.Usage, "`", "") }

func (f Flag) isCalled(name string) bool { return name == f.Name || name == f.Letter && name != "" }

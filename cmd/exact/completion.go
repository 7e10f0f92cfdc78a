package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices"
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name: "completion", ArgsUsage: "SHELL", Usage: "print the completion script for bash, zsh or fish",
		Description: "Load it with: source <(exact completion bash), or in fish: exact completion fish | source\n\n" + examples("exact completion bash", "exact completion fish"),
		Action: func(c *cli.Context) error {
			if _, err := arguments(c, 1, 1); err != nil {
				return err
			}
			write, known := shells[c.Args().First()]
			if !known {
				return fmt.Errorf("there is no completion for %.20q: use bash, zsh or fish", c.Args().First())
			}
			return printText(write(places(c.App)))
		},
	}
}

var shells = map[string]func([]place) string{"bash": bashCompletion, "zsh": zshCompletion, "fish": fishCompletion}

// An offer is what may stand as one word of a command line.
type offer struct {
	words          []string
	files, folders bool
}

func (o offer) empty() bool { return len(o.words) == 0 && !o.files && !o.folders }

type flagOffer struct {
	// names have their dashes.
	names []string
	usage string
	// value is nil if the flag takes none.
	value *offer
}

// A place is a command, with all that may follow it.
type place struct {
	// path is its words, each after a space.
	path     string
	commands []*cli.Command
	flags    []flagOffer
	// arguments has an offer for each position. If repeats is set, the only one holds for all.
	arguments []offer
	repeats   bool
}

// places reads the offers off the commands' own help: the names of their arguments and values.
func places(app *cli.App) []place {
	help := offerOfFlag(cli.HelpFlag)
	list := []place{{commands: app.Commands, flags: []flagOffer{help, offerOfFlag(cli.VersionFlag)}}}
	walk(app.Commands, func(path []string, c *cli.Command) {
		p := place{path: " " + strings.Join(path, " "), commands: c.Subcommands, repeats: strings.HasSuffix(c.ArgsUsage, "...")}
		p.flags = append([]flagOffer{help}, job.Convert(c.Flags, offerOfFlag)...)
		for _, name := range strings.Fields(c.ArgsUsage) {
			p.arguments = append(p.arguments, offerFor(strings.Trim(name, "[].")))
		}
		if c.Name == "spectrum" { // It knows these two alone.
			p.arguments = []offer{{words: []string{"open:", "closed:"}}}
		}
		list = append(list, p)
	})
	return list
}

func offerOfFlag(f cli.Flag) flagOffer {
	usage := f.(cli.DocGenerationFlag).GetUsage()
	o := flagOffer{names: []string{"--" + f.Names()[0]}, usage: strings.ReplaceAll(usage, "`", "")}
	for _, letter := range f.Names()[1:] {
		o.names = append(o.names, "-"+letter)
	}
	if c, ok := f.(*choice); ok {
		o.value = &offer{words: c.values}
	} else if parts := strings.Split(usage, "`"); len(parts) > 1 {
		o.value = new(offerFor(parts[1]))
	}
	return o
}

func offerFor(name string) offer {
	switch name {
	case "SOURCE":
		o := offer{files: true}
		for form := range matrices.Models() {
			model, _, _ := strings.Cut(form, ":")
			o.words = append(o.words, model+":")
		}
		return o
	case "FILE", "PATH", "GOLDEN", "CERTIFICATE":
		return offer{files: true}
	case "DIR":
		return offer{folders: true}
	case "SHELL":
		return offer{words: []string{"bash", "fish", "zsh"}}
	}
	return offer{}
}

// vocabulary returns the paths of all commands, and all flags that take a value. With them
// a script finds its place in a line whose flags may stand anywhere.
func vocabulary(places []place) (paths, valued []string) {
	for _, p := range places[1:] {
		paths = append(paths, p.path)
		for _, f := range p.flags {
			if f.value != nil {
				valued = append(valued, f.names...)
			}
		}
	}
	slices.Sort(valued)
	return paths, slices.Compact(valued)
}

package main

import (
	"embed"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/matrices/source"
)

//go:embed shells
var shells embed.FS

func completionCommand() *cli.Command {
	return &cli.Command{
		Name: "completion", ArgsUsage: "SHELL", Usage: "print the completion script for bash, zsh or fish",
		Description: "Load it with: source <(exact completion bash), or in fish: exact completion fish | source\n\n" +
			examples("exact completion bash", "exact completion fish"),
		Action: func(c *cli.Context) error {
			if _, err := arguments(c, 1, 1); err != nil {
				return err
			}
			script, err := shells.ReadFile("shells/" + c.Args().First())
			if err != nil {
				return fmt.Errorf("there is no completion for %.20q: use bash, zsh or fish", c.Args().First())
			}
			return printText(string(script))
		},
	}
}

// completeCommand answers the scripts. Given a line up to the cursor, it prints the kind of
// path that may stand there, and then each word that may.
func completeCommand() *cli.Command {
	return &cli.Command{Name: "complete", Hidden: true, Action: func(c *cli.Context) error {
		words := c.Args().Slice()
		if len(words) == 0 {
			return nil
		}
		before, current := words[:len(words)-1], words[len(words)-1]
		prefix := ""
		if flag, _, joined := strings.Cut(current, "="); joined && strings.HasPrefix(flag, "-") {
			before, prefix = append(before, flag), flag+"="
		}
		l, err := readLine(newApp(), before)
		if err != nil {
			return err
		}
		o := l.offer(current)
		text := o.paths + "\n"
		for _, word := range o.words {
			if strings.HasPrefix(prefix+word, current) {
				text += prefix + word + "\n"
			}
		}
		return printText(text)
	}}
}

// An offer is what may stand as one word of a command line.
type offer struct {
	// A word may have its meaning after a tab.
	words []string
	// paths is file, directory or none.
	paths string
}

// offer reads what may come next off the command's own help: the names of its arguments and values.
func (l *line) offer(current string) offer {
	if l.open != "" {
		switch f := findFlag(l.command, strings.TrimLeft(l.open, "-")).(type) {
		case *choice:
			return offer{words: f.values, paths: "none"}
		case cli.DocGenerationFlag:
			return offerFor(placeholder(f))
		}
		return offerFor("")
	}
	o := offerFor(l.nextArgument())
	for _, c := range l.command.VisibleCommands() {
		o.words = append(o.words, c.Name+"\t"+c.Usage)
	}
	if !strings.HasPrefix(current, "-") && (o.words != nil || o.paths != "none") {
		return o
	}
	flags := append(l.command.VisibleFlags(), cli.HelpFlag)
	if len(l.path) == 1 {
		flags = append(flags, cli.VersionFlag)
	}
	o = offer{paths: "none"}
	for _, f := range flags {
		usage := strings.ReplaceAll(f.(cli.DocGenerationFlag).GetUsage(), "`", "")
		o.words = append(o.words, "--"+f.Names()[0]+"\t"+usage)
	}
	return o
}

// nextArgument returns the name that the usage gives to the next argument, or "".
func (l *line) nextArgument() string {
	names := strings.Fields(l.command.ArgsUsage)
	position := len(l.args)
	if strings.HasSuffix(l.command.ArgsUsage, "...") {
		position = min(position, len(names)-1)
	}
	if position >= len(names) {
		return ""
	}
	return strings.Trim(names[position], "[].")
}

// placeholder returns the name that the usage of a flag gives to its value.
func placeholder(f cli.DocGenerationFlag) string {
	_, quoted, _ := strings.Cut(f.GetUsage(), "`")
	name, _, _ := strings.Cut(quoted, "`")
	return name
}

func offerFor(name string) offer {
	o := offer{paths: "none"}
	switch name {
	case "SOURCE":
		o.paths = "file"
		for form, help := range source.Models() {
			model, _, _ := strings.Cut(form, ":")
			o.words = append(o.words, model+":\t"+help)
		}
	case "CHANNEL":
		o.words = []string{"open:", "closed:"}
	case "FILE", "PATH", "GOLDEN", "CERTIFICATE", "RULE":
		o.paths = "file"
	case "DIR":
		o.paths = "directory"
	case "SHELL":
		o.words = []string{"bash", "fish", "zsh"}
	}
	return o
}

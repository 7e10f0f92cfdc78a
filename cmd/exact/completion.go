package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name: "completion", ArgsUsage: "SHELL", Usage: "print the completion script for bash, zsh or fish",
		Description: "Load it with: source <(exact completion bash)\n\n" + examples("exact completion bash", "exact completion fish"),
		Action: func(c *cli.Context) error {
			_, err := arguments(c, 1, 1)
			script := bashCompletion(c.App)
			switch shell := c.Args().First(); {
			case err != nil, shell == "bash":
			case shell == "zsh":
				script = "autoload -U +X compinit bashcompinit && compinit && bashcompinit\n" + script
			case shell == "fish":
				script, err = c.App.ToFishCompletion()
			default:
				err = fmt.Errorf("there is no completion for %.20q: use bash, zsh or fish", shell)
			}
			if err == nil {
				_, err = io.WriteString(standardOutput{}, script)
			}
			return err
		},
	}
}

// bashCompletion offers the commands and flags that may come next, and file names otherwise.
func bashCompletion(app *cli.App) string {
	var cases []string
	add := func(path []string, c *cli.Command) {
		words, pattern := []string{"--help"}, strings.Join(append([]string{""}, path...), " ")+` "`
		for _, sub := range c.Subcommands {
			words = append(words, sub.Name)
		}
		for _, f := range c.Flags {
			if name := f.Names()[0]; name != "help" {
				words = append(words, "--"+name)
			}
		}
		if c.Subcommands == nil {
			pattern += "*"
		}
		cases = append(cases, fmt.Sprintf(`    "%s) words="%s" ;;`, pattern, strings.Join(words, " ")))
	}
	add(nil, &cli.Command{Subcommands: app.Commands})
	walk(app.Commands, nil, add)
	return `_exact() {
  local line=" " words="" i
  for ((i = 1; i < COMP_CWORD; i++)); do line="$line${COMP_WORDS[i]} "; done
  case "$line" in
` + strings.Join(cases, "\n") + `
  esac
  COMPREPLY=($(compgen -W "$words" -- "${COMP_WORDS[COMP_CWORD]}"))
}
complete -o default -F _exact exact
`
}

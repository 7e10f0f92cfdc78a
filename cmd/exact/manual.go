package main

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/urfave/cli/v2"
)

func manCommand() *cli.Command {
	return &cli.Command{
		Name: "man", Usage: "print the man page, which holds the help of every command",
		Description: "Read it with: exact man | man -l -\n\n" + examples("exact man > exact.1"),
		Action: func(c *cli.Context) error {
			if _, err := arguments(c, 0, 0); err != nil {
				return err
			}
			page, err := manPage(newApp())
			if err != nil {
				return err
			}
			return printText(page)
		},
	}
}

const manTemplate = `% EXACT 1 "" "exact {{.App.Version}}" "User Commands"

# NAME
exact - {{.App.Usage}}

# SYNOPSIS
{{.App.UsageText}}

# DESCRIPTION
{{.App.Description}}

# COMMANDS
{{range .Commands}}#{{.}}
{{end}}`

// manPage gives each command a section under its full name. The library prints only a
// command's Usage, and reads it as Markdown, so all of its help goes there.
func manPage(app *cli.App) (string, error) {
	var sections []*cli.Command
	walk(app.VisibleCommands(), func(path []string, c *cli.Command) {
		text := markdown(c.Usage + "\n\n" + c.Description)
		for _, f := range c.Flags {
			spellings, meaning, _ := strings.Cut(f.String(), "\t")
			text += fmt.Sprintf("\n\n**%s**\n: %s", markdown(spellings), markdown(meaning))
		}
		heading := strings.Join(path, " ") + " " + c.ArgsUsage
		sections = append(sections, &cli.Command{Name: "exact " + markdown(heading), Usage: text})
	})
	app.Commands = sections
	app.Description = markdown(app.Description)
	cli.MarkdownDocTemplate = manTemplate
	return app.ToManWithSection(1)
}

// markdown keeps prose from being read as markup, and indented lines as they stand.
func markdown(text string) string {
	pieces := regexp.MustCompile("(?m)(^  .*\n?)+|[\\\\`*_\\[\\]<>|~]")
	return pieces.ReplaceAllStringFunc(text, func(piece string) string {
		if len(piece) == 1 {
			return `\` + piece
		}
		return "\n```\n" + strings.TrimRight(piece, "\n") + "\n```\n\n"
	})
}

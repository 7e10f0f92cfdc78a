package cli

import (
	"fmt"
	"slices"
	"strings"
)

// HelpText returns the help of the line's command. Only that of the root shows the version.
func (l *Line) HelpText(version string) string {
	c := l.Command
	var sections []string
	add := func(title, text string) {
		if text != "" {
			sections = append(sections, title+":\n"+indent(text))
		}
	}
	add("NAME", l.Name+" - "+c.Usage)
	if c == l.Root {
		add("USAGE", l.Name+" "+c.ArgsUsage)
		add("VERSION", version)
	} else {
		add("USAGE", strings.TrimSpace(l.Name+" [command options] "+c.ArgsUsage))
	}
	add("DESCRIPTION", c.Description)
	add("COMMANDS", columns(c.Subcommands, func(sub *Command) (string, string) { return sub.Name, sub.Usage }))
	if c == l.Root {
		add("GLOBAL OPTIONS", columns([]Flag{HelpFlag, VersionFlag}, Flag.help))
	} else {
		add("OPTIONS", columns(append(slices.Clip(c.Flags), HelpFlag), Flag.help))
	}
	return strings.Join(sections, "\n\n") + "\n"
}

func (f Flag) help() (spellings, meaning string) {
	forms := f.Spellings()
	for i := range forms {
		forms[i] = strings.TrimSpace(forms[i] + " " + f.Placeholder())
	}
	meaning = f.PlainUsage()
	switch {
	case f.Unset != "":
		meaning += " (default: " + f.Unset + ")"
	case f.Default != "":
		meaning += fmt.Sprintf(" (default: %q)", f.Default)
	}
	return strings.Join(forms, ", "), meaning
}

// columns gives each item a line, with the right halves aligned.
func columns[T *Command | Flag](items []T, halves func(T) (left, right string)) string {
	width := 0
	for _, item := range items {
		left, _ := halves(item)
		width = max(width, len(left))
	}
	var lines []string
	for _, item := range items {
		left, right := halves(item)
		lines = append(lines, fmt.Sprintf("%-*s  %s", width, left, right))
	}
	return strings.Join(lines, "\n")
}

func indent(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if line != "" {
			lines[i] = "   " + line
		}
	}
	return strings.Join(lines, "\n")
}

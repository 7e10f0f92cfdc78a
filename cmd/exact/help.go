package main

import (
	"regexp"
	"strings"

	"github.com/urfave/cli/v2"
)

// helpWidth is the number of columns that all help fits.
const helpWidth = 100

func init() {
	// The library writes a flag that may be repeated twice, which widens the column of all flags.
	plain := cli.FlagStringer
	cli.FlagStringer = func(f cli.Flag) string {
		spellings, meaning, _ := strings.Cut(plain(f), "\t")
		once, _, _ := strings.Cut(spellings, " [ ")
		return once + "\t" + meaning
	}
}

func examples(lines ...string) string { return "Examples:\n  " + strings.Join(lines, "\n  ") }

// joinProse puts each paragraph of a description on one line. Indented lines stay as they are.
func joinProse(description string) string {
	var text strings.Builder
	afterProse := false
	for i, line := range strings.Split(description, "\n") {
		prose := line != "" && line[0] != ' '
		if prose && afterProse {
			text.WriteString(" ")
		} else if i > 0 {
			text.WriteString("\n")
		}
		text.WriteString(line)
		afterProse = prose
	}
	return text.String()
}

// fitHelp breaks the long lines of the library's help. The right column of a table goes on
// in that column, and an example goes on after a backslash, so that it can still be pasted.
func fitHelp(help string) string {
	margin := regexp.MustCompile(`^ *(\S.{0,40}?  +)?`)
	words := regexp.MustCompile(`(?:\B'[^']{0,60}'\B|\[[^\]]{0,40}\]|\S)+`) // Quotes and brackets stay whole.
	var text strings.Builder
	for line := range strings.Lines(help) {
		if columns(line) <= helpWidth+len("\n") {
			text.WriteString(line)
			continue
		}
		row := margin.FindString(line)
		indent, end := strings.Repeat(" ", columns(row)), ""
		if strings.HasPrefix(line, "     exact ") {
			indent, end = indent+"  ", ` \`
		}
		for i, word := range words.FindAllString(line[len(row):], -1) {
			switch {
			case i == 0:
				row += word
			case columns(row+" "+word+end) <= helpWidth:
				row += " " + word
			default:
				text.WriteString(row + end + "\n")
				row = indent + word
			}
		}
		text.WriteString(row + "\n")
	}
	return text.String()
}

func columns(text string) int { return len([]rune(text)) }

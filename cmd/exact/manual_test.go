package main

import (
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/testkit/needs"
)

// Markdown and roff both lie between the help and the page, and neither may eat a character.
func TestTheManPageHoldsTheHelp(t *testing.T) {
	needs.Program(t, "man")
	squeeze := func(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), "")) }
	page := squeeze(succeed(t, t.TempDir(), "exact man | LC_ALL=C.UTF-8 MANWIDTH=100 man --nh -l -"))
	walk(newApp().VisibleCommands(), func(path []string, c *cli.Command) {
		texts := []string{"exact " + strings.Join(path, " ") + c.ArgsUsage + c.Usage, c.Description}
		for _, f := range c.Flags {
			texts = append(texts, f.String())
		}
		for _, text := range texts {
			if !strings.Contains(page, squeeze(text)) {
				t.Errorf("the page lacks %q", text)
			}
		}
	})
}

package cli

import (
	"fmt"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

var program = &Command{Name: "p", ArgsUsage: "COMMAND", Usage: "a program", Subcommands: []*Command{
	{Name: "group", Usage: "several", Subcommands: []*Command{
		{Name: "count", ArgsUsage: "N", Usage: "counts", Description: "One.\n\nTwo.", Flags: []Flag{
			{Name: "output", Letter: "o", Usage: "write to `FILE`", Default: "out"},
			{Name: "digits", Kind: Number, Usage: "give `D` digits", Unset: "all"},
			{Name: "left", Kind: Switch, Usage: "from the left"},
		}},
	}},
}}

func TestFlagsMayStandAnywhere(t *testing.T) {
	for words, want := range map[string]string{
		"group count": "[] out 0 false",
		"--digits 010 group -o x count -3 --left -":   "[-3 -] x 10 true",
		"group count --digits 0x1_0":                  "[] out 16 false",
		"group count -digits=-2 --left=false 4":       "[4] out -2 false",
		"group count -o a --output=b=c -- --left -- ": "[--left --] b=c 0 false",
		"group count --output --left help":            "[help] --left 0 false",
	} {
		l := must.Value(Parse(program, strings.Fields(words)))
		if got := fmt.Sprint(l.Args, " ", l.String("output"), " ", l.Int("digits"), l.Bool("left")); got != want || l.Help || l.Name != "p group count" {
			t.Errorf("%s: %s, want %s", words, got, want)
		}
	}
}

func TestAFaultIsNamed(t *testing.T) {
	for words, want := range map[string]string{
		"group":                     `a command is missing after "p group": choose from count`,
		"grop count":                `did you mean "group"?`,
		"group count --digit 3":     `no flag "--digit": did you mean "--digits"?`,
		"group count --=3":          "see p group count --help",
		"group count --digits":      "--digits needs a value",
		"group count --output=":     "--output= needs a value",
		"group count --digits 1e3":  `--digits must be a whole number, not "1e3"`,
		"group count --digits 0_10": `--digits must be a whole number`,
		"group count --help=false":  `no flag "--help"`,
		"group count --left=maybe":  `--left is true or false, not "maybe"`,
	} {
		if _, err := Parse(program, strings.Fields(words)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %s", words, err, want)
		}
	}
}

func TestHelpIsThatOfTheLastCommandNamed(t *testing.T) {
	for words, want := range map[string]string{"": "p", "-h": "p", "-v help": "p", "help group": "p group", "group count 1 --odd --help": "p group count"} {
		if l := must.Value(Parse(program, strings.Fields(words))); !l.Help || l.Name != want {
			t.Errorf("%q asks for %+v", words, l)
		}
	}
	if !must.Value(Parse(program, []string{"group", "--version"})).Version {
		t.Error("--version is not seen after a command")
	}
	const want = `NAME:
   p group count - counts

USAGE:
   p group count [command options] N

DESCRIPTION:
   One.

   Two.

OPTIONS:
   --output FILE, -o FILE  write to FILE (default: "out")
   --digits D              give D digits (default: all)
   --left                  from the left
   --help, -h              show help
`
	if got := must.Value(Parse(program, []string{"help", "group", "count"})).HelpText("1.0"); got != want {
		t.Errorf("the help reads\n%s", got)
	}
}

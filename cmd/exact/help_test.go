package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/testkit/must"
)

// eachHelp visits the help of the program and of each command.
func eachHelp(t *testing.T, visit func(name, help string)) {
	show := func(path []string, _ *cli.Command) {
		help := must.Value(respond(t.Context(), append(path, "--help")))
		visit(strings.Join(append([]string{"exact"}, path...), " "), help)
	}
	show(nil, nil)
	walk(newApp().VisibleCommands(), show)
}

func TestEveryHelpFitsTheScreen(t *testing.T) {
	eachHelp(t, func(name, help string) {
		for _, line := range strings.Split(help, "\n") {
			if len([]rune(line)) > 100 {
				t.Errorf("%s: %s", name, line)
			}
		}
	})
}

func TestALongLineOfHelpGoesOnInItsColumn(t *testing.T) {
	words := strings.Repeat("word ", 17)
	for line, want := range map[string]string{
		"   --at A  " + words + "'a + b' last": "   --at A  " + words[:84] + "\n           'a + b' last",
		"     exact " + words + "end more":     "     exact " + words + "\\\n       end more",
		"   Lieb's " + words + "Euler's last":  "   Lieb's " + words[:84] + "\n   Euler's last",
	} {
		if got := fitHelp(line + "\n"); got != want+"\n" {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}

func TestEveryCommandHasExamplesThatRun(t *testing.T) {
	dir, done := withExamples(t), map[string]bool{"exact paper --format markdown": true} // One run of the paper is enough.
	writeFile(dir, "mine.txt", "29 19 1")
	example := regexp.MustCompile(`(?m)^ {5}((?:exact|echo|printf) (?:.*\\\n)*.*)$`)
	eachHelp(t, func(name, help string) {
		found := example.FindAllStringSubmatch(help, -1)
		if len(found) == 0 {
			t.Errorf("%s has no example", name)
		}
		for _, m := range found {
			if !done[m[1]] {
				done[m[1]] = true
				succeed(t, dir, m[1])
			}
		}
	})
}

func TestExceptionalListsTheModelsThatItTakes(t *testing.T) {
	help := must.Value(respond(t.Context(), []string{"exceptional", "--help"}))
	for form := range source.Models() {
		model := strings.NewReplacer("transfer:N", "transfer:2", ":N", ":1", ":M", ":1", ":D", ":1").Replace(form)
		out, _ := shell(t, t.TempDir(), "exact exceptional "+model)
		if strings.Contains(out, "has no parameter") == strings.Contains(help, " "+form+" ") {
			t.Errorf("the help is wrong about %s: %s", form, out)
		}
	}
}

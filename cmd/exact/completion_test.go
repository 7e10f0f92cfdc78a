package main

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

// completions gives for a line the words that must be offered, and after a "!" those that must not.
var completions = map[string]string{
	"exact par":                               "partition ! paper",
	"exact table ":                            "dimers trees ! jordan m.txt",
	"exact --format json table d":             "dimers ! draw",
	"exact dimers 4 4 --":                     "--alpha --format ! --rows --seed --basis",
	"exact table dimers --rows 2..4:2 --":     "--layout --alpha ! --seed --basis",
	"exact draw dimers --":                    "--seed ! --alpha",
	"exact dimers 4 ":                         "! m.txt colored:",
	"exact dimers 4 4 --format ":              "bfile pari ! svg m.txt",
	"exact matrix colored:3 --format m":       "mtx markdown ! m.txt",
	"exact matrix --format=mt":                "mtx ! markdown",
	"exact webs 2 2 --boundary open-":         "open-closed open-open ! closed-closed",
	"exact partition 2 2 --geometry ":         "torus ! strip",
	"exact jordan ":                           "colored: lieb: m.txt",
	"exact jordan --threads 2 --probable col": "colored: colored-full: ! lieb:",
	"exact jordan colored:3 -o ":              "m.txt ! lieb:",
	"exact jordan colored:3 --work-dir ":      "folder ! m.txt",
	"exact jordan colored:3 --threads ":       "! m.txt lieb: --format",
	"exact spectrum ":                         "open: closed: lieb: m.txt",
	"exact verify ":                           "m.txt ! lieb:",
	"exact verify m.txt ":                     "m.txt lieb:",
	"exact golden check m.txt m.txt ":         "m.txt folder",
	"exact completion ":                       "bash fish ! m.txt",
}

func TestCompletion(t *testing.T) {
	for shell, script := range map[string]string{
		// Bash cuts a line at spaces, and around "=" and ":".
		"bash": `source <(exact completion bash)
while IFS= read -r line; do
  read -ra COMP_WORDS <<<"$(sed 's/[=:]/ & /g' <<<"$line")"
  [[ $line == *" " ]] && COMP_WORDS+=("")
  COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
  _exact
  echo "${COMPREPLY[*]}"
done <lines`,
		"fish": `exact completion fish | source
for line in (cat lines)
  echo (complete -C $line | string replace -r '/?(\t.*)?$' '' | string replace -r '.*=' '')
end`,
	} {
		t.Run(shell, func(t *testing.T) {
			need(t, shell)
			dir, lines := t.TempDir(), slices.Sorted(maps.Keys(completions))
			writeFile(dir, "lines", strings.Join(lines, "\n")+"\n")
			writeFile(dir, "script", script)
			writeFile(dir, "m.txt", "")
			must.Succeed(os.Mkdir(filepath.Join(dir, "folder"), 0o777))
			answers := strings.Split(succeed(t, dir, "HOME=$PWD "+shell+" script"), "\n")
			for i, line := range lines {
				wanted := true
				for _, word := range strings.Fields(completions[line]) {
					if word == "!" {
						wanted = false
					} else if slices.Contains(strings.Fields(answers[i]), word) != wanted {
						t.Errorf("%q offers %q, want %s", line, answers[i], completions[line])
					}
				}
			}
		})
	}
}

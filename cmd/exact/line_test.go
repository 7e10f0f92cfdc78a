package main

import (
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

func TestFlagsMayStandAnywhere(t *testing.T) {
	for words, want := range map[string]string{
		"":                                    "--help",
		"-v help":                             "--help",
		"help table":                          "table --help",
		"table dimers 1 --odd -h":             "table dimers --help",
		"table --version":                     "--version",
		"--rows 2 table -o x dimers -3 - ":    "table dimers --rows=2 --output=x -- -3 -",
		"chains -threads=-2 --left=false 4":   "chains --threads=-2 --left=false -- 4",
		"chains -o a --output=b=c -- --left ": "chains --output=a --output=b=c -- --left",
		"chains --output --left help --left":  "chains --output=--left --left=true -- help",
	} {
		if got := strings.Join(must.Value(arrange(newApp(), strings.Fields(words)))[1:], " "); got != want {
			t.Errorf("%s: %s, want %s", words, got, want)
		}
	}
}

func TestASlipIsNamed(t *testing.T) {
	for words, want := range map[string]string{
		"draw":                 `a command is missing after "exact draw": choose from dimers`,
		"tabel dimers":         `did you mean "table"?`,
		"jordan --digit 3":     `no flag "--digit": did you mean "--digits"?`,
		"jordan --=3":          "see exact jordan --help",
		"jordan --digits":      "--digits needs a value",
		"jordan --output=":     "--output= needs a value",
		"jordan --digits 1e3":  `--digits must be a whole number, not "1e3"`,
		"jordan --digits 0_10": `--digits must be a whole number`,
		"jordan --help=false":  `no flag "--help"`,
		"chains --left=maybe":  `--left is true or false, not "maybe"`,
	} {
		if err := execute(t.Context(), strings.Fields(words)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %s", words, err, want)
		}
	}
}

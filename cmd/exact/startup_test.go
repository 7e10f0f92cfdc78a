package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/run"
)

// Package net links the C library, and loading that takes as long as a small command.
func TestTheCommandLinksNoNetwork(t *testing.T) {
	packages := strings.Fields(string(must.Value(exec.Command("go", "list", "-deps", module+"cmd/exact").Output())))
	if !slices.Contains(packages, "math/big") || slices.Contains(packages, "net") {
		t.Errorf("the command imports %v", packages)
	}
}

func TestTheBarTellsTheTimeLeft(t *testing.T) {
	for done, want := range map[int]string{
		0: "primes   0% |                    | (0/8) [30s:?]",
		2: "primes  25% |█████               | (2/8) [30s:1m30s]",
	} {
		if got := bar(run.Progress{Stage: "primes", Done: done, Total: 8}, 30*time.Second); got != want {
			t.Errorf("%q, want %q", got, want)
		}
	}
}

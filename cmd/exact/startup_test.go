package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

// Package net links the C library, and loading that takes as long as a small command.
func TestTheCommandLinksNoNetwork(t *testing.T) {
	packages := strings.Fields(string(must.Value(exec.Command("go", "list", "-deps", module+"cmd/exact").Output())))
	if !slices.Contains(packages, "math/big") || slices.Contains(packages, "net") {
		t.Errorf("the command imports %v", packages)
	}
}

// Start-up may take 6 times that of an empty program, and the libraries use most of it.
func TestALineBuildsOnlyItsOwnCommand(t *testing.T) {
	for _, c := range newApp().Commands {
		if built := newApp(c.Name).Commands; len(built) != 1 || built[0].Name != c.Name {
			t.Errorf("%s builds %d commands", c.Name, len(built))
		}
	}
}

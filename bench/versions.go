package main

import (
	"fmt"
	"os/exec"
	"strings"
)

// printVersions says what the table was measured with.
func printVersions() {
	for _, p := range []peer{
		{name: "exact", command: []string{program("exact"), "--version"}},
		{name: "Go", command: []string{"go", "env", "GOVERSION"}},
		{name: "FLINT", command: []string{program("flint"), "version"}},
		{name: "LinBox", command: []string{program("linbox"), "version"}},
		{name: "PARI", command: []string{"gp", "--version-short"}},
	} {
		version := "absent"
		if out, err := exec.Command(p.command[0], p.command[1:]...).Output(); err == nil {
			version = strings.TrimPrefix(strings.TrimSpace(string(out)), "exact version ")
		}
		fmt.Printf("- %s: %s\n", p.name, version)
	}
	fmt.Println()
}

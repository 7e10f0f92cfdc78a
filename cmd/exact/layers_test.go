package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/exact-webs/exact/"

// layers is the table of docs/architecture.md, from the top. A package may import its
// own layer and those below.
var layers = [][]string{
	{"cmd", "bench"},
	{"golden"},
	{"internal/app"},
	{"transfer", "internal/operator"},
	{"internal/front"},
	{"internal/sums", "internal/graph"},
	{"minpoly", "scaling"},
	{"matrix", "internal/algebra"},
	{"laurent", "poly"},
	{"internal/dimer", "internal/syntax", "internal/formula"},
	{"internal/arith"},
	{"internal/work"},
	{"run", "internal/testkit"},
}

func layerOf(t *testing.T, path string) int {
	folder := strings.TrimPrefix(path, module) + "/"
	layer := slices.IndexFunc(layers, func(roots []string) bool {
		return slices.ContainsFunc(roots, func(root string) bool { return strings.HasPrefix(folder, root+"/") })
	})
	if layer < 0 {
		t.Errorf("%s lies in no layer", path)
	}
	return layer
}

func TestImportsPointDown(t *testing.T) {
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	imports := 0
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		own := layerOf(t, paths[0])
		for _, imported := range paths[1:] {
			if !strings.HasPrefix(imported, module) {
				continue
			}
			imports++
			if layerOf(t, imported) < own {
				t.Errorf("%s imports %s, which lies above it", paths[0], imported)
			}
		}
	}
	if imports == 0 {
		t.Error("go list found no imports")
	}
}

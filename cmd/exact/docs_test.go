package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
)

func blocks(page, language string) (list []string) {
	for _, m := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(string(must.Value(os.ReadFile(page))), -1) {
		list = append(list, m[1])
	}
	return list
}

// A console block shows commands after "$ " and their output, where a line "..." stands for any lines.
// It may leave out the matrix that was read. A command must succeed, unless its output is a refusal.
func TestDocumentedOutput(t *testing.T) {
	refusal := regexp.MustCompile(`^exact: [^:]*: line \d+: .*\n$`)
	for _, page := range pagesBelow(root) {
		dir := withExamples(t)
		for _, step := range strings.Split("\n"+strings.Join(blocks(page, "console"), ""), "\n$ ")[1:] {
			line, shown, _ := strings.Cut(strings.TrimSuffix(step, "\n")+"\n", "\n")
			pattern := "(?s)^" + strings.ReplaceAll(regexp.QuoteMeta(shown), "\\.\\.\\.\n", ".+") + "$"
			run := shell
			if echoed.MatchString(shown) {
				run = fullShell
			}
			if got, status := run(t, dir, line); (status != 0) != refusal.MatchString(shown) || !regexp.MustCompile(pattern).MatchString(got) {
				t.Errorf("%s: %s prints\n%s\nand not\n%s", filepath.Base(page), line, got, shown)
			}
		}
	}
}

func TestTheCommandsOfThePaperPageRun(t *testing.T) {
	dir := t.TempDir()
	for _, m := range regexp.MustCompile("`(exact [^`]* [^`]*)`").FindAllStringSubmatch(string(must.Value(os.ReadFile(filepath.Join(root, "docs", "guides", "paper.md")))), -1) {
		succeed(t, dir, m[1])
	}
}

// The README's program and the test of docs/guides/golden.md are built in a module of their own.
func TestAnotherModuleCanUseTheLibrary(t *testing.T) {
	needs.CI(t)
	dir := t.TempDir()
	module := strings.Replace(string(must.Value(os.ReadFile(filepath.Join(root, "go.mod")))), "module github.com/exact-webs/exact", "module example", 1)
	writeFile(dir, "go.mod", module+"\nrequire github.com/exact-webs/exact v0.0.0\nreplace github.com/exact-webs/exact => "+strconv.Quote(root)+"\n")
	writeFile(dir, "go.sum", string(must.Value(os.ReadFile(filepath.Join(root, "go.sum")))))
	program := blocks(filepath.Join(root, "README.md"), "go")[0]
	writeFile(dir, "main.go", program)
	writeFile(dir, "main_test.go", `package main; import ("flag"; "testing"; "github.com/exact-webs/exact/golden");`+blocks(filepath.Join(root, "docs", "guides", "golden.md"), "go")[0])
	for line := range strings.Lines(succeed(t, dir, "go run .")) {
		if !strings.Contains(program, "// "+line) {
			t.Errorf("the README's program prints %q, which its comments do not show", line)
		}
	}
	succeed(t, dir, "mkdir testdata && exact partition 4 4 --format json | sed 's/19/18/' > testdata/z44.json && ! go test . && go test . -update && go test .")
}

func TestTheGuidesTestOfASpectrum(t *testing.T) {
	t.Setenv("PYTHONPATH", filepath.Join(root, "python"))
	python, dir := needs.Python(t, "pytest", "numpy", "sympy")+" -B ", t.TempDir()
	program := blocks(filepath.Join(root, "docs", "guides", "golden.md"), "python")[0]
	const pytest = "-m pytest -q -p no:cacheprovider test_ladder.py"
	writeFile(dir, "test_ladder.py", program)
	succeed(t, dir, python+"-c 'import test_ladder; test_ladder.make_golden_file()' && "+python+pytest)
	writeFile(dir, "test_ladder.py", strings.Replace(program, "(s @ s.T +", "(s @ s.T + 1e-6 +", 1))
	if out, status := shell(t, dir, python+pytest); status == 0 || !strings.Contains(out, "in the eigenvalue") {
		t.Errorf("status %d:\n%s", status, out)
	}
}

// Each example must pass with the true golden file, and fail with a changed one.
func TestAGoldenFileFromOtherLanguages(t *testing.T) {
	for _, c := range []struct {
		language, page, file string
		command              func(t *testing.T) string
	}{
		{language: "python", page: "tutorial.md", file: "test_z.py", command: func(t *testing.T) string {
			t.Setenv("PYTHONPATH", filepath.Join(root, "python"))
			return needs.Python(t, "pytest", "numpy", "sympy") + " -B -m pytest -q -p no:cacheprovider test_z.py"
		}},
		{language: "fortran", page: "guides/golden.md", file: "z.f90", command: func(t *testing.T) string {
			need(t, "gfortran")
			return "gfortran -std=f2008 z.f90 -o z && ./z"
		}},
	} {
		t.Run(c.language, func(t *testing.T) {
			line := c.command(t)
			dir := t.TempDir()
			writeFile(dir, c.file, blocks(filepath.Join(root, "docs", c.page), c.language)[0])
			succeed(t, dir, "exact partition 4 4 -o z44.json && "+line)
			out, status := shell(t, dir, "exact partition 4 4 --format json | sed 's/19/18/' > z44.json && "+line)
			if status == 0 || !strings.Contains(out, "stored 18") {
				t.Errorf("status %d:\n%s", status, out)
			}
		})
	}
}

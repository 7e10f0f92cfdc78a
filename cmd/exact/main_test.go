package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
)

// TestMain puts this binary on the PATH as exact.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"exact": main}) }

// root is the top of the repository.
var root = must.Value(filepath.Abs(filepath.Join("..", "..")))

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join("testdata", "scripts"),
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// "status N COMMAND..." runs a command that must exit with status N.
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				if got := exitStatus(ts.Exec(args[1], args[2:]...)); strconv.Itoa(got) != args[0] {
					ts.Fatalf("exit status %d, want %s", got, args[0])
				}
			},
			// "edit FROM TO OLD NEW" copies a file with the first OLD replaced.
			"edit": func(ts *testscript.TestScript, _ bool, args []string) {
				content, old := []byte(ts.ReadFile(args[0])), []byte(args[2])
				if !bytes.Contains(content, old) {
					ts.Fatalf("%s lacks %s", args[0], old)
				}
				ts.Check(os.WriteFile(ts.MkAbs(args[1]), bytes.Replace(content, old, []byte(args[3]), 1), 0o666))
			},
		},
	})
}

func exitStatus(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	must.Succeed(err)
	return 0
}

// need ends the test unless the program is installed.
var need = needs.Program

// echoed finds what a command shows of the matrix that it read.
var echoed = regexp.MustCompile(`(?m)^exact: read .*\n(?:  \[.*\]\n)*`)

// shell is fullShell without that.
func shell(t *testing.T, dir, line string) (string, int) {
	t.Helper()
	out, status := fullShell(t, dir, line)
	return echoed.ReplaceAllString(out, ""), status
}

// fullShell runs a line in a folder, and returns all that it prints and its exit status.
func fullShell(t *testing.T, dir, line string) (string, int) {
	t.Helper()
	need(t, "sh")
	cmd := exec.CommandContext(t.Context(), "sh", "-c", line)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	return string(out), exitStatus(err)
}

// succeed is shell for a line that must work.
func succeed(t *testing.T, dir, line string) string {
	t.Helper()
	out, status := shell(t, dir, line)
	if status != 0 {
		t.Fatalf("%s: status %d\n%.2000s", line, status, out)
	}
	return out
}

func writeFile(dir, name, content string) {
	must.Succeed(os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666))
}

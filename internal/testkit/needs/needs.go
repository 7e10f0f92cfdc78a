// Package needs states what a test needs besides Go. A test that lacks it is skipped, so
// that the tests pass anywhere. But .ci/run installs everything and sets EXACT_CI, and
// there such a test fails, so that no check can drop out unnoticed.
package needs

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// InCI reports whether the test runs under .ci/run.
func InCI() bool { return os.Getenv("EXACT_CI") != "" }

// CI skips a long test, except under .ci/run. It skips it there too with -short.
func CI(t testing.TB) {
	t.Helper()
	if !InCI() || testing.Short() {
		t.Skip("a long test, which runs when EXACT_CI is set")
	}
}

// Missing ends a test that lacks something.
func Missing(t testing.TB, what string) {
	t.Helper()
	if InCI() {
		t.Fatalf("%s is missing, and with EXACT_CI set no test is skipped for that", what)
	}
	t.Skipf("%s is missing", what)
}

// Program ends the test unless all the programs are on the path.
func Program(t testing.TB, names ...string) {
	t.Helper()
	for _, name := range names {
		if _, err := exec.LookPath(name); err != nil {
			Missing(t, name)
		}
	}
}

// Python returns an interpreter that has all the modules, or ends the test.
func Python(t testing.TB, modules ...string) string {
	t.Helper()
	const probe = "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))"
	for _, python := range []string{"python3", "/usr/bin/python3"} { // Debian's packages are for the second.
		if exec.CommandContext(t.Context(), python, append([]string{"-c", probe}, modules...)...).Run() == nil {
			return python
		}
	}
	Missing(t, "python3 with the modules ["+strings.Join(modules, " ")+"]")
	return ""
}

package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
	"github.com/exact-webs/exact/internal/testkit/reference"
)

// An input is a request about a file of the reference data, and what it must give.
type input struct {
	Command, Matrix, Closed, Count, Says string
	Symbols                              []string
	Refuse                               bool
	OrRefuse                             bool `json:"or_refuse"`
}

// SymPy compares each formula with the expected one. The names of the files on which they differ are printed.
const compareInputs = `from sympy import *
def compare(name, got, want):
    want = sympify(want)
    if isinstance(want, list):
        got, want = Matrix(got), Matrix(want)
    if simplify(got - want) != 0 * want:
        print(name, got)
`

func TestReferenceInputs(t *testing.T) {
	dir, python, program := reference.Path(t, "inputs"), needs.Python(t, "sympy"), compareInputs
	for name, want := range reference.Load[map[string]input](t, "inputs/expected.json") {
		line, formula := "exact "+strings.Replace(want.Command, "FILE", name, 1)+" --quiet", cmp.Or(want.Matrix, want.Closed, want.Count)
		if message, status := shell(t, dir, line); status != 0 || want.Refuse {
			if status != 2 || !want.Refuse && !want.OrRefuse || !strings.Contains(message, want.Says) {
				t.Errorf("%s ends with the status %d: %s", name, status, message)
			}
			continue
		}
		if formula != "" {
			export := succeed(t, dir, line+" --format sympy 2>/dev/null")
			program += fmt.Sprintf("compare(%q, (\n%s), %q)\n", name, export, formula)
			continue
		}
		var document struct {
			Result struct{ Parameters, Field []string }
		}
		must.Succeed(json.Unmarshal([]byte(succeed(t, dir, line+" --format json 2>/dev/null")), &document))
		if got := document.Result; !slices.Equal(slices.Sorted(slices.Values(got.Parameters)), want.Symbols) || len(got.Field) > 0 {
			t.Errorf("%s has the symbols %q over %q", name, got.Parameters, got.Field)
		}
	}
	if out, err := exec.Command(python, "-c", program).CombinedOutput(); err != nil || len(out) > 0 {
		t.Errorf("%v: %s", err, out)
	}
}

// Package reference gives tests the reference data, which is not part of the project. It
// lies in the folder that EXACT_DATA names; without that, a test that needs it ends as
// package needs describes. Where .ci/run finds no such folder, it sets the variable to "none".
package reference

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/needs"
)

// Path returns the path of a file or folder of the data.
func Path(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("EXACT_DATA")
	switch dir {
	case "none":
		t.Skip("this machine lacks the reference data")
	case "":
		needs.Missing(t, "EXACT_DATA, the folder of the reference data,")
	}
	path := filepath.Join(dir, name)
	if _, err := os.Stat(path); err != nil {
		t.Fatal(err)
	}
	return path
}

// Load decodes a JSON file of the data.
func Load[T any](t testing.TB, name string) T {
	t.Helper()
	var value T
	data, err := os.ReadFile(Path(t, name))
	if err == nil {
		err = json.Unmarshal(data, &value)
	}
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// Package reference gives tests the reference data, which is not part of the project. It
// lies in the folder that EXACT_DATA names; without that, a test that needs it is skipped.
package reference

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"
)

// Path returns the path of a file or folder of the data.
func Path(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("EXACT_DATA")
	if dir == "" {
		t.Skip("EXACT_DATA does not name the reference data")
	}
	return filepath.Join(dir, name)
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

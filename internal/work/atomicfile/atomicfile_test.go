package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

func TestAFailedWriteLeavesTheOldFileAndNothingElse(t *testing.T) {
	dir, full := t.TempDir(), errors.New("full")
	path := filepath.Join(dir, "file")
	must.Succeed(WriteBytes(path, []byte("old")))
	err := Write(path, func(w io.Writer) error {
		must.Value(w.Write(make([]byte, 1<<20)))
		return full
	})
	if content := must.Value(os.ReadFile(path)); !errors.Is(err, full) || string(content) != "old" || len(must.Value(os.ReadDir(dir))) != 1 {
		t.Errorf("error %v, content of %d bytes", err, len(content))
	}
}

func TestLinksAndModesAreKept(t *testing.T) {
	dir := t.TempDir()
	path, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	must.Succeed(os.WriteFile(path, nil, 0o600))
	if err := os.Symlink(path, link); err != nil {
		t.Skip(err)
	}
	before := must.Value(os.Stat(path)).Mode()
	must.Succeed(WriteBytes(link, []byte("new")))
	if string(must.Value(os.ReadFile(path))) != "new" || must.Value(os.Stat(path)).Mode() != before {
		t.Error("the target of the link lost its content or its mode")
	}
}

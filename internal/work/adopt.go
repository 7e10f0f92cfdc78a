package work

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/exact-webs/exact/run"
)

// Adopt tells a job that can be done by two methods whether to take the named one. It
// should, unless its work directory already holds pieces of the other, which names none.
// The name is stored before any piece, so processes that start together agree.
func Adopt(ctx context.Context, method string) (bool, error) {
	s, err := openStore(run.From(ctx))
	if s == nil || err != nil {
		return true, err
	}
	entries, err := os.ReadDir(s.dir)
	if err != nil {
		return false, err
	}
	key := "method: " + method
	own := filepath.Base(s.path(key))
	if slices.ContainsFunc(entries, func(e os.DirEntry) bool { return e.Name() != own && strings.HasSuffix(e.Name(), ".piece") }) {
		_, err := os.Stat(s.path(key))
		return err == nil, nil
	}
	return true, s.save(key, nil)
}

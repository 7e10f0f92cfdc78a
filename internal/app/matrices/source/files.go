package source

import (
	"errors"
	"fmt"
	"iter"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

var errMissing = errors.New("no such file")

// Open opens a file that a request names, and returns the name to store for it: relative
// to the document, so that it holds no path of this machine, or "-" for a pipe.
func Open(e *job.Env, name string) (f *os.File, stored string, err error) {
	if e.Stored {
		f, err = openStored(e, name)
		return f, name, err
	}
	info, err := os.Stat(name)
	switch {
	case errors.Is(err, os.ErrNotExist):
		return nil, "", fmt.Errorf("%s: %w", name, errMissing)
	case err != nil:
		return nil, "", err
	case info.IsDir():
		return nil, "", fmt.Errorf("%s is a folder, not a file", name)
	}
	if f, err = os.Open(name); !info.Mode().IsRegular() || strings.HasPrefix(name, "/dev/") {
		return f, "-", err
	}
	return f, relativeName(name, e.Dir), err
}

// Elsewhere yields the other places where a file that a document names may lie. A document that
// went to standard output could not know its folder, so they are the same name from the working
// directory, and its last element. A file there counts only if it has the right hash.
func Elsewhere(e *job.Env, name string) iter.Seq2[*job.Env, string] {
	return func(yield func(*job.Env, string) bool) {
		if yield(&job.Env{Stored: true, Dir: "."}, name) {
			yield(&job.Env{Stored: true, Dir: e.Dir}, path.Base(name))
		}
	}
}

// relativeName names a file from the folder dir. With no folder it names it from the
// working directory, and by its last element if it was given as an absolute path elsewhere.
func relativeName(name, dir string) string {
	from, errFrom := filepath.Abs(dir)
	to, errTo := filepath.Abs(name)
	relative, err := filepath.Rel(from, to)
	if errors.Join(errFrom, errTo, err) != nil || dir == "" && filepath.IsAbs(name) && !filepath.IsLocal(relative) {
		relative = filepath.Base(name)
	}
	if relative == "-" || findModel(relative) != nil {
		return "./" + filepath.ToSlash(relative)
	}
	return filepath.ToSlash(relative)
}

// openStored opens a plain file, named from the folder of the document.
func openStored(e *job.Env, name string) (*os.File, error) {
	local := filepath.FromSlash(name)
	if filepath.IsAbs(local) || strings.HasPrefix(name, "/") {
		return nil, fmt.Errorf("the file %s must be named relative to the document", textfile.Quote(name))
	}
	path := filepath.Join(e.Dir, local)
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%q, which the document names: %w beside it", name, errMissing)
	}
	return os.Open(path)
}

// Package atomicfile writes a file so that a reader sees the old content or the
// new, never a part, whatever happens to the process or the disk.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// pending holds the names of the temporary files that are being written.
var pending sync.Map

// Write replaces path by what fill writes. A symbolic link is followed, the mode of
// an existing file is kept, and a device or a pipe is written in place.
func Write(path string, fill func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return describe(path, err)
		}
		return describe(path, errors.Join(fill(f), f.Close()))
	}
	temporary := filepath.Join(filepath.Dir(path), ".exact-"+rand.Text()+".tmp")
	pending.Store(temporary, true)
	defer pending.Delete(temporary)
	err = writeSynced(temporary, fill)
	if err == nil && old != nil {
		err = os.Chmod(temporary, old.Mode().Perm())
	}
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // It may never have been created.
	}
	return describe(path, err)
}

// WriteBytes is Write for content that is already in memory.
func WriteBytes(path string, content []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// Abandon removes the temporary files of unfinished writes. Call it before an early exit.
func Abandon() {
	for name := range pending.Range {
		_ = os.Remove(name.(string)) // The write may have finished meanwhile.
	}
}

func writeSynced(name string, fill func(io.Writer) error) error {
	f, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	w := bufio.NewWriterSize(f, 1<<16)
	if err = fill(w); err == nil {
		err = w.Flush()
	}
	if err == nil {
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	return err
}

// describe names the file that the caller asked for, not the temporary one.
func describe(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok && (cause.Path == path || filepath.Ext(cause.Path) == ".tmp") {
		return fmt.Errorf("cannot write %s: %w", path, cause.Err)
	}
	return err
}

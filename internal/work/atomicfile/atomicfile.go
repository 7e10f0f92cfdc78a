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

// Write replaces path by what fill writes. A symbolic link is followed, even to a file that
// does not exist yet, and an existing file keeps its mode and its owner. A device, a pipe
// or an open descriptor such as /dev/stdout is written in place, and loses nothing.
func Write(path string, fill func(io.Writer) error) error {
	target, inPlace, err := Resolve(path)
	if err != nil {
		return err
	}
	if inPlace {
		f, err := openInPlace(target)
		if err != nil {
			return describe(path, target, err)
		}
		return describe(path, target, errors.Join(fill(f), f.Close()))
	}
	temporary := filepath.Join(filepath.Dir(target), ".exact-"+rand.Text()+".tmp")
	pending.Store(temporary, true)
	defer pending.Delete(temporary)
	err = writeSynced(temporary, fill)
	if err == nil {
		err = replace(target, temporary)
	}
	if err != nil {
		_ = os.Remove(temporary) // It may never have been created.
	}
	return describe(path, target, err)
}

// replace gives the target the content of a finished temporary file, which goes.
func replace(target, temporary string) error {
	old, err := os.Stat(target)
	if err != nil {
		return os.Rename(temporary, target)
	}
	if !takeOwner(temporary, old) {
		return overwrite(target, temporary)
	}
	if err := os.Chmod(temporary, old.Mode().Perm()); err != nil {
		return err
	}
	return os.Rename(temporary, target)
}

// overwrite copies into another user's file, if that user allows it. A rename would take the file away.
func overwrite(target, temporary string) error {
	from, err := os.Open(temporary)
	if err != nil {
		return err
	}
	defer func() { _ = from.Close() }() // It was only read.
	to, err := os.OpenFile(target, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		return err
	}
	_, err = io.Copy(to, from)
	return errors.Join(err, to.Close(), os.Remove(temporary))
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
func describe(path, target string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok && (cause.Path == target || filepath.Ext(cause.Path) == ".tmp") {
		return fmt.Errorf("cannot write %s: %w", path, cause.Err)
	}
	return err
}

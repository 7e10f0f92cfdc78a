//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// openInPlace shares a descriptor of this process, and so its position in the file.
func openInPlace(target string) (*os.File, error) {
	own := strings.HasPrefix(target, "/dev/fd/") || strings.HasPrefix(target, "/proc/"+strconv.Itoa(os.Getpid())+"/")
	number, notNumber := strconv.Atoi(filepath.Base(target))
	if !own || notNumber != nil {
		return os.OpenFile(target, os.O_WRONLY|os.O_APPEND, 0)
	}
	shared, err := syscall.Dup(number)
	if err != nil {
		return nil, &fs.PathError{Op: "dup", Path: target, Err: err}
	}
	return os.NewFile(uintptr(shared), target), nil
}

// takeOwner gives a new file the owner and group of an old one, and reports whether it has that owner.
func takeOwner(path string, old fs.FileInfo) bool {
	stat, ok := old.Sys().(*syscall.Stat_t)
	return !ok || os.Chown(path, int(stat.Uid), int(stat.Gid)) == nil || int(stat.Uid) == os.Geteuid()
}

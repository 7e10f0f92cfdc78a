//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
)

func openInPlace(target string) (*os.File, error) { return os.OpenFile(target, os.O_WRONLY, 0) }

func takeOwner(string, fs.FileInfo) bool { return true }

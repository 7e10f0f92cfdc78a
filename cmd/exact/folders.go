package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/exact-webs/exact/golden"
	"github.com/exact-webs/exact/internal/app/job"
)

// goldenFiles replaces each folder by the .json files below it, in order. JSON that is no
// document at all, such as a matrix, is passed over with a note.
func goldenFiles(ctx context.Context, paths []string) (files []string, err error) {
	for _, root := range paths {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			files = append(files, root)
			continue
		}
		before := len(files)
		err = filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || !strings.EqualFold(filepath.Ext(path), ".json") {
				return err
			}
			if isForeign(ctx, path) {
				terminal.note(path + " is not a golden file, and is left out")
			} else {
				files = append(files, path)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		if len(files) == before {
			return nil, fmt.Errorf("the folder %s holds no golden file: their names end in .json", root)
		}
	}
	return files, nil
}

// isForeign tells other JSON, and our own reports, from a damaged document, which must not be passed over.
func isForeign(ctx context.Context, path string) bool {
	d, err := golden.Load(ctx, path)
	return errors.Is(err, job.ErrForeign) || err == nil && d.Kind == reportKind
}

package atomicfile

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// maxLinks is as many links in a row as Linux follows.
const maxLinks = 40

// Resolve follows the links of a path to where Write would write, and tells whether it
// would do so in place. It stops at a descriptor: that looks like a link to the file that
// the shell has opened, but that file is not ours to replace.
func Resolve(path string) (target string, inPlace bool, err error) {
	target = path
	for range maxLinks {
		folder, name := filepath.Split(target)
		dir, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return "", false, fmt.Errorf("cannot write %s: the folder %s does not exist", path, filepath.Clean(folder))
		}
		target = filepath.Join(dir, name)
		if holdsDescriptors(dir) {
			return target, true, nil
		}
		link, notLink := os.Readlink(target)
		if notLink != nil {
			info, missing := os.Stat(target)
			if missing == nil && info.IsDir() {
				return "", false, fmt.Errorf("cannot write %s: it is a folder", path)
			}
			return target, missing == nil && !info.Mode().IsRegular(), nil
		}
		target = link
		if !filepath.IsAbs(link) {
			target = dir + string(filepath.Separator) + link // Join would cancel a ".." against a link.
		}
	}
	return "", false, fmt.Errorf("cannot write %s: its links form a loop", path)
}

func holdsDescriptors(dir string) bool {
	return dir == "/dev/fd" || strings.HasPrefix(dir, "/proc/") && strings.HasSuffix(dir, "/fd")
}

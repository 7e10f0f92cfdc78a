//go:build unix

package atomicfile

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

func TestADescriptorIsWrittenWhereItStands(t *testing.T) {
	for _, mode := range []int{os.O_APPEND, os.O_TRUNC} {
		dir := t.TempDir()
		path, link := filepath.Join(dir, "log"), filepath.Join(dir, "link")
		log := must.Value(os.OpenFile(path, os.O_WRONLY|os.O_CREATE|mode, 0o666))
		descriptor := fmt.Sprintf("/dev/fd/%d", log.Fd())
		must.Succeed(os.Symlink(descriptor, link))
		must.Value(log.WriteString("1"))
		must.Succeed(WriteBytes(descriptor, []byte("2")))
		must.Succeed(WriteBytes(link, []byte("3")))
		must.Value(log.WriteString("4"))
		must.Succeed(log.Close())
		if got := string(must.Value(os.ReadFile(path))); got != "1234" {
			t.Errorf("the log holds %q", got)
		}
	}
}

func TestDanglingLinksAreFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	must.Succeed(os.MkdirAll("a/b", 0o777))
	for link, target := range map[string]string{"short": "a/b", "first": "short/second", "a/b/second": "../new", "loop": "loop", "lost": "nowhere/file"} {
		must.Succeed(os.Symlink(target, link))
	}
	must.Succeed(WriteBytes("first", []byte("x")))
	if string(must.Value(os.ReadFile("a/new"))) != "x" || must.Value(os.Readlink("first")) != "short/second" {
		t.Error("the link was replaced")
	}
	for link, cause := range map[string]string{"loop": "form a loop", "lost": "folder nowhere does not exist", "short": "is a folder"} {
		if err := WriteBytes(link, nil); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", link, err)
		}
	}
}

func TestAnotherUsersFileStaysTheirs(t *testing.T) {
	const other = 12345
	dir := t.TempDir()
	path, temporary := filepath.Join(dir, "file"), filepath.Join(dir, "temporary")
	must.Succeed(WriteBytes(path, []byte("old")))
	if err := os.Chown(path, other, other); err != nil {
		t.Skip(err)
	}
	check := func(want string) {
		owner := must.Value(os.Stat(path)).Sys().(*syscall.Stat_t).Uid
		if got := string(must.Value(os.ReadFile(path))); got != want || owner != other || len(must.Value(os.ReadDir(dir))) != 1 {
			t.Errorf("%q, of user %d", got, owner)
		}
	}
	must.Succeed(WriteBytes(path, []byte("renamed")))
	check("renamed")
	must.Succeed(WriteBytes(temporary, []byte("copy")))
	must.Succeed(overwrite(path, temporary))
	check("copy")
}

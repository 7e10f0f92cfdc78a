package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
)

// releasedWork names the job of each work directory in testdata/work2, which the release
// 75be053 wrote. That of the shards holds only their integers and digits, and no residues.
var releasedWork = map[string]string{
	"jordan":   "jordan colored:7",
	"probable": "jordan colored:7 --probable",
	"chains":   "chains colored:5 --eigenvalue 1",
	"minpoly":  "minpoly lieb:8 --factor",
	"trees":    "trees 20 20 --geometry torus",
	"dimers":   "dimers 10 10 --alpha",
	"webs":     "webs 12 12 --boundary open-open",
	"shards":   "partition 2 24000",
}

func TestTheWorkDirectoriesOfTheSecondReleaseResume(t *testing.T) {
	for name, arguments := range releasedWork {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			must.Succeed(os.CopyFS(filepath.Join(dir, "work"), os.DirFS(filepath.Join("testdata", "work2", name))))
			resume := "exact " + arguments + " --work-dir work | cmp - fresh"
			// A piece that could not be read would be written again.
			succeed(t, dir, "exact "+arguments+" > fresh && ls -i work > before && "+resume+" && ls -i work | cmp - before")

			// A stored answer hides the pieces that it was made from.
			for _, path := range pieces(dir) {
				if bytes.Contains(must.Value(os.ReadFile(path)), []byte("\nanswer ")) {
					must.Succeed(os.Remove(path))
				}
			}
			succeed(t, dir, resume)
		})
	}
}

// Package golden checks these files too, and their verdicts. The script reads a matrix that
// this version writes, so the two must still agree on its field, its parameter and its hash.
func TestTheScriptAcceptsTheCertificatesOfTheSecondRelease(t *testing.T) {
	script := needs.Python(t) + " '" + filepath.Join(root, "scripts", "check_certificate.py") + "' "
	dir := t.TempDir()
	must.Succeed(os.CopyFS(dir, os.DirFS(filepath.Join(root, "golden", "testdata", "release2"))))
	for name, source := range map[string]string{
		"complete":       "colored:3 --format mtx",
		"file":           "rational.txt --format mtx",
		"field":          "field.txt --format json",
		"field-complete": "field.txt --format json",
		"parameter":      "gain.txt --format json",
		"at-polynomial":  "link:4 --at 'beta^2+8' --format json",
		"set":            "trimer.txt --set J=1 --at 'sqrt(2)' --format json",
	} {
		out := succeed(t, dir, "exact matrix "+source+" > m && "+script+"certificate-"+name+".json m")
		if strings.Contains(out, "rejected") {
			t.Errorf("%s: %s", name, out)
		}
	}
}

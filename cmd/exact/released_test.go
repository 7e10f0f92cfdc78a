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

// releasedWork names the job of each work directory in testdata. The release 75be053 wrote work2,
// and 3002467 wrote work3. That of the shards holds only their integers and digits, and no residues.
var releasedWork = map[string]string{
	"work2/jordan":     "jordan colored:7",
	"work2/probable":   "jordan colored:7 --probable",
	"work2/chains":     "chains colored:5 --eigenvalue 1",
	"work2/minpoly":    "minpoly lieb:8 --factor",
	"work2/trees":      "trees 20 20 --geometry torus",
	"work2/dimers":     "dimers 10 10 --alpha",
	"work2/webs":       "webs 12 12 --boundary open-open",
	"work2/shards":     "partition 2 24000",
	"work3/vertex":     "vertex rule.txt 6 6",
	"work3/table":      "table vertex rule.txt --rows 1..4 --diagonal",
	"work3/recurrence": "recurrence vertex rule.txt --cols 3",
	"work3/chain":      "jordan xxz.txt --chain 6 --sector 3 --at I",
	"work3/zeros":      "plot zeros rule.txt 4 4 --format csv",
}

// withReleasedFiles returns a new folder that holds the stored documents of a release, and their matrices.
func withReleasedFiles(t *testing.T, release string) string {
	dir := t.TempDir()
	must.Succeed(os.CopyFS(dir, os.DirFS(filepath.Join(root, "golden", "testdata", release))))
	return dir
}

func TestTheWorkDirectoriesOfEachReleaseResume(t *testing.T) {
	for name, arguments := range releasedWork {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := withReleasedFiles(t, "release3")
			must.Succeed(os.CopyFS(filepath.Join(dir, "work"), os.DirFS(filepath.Join("testdata", name))))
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
func TestTheScriptAcceptsTheCertificatesOfEachRelease(t *testing.T) {
	script := needs.Python(t) + " '" + filepath.Join(root, "scripts", "check_certificate.py") + "' "
	for release, sources := range map[string]map[string]string{
		"release2": {
			"complete":       "colored:3 --format mtx",
			"file":           "rational.txt --format mtx",
			"field":          "field.txt --format json",
			"field-complete": "field.txt --format json",
			"parameter":      "gain.txt --format json",
			"at-polynomial":  "link:4 --at 'beta^2+8' --format json",
			"set":            "trimer.txt --set J=1 --at 'sqrt(2)' --format json",
		},
		"release3": {
			"symbols":  "gain.txt --set g=J --format json",
			"chain":    "xxz.txt --chain 4 --sector 2 --at I --format json",
			"list":     "pole.txt --format json",
			"surfaces": "gain.txt --format json",
		},
	} {
		dir := withReleasedFiles(t, release)
		for name, source := range sources {
			out := succeed(t, dir, "exact matrix "+source+" > m && "+script+"certificate-"+name+".json m")
			if strings.Contains(out, "rejected") {
				t.Errorf("%s of %s: %s", name, release, out)
			}
		}
	}
}

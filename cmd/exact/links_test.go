package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
)

// pagesBelow returns the README of a folder, and the pages in its docs/, examples/ and python/.
func pagesBelow(top string) []string {
	list := []string{filepath.Join(top, "README.md")}
	for _, folder := range []string{"docs", "examples", "python"} {
		must.Succeed(filepath.WalkDir(filepath.Join(top, folder), func(path string, entry fs.DirEntry, _ error) error {
			if entry != nil && entry.IsDir() && strings.HasPrefix(entry.Name(), ".") {
				return fs.SkipDir
			}
			if filepath.Ext(path) == ".md" {
				list = append(list, path)
			}
			return nil
		}))
	}
	return list
}

// prose returns a page without its code, in which brackets are no links.
func prose(page string) string {
	return regexp.MustCompile("(?s)```.*?```").ReplaceAllString(string(must.Value(os.ReadFile(page))), "")
}

func hasHeading(page, anchor string) bool {
	dropped := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, m := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(prose(page), -1) {
		if strings.ReplaceAll(dropped.ReplaceAllString(strings.ToLower(m[1]), ""), " ", "-") == anchor {
			return true
		}
	}
	return false
}

func checkLinks(t *testing.T, top string) {
	for _, page := range pagesBelow(top) {
		for _, m := range regexp.MustCompile(`\]\(([^)#: ]*)(?:#([^)]*))?\)`).FindAllStringSubmatch(prose(page), -1) {
			target := page
			if m[1] != "" {
				target = filepath.Join(filepath.Dir(page), m[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if m[2] != "" && filepath.Ext(target) == ".md" && !hasHeading(target, m[2]) {
				t.Errorf("%s: %s has no heading #%s", page, target, m[2])
			}
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) { checkLinks(t, root) }

func TestTheReleaseArchiveIsWhole(t *testing.T) {
	needs.CI(t)
	dir := t.TempDir()
	t.Setenv("TARGETS", runtime.GOOS+"/"+runtime.GOARCH)
	succeed(t, dir, "'"+root+"/scripts/release.sh' 9.9 . && tar -xzf *.tar.gz --strip-components 1")
	checkLinks(t, dir)
	succeed(t, dir, "./exact --version | grep 9.9 && ./exact man | cmp - exact.1")
	licences := string(must.Value(os.ReadFile(filepath.Join(dir, "THIRD-PARTY-LICENSES"))))
	wanted := []string{"== go: LICENSE", "The FreeType Project LICENSE", "SIL OPEN FONT LICENSE"}
	linked := regexp.MustCompile(`\tdep\t(\S+)`).FindAllStringSubmatch(succeed(t, dir, "go version -m exact"), -1)
	if len(linked) == 0 {
		t.Error("the binary names no module")
	}
	for _, m := range linked {
		wanted = append(wanted, "== "+m[1]+": ")
	}
	for _, text := range wanted {
		if !strings.Contains(licences, text) {
			t.Errorf("the licences lack %q", text)
		}
	}
}

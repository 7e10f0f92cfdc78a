package main

import (
	"fmt"
	"math/bits"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

// withExamples returns a new folder with a copy of the example rules.
func withExamples(t *testing.T) string {
	dir := t.TempDir()
	must.Succeed(os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(filepath.Join(root, "examples"))))
	return dir
}

// column returns the last field of each line, in one line.
func column(output string) string {
	var fields []string
	for line := range strings.Lines(output) {
		fields = append(fields, line[strings.LastIndexAny(strings.TrimSpace(line), " ,")+1:len(line)-1])
	}
	return strings.Join(fields, " ")
}

// The sequences are from the OEIS, by its contributors.
func TestExampleRulesGivePublishedValues(t *testing.T) {
	dir := withExamples(t)
	for _, c := range []struct{ source, line, want string }{
		{"A242861", "vertex examples/monomer-dimer.txt 4 4", "1 24 224 1044 2593 3388 2150 552 36"},
		{"A028420", "vertex examples/monomer-dimer.txt 12 12 --set w=1", "5270137993816086266962874395450234534887"},
		{"A232833", "vertex examples/hard-squares.txt 4 4 --edges 0,0,free,free", "1 16 96 276 405 304 114 20 2"},
		{"A006506", "vertex examples/hard-squares.txt 15 15 --edges 0,0,free,free --set z=1", "52521741712869136440040654451875316861275"},
		{"A005130", "table vertex examples/six-vertex.txt --rows 1..6 --diagonal --edges 1,0,0,1 --set a=1,b=1,c=1", "1 2 7 42 429 7436"},
		{"A004003", "table vertex examples/dimers.txt --rows 0..8:2 --diagonal", "1 2 36 6728 12988816"},
		{"the chromatic polynomial", "table vertex examples/three-colorings.txt --rows 1..4 --diagonal --edges 0,0,free,free", "3 18 246 7812"},
		{"A030186", "recurrence vertex examples/monomer-dimer.txt --cols 2 --set w=1 --terms 6", "1 2 7 22 71 228"},
		{"enumeration", "vertex examples/six-vertex.txt 4 4 --edges 1,0,0,1 --set a=1 --set b=1", "0 0 0 0 24 0 16 0 2"},
		{
			"enumeration", "vertex examples/ising.txt 4 4 --geometry torus --set y=1",
			"2 0 0 0 32 0 64 0 424 0 1728 0 6688 0 13568 0 20524 0 13568 0 6688 0 1728 0 424 0 64 0 32 0 0 0 2",
		},
	} {
		if got := column(succeed(t, dir, "exact "+c.line+" --format bfile 2>/dev/null")); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s, from %s", c.line, got, c.want, c.source)
		}
	}
}

func TestTheCommandsInTheExamplesRun(t *testing.T) {
	dir := withExamples(t)
	for _, path := range must.Value(filepath.Glob(filepath.Join(dir, "examples", "*.txt"))) {
		m := regexp.MustCompile(`(?m)^# +(exact .*)$`).FindSubmatch(must.Value(os.ReadFile(path)))
		if m == nil {
			t.Fatalf("%s shows no command", path)
		}
		succeed(t, dir, string(m[1]))
	}
}

func TestGoldenFilesOfRules(t *testing.T) {
	dir := withExamples(t)
	for _, line := range []string{
		"vertex examples/dimers.txt 4 4",
		"vertex examples/monomer-dimer.txt 3 4 --geometry cylinder",
		"vertex examples/ising.txt 3 3 --geometry torus",
		"table vertex examples/hard-squares.txt --rows 1..3 --cols 2..4 --edges free",
		"table vertex examples/six-vertex.txt --rows 1..3 --diagonal --edges 1,0,0,1",
		"recurrence vertex examples/dimers.txt --cols 4",
	} {
		succeed(t, dir, "exact "+line+" -o g.json && exact golden check g.json && exact "+line+" -o mine.csv && exact golden compare g.json mine.csv")
		if out, status := shell(t, dir, "sed '$ s/$/7/' mine.csv > wrong.csv && exact golden compare g.json wrong.csv"); status != 1 {
			t.Errorf("%s: a wrong number gives the status %d: %s", line, status, out)
		}
	}
	succeed(t, dir, "exact vertex - 3 3 -o piped.json < examples/monomer-dimer.txt && exact golden check piped.json")
	out, status := shell(t, dir, "cp examples/ising.txt examples/dimers.txt && exact golden check g.json")
	if status != 1 || !strings.Contains(out, "has changed") {
		t.Errorf("a changed rule gives the status %d: %s", status, out)
	}
}

func TestRulesInShards(t *testing.T) {
	dir := withExamples(t)
	const line = "exact vertex examples/hard-squares.txt 9 9 --edges 0,0,free,free --format json"
	succeed(t, dir, line+" > plain && "+line+" --work-dir w --shard 1/2 && "+line+" --work-dir w --shard 2/2 && "+
		"ls w > before && "+line+" --work-dir w | cmp - plain && ls w | cmp - before")
}

func TestRefusalsOfRules(t *testing.T) {
	dir := withExamples(t)
	writeFile(dir, "three.txt", "[1, 2, 3; 4, 5, 6; 7, 8, 9]")
	for line, want := range map[string]string{
		"vertex three.txt 2 2":                                              "this matrix is 3 × 3",
		"vertex examples/dimers.txt 2 2 --edges 0,2,0,0":                    "no state 2",
		"vertex examples/dimers.txt 2 2 --edges 0,0":                        "LEFT,BOTTOM,RIGHT,TOP",
		"vertex examples/dimers.txt 40 40":                                  "over the limit",
		"vertex examples/ising.txt 2 2 --format bfile":                      "--set y=1",
		"table vertex examples/ising.txt --rows 1..30 --diagonal":           "over the limit",
		"recurrence vertex examples/monomer-dimer.txt --cols 20":            "over the limit",
		"recurrence vertex examples/dimers.txt --cols 2 --rows 2":           "fix one side",
		"table vertex examples/ising.txt --rows 2 --cols 2 --coefficient 0": "at most one symbol",
	} {
		if out, status := shell(t, dir, "exact "+line); status != 2 || !strings.Contains(out, want) {
			t.Errorf("%s: status %d, %q; want %q", line, status, out, want)
		}
	}
}

func TestRulesAsSources(t *testing.T) {
	dir := withExamples(t)
	writeFile(dir, "in.txt", "# Particles enter.\n-1 0\n1 0\n")
	for _, line := range []string{
		"jordan examples/xxz.txt --chain 4 --sector 2 --at I",
		"exceptional examples/xxz.txt --chain 3 --sector 1",
		"matrix examples/six-vertex.txt --row 2 --edges free,0,1,0 --set a=I",
		"charpoly examples/exclusion.txt --chain 3 --left-end in.txt --right-end '[0, 2; 0, -2]'",
		"recurrence matrix examples/xxz.txt --chain 4 --periodic --sector 2 --at 2 --from 0101 --to 1100",
	} {
		succeed(t, dir, "exact "+line+" -o g.json && exact golden check g.json")
	}
	const chain = "examples/xxz.txt --chain 4 --sector 2 --at I"
	succeed(t, dir, "exact jordan "+chain+" --certificate c.json && exact verify c.json && exact verify c.json "+chain)
	for line, want := range map[string]string{
		"examples/dimers.txt --row 3 --sector 1":          "not conserved",
		"examples/xxz.txt --chain 3 --sector 4":           "no sector 4",
		"examples/xxz.txt --chain 50":                     "over the limit",
		"examples/xxz.txt --chain 0":                      "at 1 or more",
		"examples/xxz.txt --sector 1":                     "--row or --chain",
		"examples/xxz.txt --chain 2 --row 2":              "only one",
		"examples/xxz.txt --chain 2 --left-end none.txt":  "no such file",
		"examples/xxz.txt --chain 2 --left-end '[[1]]'":   "a site has 2 states",
		"examples/six-vertex.txt --row 2 --edges 2,0,0,0": "no state 2",
		"colored:3 --chain 2":                             "is a model",
	} {
		if out, status := shell(t, dir, "exact matrix "+line); status != 2 || !strings.Contains(out, want) {
			t.Errorf("%s: status %d, %q; want %q", line, status, out, want)
		}
	}
}

// The cells of hopping to the right are the differences of the coefficients of a Gaussian binomial:
// Ahn, Corcoran and Staudacher, arXiv:2112.04506.
func TestTheCellsOfAChainThatOnlyHops(t *testing.T) {
	const n, k = 10, 4
	gaussian := make([]int, k*(n-k)+1)
	for state := range 1 << n {
		if area := -k * (k - 1) / 2; bits.OnesCount(uint(state)) == k {
			for site := range n {
				area += site * (state >> site & 1)
			}
			gaussian[area]++
		}
	}
	var sizes []string
	for i, before := 0, 0; 2*i < len(gaussian); i, before = i+1, gaussian[i] {
		sizes = append(sizes, slices.Repeat([]string{strconv.Itoa(len(gaussian) - 2*i)}, gaussian[i]-before)...)
	}
	dir := t.TempDir()
	writeFile(dir, "hop.txt", "4 4 M\n2 3 1\n0 0 0\n")
	writeFile(dir, "sizes.txt", strings.Join(sizes, "\n"))
	succeed(t, dir, fmt.Sprintf("exact jordan hop.txt --chain %d --sector %d -o g.json && exact golden compare g.json sizes.txt", n, k))
}

package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/needs"
	"github.com/exact-webs/exact/internal/testkit/reference"
)

// bfileTerms returns the second column of the b-file of a command.
func bfileTerms(t *testing.T, dir, arguments string) string {
	return column(succeed(t, dir, "exact "+arguments+" --format bfile 2>/dev/null"))
}

func TestTheGraphFilesOfTheReferenceGiveTheirCounts(t *testing.T) {
	type outcome struct {
		Command, Count string
		OrWarn         string `json:"or_warn"`
	}
	folder := filepath.Dir(reference.Path(t, "graphs/expected.json"))
	for name, want := range reference.Load[map[string]outcome](t, "graphs/expected.json") {
		out, _ := fullShell(t, t.TempDir(), "exact "+strings.Replace(want.Command, "FILE", "'"+filepath.Join(folder, name)+"'", 1))
		_, note, _ := strings.Cut(strings.ReplaceAll(out, name, ""), "note: ")
		if !strings.HasSuffix(out, ": "+want.Count+"\n") && (want.OrWarn == "" || !strings.Contains(note, want.OrWarn)) {
			t.Errorf("%s gives %s", name, out)
		}
	}
}

func TestTheTermsOfTheOEISOnGraphs(t *testing.T) {
	known := reference.Load[map[string]struct{ Terms []string }](t, "oeis-graphs.json")
	more := 0
	if needs.InCI() {
		more = 3
	}
	for name, c := range map[string]struct {
		model              string
		first, step, terms int
	}{
		"A007764": {"loops --single --ends corners --set z=1", 1, 1, 10 + more},
		"A003763": {"loops --single --packed", 2, 2, 5 + more/2},
		"A140517": {"loops --single --set z=1", 1, 1, 10 + more},
		"A080691": {"tutte --form forests --set z=1", 1, 1, 8 + more},
		"A080690": {"tutte --set x=2,y=0", 1, 1, 7 + more},
		"A359992": {"tutte --set x=1,y=2", 1, 1, 8 + more},
	} {
		rows := fmt.Sprintf(" --diagonal --rows %d..%d:%d", c.first, c.first+(c.terms-1)*c.step, c.step)
		if got, want := bfileTerms(t, t.TempDir(), "table "+c.model+rows), strings.Join(known[name].Terms[:c.terms], " "); got != want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, want)
		}
	}
	var rows []string
	for n := 1; n <= 4; n++ {
		row := strings.Fields(bfileTerms(t, t.TempDir(), fmt.Sprint("tutte --form chromatic ", n, " ", n)))
		slices.Reverse(row)
		rows = append(rows, row...)
	}
	if !slices.Equal(rows, known["A182368"].Terms) {
		t.Errorf("the chromatic polynomials are %v", rows)
	}
}

// Each pair takes two routes: a determinant, a product or a rule against a sweep, or one kind of state against another.
func TestTheCommandsAgreeOnEveryLattice(t *testing.T) {
	dir := withExamples(t)
	pairs := [][2]string{
		{"table spins examples/hard-core-bonds.txt --rows 1..4 --cols 1..4", "table vertex examples/hard-squares.txt --set z=1 --edges 0,0,free,free --rows 1..4 --cols 1..4"},
		{"spins examples/ising-bonds.txt 3 4 --geometry torus", "vertex examples/ising.txt 3 4 --geometry torus --set y=1"},
		{"recurrence trees --rows 3 --terms 4 --lattice honeycomb --geometry strip", "table trees --rows 3 --cols 1..4 --lattice honeycomb --geometry strip"},
		{"dimers --graph '{1<->2, 2<->3, 4<->5, 5<->6, 1<->4, 2<->5, 3<->6}'", "dimers 2 3"},
		{"tutte --graph examples/petersen.txt --set x=1,y=1", "trees --graph examples/petersen.txt"},
	}
	for i, lattice := range []string{"square", "triangular", "honeycomb", "king"} {
		for j, geometry := range geometries {
			if !needs.InCI() && j != (i+2)%len(geometries) {
				continue
			}
			place := " --lattice " + lattice + " --geometry " + geometry
			sizes, width := " --rows 2..4 --cols 2..4"+place, " --rows 2 --terms 4"+place
			lengths := " --rows 2 --cols 1..4" + place
			if lattice == "honeycomb" && geometry != "strip" {
				lengths = " --rows 2 --cols 2..8:2" + place
			}
			pairs = append(pairs, [][2]string{
				{"table tutte --set x=1,y=1" + sizes, "table trees" + sizes},
				{"table tutte --form potts --set q=2,v=2" + sizes, "table spins '[3, 1; 1, 3]'" + sizes},
				{"recurrence loops --set n=2,z=1" + width, "table loops --set n=2,z=1" + lengths},
			}...)
			if lattice != "square" {
				pairs = append(pairs, [][2]string{
					{"recurrence trees" + width, "table trees" + lengths},
					{"recurrence dimers" + width, "table dimers" + lengths},
				}...)
			}
		}
	}
	for _, pair := range pairs {
		if a, b := bfileTerms(t, dir, pair[0]), bfileTerms(t, dir, pair[1]); a != b || a == "" {
			t.Errorf("%s gives %s, and %s gives %s", pair[0], a, pair[1], b)
		}
	}
}

func TestResultsOnGraphsAreGoldenFiles(t *testing.T) {
	dir := withExamples(t)
	const petersen = " --graph examples/petersen.txt"
	for _, line := range []string{
		"exact tutte 3 3 --lattice king --geometry cylinder",
		"exact tutte --form flow --set q=t+1" + petersen,
		"exact loops 3 4 --ends '0,0,2,1' --set n=1/2",
		"exact loops --ends a,C --single" + petersen,
		"exact spins '[1, x; x, 1]' --site '[1, y]' --graph - < examples/petersen.txt",
		"exact spins examples/ising-bonds.txt 3 3 --set x=2",
		"exact dimers" + petersen,
		"exact dimers 4 4 --lattice triangular",
		"exact trees 3 4 --lattice honeycomb",
		"exact trees --graph - < examples/petersen.txt",
		"exact trees --graph '[2, -1; -1, 2]'",
		"exact trees --graph - --notation edges < pairs.txt",
		"exact trees --graph - --set a=2 < laplacian.txt",
		"exact trees --graph pairs.txt --notation edges",
		"exact table loops --rows 2..3 --cols 2..4 --geometry cylinder --winding",
		"exact table dimers --rows 2 --cols 2..4 --lattice king",
		"exact recurrence tutte --cols 2 --form chromatic",
		"exact recurrence trees --rows 2 --lattice triangular",
		"exact plot zeros tutte --form chromatic" + petersen,
		"exact plot zeros spins examples/ising-bonds.txt 3 3",
	} {
		writeFile(dir, "pairs.txt", "1 2\n2 3\n")
		writeFile(dir, "laplacian.txt", "[a, -a; -a, a]")
		succeed(t, dir, line+" -o g.json && exact golden check g.json")
	}
	succeed(t, dir, "exact tutte"+petersen+" -o g.json")
	if out, status := shell(t, dir, "echo 'a B' >> examples/petersen.txt && exact golden check g.json"); status != 1 || !strings.Contains(out, "graph file has changed") {
		t.Errorf("a changed graph gives the status %d: %s", status, out)
	}
}

func TestTheShardsOfATableLeaveNothingToCompute(t *testing.T) {
	for _, arguments := range []string{
		"table tutte --rows 3..6 --diagonal", "table partition --rows 1..4 --cols 2..5 --format json",
		"table vertex examples/monomer-dimer.txt --rows 2..5 --diagonal --quiet", "tutte 6 6 --lattice triangular",
		"recurrence loops --cols 3",
	} {
		dir := withExamples(t)
		if out := succeed(t, dir, "for i in 1 2 3; do exact "+arguments+" --work-dir work --shard $i/3 & done; wait"); out != "" {
			t.Errorf("the shards of %s print %q", arguments, out)
		}
		before := len(pieces(dir))
		succeed(t, dir, "exact "+arguments+" --work-dir work > combined && exact "+arguments+" | cmp - combined")
		if before == 0 || len(pieces(dir)) != before {
			t.Errorf("%s: %d pieces from the shards, and %d in the end", arguments, before, len(pieces(dir)))
		}
	}
}

func TestRequestsOnGraphsAreRefusedWithTheCause(t *testing.T) {
	dir := withExamples(t)
	const petersen = " --graph examples/petersen.txt"
	for arguments, cause := range map[string]string{
		"tutte 40 40":                                         "front",
		"tutte 3 3" + petersen:                                "leave out ROWS and COLS",
		"tutte --lattice king" + petersen:                     "does not go with --graph",
		"tutte 3":                                             "ROWS COLS",
		"tutte 3 3 --form jones":                              "chromatic",
		"tutte 3 3 --lattice kagome":                          "honeycomb",
		"tutte 3 3 --lattice honeycomb --geometry torus":      "even",
		"tutte 3 3 --set q=2":                                 "q",
		"tutte 3 3 --format bfile":                            "--set y=1",
		"tutte 3 3 --notation edges":                          "needs --graph",
		"tutte --graph none.txt":                              "no such file",
		"tutte --graph '{1 -> 2}'":                            "directed",
		"tutte --graph '[(1, 2, 0.5)]'":                       "no number of edges",
		"loops --ends a,z" + petersen:                         `no vertex "z"`,
		"loops --ends a,a" + petersen:                         "twice",
		"loops --ends corners" + petersen:                     "for a lattice",
		"loops 3 3 --ends '(0,0),(3,0)'":                      "no vertex (3,0)",
		"loops 3 3 --ends 0,8":                                "a row and a column",
		"loops 3 3 --winding":                                 "cylinder",
		"table loops --rows 2..3 --diagonal --ends 0,0,1,1":   "corners or any",
		"spins '[1, 2; 3, 1]' 2 2":                            "symmetric",
		"spins '[1, 2; 2, 1]' 2 2 --site '[1, 2, 3]'":         "3",
		"spins - --graph - < /dev/null":                       "not both",
		"dimers 4 4 --lattice king --alpha":                   "square lattice",
		"plot zeros tutte 3 3":                                "--set",
		"plot zeros tutte 3 3 --form flow --packed":           "does not go with",
		"plot zeros 4 4 --lattice king":                       "needs",
		"table tutte --rows 1..22 --diagonal":                 "over the limit",
		"table trees --rows 1..900 --diagonal --lattice king": "over the limit",
	} {
		if out, status := shell(t, dir, "exact "+arguments); status != statusBadInput || !strings.Contains(out, cause) {
			t.Errorf("%s: status %d, %s", arguments, status, out)
		}
	}
}

func TestARuleForSpinsWarnsOfItsDefaultEdges(t *testing.T) {
	dir := withExamples(t)
	for arguments, warns := range map[string]bool{
		"hard-squares.txt 3 3": true, "ising.txt 3 3 --geometry cylinder": true, "monomer-dimer.txt 3 3": false,
		"hard-squares.txt 3 3 --edges 0,0,free,free": false, "ising.txt 3 3 --geometry torus": false,
	} {
		if out := succeed(t, dir, "exact vertex examples/"+arguments); strings.Contains(out, "exact spins") != warns {
			t.Errorf("%s prints %s", arguments, out)
		}
	}
}

package golden

import (
	"cmp"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/golden/internal/tree"
	"github.com/exact-webs/exact/internal/testkit/must"
)

func TestACertificatePassesIfItVerifiesAndMakesTheSameClaims(t *testing.T) {
	// The matrix has a cell of size 3 at 0 and one of size 2 at 1.
	const request = `{"source": "-", "text": "5 5 M\n1 2 1\n2 3 1\n4 4 1\n4 5 1\n5 5 1\n0 0 0\n"}`
	original := computed(t, "certificate", request)
	witness := func(constant, size, vector string) string {
		return `{"factor": {"variable": "x", "low": 0, "coefficients": ["` + constant + `", "1"]}, "size": ` + size +
			`, "vector": ["` + strings.ReplaceAll(vector, " ", `", "`) + `"]}`
	}
	atZero, atOne := witness("0", "3", "5 6 7 0 0"), witness("-1", "2", "0 0 0 8 9")
	for witnesses, cause := range map[string]string{
		atZero + "," + atOne:                         "",
		atOne + "," + atZero:                         "",
		atOne + "," + witness("0", "3", "5 6 0 0 0"): "rejected",
		atOne + "," + witness("0", "3", "5 6 7 0"):   "entries",
		atOne + "," + witness("0", "3", "5 6 x 0 0"): "vector",
		atOne + "," + witness("0", "2", "5 6 0 0 0"): "witnesses[", // It verifies, but claims less.
		atOne:                              "witnesses[",
		atOne + "," + atOne:                "witnesses[",
		atZero + "," + atOne + "," + atOne: "witnesses[",
		"":                                 "stored nothing",
	} {
		text := original[:strings.Index(original, `"witnesses"`)] + `"witnesses": [` + witnesses + "]}}"
		path := save(t, text)
		err := Check(t.Context(), path)
		if _, different := errors.AsType[*Difference](err); cause == "" && err != nil || cause != "" && (!different || !strings.Contains(err.Error(), cause)) {
			t.Errorf("%s: %v, want %q", witnesses, err, cause)
		}
		changed := must.Value(Update(t.Context(), path))
		if kept := string(must.Value(os.ReadFile(path))) == text; changed == kept || kept != (cause == "") {
			t.Errorf("%s: changed %t, kept %t", witnesses, changed, kept)
		}
	}
}

func TestAResultMayGainClaimsAndFieldsButLoseNone(t *testing.T) {
	type claim = map[string]string
	var released struct{ Claims []claim }
	must.Succeed(json.Unmarshal(MustLoad(t, "testdata/schema1/paper.json").Result, &released))
	old, gained := released.Claims, claim{"section": "2", "claim": "new", "computed": "1", "verdict": "holds"}
	changed := func(key, value string) []claim {
		c := claim{"section": old[0]["section"], "claim": old[0]["claim"], "computed": old[0]["computed"], "verdict": old[0]["verdict"]}
		c[key] = value
		return slices.Concat([]claim{c}, old[1:])
	}
	result := func(claims []claim) []byte { return must.Value(json.Marshal(map[string][]claim{"claims": claims})) }
	for name, c := range map[string]struct {
		stored, computed []claim
		passes           bool
	}{
		"a gained claim":      {old, slices.Insert(slices.Clone(old), 3, gained), true},
		"a gained field":      {old, changed("equation", "(4)"), true},
		"a lost field":        {changed("equation", "(4)"), old, false},
		"a lost claim":        {old, slices.Concat(old[1:], []claim{gained}), false},
		"a changed verdict":   {old, append(changed("verdict", "fails"), gained), false},
		"a changed value":     {old, changed("computed", "0"), false},
		"a changed statement": {old, changed("claim", "another"), false},
		"a file cut short":    {old[1:], old, false},
		"a claim twice":       {slices.Concat(old[1:], old[1:2]), old, false},
	} {
		stored := &Document{Kind: "paper", Request: []byte("{}"), Result: result(c.stored)}
		err := stored.compareWith(t.Context(), slices.Concat([]byte(`{"result": `), result(c.computed), []byte("}")), "")
		if _, different := errors.AsType[*Difference](err); different == c.passes || c.passes && err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// No key that a kind had in its first release may count as gained: without it a file would check less, and still pass.
func TestEveryReleasedFieldIsNeeded(t *testing.T) {
	var paths []string
	for _, release := range []string{"schema1", "release2", "release3"} {
		paths = append(paths, must.Value(filepath.Glob(filepath.Join("testdata", release, "*.json")))...)
	}
	firstRelease := map[string]string{}
	for _, path := range paths {
		d := MustLoad(t, path)
		firstRelease[d.Kind] = cmp.Or(firstRelease[d.Kind], filepath.Dir(path))
		if firstRelease[d.Kind] != filepath.Dir(path) {
			continue
		}
		for nodes := []*tree.Node{must.Value(tree.Parse(d.Result))}; len(nodes) > 0; nodes = append(nodes[1:], nodes[0].Children...) {
			for _, key := range nodes[0].Keys {
				if !slices.Contains(firstFields(d.Kind), key) {
					t.Fatalf("%s may lack %q", path, key)
				}
			}
		}
	}
}

func TestACompleteCertificateMustStayComplete(t *testing.T) {
	original := computed(t, "certificate", `{"source": "-", "text": "[[0, 0], [0, 0]]", "complete": true}`)
	const witness = `{"factor": {"variable": "x", "low": 0, "coefficients": ["0", "1"]}, "size": 1, "vector": `
	for second, passes := range map[string]bool{`["5", "7"]`: true, `["4", "6"]`: false} {
		text := original[:strings.Index(original, `"witnesses"`)] + `"witnesses": [` + witness + `["2", "3"]}, ` + witness + second + "}]}}"
		err := Check(t.Context(), save(t, text))
		if _, different := errors.AsType[*Difference](err); different == passes || passes && err != nil {
			t.Errorf("%s: %v", second, err)
		}
	}
}

package golden

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"golang.org/x/text/encoding/unicode"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/run"
)

// goldenSet lists the stored documents: schema1 is from the release 3596bf0, release2 from 75be053,
// and release3 from 3002467. The folder graphs has the kinds that came later.
func goldenSet() []string {
	return must.Value(filepath.Glob(filepath.Join("testdata", "*", "*.json")))
}

// The set shows that results and formats have not changed. Other tests show that they are right.
func TestOurGoldenSetHoldsAndFitsTheSchema(t *testing.T) {
	schema := must.Value(jsonschema.NewCompiler().Compile(filepath.Join("..", "docs", "schema.json")))
	validate := func(data []byte) error {
		return schema.Validate(must.Value(jsonschema.UnmarshalJSON(bytes.NewReader(data))))
	}
	kinds := map[string]bool{}
	for _, path := range goldenSet() {
		d := MustLoad(t, path)
		if kinds[d.Kind] = true; testing.Short() && (d.Kind == "paper" || d.Kind == "plot") {
			continue
		}
		fresh, err := recompute(t.Context(), path)
		if err := errors.Join(err, validate(fresh)); err != nil {
			t.Errorf("%s: %v", path, err)
		}
		var indented bytes.Buffer
		if must.Succeed(json.Indent(&indented, fresh, "", "  ")); indented.String() != string(fresh) {
			t.Errorf("%s is not indented as encoding/json would", path)
		}
	}
	if len(kinds) < 28 || validate([]byte(`{"schema": 1, "kind": "dimers", "request": {}, "result": {"count": 36}}`)) == nil {
		t.Errorf("the set has %d kinds, or the schema accepts a count that is no string", len(kinds))
	}
}

func save(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "file.json")
	must.Succeed(os.WriteFile(path, []byte(content), 0o666))
	return path
}

func computed(t testing.TB, kind, request string) string {
	return string(must.Value(Compute(t.Context(), kind, []byte(request), ".")))
}

func TestReformattingIsNoDifference(t *testing.T) {
	original := computed(t, "jordan", `{"source": "colored:3"}`)
	var tree map[string]map[string]json.RawMessage // Maps are written back with sorted keys.
	_ = json.Unmarshal([]byte(original), &tree)    // The schema and the kind do not fit, and are put back below.
	sorted := fmt.Sprintf(`{"result": %s, "request": %s, "kind": "jordan", "schema": 1}`, must.Value(json.Marshal(tree["result"])), must.Value(json.Marshal(tree["request"])))
	for _, text := range []string{
		sorted, "\ufeff" + strings.ReplaceAll(original, "\n", "\r\n"), strings.ReplaceAll(original, "  ", "\t"),
		must.Value(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(original)),
	} {
		path := save(t, text)
		if changed, err := Update(t.Context(), path); changed || err != nil || string(must.Value(os.ReadFile(path))) != text {
			t.Errorf("%.60q: changed %t, %v", text, changed, err)
		}
	}
}

func TestEveryChangeToAResultIsFound(t *testing.T) {
	original := computed(t, "partition", `{"rows": 4, "cols": 4, "basis": "w"}`)
	for _, c := range [][3]string{
		{`"73"`, `"74"`, "w^0): stored 74, computed 73"}, {`"73"`, `73`, `stored 73, computed "73"`}, {`"low": -4`, `"low": -2`, "low: stored -2"},
		{`"73",`, ``, "w^0"}, {"\"1\"\n", `"1", "0"`, "stored 0, computed nothing"}, {`"low": -4,`, ``, "stored nothing"},
		{`"low": -4,`, `"low": -4, "low": 5,`, "stored 5"}, {`"cols": 4`, `"cols": 6`, "w^-2"},
	} {
		path := save(t, strings.Replace(original, c[0], c[1], 1))
		if d, ok := errors.AsType[*Difference](Check(t.Context(), path)); !ok || !strings.Contains(d.Error(), c[2]) {
			t.Errorf("%s to %s: %v", c[0], c[1], d)
		}
		if changed := must.Value(Update(t.Context(), path)); !changed || Check(t.Context(), path) != nil {
			t.Errorf("%s to %s: the update did not mend it", c[0], c[1])
		}
	}
}

func TestARequestIsOnlyData(t *testing.T) {
	for document, cause := range map[string]string{
		`"schema": 2, "kind": "partition", "request": {}`:                                         "schema 2, which is newer",
		`"schema": 1, "kind": "partition", "request": {"rows": 2, "cols": 2, "output": "x"}`:      `unknown field "output"`,
		`"schema": 1, "kind": "jordan", "request": {"source": "colored:3", "certificate": "x"}`:   `unknown field "certificate"`,
		`"schema": 1, "kind": "partition", "request": {"rows": 2, "cols": 2, "max_memory": "9T"}`: "unknown field",
		`"schema": 1, "kind": "partition", "request": {"rows": 10000000, "cols": 10000000}`:       "over the limit",
		`"schema": 1, "kind": "matrix", "request": {"source": "/absolute/m.txt"}`:                 "must be named relative",
		`"schema": 1, "kind": "matrix", "request": {"source": "-"}`:                               "standard input",
		`"schema": 1, "kind": "golden", "request": {"action": "update"}`:                          "cannot be recomputed",
		`"schema": 1, "kind": "matrix", "request": ` + strings.Repeat("[", 1e6):                   "damaged",
	} {
		if changed, err := Update(t.Context(), save(t, "{"+document+`, "result": {}}`)); changed || err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.80s: %v, want %q", document, err, cause)
		}
	}
}

// FuzzDocument covers the certificates too: any document may be one.
func FuzzDocument(f *testing.F) {
	for _, path := range goldenSet() {
		if data := must.Value(os.ReadFile(path)); len(data) < 4000 && !strings.Contains(path, "plot") {
			var compact bytes.Buffer
			must.Succeed(json.Compact(&compact, data))
			f.Add(compact.Bytes())
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		ctx, cancel := context.WithTimeout(run.With(t.Context(), run.Options{MaxMemory: 1 << 20, Threads: 1}), 200*time.Millisecond)
		defer cancel()
		path := save(t, string(data))
		d, err := Load(ctx, path)
		if err != nil {
			return
		}
		if numbers, err := d.Numbers(); err == nil && len(numbers) == 0 {
			t.Error("no numbers, and no error")
		}
		for _, name := range []string{"eigenvalues", "vectors", "points", "log"} {
			_, _, _ = d.CompareWith(ctx, strings.NewReader("1 2"), Options{Quantity: name}) // It must not panic.
		}
		if d.Kind == "certificate" {
			verdict, err := Compute(ctx, "verify", []byte(`{"certificate": "file.json", "matrix": {"source": "lieb:3"}}`), filepath.Dir(path))
			if err == nil && strings.Contains(string(verdict), `"size_at_least": 2`) {
				t.Errorf("a symmetric matrix has a Jordan cell: %s", data)
			}
		}
		if _, err := Update(ctx, path); err == nil {
			if _, differs := errors.AsType[*Difference](Check(ctx, path)); differs {
				t.Errorf("it still differs after an update: %s", data)
			}
		}
	})
}

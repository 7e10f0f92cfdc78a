package job

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/testkit/must"
)

func TestEncodeIndentsAsTheStandardLibraryDoes(t *testing.T) {
	awkward := rapid.StringOfN(rapid.RuneFrom([]rune("\"\\{}[],: a<\n√")), 0, 6, -1)
	values := rapid.MapOfN(awkward, rapid.SliceOfN(rapid.MapOfN(awkward, awkward, 0, 2), 0, 3), 0, 3)
	for seed := range 300 {
		value := values.Example(seed)
		var got, want bytes.Buffer
		Encode(&JSONWriter{w: &got}, value, 0)
		encoder := json.NewEncoder(&want)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		must.Succeed(encoder.Encode(value))
		if got.String()+"\n" != want.String() {
			t.Fatalf("%s\nwant\n%s", &got, &want)
		}
	}
}

func TestReadDocumentNamesTheFault(t *testing.T) {
	for text, cause := range map[string]string{
		"{\n\"schema\": 1,\n\"kind\" 2}":                          "line 3",
		`{"schema": 2, "kind": "x", "request": {}, "result": {}}`: "upgrade exact",
		`{"schema": 1, "kind": "x", "request": {}, "result": []}`: "damaged",
		`{"schema": 1, "request": {}, "result": {}}`:              "damaged",
	} {
		if _, err := ReadDocument(t.Context(), strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", text, err)
		}
	}
	if _, err := ReadDocument(t.Context(), strings.NewReader("[[1, 2], [3, 4]]")); !errors.Is(err, ErrForeign) {
		t.Errorf("a matrix: %v", err)
	}
}

func TestEqualArgumentsAreStoredAlike(t *testing.T) {
	for _, text := range []string{"0.5", " 2/4", "5e-1", "+1/2"} {
		if x := must.Value(ParseRational("--tau", &text)); text != "1/2" || x.RatString() != text {
			t.Errorf("%s, %v", text, x)
		}
	}
	if _, err := ParseRational("--tau", new("half")); err == nil || !strings.HasPrefix(err.Error(), "--tau") {
		t.Error(err)
	}
	loops := "1..6:2"
	if list := must.Value(ParseLoops(&loops)); loops != "1..5:2" || len(list) != 3 {
		t.Errorf("%s, %v", loops, list)
	}
}

func TestOnlyPolynomialsInXDescend(t *testing.T) {
	inA := *NewPoly("a", -1, []Number{"1", "0", "-2"})
	nested := PolyOf[Poly]{"x", 0, []Poly{inA, *NewPoly("a", 0, nil), *NewPoly("a", 0, []Number{"1"})}}
	if got := formula.PARI.Write(nested.Expr()); got != "x^2 + (a^-1 - 2*a)" {
		t.Error(got)
	}
}

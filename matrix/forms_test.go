package matrix

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/reference"
)

func TestReferenceForms(t *testing.T) {
	type expectation struct {
		Matrix       [][]string
		Refuse, Note string
		OrRefuse     string `json:"or_refuse"`
	}
	for name, want := range reference.Load[map[string]expectation](t, "forms/expected.json") {
		m, notes, err := read(t, string(must.Value(os.ReadFile(reference.Path(t, "forms/"+name)))))
		if cause := want.Refuse + want.OrRefuse; err != nil && cause != "" && strings.Contains(err.Error(), cause) {
			continue
		}
		if err != nil || want.Refuse != "" || m.Dim() != len(want.Matrix) || !strings.Contains(strings.Join(notes, ""), want.Note) {
			t.Errorf("%s: %v, with the notes %q", name, err, notes)
			continue
		}
		for i, row := range want.Matrix {
			for j, entry := range row {
				if got := m.At(i, j).RatString(); got != entry {
					t.Errorf("%s has %s at (%d, %d), not %s", name, got, i, j, entry)
				}
			}
		}
	}
}

func TestASymbolicMatrixCanBeRecognised(t *testing.T) {
	if _, _, err := read(t, "Title\n[1, 2;\n3, g]"); !errors.Is(err, ErrSymbolic) || !strings.HasPrefix(err.Error(), "line 3") {
		t.Error(err)
	}
}

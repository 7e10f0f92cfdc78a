package matrixfile

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/script"
	"github.com/exact-webs/exact/internal/testkit/must"
)

// A sample is a paste from testdata, and what it must give.
type sample struct{ text, rows, refused, note, notation, task, symbols string }

func samples() (all []sample) {
	for _, file := range must.Value(filepath.Glob(filepath.Join("testdata", "*.txt"))) {
		for _, group := range strings.Split(string(must.Value(os.ReadFile(file))), "\n== ")[1:] {
			heading, texts, _ := strings.Cut(group, "\n")
			var s sample
			heading, s.task, _ = strings.Cut(heading, " | task: ")
			heading, s.symbols, _ = strings.Cut(heading, " | symbols: ")
			heading, s.notation, _ = strings.Cut(heading, " | notation: ")
			heading, s.note, _ = strings.Cut(heading, " | note: ")
			s.rows, s.refused, _ = strings.Cut(heading, "refused: ")
			for s.text = range strings.SplitSeq(texts, "\n~~\n") {
				all = append(all, s)
			}
		}
	}
	return all
}

func in(t *testing.T, name string) context.Context {
	if name == "" {
		return t.Context()
	}
	return notation.With(t.Context(), must.Value(notation.Named(name)))
}

// context returns the one in which the sample is read.
func (s sample) context(t *testing.T) context.Context {
	tasks := map[string]script.Task{
		"exp": {Exponential: true}, "time 2": {Exponential: true, Time: "2"}, "powers": {Powers: true}, "cube": {Power: new(3)},
	}
	return script.Answering(notation.WithSymbols(in(t, s.notation), strings.Fields(s.symbols)), tasks[s.task])
}

// formatted writes a matrix as "a, b; c, d".
func formatted(m *Matrix) string {
	cells := slices.Repeat([]string{"0"}, m.Dimension*m.Dimension)
	for e := range m.apart().Entries() {
		cells[e.Row*m.Dimension+e.Column] = expression.Format(e.Expr())
	}
	var rows []string
	for row := range slices.Chunk(cells, max(m.Dimension, 1)) {
		rows = append(rows, strings.Join(row, ", "))
	}
	return strings.Join(rows, "; ")
}

func TestPastes(t *testing.T) {
	for _, s := range samples() {
		for _, text := range []string{s.text, "\ufeff" + strings.ReplaceAll(s.text, "\n", "\r\n") + "\r\n"} {
			switch m, err := Read(s.context(t), strings.NewReader(text)); {
			case err != nil && (s.refused == "" || !strings.Contains(err.Error(), s.refused)):
				t.Errorf("%q: %v; want %s%s", text, err, s.rows, s.refused)
			case err == nil && formatted(m) != s.rows:
				t.Errorf("%q is read as [%s]; want %s%s", text, formatted(m), s.rows, s.refused)
			case err == nil && !strings.Contains(strings.Join(m.Notes, "\n"), s.note):
				t.Errorf("%q has the notes %q; want %q", text, m.Notes, s.note)
			default:
				continue
			}
			break
		}
	}
}

package matrixfile

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/exact-webs/exact/internal/syntax/table"
)

// readDocument reads the JSON that `exact matrix --format json` writes.
func (r *reader) readDocument(text string) error {
	var document struct {
		Schema int
		Kind   string
		Result struct {
			Dimension json.Number
			Entries   []struct {
				Row, Column int
				Value       string
			}
		}
	}
	if err := json.Unmarshal([]byte(text), &document); err != nil {
		return fmt.Errorf("the JSON is damaged or truncated: %w", err)
	}
	if document.Kind != "matrix" || document.Schema != 1 {
		return errors.New("line 1: a JSON matrix is a list of rows, such as [[1, 2], [3, 4]], or a document of kind matrix and schema 1")
	}
	n := document.Result.Dimension.String()
	if err := r.begin(1, n, n); err != nil {
		return err
	}
	r.allowed = table.Expressions
	for _, e := range document.Result.Entries {
		if e.Row < 1 || e.Row > r.Dimension || e.Column < 1 || e.Column > r.Dimension {
			return fmt.Errorf("entry (%d, %d) lies outside a matrix of dimension %s", e.Row, e.Column, n)
		}
		if err := r.store(1, e.Row-1, e.Column-1, e.Value); err != nil {
			return err
		}
	}
	return nil
}

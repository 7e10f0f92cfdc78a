package matrixfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/table"
)

// readDocument reads the JSON that `exact matrix --format json` writes.
func (r *reader) readDocument(text string) error {
	var document struct {
		Schema int
		Kind   string
		Result struct {
			Dimension  json.Number
			At         json.RawMessage
			Parameter  string
			Parameters []string
			Entries    []struct {
				Row, Column int
				Value       documentValue
			}
		}
	}
	if err := json.Unmarshal([]byte(text), &document); err != nil {
		return fmt.Errorf("the JSON is damaged or truncated: %w", err)
	}
	if document.Kind != "matrix" || document.Schema != 1 {
		return errors.New("line 1: a JSON matrix is a list of rows, such as [[1, 2], [3, 4]], or a document of kind matrix and schema 1")
	}
	if document.Result.At != nil {
		return errors.New("line 1: the parameter of this matrix is fixed at a root, which a source cannot say: write the matrix without --at, and give --at when it is read")
	}
	n := document.Result.Dimension.String()
	if err := r.begin(1, n, n); err != nil {
		return err
	}
	r.allowed = table.Expressions
	r.expressions.Fits, r.expressions.Chosen = notation.Python, true // Its names are symbols, whatever they look like.
	for _, name := range append(document.Result.Parameters, document.Result.Parameter) {
		r.expressions.Declared[name] = true
	}
	for _, e := range document.Result.Entries {
		if e.Row < 1 || e.Row > r.Dimension || e.Column < 1 || e.Column > r.Dimension {
			return fmt.Errorf("entry (%d, %d) lies outside a matrix of dimension %s", e.Row, e.Column, n)
		}
		if err := r.store(1, e.Row-1, e.Column-1, string(e.Value)); err != nil {
			return err
		}
	}
	return nil
}

// A documentValue is the text of a number, a POLY or a quotient of two.
type documentValue string

func (v *documentValue) UnmarshalJSON(data []byte) error {
	if data[0] != '{' {
		return json.Unmarshal(data, (*string)(v))
	}
	var object struct {
		Variable               string
		Low                    int
		Coefficients           []documentValue
		Numerator, Denominator documentValue
	}
	if err := json.Unmarshal(data, &object); err != nil {
		return err
	}
	if object.Coefficients == nil {
		*v = "(" + object.Numerator + ")/(" + object.Denominator + ")"
		return nil
	}
	terms := make([]string, len(object.Coefficients))
	for i, c := range object.Coefficients {
		terms[i] = fmt.Sprintf("(%s)*(%s)^(%d)", c, object.Variable, object.Low+i)
	}
	*v = documentValue(strings.Join(terms, " + "))
	return nil
}

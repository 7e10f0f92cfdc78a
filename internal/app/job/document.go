package job

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// Document is a stored request and its result.
type Document struct {
	Schema  int             `json:"schema"`
	Kind    string          `json:"kind"`
	Request json.RawMessage `json:"request"`
	Result  json.RawMessage `json:"result"`
}

// ReadDocument reads a document, however an editor has saved it.
func ReadDocument(ctx context.Context, r io.Reader) (*Document, error) {
	text, err := textfile.Read(ctx, r)
	if err != nil {
		return nil, err
	}
	var d Document
	err = json.Unmarshal([]byte(text), &d)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("line %d: the JSON is damaged or truncated: %w", 1+strings.Count(text[:syntax.Offset], "\n"), err)
	}
	switch {
	case d.Schema > Schema:
		return nil, fmt.Errorf("the document has schema %d, which is newer than this version's schema %d: upgrade exact", d.Schema, Schema)
	case d.Schema == 0 && d.Request == nil && d.Result == nil:
		return nil, ErrForeign
	case err != nil || d.Schema < 1 || d.Kind == "" || !isObject(d.Request) || !isObject(d.Result):
		return nil, errors.New(`the document is damaged: it needs a number "schema", a name "kind", and objects "request" and "result"`)
	}
	return &d, nil
}

// ErrForeign is the error of JSON that has nothing of a document.
var ErrForeign = errors.New("this JSON is not a document of exact: make one with --format json")

func isObject(raw json.RawMessage) bool { return len(raw) > 0 && raw[0] == '{' }

// A streamer is a result that writes its own JSON, piece by piece.
type streamer interface {
	Stream(w *JSONWriter)
}

// WriteDocument writes a request and its result as JSON.
func WriteDocument(w io.Writer, request Request, result Result) error {
	buffered := bufio.NewWriterSize(w, 1<<16)
	out := &JSONWriter{w: buffered}
	out.Text(fmt.Sprintf("{\n  \"schema\": %d,\n  \"kind\": %q,\n  \"request\": ", Schema, request.Kind()))
	Encode(out, request, 1)
	out.Text(",\n  \"result\": ")
	if s, ok := result.(streamer); ok {
		s.Stream(out)
	} else {
		Encode(out, result, 1)
	}
	out.Text("\n}\n")
	if out.Err != nil {
		return out.Err
	}
	return buffered.Flush()
}

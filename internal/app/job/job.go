package job

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// Schema is the version of the documents.
const Schema = 1

// Request is something to compute. Its JSON form holds all that the result depends on,
// and nothing else: no method, no resources, no place to write to.
type Request interface {
	Kind() string
	// Prepare checks the request, fills in its defaults, puts its numbers in canonical
	// form, and reads any file that it names.
	Prepare(ctx context.Context, env *Env) error
	Run(ctx context.Context) (Result, error)
}

// Result is the answer to a request.
type Result interface {
	View() render.View
}

// A Verdict is a result that reports a check.
type Verdict interface {
	// Failure returns nil if the check passed.
	Failure() error
}

// Env is what a request may use of its surroundings.
type Env struct {
	// Stored tells that the request comes from a document in the folder Dir. If not, it
	// comes from the user, and Dir is where its document will go.
	Stored bool
	Dir    string
	// Documented tells that a document will be written.
	Documented bool
	Stdin      io.Reader
	// Note, if set, takes remarks for the user.
	Note func(string)
}

func (e *Env) note(text string) {
	if e.Note != nil {
		e.Note(text)
	}
}

var kinds = map[string]func() Request{
	"partition":   func() Request { return new(Partition) },
	"dimers":      func() Request { return new(Dimers) },
	"webs":        func() Request { return new(Webs) },
	"matrix":      func() Request { return new(Matrix) },
	"charpoly":    func() Request { return new(Polynomial) },
	"minpoly":     func() Request { return &Polynomial{Minimal: true} },
	"jordan":      func() Request { return new(Jordan) },
	"certificate": func() Request { return new(Certificate) },
	"verify":      func() Request { return new(Verify) },
	"spectrum":    func() Request { return new(Spectrum) },
	"limit":       func() Request { return new(Limit) },
	"table":       func() Request { return new(Table) },
	"recurrence":  func() Request { return new(Recurrence) },
	"plot":        func() Request { return new(Plot) },
	"draw":        func() Request { return new(Draw) },
	"paper":       func() Request { return new(Paper) },
}

// DecodeRequest reads a stored request. A field that it does not know is an error, since
// ignoring it could mean answering another question.
func DecodeRequest(kind string, data []byte) (Request, error) {
	if kinds[kind] == nil {
		return nil, fmt.Errorf("a document of kind %s cannot be recomputed", textfile.Quote(kind))
	}
	r, decoder := kinds[kind](), json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(r)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		field := mismatch.Field[strings.LastIndex(mismatch.Field, ".")+1:]
		return nil, fmt.Errorf("the field %q of the request cannot be this %s", field, mismatch.Value)
	}
	if err != nil {
		return nil, fmt.Errorf("the request is not one for %s: %w", kind, err)
	}
	return r, nil
}

// Identity returns one line that names a prepared request, for a work directory.
// Requests about one matrix share their pieces, wherever its file lies.
func Identity(r Request) (string, error) {
	if m, ok := r.(interface{ matrixName() string }); ok {
		return "matrix " + m.matrixName(), nil
	}
	if p, ok := r.(*Partition); ok {
		return "partition " + p.grid().String(), nil
	}
	text, err := json.Marshal(r)
	return r.Kind() + " " + string(text), err
}

// fill sets a field that was left out.
func fill[T comparable](field *T, value T) {
	var zero T
	if *field == zero {
		*field = value
	}
}

package job

import (
	"context"
	"encoding/json"
	"io"

	"github.com/exact-webs/exact/internal/app/render"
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
	// Nameless tells that no document or work directory will hold the request, so its matrix needs no hash.
	Nameless bool
	Stdin    io.Reader
	// Note, if set, takes remarks for the user.
	Note func(string)
	// Notation, if set, names that of the user's files. Echo, if set, shows what they hold.
	Notation string
	Echo     func(string)
	// Symbols are names that are plain symbols in those files.
	Symbols []string
}

// Remark passes a note to the user, if one listens.
func (e *Env) Remark(text string) {
	if e.Note != nil {
		e.Note(text)
	}
}

// Kinds gives, for each kind of document, an empty request to decode it into.
type Kinds map[string]func() Request

// A Sharer is a request that shares its work directory with others about the same subject.
type Sharer interface {
	Subject() string
}

// Identity returns one line that names a prepared request, for a work directory.
func Identity(r Request) (string, error) {
	if s, ok := r.(Sharer); ok {
		return s.Subject(), nil
	}
	text, err := json.Marshal(r)
	return r.Kind() + " " + string(text), err
}

// Fill sets a field that was left out.
func Fill[T comparable](field *T, value T) {
	var zero T
	if *field == zero {
		*field = value
	}
}

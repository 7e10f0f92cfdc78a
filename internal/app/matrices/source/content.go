package source

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
)

// Content is what a reader has made of a file that holds no matrix to analyse: a rule, bonds or a graph.
type Content[T any] struct {
	Value T
	// Hash names it, however it was written.
	Hash  string
	Notes []string
}

func (Content[T]) fixed(context.Context, loader) ([]Matrix, error) {
	return nil, errors.New("this is no matrix to analyse")
}

// PrepareAs finds the file of a source as for a matrix, and gives it to read, with the values of Set.
// The user may also write the content out, in brackets. The noun names it in messages.
func PrepareAs[T any](
	ctx context.Context, env *job.Env, s *Source, noun string,
	read func(ctx context.Context, r io.Reader, set map[string]string) (Content[T], error),
) (value T, err error) {
	l := loader{Source: s, env: env, noun: noun}
	l.reader = func(l loader) parser {
		return func(ctx context.Context, r io.Reader, set map[string]string) (found, []string, error) {
			content, err := read(ctx, r, set)
			l.Hash = content.Hash
			return content, content.Notes, err
		}
	}
	m, err := l.find(ctx)
	if err != nil {
		return value, err
	}
	return m.(Content[T]).Value, nil
}

// isWrittenOut tells a list that stands on the command line from the name of a file.
func isWrittenOut(name string) bool {
	if !strings.ContainsAny(name, "[{") {
		return false
	}
	_, err := os.Stat(name)
	return err != nil
}

// Shown returns what messages call the file of a source that the user has named.
func Shown(name, noun string) string {
	switch {
	case name == "-":
		return "standard input"
	case isWrittenOut(name):
		return noun
	}
	return name
}

// Values returns those of Set by their names, and puts the list in canonical form.
func (s *Source) Values() (map[string]string, error) { return s.parseSet() }

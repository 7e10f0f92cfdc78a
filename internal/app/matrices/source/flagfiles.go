package source

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// TextOrFile leaves the value of a flag that is written out. If it names a file, it puts the text of that
// in its place, and keeps the name in file. The usage starts an error.
func TextOrFile(ctx context.Context, env *job.Env, value, file *string, usage string) error {
	if *value == "" {
		return nil
	}
	if env.Stored {
		return readAgain(ctx, env, value, *file)
	}
	f, name, err := Open(env, *value)
	if err != nil && strings.ContainsAny(*value, "[{(,; \n") {
		return nil
	}
	if err != nil {
		return fmt.Errorf("%s: %w", usage, err)
	}
	text, err := readAll(ctx, f)
	if err != nil {
		return fmt.Errorf("%s: %w", *value, err)
	}
	if *value = text; name != "-" {
		*file = name
	}
	return nil
}

func readAll(ctx context.Context, f io.ReadCloser) (string, error) {
	defer func() { _ = f.Close() }() // It was only read.
	text, err := textfile.Read(ctx, f)
	if err == nil && strings.TrimSpace(text) == "" {
		err = errors.New("it is empty")
	}
	return text, err
}

// readAgain takes the text that the file beside a document has now. The stored text stays
// if there is no such file, or if one elsewhere still has it.
func readAgain(ctx context.Context, env *job.Env, stored *string, file string) error {
	if file == "" {
		return nil
	}
	f, _, err := Open(env, file)
	if errors.Is(err, errMissing) {
		return nil
	}
	if err != nil {
		return err
	}
	text, err := readAll(ctx, f)
	if err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	if text != *stored && !isElsewhere(ctx, env, file, *stored) {
		*stored = text
	}
	return nil
}

// isElsewhere reports whether a document that went to standard output could have meant another file, with this text.
func isElsewhere(ctx context.Context, env *job.Env, file, text string) bool {
	for other, name := range Elsewhere(env, file) {
		if f, _, err := Open(other, name); err == nil {
			if there, _ := readAll(ctx, f); there == text { // One that cannot be read is not it.
				return true
			}
		}
	}
	return false
}

package source

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/syntax/notation"
)

// parse reads a matrix or a rule in its notation, and shows the user what the file holds.
func (l loader) parse(ctx context.Context, r io.Reader, shown string, named bool) (reading, error) {
	if !l.env.Stored {
		l.Notation = cmp.Or(l.env.Notation, l.defaults.Notation)
	}
	if l.env.Echo != nil {
		var once sync.Once // The values of --set are read in the same way.
		ctx = matrixfile.Watch(ctx, func(file *matrixfile.Matrix) {
			once.Do(func() {
				if summary := file.Summary(); summary != "" {
					l.env.Echo("read " + shown + " as " + summary)
				}
			})
		})
	}
	if l.env.Stored && l.Notation == "" {
		return l.parseStored(ctx, r, named)
	}
	got, err := l.parseIn(ctx, l.Notation, r, named)
	if errors.Is(err, notation.ErrAmbiguous) && l.Notation == "" {
		err = fmt.Errorf("%w; choose one with --notation NAME", err)
	}
	return got, err
}

func (l loader) parseIn(ctx context.Context, name string, r io.Reader, named bool) (reading, error) {
	if name != "" {
		chosen, err := notation.Named(name)
		if err != nil {
			return reading{}, err
		}
		ctx = notation.With(ctx, chosen)
	}
	content := func() ([]byte, error) { return io.ReadAll(r) }
	switch {
	case l.asRule:
		return l.readWith(ctx, l.readWeights, content)
	case l.Line != Line{}:
		return l.readWith(ctx, l.readLine, content)
	}
	return l.readMatrix(ctx, r, named)
}

// parseStored reads the matrix of a document that names no notation. If it is ambiguous, the
// document is from a release that took one reading, and the hash tells which.
func (l loader) parseStored(ctx context.Context, r io.Reader, named bool) (reading, error) {
	stored := *l.Source
	r, again := rereadable(r)
	got, err := l.parseIn(ctx, "", r, named)
	if !errors.Is(err, notation.ErrAmbiguous) || stored.Hash == "" {
		return got, err
	}
	data, errAgain := again()
	if errAgain != nil {
		return got, errAgain
	}
	for _, name := range notation.Names() {
		if got, err := l.parseIn(ctx, name, bytes.NewReader(data), named); err == nil && l.Hash == stored.Hash {
			return got, nil
		}
		*l.Source = stored
	}
	return got, err
}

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
	"github.com/exact-webs/exact/run"
)

// parse reads a matrix or a rule in its notation, and shows the user what the file holds.
func (l loader) parse(ctx context.Context, r io.Reader, shown string, named bool) (reading, error) {
	if !l.env.Stored {
		l.Notation = cmp.Or(l.env.Notation, l.defaults.Notation)
	}
	ctx = l.declaring(ctx)
	var got reading
	var err error
	if hash := l.expectedHash(); hash != "" {
		got, err = l.parseWithHash(ctx, r, shown, named, hash)
	} else {
		got, err = l.parseIn(l.showing(ctx, shown, l.env.Echo), l.Notation, r, named)
	}
	if errors.Is(err, notation.ErrAmbiguous) && l.Notation == "" {
		err = fmt.Errorf("%w; choose one with --notation NAME, or name the symbols with --symbols", err)
	}
	return got, err
}

// declaring returns a context in which the names of --symbols are plain symbols. It also keeps
// them in the source, so that a document records them.
func (l loader) declaring(ctx context.Context) context.Context {
	if !l.env.Stored {
		l.Symbols = l.env.Symbols
		if l.Symbols == nil {
			l.Symbols = l.defaults.Symbols
		}
	}
	return notation.WithSymbols(ctx, l.Symbols)
}

// expectedHash returns that of the document or the certificate that the matrix belongs to, or "".
func (l loader) expectedHash() string {
	if l.env.Stored {
		return l.Hash
	}
	return l.defaults.Hash
}

// showing returns a context in which the first matrix that is read goes to echo, if the user wants to see it.
func (l loader) showing(ctx context.Context, shown string, echo func(string)) context.Context {
	if l.env.Echo == nil {
		return ctx
	}
	var once sync.Once // The values of --set are read in the same way.
	return matrixfile.Watch(ctx, func(file *matrixfile.Matrix) {
		once.Do(func() {
			if summary := file.Summary(); summary != "" {
				echo("read " + shown + " as " + summary)
			}
		})
	})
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
	case l.reader != nil:
		return l.readWith(ctx, l.reader(l), content)
	case l.SpinRow != 0:
		return l.readWith(ctx, l.readSpinRow, content)
	case l.Line != Line{}:
		return l.readWith(ctx, l.readLine, content)
	}
	return l.readMatrix(ctx, r, named)
}

// An attempt is one way to read a file, and what it makes of the source.
type attempt struct {
	reading
	err     error
	source  Source
	summary string
}

// parseWithHash reads the matrix of a document. If it has another hash, the document may be from a
// release that read the text otherwise, or took one side in a doubt. The hash then tells which.
func (l loader) parseWithHash(ctx context.Context, r io.Reader, shown string, named bool, hash string) (reading, error) {
	given := *l.Source
	try := func(ctx context.Context, name string, r io.Reader) (a attempt) {
		*l.Source = given
		a.reading, a.err = l.parseIn(l.showing(ctx, shown, func(text string) { a.summary = text }), name, r, named)
		a.source = *l.Source
		return a
	}
	r, again := rereadable(r)
	best := try(ctx, given.Notation, r)
	isOther := best.err != nil && !errors.Is(best.err, run.ErrLimit) || best.err == nil && l.Hash != hash && l.Hash != ""
	if isOther {
		data, err := again()
		if err != nil {
			return reading{}, cmp.Or(best.err, err)
		}
		for i, name := range append([]string{given.Notation}, notation.Names()...) {
			former := try(notation.AsFormerly(ctx), name, bytes.NewReader(data))
			if former.err == nil && l.Hash == hash {
				best = former
				best.notes = append(best.notes, "it is read as by the earlier release that made the document")
				break
			}
			if i == 0 && (name != "" || !errors.Is(former.err, notation.ErrAmbiguous)) {
				break
			}
		}
	}
	*l.Source = best.source
	if best.summary != "" {
		l.env.Echo(best.summary)
	}
	return best.reading, best.err
}

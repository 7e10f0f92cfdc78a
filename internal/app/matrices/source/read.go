package source

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/family"
)

// findFile reads the file that a document names, or else one elsewhere with the right hash.
func (l loader) findFile(ctx context.Context) (found, error) {
	stored := *l.Source
	m, err := l.readFile(ctx)
	for env, name := range Elsewhere(l.env, stored.Name) {
		if err == nil && l.Hash == stored.Hash || stored.Hash == "" {
			break
		}
		other := l
		other.Source, other.env = new(stored), env
		other.Name = name
		if there, errThere := other.readFile(ctx); errThere == nil && other.Hash == stored.Hash {
			other.Name = stored.Name
			*l.Source = *other.Source
			return there, nil
		}
	}
	return m, err
}

func (l loader) readFile(ctx context.Context) (found, error) {
	f, name, err := Open(l.env, l.Name)
	if errors.Is(err, errMissing) && !l.env.Stored && l.reader == nil {
		return nil, fmt.Errorf("unknown source %s: it is no file, nor one of the models %s", textfile.Quote(l.Name), modelNames())
	}
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // It was only read.
	shown := l.Name
	l.Name = name
	return l.read(ctx, f, shown, name != "-")
}

// maxStoredText returns the size up to which a matrix without a file is kept in its request. A document
// keeps any, since it could not be checked without it.
func maxStoredText(env *job.Env) int {
	if env.Documented || env.Stored {
		return math.MaxInt
	}
	return 1 << 16
}

// A reading is a matrix, its text unless that is binary, and what the reader noticed.
type reading struct {
	matrix found
	text   string
	notes  []string
}

func (l loader) read(ctx context.Context, r io.Reader, shown string, named bool) (found, error) {
	l.isRead = true
	got, err := l.parse(ctx, r, shown, named)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", shown, err)
	}
	for _, note := range got.notes {
		l.env.Remark(shown + ": " + note)
	}
	l.rounded = matrixfile.RoundedEntry(got.notes)
	l.Text = ""
	if !named && len(got.text) <= maxStoredText(l.env) {
		l.Text = got.text
	}
	if !named && l.Text == "" && l.env.Documented {
		l.env.Remark(shown + " is binary and cannot be stored in the document, " +
			"which therefore cannot be checked by itself: give the matrix as a file")
	}
	return got.matrix, nil
}

func (l loader) readMatrix(ctx context.Context, r io.Reader, named bool) (got reading, err error) {
	r, again := rereadable(r)
	file, err := matrixfile.Read(ctx, r)
	if err != nil {
		return got, err
	}
	m, err := matrix.FromParsed(file)
	switch {
	case errors.Is(err, matrix.ErrSymbolic) || err == nil && l.Set != nil:
		symbolic := func(ctx context.Context, _ io.Reader, set map[string]string) (found, []string, error) {
			return l.readSymbolic(ctx, file, set)
		}
		return l.readWith(ctx, symbolic, again)
	case err == nil:
		got = reading{matrix: ready{newRational(m, l.status)}, notes: file.Notes}
		got.text, err = l.name(m, named)
	}
	return got, err
}

// name sets the hash, if anything will hold it. It returns the text of a matrix without a file.
func (l loader) name(m *matrix.Matrix, named bool) (string, error) {
	if l.env.Nameless {
		return "", nil
	}
	l.Hash = m.Hash()
	if named {
		return "", nil
	}
	return StoredText(l.env, m)
}

// StoredText returns what a request holds of a matrix without a file, or "" if it is too large.
func StoredText(env *job.Env, m *matrix.Matrix) (string, error) {
	if m.NonZeros() >= maxStoredText(env) {
		return "", nil
	}
	var sms strings.Builder
	if err := m.WriteSMS(&sms); err != nil || sms.Len() > maxStoredText(env) {
		return "", err
	}
	return sms.String(), nil
}

// rereadable returns a reader, and a function that returns all its bytes once it is used up.
func rereadable(r io.Reader) (io.Reader, func() ([]byte, error)) {
	if file, ok := r.(io.ReadSeeker); ok {
		if start, err := file.Seek(0, io.SeekCurrent); err == nil {
			return r, func() ([]byte, error) {
				if _, err := file.Seek(start, io.SeekStart); err != nil {
					return nil, err
				}
				return io.ReadAll(file)
			}
		}
	}
	var seen bytes.Buffer
	return io.TeeReader(r, &seen), func() ([]byte, error) { return seen.Bytes(), nil }
}

// readSymbolic reads a matrix with symbols or roots.
func (l loader) readSymbolic(ctx context.Context, file *matrixfile.Matrix, set map[string]string) (found, []string, error) {
	m, err := family.FromParsed(ctx, file, set)
	if err != nil {
		return nil, nil, err
	}
	l.Hash, l.parameter = m.Hash(), m.Parameter()
	return general{parametric: m, free: func() *family.Matrix { return m }}, file.Notes, nil
}

// A parser reads a file with the values of some symbols, and sets the hash.
type parser func(ctx context.Context, r io.Reader, set map[string]string) (m found, notes []string, err error)

// readWith gives a parser the content of a file, and the values of Set.
func (l loader) readWith(ctx context.Context, parse parser, content func() ([]byte, error)) (reading, error) {
	if l.Set == nil {
		l.Set = l.defaults.Set
	}
	data, err := content()
	if err == nil {
		err = l.sortValues(ctx, data)
	}
	if err != nil {
		return reading{}, err
	}
	values, err := l.parseSet()
	if err != nil {
		return reading{}, err
	}
	m, notes, err := parse(ctx, bytes.NewReader(data), values)
	if err != nil {
		return reading{}, err
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if note := roundingNote(ctx, "--set "+name, values[name]); note != "" {
			notes = append(notes, note)
		}
	}
	text, _ := textfile.Read(ctx, bytes.NewReader(data)) // A binary file has none.
	return reading{matrix: m, text: text, notes: notes}, nil
}

// roundingNote returns the note on rounding that the value of a flag would get as an entry, or "".
func roundingNote(ctx context.Context, flag, value string) string {
	file, err := matrixfile.Read(ctx, strings.NewReader("[["+value+"]]"))
	if err != nil {
		return "" // Whoever uses the value reports that.
	}
	for _, note := range file.Notes {
		if matrixfile.RoundedEntry([]string{note}) != "" {
			_, warning, _ := strings.Cut(note, ": ")
			return flag + ": " + warning
		}
	}
	return ""
}

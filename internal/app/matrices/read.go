package matrices

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/family"
)

// findFile reads the file that a document names. A document that went to standard output
// could not know its folder, so if that is not the matrix, the same name from the working
// directory and its last element are tried. Those count only if they have the right hash.
func (s *Source) findFile(ctx context.Context, env *job.Env) error {
	stored := *s
	err := s.readFile(ctx, env)
	for _, place := range [][2]string{{".", stored.Name}, {env.Dir, path.Base(stored.Name)}} {
		if err == nil && s.Hash == stored.Hash || stored.Hash == "" {
			break
		}
		other := Source{Name: place[1], At: stored.At, Set: stored.Set}
		if other.readFile(ctx, &job.Env{Stored: true, Dir: place[0]}) == nil && other.Hash == stored.Hash {
			other.Name = stored.Name
			*s, err = other, nil
		}
	}
	return err
}

func (s *Source) readFile(ctx context.Context, env *job.Env) error {
	f, name, err := open(env, s.Name)
	if errors.Is(err, errMissing) && !env.Stored {
		return fmt.Errorf("unknown source %s: it is no file, nor one of the models %s", textfile.Quote(s.Name), modelNames())
	}
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }() // It was only read.
	shown := s.Name
	s.Name = name
	return s.read(ctx, env, f, shown, name != "-")
}

// maxStoredText is the size up to which a matrix without a file is kept in its document.
const maxStoredText = 1 << 16

func (s *Source) read(ctx context.Context, env *job.Env, r io.Reader, shown string, named bool) error {
	s.isRead = true
	r, again := rereadable(r)
	m, notes, err := matrix.Read(ctx, r)
	text := ""
	switch {
	case errors.Is(err, matrix.ErrSymbolic) || err == nil && s.Set != nil:
		text, notes, err = s.readSymbolic(ctx, again)
	case err == nil && env.Nameless:
		s.matrix = m
	case err == nil:
		s.matrix, s.Hash = m, m.Hash()
		if !named && m.NonZeros() < maxStoredText {
			var sms strings.Builder
			err = m.WriteSMS(&sms)
			text = sms.String()
		}
	}
	if err != nil {
		return fmt.Errorf("%s: %w", shown, err)
	}
	for _, note := range notes {
		env.Remark(shown + ": " + note)
	}
	s.rounded = matrixfile.RoundedEntry(notes)
	s.Text = ""
	if !named && len(text) <= maxStoredText {
		s.Text = text
	}
	if !named && s.Text == "" && env.Documented {
		env.Remark(shown + " is too large to be stored in the document, which therefore cannot be checked by itself: give the matrix as a file")
	}
	return nil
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

// readSymbolic reads a matrix with symbols or roots. It returns its text, unless that is binary.
func (s *Source) readSymbolic(ctx context.Context, content func() ([]byte, error)) (text string, notes []string, err error) {
	if s.Set == nil && s.inherited != nil {
		s.Set = s.inherited.Set
	}
	values, err := s.parseSet()
	if err != nil {
		return "", nil, err
	}
	data, err := content()
	if err != nil {
		return "", nil, err
	}
	m, notes, err := family.Read(ctx, bytes.NewReader(data), values)
	if err != nil {
		return "", nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if note := roundingNote(ctx, "--set "+name, values[name]); note != "" {
			notes = append(notes, note)
		}
	}
	s.Hash, s.parameter = m.Hash(), m.Parameter()
	s.keep(m)
	text, _ = textfile.Read(ctx, bytes.NewReader(data))
	return text, notes, nil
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

// parseSet splits each name=value, and puts the list in canonical form.
func (s *Source) parseSet() (map[string]string, error) {
	values := map[string]string{}
	for _, item := range s.Set {
		name, value, _ := strings.Cut(item, "=")
		name, value = strings.TrimSpace(name), strings.TrimSpace(value)
		switch {
		case name == "" || value == "":
			return nil, fmt.Errorf("--set takes name=value, as in --set h=1/2, not %s", textfile.Quote(item))
		case values[name] != "":
			return nil, fmt.Errorf("%s is set twice", textfile.Quote(name))
		}
		values[name] = value
	}
	s.Set = nil
	for _, name := range slices.Sorted(maps.Keys(values)) {
		s.Set = append(s.Set, name+"="+values[name])
	}
	return values, nil
}

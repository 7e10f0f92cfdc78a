package work

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/exact-webs/exact/internal/work/atomicfile"
	"github.com/exact-webs/exact/run"
)

// A work directory holds the file exact-job, which is the format line and the job,
// and one file for each piece:
//
//	format line, job, key (a line each), payload, SHA-256 of all that.
//
// A key says all that its payload depends on, so a piece is right whoever wrote it.
const (
	formatPrefix = "exact work directory, format "
	formatLine   = formatPrefix + "1"
	jobFile      = "exact-job"
)

type store struct {
	dir    string
	header string
}

// Claim makes the work directory of o, if it has one, or checks that it belongs to o.Job.
func Claim(o run.Options) error {
	_, err := openStore(o)
	return err
}

// openStore returns nil if o has no work directory.
func openStore(o run.Options) (*store, error) {
	if err := o.Validate(); err != nil || o.WorkDir == "" {
		return nil, err
	}
	if err := os.MkdirAll(o.WorkDir, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the work directory: %w", err)
	}
	s := &store{o.WorkDir, formatLine + "\n" + o.Job + "\n"}
	path := filepath.Join(s.dir, jobFile)
	found, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	header, intact := unseal(found)
	if !intact { // New or damaged. Each piece names its job too, so nothing can be mixed up.
		return s, atomicfile.WriteBytes(path, seal([]byte(s.header)))
	}
	format, job, _ := strings.Cut(string(header), "\n")
	switch {
	case format != formatLine:
		return nil, fmt.Errorf("%s has format %s, which this version cannot read: upgrade exact or choose another directory",
			s.dir, strings.TrimPrefix(format, formatPrefix))
	case string(header) != s.header:
		return nil, fmt.Errorf("%s belongs to another job (%s): choose another directory", s.dir, strings.TrimSpace(job))
	}
	return s, nil
}

func (s *store) path(key string) string {
	sum := sha256.Sum256([]byte(key))
	return filepath.Join(s.dir, fmt.Sprintf("%x.piece", sum[:12]))
}

// load returns the payload of a piece, unless it is missing, truncated or corrupt.
func (s *store) load(key string) ([]byte, bool) {
	sealed, err := os.ReadFile(s.path(key))
	content, intact := unseal(sealed)
	if err != nil || !intact {
		return nil, false
	}
	return bytes.CutPrefix(content, []byte(s.header+key+"\n"))
}

func (s *store) save(key string, payload []byte) error {
	return atomicfile.WriteBytes(s.path(key), seal(append([]byte(s.header+key+"\n"), payload...)))
}

func seal(content []byte) []byte {
	return fmt.Appendf(content, "%x\n", sha256.Sum256(content))
}

func unseal(sealed []byte) (content []byte, intact bool) {
	n := len(sealed) - (2*sha256.Size + 1)
	if n < 0 {
		return nil, false
	}
	return sealed[:n], string(sealed[n:]) == fmt.Sprintf("%x\n", sha256.Sum256(sealed[:n]))
}

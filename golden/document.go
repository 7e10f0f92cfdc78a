package golden

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"

	"github.com/exact-webs/exact/internal/app"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/work"
)

// Document is a request and its result, as docs/reference/json.md describes them.
type Document struct {
	Kind            string
	Request, Result json.RawMessage
}

// Decode reads a document, whatever its encoding, line ends, indentation and order of keys.
func Decode(ctx context.Context, r io.Reader) (*Document, error) {
	d, err := job.ReadDocument(ctx, r)
	if err != nil {
		return nil, err
	}
	return &Document{d.Kind, d.Request, d.Result}, nil
}

// Load reads the document in a file.
func Load(ctx context.Context, path string) (*Document, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // It was only read.
	d, err := Decode(ctx, f)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return d, nil
}

// Compute returns the bytes that the command of the given kind writes for a request, such
// as `{"rows": 4, "cols": 4}` for "partition". Files are named relative to the folder dir.
func Compute(ctx context.Context, kind string, request []byte, dir string) ([]byte, error) {
	r, err := app.DecodeRequest(kind, request)
	if err != nil {
		return nil, err
	}
	if err := r.Prepare(ctx, &job.Env{Stored: true, Dir: dir}); err != nil {
		return nil, err
	}
	result, err := r.Run(ctx)
	if err != nil {
		return nil, err
	}
	out := &limitedBuffer{ctx: ctx}
	err = job.WriteDocument(out, r, result)
	return out.buffer.Bytes(), err
}

// A limitedBuffer keeps a streamed result within the memory limit.
type limitedBuffer struct {
	ctx    context.Context
	buffer bytes.Buffer
}

func (b *limitedBuffer) Write(p []byte) (int, error) {
	if err := work.Reserve(b.ctx, 8*float64(b.buffer.Len()+len(p)), "holding this document", "split it into smaller ones"); err != nil {
		return 0, err
	}
	return b.buffer.Write(p)
}

package counts

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/transfer"
)

// Region asks for the number of dimer coverings of the region in a file, or on standard input if that is "-".
type Region struct {
	Command string `json:"command"`
	File    string `json:"region"`
	// Hash is that of the picture without margins. Text holds the picture if it has no file to name.
	Hash string `json:"hash"`
	Text string `json:"text,omitempty"`

	region transfer.Region
}

// Kind names the command.
func (*Region) Kind() string { return "dimers" }

// Subject is part of job.Sharer.
func (r *Region) Subject() string { return "region " + r.Hash }

// Prepare is part of job.Request.
func (r *Region) Prepare(ctx context.Context, env *job.Env) error {
	r.Command = "region"
	switch {
	case r.File == "-" && env.Stored:
		return r.read(ctx, strings.NewReader(r.Text), "the stored region")
	case r.File == "-":
		return r.read(ctx, env.Stdin, "standard input")
	}
	stored := *r
	err := r.readFile(ctx, env)
	if !env.Stored || err == nil && r.Hash == stored.Hash {
		return err
	}
	for there, name := range source.Elsewhere(env, stored.File) {
		if other := (Region{File: name}); other.readFile(ctx, there) == nil && other.Hash == stored.Hash {
			r.Hash, r.region = other.Hash, other.region
			return nil
		}
	}
	return err
}

func (r *Region) readFile(ctx context.Context, env *job.Env) error {
	f, name, err := source.Open(env, r.File)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }() // It was only read.
	shown := r.File
	r.File = name
	return r.read(ctx, f, shown)
}

func (r *Region) read(ctx context.Context, from io.Reader, shown string) (err error) {
	if r.region, err = transfer.ReadRegion(ctx, from); err != nil {
		return fmt.Errorf("%s: %w", shown, err)
	}
	picture := r.region.String()
	r.Hash, r.Text = fmt.Sprintf("sha256:%x", sha256.Sum256([]byte(picture))), ""
	if r.File == "-" {
		r.Text = picture
	}
	return nil
}

// Run is part of job.Request.
func (r *Region) Run(ctx context.Context) (job.Result, error) {
	count, err := transfer.RegionDimers(ctx, r.region)
	if err != nil {
		return nil, err
	}
	what := "Dimer coverings of the region of " + job.Plural(r.region.Cells(), "cell")
	return &countResult{Count: job.Integer(count), what: what, symbol: "Z"}, nil
}

// A countResult is one number, with the words and the symbol that stand before it.
type countResult struct {
	Count        job.Number `json:"count"`
	what, symbol string
}

func (c *countResult) View() render.View {
	return job.ScalarView("count", c.symbol, c.Count, func(p *render.Printer) { p.Line(c.what, ": ", string(c.Count)) })
}

package counts

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/picture"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/transfer"
)

// Region asks for the number of dimer coverings of the region in a file, or on standard input if that is "-".
type Region struct {
	Command string `json:"command"`
	File    string `json:"region"`
	// Cell is the character of a cell in the file, if the user named one.
	Cell string `json:"cell,omitempty"`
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
	if r.Cell != "" && (utf8.RuneCountInString(r.Cell) != 1 || strings.ContainsAny(r.Cell, "\t\r\n")) {
		return fmt.Errorf("--cell takes one character, as in --cell . or --cell X, not %s", textfile.Quote(r.Cell))
	}
	switch {
	case r.File == "-" && env.Stored:
		r.Cell = "" // The text is drawn with #.
		return r.read(ctx, env, strings.NewReader(r.Text), "the stored region")
	case r.File == "-":
		return r.read(ctx, env, env.Stdin, "standard input")
	}
	stored := *r
	err := r.readFile(ctx, env)
	if !env.Stored || err == nil && r.Hash == stored.Hash {
		return err
	}
	for there, name := range source.Elsewhere(env, stored.File) {
		other := stored
		other.File = name
		if other.readFile(ctx, there) == nil && other.Hash == stored.Hash {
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
	return r.read(ctx, env, f, shown)
}

func (r *Region) read(ctx context.Context, env *job.Env, from io.Reader, shown string) error {
	text, err := textfile.Read(ctx, from)
	var notes []string
	if err == nil {
		notes, err = r.parse(ctx, text, env.Stored)
	}
	if errors.Is(err, picture.ErrCharacter) {
		err = fmt.Errorf("%w; name the character of a cell with --cell", err)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", shown, err)
	}
	drawing := r.region.String()
	r.Hash, r.Text = hashOfPicture(drawing), ""
	if r.File == "-" {
		r.Text = drawing
	}
	if env.Echo != nil {
		env.Echo("read " + shown + " as " + regionSummary(drawing))
	}
	for _, note := range notes {
		env.Remark(shown + ": " + note)
	}
	return nil
}

// parse sets the region. A stored hash may tell that an earlier release took each character for a column.
func (r *Region) parse(ctx context.Context, text string, stored bool) (notes []string, err error) {
	if stored {
		r.region, err = picture.ReadLiterally(text)
		if err == nil && hashOfPicture(r.region.String()) == r.Hash {
			return nil, nil
		}
	}
	var cell rune
	if r.Cell != "" {
		cell, _ = utf8.DecodeRuneInString(r.Cell)
	}
	r.region, notes, err = picture.Read(ctx, text, cell)
	return notes, err
}

func hashOfPicture(drawing string) string {
	return fmt.Sprintf("sha256:%x", sha256.Sum256([]byte(drawing)))
}

// regionSummary tells the size of a region, and shows a small one on indented lines.
func regionSummary(drawing string) string {
	const maxRows, maxColumns = 24, 76
	rows, width := strings.Split(strings.TrimSuffix(drawing, "\n"), "\n"), 0
	for _, row := range rows {
		width = max(width, len(row))
	}
	text := fmt.Sprintf("a region of %s in %s and %s",
		job.Plural(strings.Count(drawing, "#"), "cell"), job.Plural(len(rows), "row"), job.Plural(width, "column"))
	if len(rows) > maxRows || width > maxColumns {
		return text
	}
	text += ", with # for a cell"
	for _, row := range rows {
		text += "\n  " + row + strings.Repeat(".", width-len(row))
	}
	return text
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

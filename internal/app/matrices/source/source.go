// Package source finds the matrix that a request names, and chooses its kind once. The
// commands then ask a [Matrix] their questions, and never what kind it is.
package source

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

// Source names a matrix: a model, a file, or "-" for standard input.
type Source struct {
	Name string `json:"source"`
	// Hash is that of a matrix that was read. Text holds one that has no file to name.
	Hash string `json:"hash,omitempty"`
	Text string `json:"text,omitempty"`
	At   string `json:"at,omitempty"`
	// Set fixes symbols, each as name=value.
	Set []string `json:"set,omitempty"`
	// Notation is the one that the user chose for a matrix that is read.
	Notation string `json:"notation,omitempty"`
	// Symbols are names that the user made plain symbols in it.
	Symbols []string `json:"symbols,omitempty"`
	Line

	origin
	// A prepared source has one matrix, or one for each factor of a polynomial in At. If it
	// was prepared for its spectra, it may have nothing but those.
	matrices []Matrix
	spectra  []Spectrum
	domain   Domain
	// product is set in their place while the matrix is not multiplied out.
	product *Product
	// dir is the folder from which its files are named.
	dir string
}

// An origin is what is known of a matrix besides its entries.
type origin struct {
	// isRead is set for a matrix from a file or from text, and not for a model.
	isRead bool
	// parameter keeps its name once it is fixed.
	parameter string
	// names are the symbols of a file, if At needs them.
	names []string
	// label names the states, if they have names.
	label func(state int) string
	// rounded is an entry, in quotes, that looks like a rounded float.
	rounded string
}

// A loader is a source while it is prepared.
type loader struct {
	*Source
	env    *job.Env
	status minpoly.Status
	// spectral tells that no question will need the entries.
	spectral bool
	// unexpanded tells that a product is to be left as it is, and that i is to be one number, and no root.
	unexpanded bool
	// reader is set if the file holds no matrix to analyse, but what noun names.
	reader func(loader) parser
	noun   string
	// defaults gives At and Set, where they are needed and were left out.
	defaults Source
}

// A found matrix may still have its parameter.
type found interface {
	// fixed returns the matrices at the source's At, which may be empty.
	fixed(ctx context.Context, l loader) ([]Matrix, error)
}

// Prepare builds or reads the matrix.
func (s *Source) Prepare(ctx context.Context, env *job.Env) error {
	return s.PrepareLike(ctx, env, Source{})
}

// PrepareLike is Prepare, with the At and Set of another source where those are needed and were left out.
func (s *Source) PrepareLike(ctx context.Context, env *job.Env, other Source) error {
	return loader{Source: s, env: env, status: minpoly.Proved, defaults: other}.load(ctx)
}

// PrepareSpectra is Prepare for a request that needs no entries.
func (s *Source) PrepareSpectra(ctx context.Context, env *job.Env) error {
	return loader{Source: s, env: env, status: minpoly.Proved, spectral: true}.load(ctx)
}

func (l loader) load(ctx context.Context) error {
	l.dir = l.env.Dir
	if err := l.prepareLine(ctx); err != nil {
		return err
	}
	m, err := l.find(ctx)
	if err != nil {
		return err
	}
	if l.parameter != "" {
		job.Fill(&l.At, l.defaults.At)
	} else if g, ok := m.(parametric); l.At != "" && (!ok || g.Parameters() == nil) {
		return errors.New("--at fixes the parameter of open:M, closed:N, link:N or a file with a symbol, and this matrix has none")
	}
	matrices, err := m.fixed(ctx, l)
	if err == nil && l.product == nil {
		l.hold(matrices)
	}
	return err
}

func (s *Source) hold(matrices []Matrix) {
	s.matrices = matrices
	for _, m := range matrices {
		s.spectra = append(s.spectra, m)
	}
	s.domain = s.spectra[0].Domain()
}

func (l loader) find(ctx context.Context) (found, error) {
	l.origin, l.spectra, l.product = origin{}, nil, nil
	l.moveToAt()
	model, err := ParseModel(l.Name)
	switch {
	case (l.reader != nil || l.SpinRow != 0) && !l.env.Stored && isWrittenOut(l.Name):
		text := l.Name
		l.Name = "-"
		return l.read(ctx, strings.NewReader(text), cmp.Or(l.noun, "the bonds"), false)
	case l.reader != nil && (err != nil || model.Name != ""):
		return nil, fmt.Errorf("%s names a model, and %s must come from a file: write ./ before the name of a file",
			textfile.Quote(l.Name), l.noun)
	case err != nil:
		return nil, err
	case model.Name != "" && l.hasSites():
		return nil, fmt.Errorf("a row or a chain is made from the file of a rule, and %s is a model", model)
	case model.Name != "" && l.Sector != nil && !model.hasSectors():
		return nil, fmt.Errorf("%s has no sectors: --sector is for link:N, link-transfer:N, and the row or chain of a rule", model)
	case model.Name != "":
		l.Name, l.Hash, l.Text = model.String(), "", ""
		m, err := model.build(ctx, l, model.Sizes)
		if err != nil {
			return nil, err
		}
		return l.setInModel(ctx, m)
	case l.Name == "-" && l.env.Stored && l.Text == "":
		return nil, errors.New("its matrix came from standard input and was too large to store: give the matrix as a file")
	case l.Name == "-" && l.env.Stored:
		return l.read(ctx, strings.NewReader(l.Text), "the stored matrix", false)
	case l.Name == "-":
		return l.read(ctx, l.env.Stdin, "standard input", false)
	case l.env.Stored:
		return l.findFile(ctx)
	}
	return l.readFile(ctx)
}

// Spectra returns that of the matrix, or one for each factor of a polynomial in At.
func (s *Source) Spectra() []Spectrum { return s.spectra }

// Spectrum returns the only one.
func (s *Source) Spectrum() (Spectrum, error) { return s.spectra[0], s.CheckOne() }

// Matrix returns the only one, unless the source was prepared for its spectra.
func (s *Source) Matrix() (Matrix, error) { return s.matrices[0], s.CheckOne() }

// CheckOne refuses a polynomial in At that has several factors.
func (s *Source) CheckOne() error {
	if len(s.spectra) == 1 {
		return nil
	}
	names := job.Convert(s.spectra, func(m Spectrum) string {
		text := formula.Plain.Write(m.Domain().At.Expr())
		if p, err := poly.Parse(text); err == nil && len(m.Domain().Field) == 0 {
			text = p.Text(s.parameter)
		}
		return "'" + text + "'"
	})
	return fmt.Errorf("the roots of %s are not all alike: give --at one of its factors, %s", s.At, strings.Join(names, " or "))
}

// Domain is that of the entries.
func (s *Source) Domain() Domain { return s.domain }

// StatedDomain is empty where the domain goes without saying: for the channels over the rationals.
func (s *Source) StatedDomain() Domain {
	if d := s.Domain(); !s.IsChannel() || len(d.Field) > 0 {
		return d
	}
	return Domain{}
}

// IsChannel reports whether the source is open:M or closed:N.
func (s *Source) IsChannel() bool {
	return !s.isRead && s.Set == nil && s.parameter == channelParameter
}

// Subject is part of job.Sharer. Requests about one matrix share their pieces, wherever its file lies.
func (s *Source) Subject() string {
	switch {
	case s.Hash != "" && s.At != "":
		return "matrix " + s.Hash + " at " + s.At
	case s.Hash != "":
		return "matrix " + s.Hash
	}
	return "matrix " + s.Title()
}

// Caveat is part of job.Qualified. "Proved" holds for the entries as they were written,
// so a result says when those seem not to be the ones that were meant.
func (s *Source) Caveat() string {
	if s.rounded == "" {
		return ""
	}
	return "This holds for the entries exactly as written, and " + s.rounded +
		" looks rounded: the matrix that was meant may give another result."
}

// Analysed is a source and how surely to analyse it.
type Analysed struct {
	Source
	Probable bool `json:"probable,omitempty"`
}

// Status returns the one that was asked for.
func (a *Analysed) Status() minpoly.Status {
	if a.Probable {
		return minpoly.Probable
	}
	return minpoly.Proved
}

// Prepare builds or reads the matrix.
func (a *Analysed) Prepare(ctx context.Context, env *job.Env) error {
	return loader{Source: &a.Source, env: env, status: a.Status()}.load(ctx)
}

// PrepareSpectra is Prepare for a request that needs no entries.
func (a *Analysed) PrepareSpectra(ctx context.Context, env *job.Env) error {
	return loader{Source: &a.Source, env: env, status: a.Status(), spectral: true}.load(ctx)
}

// Moved returns the request as a document in the folder dir names it. The user named the matrix as path.
func (a *Analysed) Moved(path, dir string) Analysed {
	moved := *a
	if a.Hash != "" && a.Name != "-" {
		moved.Name = relativeName(path, dir)
	}
	for _, file := range []*string{&moved.LeftEndFile, &moved.RightEndFile, &moved.SiteFile} {
		if *file != "" {
			*file = relativeName(filepath.Join(a.dir, *file), dir)
		}
	}
	return moved
}

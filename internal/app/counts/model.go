package counts

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/transfer"
)

// Model says what is summed by the command vertex, tutte, loops or spins.
type Model struct {
	// These name the file of a rule or of bonds, as a source.Source names a matrix.
	Name     string   `json:"source,omitempty"`
	Hash     string   `json:"hash,omitempty"`
	Text     string   `json:"text,omitempty"`
	Set      []string `json:"set,omitempty"`
	Notation string   `json:"notation,omitempty"`
	Declared []string `json:"symbols,omitempty"`
	// At is a value that becomes an item of Set.
	At string `json:"-"`
	// Edges is LEFT,BOTTOM,RIGHT,TOP of a rule, each a state or "free".
	Edges string `json:"edges,omitempty"`
	// Form is that of tutte.
	Form transfer.Form `json:"form,omitempty"`
	Loops
	// Site lists the weights of the states of spins, and SiteFile names their file, if they had one.
	Site     string `json:"site,omitempty"`
	SiteFile string `json:"site_file,omitempty"`
	// Lattice is empty for a rule, and on a graph from a file.
	Lattice transfer.Lattice `json:"lattice,omitempty"`

	file source.Source
	summand
}

// A summand is a prepared model.
type summand interface {
	Symbols() []string
	// on returns the sum on a grid. In sequence and recurrence, the side that is 0 grows.
	on(ctx context.Context, g transfer.Grid) (laurent.Polynomial, error)
	sequence(ctx context.Context, g transfer.Grid, count int) ([]laurent.Polynomial, error)
	recurrence(ctx context.Context, g transfer.Grid) (*transfer.PolynomialRecurrence, error)
	// title names the sum in a sentence, given a size such as "4 × n".
	title(size string, geometry transfer.Geometry) string
	// letter is the usual one for the sum.
	letter() string
	// subject names the model for a work directory, wherever its file lies.
	subject() string
}

// Commands lists those that sum a Model.
func Commands() []string { return []string{"vertex", "tutte", "loops", "spins"} }

// A place is where a model is summed, as far as that is known: a side that varies is 0.
type place struct {
	grid  transfer.Grid
	graph *GraphFile
}

// prepare reads the files of the model, and fills in its defaults.
func (m *Model) prepare(ctx context.Context, env *job.Env, command string, at place) (err error) {
	m.file = source.Source{
		Name: m.Name, Hash: m.Hash, Text: m.Text, At: m.At, Set: m.Set, Notation: m.Notation, Symbols: m.Declared,
	}
	switch command {
	case "vertex":
		m.summand, err = m.prepareRule(ctx, env, at.grid.Geometry)
	case "tutte":
		m.summand, err = m.withAt(m.prepareTutte, at)
	case "loops":
		m.summand, err = m.withAt(m.prepareLoops, at)
	case "spins":
		m.summand, err = m.prepareSpins(ctx, env, at)
	default:
		err = fmt.Errorf("the model %.30q is not one of %s", command, strings.Join(Commands(), ", "))
	}
	m.Name, m.Hash, m.Text, m.Set = m.file.Name, m.file.Hash, m.file.Text, m.file.Set
	m.At, m.Notation, m.Declared = m.file.At, m.file.Notation, m.file.Symbols
	return err
}

// Caveat is part of job.Qualified.
func (m *Model) Caveat() string { return m.file.Caveat() }

// Letter names the sum in a formula, apart from its symbols.
func (m *Model) Letter() string { return m.ring().Free(m.letter(), "Q") }

func (m *Model) ring() value.Ring {
	return value.NewRing(m.Symbols(), nil).Mentioning(m.file.Fixed()...)
}

var errOneSide = errors.New("fix one side, at 1 or more, with either --rows or --cols; the other grows")

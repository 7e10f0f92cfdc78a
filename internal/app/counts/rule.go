package counts

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/transfer"
	"github.com/exact-webs/exact/transfer/vertex"
)

// Model names the file of a rule, as a source.Source names a matrix, and the edges of its lattice.
type Model struct {
	Name     string   `json:"source,omitempty"`
	Hash     string   `json:"hash,omitempty"`
	Text     string   `json:"text,omitempty"`
	Set      []string `json:"set,omitempty"`
	Notation string   `json:"notation,omitempty"`
	Declared []string `json:"symbols,omitempty"`
	// At is a value that becomes an item of Set.
	At string `json:"-"`
	// Edges is LEFT,BOTTOM,RIGHT,TOP, each a state or "free".
	Edges string `json:"edges,omitempty"`

	file  source.Source
	rule  *vertex.Rule
	edges vertex.Edges
}

// prepare reads the rule, and fills in the geometry.
func (m *Model) prepare(ctx context.Context, env *job.Env, geometry *transfer.Geometry) (err error) {
	if m.Name == "" {
		return errors.New("name the file of a rule")
	}
	job.Fill(geometry, transfer.Strip)
	if m.edges, err = source.ParseEdges(&m.Edges); err != nil {
		return err
	}
	m.file = source.Source{Name: m.Name, Hash: m.Hash, Text: m.Text, At: m.At, Set: m.Set, Notation: m.Notation, Symbols: m.Declared}
	m.rule, err = m.file.PrepareRule(ctx, env)
	m.Name, m.Hash, m.Text, m.Set = m.file.Name, m.file.Hash, m.file.Text, m.file.Set
	m.At, m.Notation, m.Declared = m.file.At, m.file.Notation, m.file.Symbols
	return err
}

// Caveat is part of job.Qualified.
func (m *Model) Caveat() string { return m.file.Caveat() }

// Symbols returns those that the rule has left, once it is prepared.
func (m *Model) Symbols() []string { return m.rule.Symbols() }

// on names the rule on a lattice, such as "the 4 × n", in a sentence.
func (m *Model) on(size string, geometry transfer.Geometry) string {
	text := fmt.Sprintf("%s on the %s %s", m.file.FileTitle("the rule"), size, geometry)
	sides := strings.Split(m.Edges, ",")
	switch geometry {
	case transfer.Strip:
		return text + " with the edges " + m.Edges
	case transfer.Cylinder:
		return text + fmt.Sprintf(" with the edges %s below and %s above", sides[1], sides[3])
	}
	return text
}

// subject names a prepared model for a work directory, wherever its file lies.
func (m *Model) subject() string { return "vertex " + m.Hash + " with the edges " + m.Edges }

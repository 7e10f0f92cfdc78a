package counts

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/transfer"
)

// A graphModel is a summand that any graph can carry.
type graphModel struct {
	*transfer.Model
	lattice transfer.Lattice
	// The title is noun, the place, and detail.
	noun, detail, initial string
}

func (m graphModel) on(ctx context.Context, g transfer.Grid) (laurent.Polynomial, error) {
	graph, err := g.Graph(m.lattice)
	if err != nil {
		return laurent.Polynomial{}, err
	}
	return m.Sum(ctx, graph)
}

func (m graphModel) sequence(ctx context.Context, g transfer.Grid, count int) ([]laurent.Polynomial, error) {
	return m.Sequence(ctx, g, m.lattice, count)
}

func (m graphModel) recurrence(ctx context.Context, g transfer.Grid) (*transfer.PolynomialRecurrence, error) {
	return m.Recurrence(ctx, g, m.lattice)
}

func (m graphModel) title(size string, geometry transfer.Geometry) string {
	return m.titleOn(latticeTitle(size, m.lattice, geometry))
}

func (m graphModel) titleOn(place string) string { return m.noun + " " + place + m.detail }

// latticeTitle returns, for example, "the 4 × n triangular strip".
func latticeTitle(size string, l transfer.Lattice, geometry transfer.Geometry) string {
	return fmt.Sprintf("the %s %s %s", size, l, geometry)
}

func (m graphModel) letter() string { return m.initial }

func (m graphModel) subject() string {
	return strings.TrimSpace(fmt.Sprint("model ", m.Hash(), " ", m.lattice))
}

// lattice returns that of the place, or none for a graph from a file.
func (m *Model) lattice(at place) transfer.Lattice {
	if at.graph == nil {
		job.Fill(&m.Lattice, transfer.Square)
	}
	return m.Lattice
}

// values returns the words ", at x = 1" for those of Set.
func (m *Model) values() string {
	if m.file.Set == nil {
		return ""
	}
	return ", at " + m.file.SetTitle()
}

// withAt prepares a model that reads no file, and gives a number in At to the only symbol that is left.
func (m *Model) withAt(prepare func(place) (summand, error), at place) (summand, error) {
	m.file.AssignAt()
	model, err := prepare(at)
	if err != nil || m.file.At == "" {
		return model, err
	}
	left := model.Symbols()
	if len(left) != 1 || !expression.IsConstant(m.file.At) {
		return nil, fmt.Errorf("--at takes name=value, or a number if one symbol is left: the sum has %q", left)
	}
	m.file.Set, m.file.At = append(m.file.Set, left[0]+"="+m.file.At), ""
	return prepare(at)
}

// forms has the noun and the letter of each.
var forms = map[transfer.Form][2]string{
	"tutte":       {"the Tutte polynomial of", "T"},
	"potts":       {"the partition function of the Potts model on", "Z"},
	"chromatic":   {"the chromatic polynomial of", "P"},
	"flow":        {"the flow polynomial of", "F"},
	"reliability": {"the reliability polynomial of", "R"},
	"forests":     {"the sum over the spanning forests of", "F"},
}

func (m *Model) prepareTutte(at place) (summand, error) {
	job.Fill(&m.Form, "tutte")
	set, err := m.file.Values()
	if err != nil {
		return nil, err
	}
	model, err := transfer.Tutte(m.Form, set)
	words := forms[m.Form]
	return graphModel{Model: model, lattice: m.lattice(at), noun: words[0], initial: words[1], detail: m.values()}, err
}

func (m *Model) prepareLoops(at place) (summand, error) {
	set, err := m.file.Values()
	if err != nil {
		return nil, err
	}
	options, err := m.options(at)
	if err != nil {
		return nil, err
	}
	model, err := transfer.Loops(options, set)
	return graphModel{Model: model, lattice: m.lattice(at), noun: m.noun(), initial: "Z", detail: m.values()}, err
}

func (m *Model) prepareSpins(ctx context.Context, env *job.Env, at place) (summand, error) {
	if m.Name == "" {
		return nil, errors.New("name the file of the bonds")
	}
	// A bare value would name no symbol, since the sites may hold some too.
	if m.file.AssignAt(); m.file.At != "" {
		return nil, errors.New("--at takes name=value for spins, as in --at z=1/2")
	}
	_, err := m.file.Values()
	if err != nil {
		return nil, err
	}
	if err := source.TextOrFile(ctx, env, &m.Site, &m.SiteFile, "--site takes a file, or a list such as '[1, z]'"); err != nil {
		return nil, err
	}
	model, err := source.PrepareAs(ctx, env, &m.file, "the bonds",
		func(ctx context.Context, r io.Reader, set map[string]string) (got source.Content[*transfer.Model], err error) {
			if got.Value, got.Notes, err = transfer.Spins(ctx, r, m.Site, set); err == nil {
				got.Hash = got.Value.Hash()
			}
			return got, err
		})
	noun := "the partition function of " + (&source.Source{Name: m.file.Name}).FileTitle("the spins") + " on"
	detail := ""
	if m.Site != "" {
		detail = ", with the site weights " + strings.Join(strings.Fields(m.Site), " ")
	}
	return graphModel{Model: model, lattice: m.lattice(at), noun: noun, initial: "Z", detail: detail + m.values()}, err
}

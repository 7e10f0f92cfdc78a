// Package quantity finds in a stored result the numbers that the user means, and pairs them with those
// of a file. Each quantity is a Subject, which offers package verdict the ways in which a file may be read.
package quantity

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/tree"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// A Question says what is to be compared.
type Question struct {
	Kind            string
	Request, Result *tree.Node
	// Quantity is one of those of the result, or "" for its default.
	Quantity string
	Set      map[string]string
	Common   bool
}

// A Subject is one quantity of a result. It knows how its numbers may be given.
type Subject interface {
	// Items lists the stored numbers.
	Items() ([]verdict.Item, error)
	// List takes numbers that have no labels.
	List(given []scalar.Number) (*Reading, error)
	Read(r io.Reader) (*Reading, error)
}

// A Reading is the ways to pair what was given with what is stored.
type Reading struct {
	Cases []verdict.Case
	// ByAgreement is that of verdict.Decide.
	ByAgreement bool
	// Plain is what was given, if that is a list without labels.
	Plain []scalar.Number
	// Notes hold for every case.
	Notes []string
}

// only returns the reading with one case.
func only(try func(j *verdict.Judge) error, notes []string) *Reading {
	return &Reading{Cases: []verdict.Case{{Try: try}}, Notes: notes}
}

// readList is Subject.List for the list in a file.
func readList(s Subject, list []scalar.Number, notes []string) (*Reading, error) {
	r, err := s.List(list)
	if err == nil {
		r.Plain, r.Notes = list, notes
	}
	return r, err
}

// A quantity is one row of the table in docs/reference/golden.md.
type quantity struct {
	name string
	// holds reports whether a result has it.
	holds func(q Question) bool
	new   func(r *result) (Subject, error)
}

func kinds(list ...string) func(Question) bool {
	return func(q Question) bool { return slices.Contains(list, q.Kind) }
}

// quantities lists them so that the first which a result holds is its default.
func quantities() []quantity {
	return []quantity{
		{"cells", kinds("jordan"), newCells},
		{"entries", hasEntries, newEntries},
		{"points", kinds("exceptional", "plot-exceptional", "plot-zeros"), newPoints},
		{"coefficients", hasSeries, newSeries},
		{"eigenvalues", kinds("jordan", "charpoly", "chains", "spectrum", "plot-spectrum"), newEigenvalues},
		{"vectors", kinds("chains"), newVectors},
		{"value", hasSeries, newValues},
		{"log", hasSeries, newLogarithms},
	}
}

// Names returns those of the quantities that the result has, with its default first.
func (q Question) Names() (names []string) {
	for _, c := range quantities() {
		if c.holds(q) {
			names = append(names, c.name)
		}
	}
	return names
}

// Subject returns the quantity that is asked for.
func (q Question) Subject(ctx context.Context) (Subject, error) {
	names := q.Names()
	switch {
	case names == nil:
		return nil, errNoNumbers(q.Kind)
	case q.Quantity == "" && q.Kind == "chains":
		return nil, errors.New("say what your numbers are, with --quantity eigenvalues or --quantity vectors")
	case q.Quantity == "":
		q.Quantity = names[0]
	case !slices.Contains(names, q.Quantity):
		return nil, fmt.Errorf("a golden file of kind %.20q has no quantity %s: it has %s",
			q.Kind, textfile.Quote(q.Quantity), strings.Join(names, ", "))
	}
	r := &result{Question: q, ctx: ctx}
	scope, err := scalar.NewScope(ctx, q.Set, r.hasUnit())
	if err != nil {
		return nil, err
	}
	r.scope = scope
	if err := r.fixParameters(); err != nil {
		return nil, err
	}
	all := quantities()
	s, err := all[slices.IndexFunc(all, func(c quantity) bool { return c.name == q.Quantity })].new(r)
	if name := scope.Unused(); name != "" && err == nil {
		return nil, r.errUnknownSymbol(name)
	}
	return s, err
}

func errNoNumbers(kind string) error {
	return fmt.Errorf("a golden file of kind %.20q has no list of numbers to compare with", kind)
}

// OneByOne returns the reading that pairs two lists of one length as they stand.
func OneByOne(stored []verdict.Item, given []scalar.Number) *Reading {
	return &Reading{Cases: []verdict.Case{paired(zip(stored, given), nil)}}
}

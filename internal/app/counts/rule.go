package counts

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/transfer"
	"github.com/exact-webs/exact/transfer/vertex"
)

// A rule is the summand that the weights of a vertex give.
type rule struct {
	*vertex.Rule
	edges vertex.Edges
	// name and sides are the file and the edges, in words.
	name, sides string
}

func (m *Model) prepareRule(ctx context.Context, env *job.Env, geometry transfer.Geometry) (summand, error) {
	if m.Name == "" {
		return nil, errors.New("name the file of a rule")
	}
	unbounded := m.Edges == "" && geometry != transfer.Torus
	edges, err := source.ParseEdges(&m.Edges)
	if err != nil {
		return nil, err
	}
	weights, err := source.PrepareAs(ctx, env, &m.file, "a rule",
		func(ctx context.Context, r io.Reader, set map[string]string) (got source.Content[*vertex.Rule], err error) {
			var data bytes.Buffer
			if got.Value, got.Notes, err = vertex.Read(ctx, io.TeeReader(r, &data), set); err != nil {
				return got, err
			}
			got.Hash = got.Value.Hash()
			if unbounded && passesItsState(ctx, &data, got.Value.States()) {
				got.Notes = append(got.Notes, "a vertex gives its right and upper edges the same state, "+
					"so the default --edges 0,0,0,0 fixes the vertices on those sides: "+
					"for states on the vertices use exact spins, or else choose the --edges")
			}
			return got, nil
		})
	return rule{Rule: weights, edges: edges, name: m.file.FileTitle("the rule"), sides: m.Edges}, err
}

// passesItsState reports whether the right and the upper edge of a rule always agree, and not only in the state 0.
func passesItsState(ctx context.Context, r io.Reader, states int) (passes bool) {
	file, err := matrixfile.Read(ctx, r)
	if err != nil {
		return false
	}
	for e := range file.Entries() {
		if e.Expr().String() == "0" {
			continue
		}
		if e.Row/states != e.Row%states {
			return false
		}
		passes = passes || e.Row > 0
	}
	return passes
}

func (r rule) on(ctx context.Context, g transfer.Grid) (laurent.Polynomial, error) {
	p, err := r.Partition(ctx, g, r.edges)
	return p.Laurent(), err
}

func (r rule) sequence(ctx context.Context, g transfer.Grid, count int) ([]laurent.Polynomial, error) {
	terms, err := r.Sequence(ctx, g, r.edges, count)
	return job.Convert(terms, vertex.Polynomial.Laurent), err
}

func (r rule) recurrence(ctx context.Context, g transfer.Grid) (*transfer.PolynomialRecurrence, error) {
	found, err := r.Recurrence(ctx, g, r.edges)
	if err != nil {
		return nil, err
	}
	return &transfer.PolynomialRecurrence{
		First: found.First, Step: 1,
		Numerator:   job.Convert(found.Numerator, vertex.Polynomial.Laurent),
		Denominator: job.Convert(found.Denominator, vertex.Polynomial.Laurent),
		Initial:     job.Convert(found.Initial, vertex.Polynomial.Laurent),
	}, nil
}

func (r rule) title(size string, geometry transfer.Geometry) string {
	text := fmt.Sprintf("the partition function of %s on the %s %s", r.name, size, geometry)
	sides := strings.Split(r.sides, ",")
	switch geometry {
	case transfer.Strip:
		return text + " with the edges " + r.sides
	case transfer.Cylinder:
		return text + fmt.Sprintf(" with the edges %s below and %s above", sides[1], sides[3])
	}
	return text
}

func (rule) letter() string { return "Z" }

func (r rule) subject() string { return "vertex " + r.Hash() + " with the edges " + r.sides }

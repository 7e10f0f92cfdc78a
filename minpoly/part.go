package minpoly

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// A part is a summand of an analysis, or its whole matrix. It makes its solver only when an
// answer is not in the work directory.
type part struct {
	Summand
	workspace   *workspace
	triangulate func(*sparse.Matrix) *sparse.Triangular
	// stored tells that its answers go to the work directory, and not only the steps to them.
	stored bool
	solver *solver
}

// settled returns the solver with its factors, and as much more as the goal says.
func (p *part) settled(ctx context.Context, goal knowledge) (*solver, error) {
	if p.solver == nil {
		s, err := p.workspace.newSolver(ctx, p.Matrix, p.triangulate)
		if err == nil {
			err = s.analyze(ctx)
		}
		if err != nil {
			return nil, err
		}
		p.solver = s
	}
	return p.solver, p.solver.settle(ctx, goal)
}

// An answer is what a work directory holds about one factor.
type answer struct {
	Coefficients []*big.Int
	Power        int
	Blocks       []Block
}

// answers describes each factor, by way of the work directory.
func (p *part) answers(ctx context.Context, goal knowledge, describe func(*factor) (Eigenvalue, error)) ([]Eigenvalue, error) {
	compute := func() (answers []answer, err error) {
		s, err := p.settled(ctx, goal)
		if err != nil {
			return nil, err
		}
		for _, f := range s.factors {
			e, err := describe(f)
			if err != nil {
				return nil, err
			}
			answers = append(answers, answer{e.Factor.Coefficients(), e.Multiplicity, e.Blocks})
		}
		return answers, nil
	}
	var answers []answer
	var err error
	if p.stored {
		answers, err = work.Memo(ctx, func() string { return fmt.Sprintf("answer %d, %s, for %s", goal, p.workspace.status, p.Matrix.Hash()) }, compute)
	} else {
		answers, err = compute()
	}
	list := make([]Eigenvalue, len(answers))
	for i, a := range answers {
		list[i] = Eigenvalue{poly.FromBig(a.Coefficients...), a.Power, a.Blocks}
	}
	return list, err
}

// charpoly gives no blocks.
func (p *part) charpoly(ctx context.Context) ([]Eigenvalue, error) {
	return p.answers(ctx, factorsKnown, func(f *factor) (Eigenvalue, error) {
		return Eigenvalue{Factor: f.unscaled, Multiplicity: f.multiplicity}, nil
	})
}

// minpoly gives the exponent in place of the multiplicity, and no blocks.
func (p *part) minpoly(ctx context.Context) ([]Eigenvalue, error) {
	return p.answers(ctx, exponentsKnown, func(f *factor) (Eigenvalue, error) {
		return Eigenvalue{Factor: f.unscaled, Multiplicity: f.exponent}, nil
	})
}

func (p *part) eigenvalues(ctx context.Context) ([]Eigenvalue, error) {
	return p.answers(ctx, blocksKnown, func(f *factor) (Eigenvalue, error) { return f.eigenvalue(p.workspace.status) })
}

// witness returns a vector of the whole matrix that generates the largest block of a factor in this part.
func (p *part) witness(ctx context.Context, unscaled poly.Poly) ([]*big.Int, error) {
	s, err := p.settled(ctx, exponentsKnown)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(s.factors, func(f *factor) bool { return f.unscaled.Equal(unscaled) })
	if i < 0 || s.factors[i].exponent == 1 {
		return nil, fmt.Errorf("%w: a stored minimal polynomial is not that of its matrix", work.ErrInternal)
	}
	v, err := s.witness(ctx, s.factors[i])
	if err != nil {
		return nil, err
	}
	return p.Embed(ctx, v)
}

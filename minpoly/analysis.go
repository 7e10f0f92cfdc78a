package minpoly

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/poly"
)

// Status says how far a result can be trusted.
type Status string

const (
	// Proved means that no step rests on chance or on an early stop.
	Proved Status = "proved"
	// Probable means that, for any matrix, the chance of an error is at most 2^-64.
	Probable Status = "probable"
)

// Charpoly returns the characteristic polynomial of m, proved.
func Charpoly(ctx context.Context, m *matrix.Matrix) (poly.Poly, error) {
	s, err := newSolver(ctx, m, Proved)
	if err == nil {
		err = s.characteristic(ctx)
	}
	if err != nil {
		return poly.Poly{}, err
	}
	var powers []poly.Factor
	for _, c := range s.classes {
		for _, part := range c.parts {
			powers = append(powers, poly.Factor{Poly: part.Poly, Multiplicity: part.Multiplicity * len(c.components)})
		}
	}
	return s.unscale(poly.Expand(powers)), nil
}

// Jordan returns the Jordan structure of m, proved.
func Jordan(ctx context.Context, m *matrix.Matrix) (*Form, error) {
	a, err := Analyze(ctx, m, Proved)
	if err != nil {
		return nil, err
	}
	return a.Jordan(ctx)
}

// Analysis is a matrix with its characteristic polynomial factored. It keeps what it
// finds out, so its methods must not be called concurrently.
type Analysis struct {
	m      *matrix.Matrix
	solver *solver
}

// Analyze factors the characteristic polynomial of m. All answers have the given status.
func Analyze(ctx context.Context, m *matrix.Matrix, status Status) (*Analysis, error) {
	if status != Proved && status != Probable {
		return nil, fmt.Errorf("the status %q is neither proved nor probable", status)
	}
	s, err := newSolver(ctx, m, status)
	if err != nil {
		return nil, err
	}
	return analyze(ctx, m, s)
}

func analyze(ctx context.Context, m *matrix.Matrix, s *solver) (*Analysis, error) {
	if err := s.characteristic(ctx); err != nil {
		return nil, err
	}
	if err := s.factor(ctx); err != nil {
		return nil, err
	}
	return &Analysis{m, s}, nil
}

// Charpoly returns the irreducible factors of the characteristic polynomial.
func (a *Analysis) Charpoly() []poly.Factor {
	return a.list(func(f *factor) int { return f.multiplicity })
}

// Minpoly returns the irreducible factors of the minimal polynomial.
func (a *Analysis) Minpoly(ctx context.Context) ([]poly.Factor, error) {
	if err := a.solver.settle(ctx, exponentsKnown); err != nil {
		return nil, err
	}
	return a.list(func(f *factor) int { return f.exponent }), nil
}

func (a *Analysis) list(power func(*factor) int) []poly.Factor {
	list := make([]poly.Factor, len(a.solver.factors))
	for i, f := range a.solver.factors {
		list[i] = poly.Factor{Poly: f.unscaled, Multiplicity: power(f)}
	}
	return list
}

// Jordan returns the sizes and counts of the Jordan blocks.
func (a *Analysis) Jordan(ctx context.Context) (*Form, error) {
	s := a.solver
	if err := s.settle(ctx, blocksKnown); err != nil {
		return nil, err
	}
	form := &Form{Dimension: a.m.Dim(), Status: s.status}
	for _, f := range s.factors {
		e, total := Eigenvalue{Factor: f.unscaled, Multiplicity: f.multiplicity}, 0
		for k, count := range slices.Backward(f.blockCounts()) {
			if total += (k + 1) * count; count != 0 {
				e.Blocks = append(e.Blocks, Block{k + 1, count})
			}
		}
		if total != f.multiplicity || e.Blocks[0].Size != f.exponent || slices.ContainsFunc(e.Blocks, func(b Block) bool { return b.Count < 0 }) {
			return nil, fmt.Errorf("%w: the blocks of a factor of degree %d do not add up", work.ErrInternal, f.poly.Degree())
		}
		form.Eigenvalues = append(form.Eigenvalues, e)
	}
	return form, nil
}

// Certificate returns a witness of the largest block of each defective factor. The
// witnesses are exact whatever the status, so they prove that those blocks exist.
func (a *Analysis) Certificate(ctx context.Context) (*certificate.Certificate, error) {
	if err := a.solver.settle(ctx, exponentsKnown); err != nil {
		return nil, err
	}
	witnesses, err := a.solver.witnesses(ctx)
	if err != nil {
		return nil, err
	}
	return &certificate.Certificate{Hash: a.m.Hash(), Dimension: a.m.Dim(), Witnesses: witnesses}, nil
}

// unscale turns a polynomial for A = d·M into the one for M.
func (s *solver) unscale(p poly.Poly) poly.Poly {
	if s.denominator.Cmp(big.NewInt(1)) == 0 {
		return p
	}
	return p.Dilate(s.denominator).Primitive()
}

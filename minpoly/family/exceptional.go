package family

import (
	"context"
	"errors"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly"
)

// Exceptional tells the cells of a matrix at every complex value of its parameter. Cells are
// counted over all eigenvalues, largest first.
//
// With several parameters each locus is a surface, with the cells at a general point of it.
// Smaller sets, such as the intersection of two surfaces, may have other cells and are not listed.
type Exceptional struct {
	// Generic are the cells at every value that is not listed.
	Generic []minpoly.Block
	// Points are all the values with other cells, and Poles those where an entry is undefined.
	Points, Poles []Locus
}

// Locus is the zeros of a polynomial that is irreducible over the field of the coefficients. In
// one parameter it is monic. In several it has coprime integer coordinates.
type Locus struct {
	At Value
	// Cells are those at each root. A pole has none.
	Cells []minpoly.Block

	field *numberfield.Field
	at    element
}

// Complex is a number in decimals. A part that is exactly zero is "0".
type Complex struct {
	Real      string `json:"real"`
	Imaginary string `json:"imaginary"`
}

// Decimals returns the roots, with each part correctly rounded to the given number of digits.
func (l Locus) Decimals(ctx context.Context, digits int) ([]Complex, error) {
	if l.field == nil {
		return nil, errors.New("a polynomial in several parameters has no list of roots")
	}
	if err := ball.CheckDigits(digits); err != nil {
		return nil, err
	}
	found, err := l.field.Decimals(ctx, l.at, digits)
	list := make([]Complex, len(found))
	for i, root := range found {
		list[i] = Complex(root)
	}
	return list, err
}

func (m *single) Exceptional(ctx context.Context) (*Exceptional, error) {
	if m.ring.IsField() {
		return nil, errors.New("exceptional points are values of a free parameter, and this matrix has none")
	}
	if err := m.count(ctx); err != nil {
		return nil, err
	}
	poles, err := m.ring.K.Factor(ctx, m.denominator)
	if err != nil {
		return nil, err
	}
	candidates, err := m.candidates(ctx)
	if err != nil {
		return nil, err
	}
	result := &Exceptional{Generic: blocksFrom(m.Dim(), m.totalRanks())}
	for _, pole := range poles {
		result.Poles = append(result.Poles, m.locus(pole.Poly, nil))
		candidates = slices.DeleteFunc(candidates, func(c candidate) bool { return c.at.Equal(pole.Poly) })
	}
	slices.Reverse(candidates) // The threads start on the longest jobs.
	cells, err := m.cellsAt(ctx, candidates)
	if err != nil {
		return nil, err
	}
	for i, c := range slices.Backward(candidates) {
		if !slices.Equal(cells[i], result.Generic) {
			result.Points = append(result.Points, m.locus(c.at, cells[i]))
		}
	}
	return result, nil
}

func (m *single) locus(at element, cells []minpoly.Block) Locus {
	return Locus{At: m.inParameter(at), Cells: cells, field: m.ring.K, at: at}
}

// totalRanks returns those of the powers of s(A), from the blocks of the components.
func (m *single) totalRanks() (ranks []int) {
	for _, c := range m.components {
		ranks = addRanks(ranks, c.blocks, c.degree())
	}
	return ranks
}

// cellsAt returns the cells at each candidate.
func (m *single) cellsAt(ctx context.Context, candidates []candidate) ([][]minpoly.Block, error) {
	points, steps := make([]*atCandidate, len(candidates)), 0.0
	for i, c := range candidates {
		if m.newPairs(c) == 0 {
			points[i] = m.atCandidate(c)
			steps += points[i].cost(points[i].tally.Forced(), nil)
		}
	}
	if err := m.afford(ctx, steps, "the count of the cells at each point"); err != nil {
		return nil, err
	}
	return work.Map(ctx, "points", len(candidates), func(i int) ([]minpoly.Block, error) {
		if pairs := m.newPairs(candidates[i]); pairs > 0 {
			return blocksFrom(m.Dim(), addRanks(m.totalRanks(), []minpoly.Block{{Size: 2, Count: pairs}}, 1)), nil
		}
		ranks, err := points[i].ranks(ctx)
		return blocksFrom(m.Dim(), ranks), err
	})
}

// newPairs returns how many cells of size 2 arise at a simple zero of the discriminant where
// nothing else happens, and 0 for any other candidate.
//
// Two roots of one F meet there, at a smooth branch point of the curve F = 0. If F has only
// cells of size 1, the kernel of F(A) is a module without torsion over the discrete valuation
// ring at that point. So it is free, and gives as many cells of size 2 as F has copies.
func (m *single) newPairs(c candidate) int {
	if c.order != 1 || c.drops || m.components[c.repeats[0]].exponent() > 1 {
		return 0
	}
	return m.components[c.repeats[0]].multiplicity
}

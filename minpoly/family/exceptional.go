package family

import (
	"context"
	"errors"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/ball"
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
	at    numberfield.Poly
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

// Exceptional finds the values of the free parameters at which the cells are not the generic ones.
func (m *Matrix) Exceptional(ctx context.Context) (*Exceptional, error) {
	f, ok := m.kind.(*free)
	if !ok {
		return nil, errors.New("exceptional points are values of a free parameter, and this matrix has none")
	}
	poles, err := f.poles(ctx)
	if err != nil {
		return nil, err
	}
	generic, surfaces, err := f.a.Surfaces(ctx, slices.Concat(poles, f.neverZero()))
	if err != nil {
		return nil, err
	}
	result := &Exceptional{Generic: generic}
	for _, s := range surfaces {
		result.Points = append(result.Points, f.locus(s.At, s.Cells))
	}
	for _, pole := range poles {
		if !slices.ContainsFunc(f.neverZero(), pole.Equal) {
			result.Poles = append(result.Poles, f.locus(pole, nil))
		}
	}
	if f.parameter() != "" {
		slices.SortFunc(result.Points, compareLoci)
		slices.SortFunc(result.Poles, compareLoci)
	}
	return result, nil
}

func (n notation) locus(at mpoly.Poly, cells []minpoly.Block) Locus {
	if n.parameter() == "" {
		return Locus{At: n.value(at), Cells: cells}
	}
	monic := n.ring.Monic(at).Univariate()
	return Locus{At: n.inParameter(monic), Cells: cells, field: n.ring.K, at: monic}
}

func compareLoci(a, b Locus) int { return numberfield.Compare(a.at, b.at) }

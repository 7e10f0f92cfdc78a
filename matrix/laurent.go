package matrix

import (
	"math/big"

	"github.com/exact-webs/exact/laurent"
)

// Laurent is a square matrix of Laurent polynomials in one parameter. Element i holds
// the entries of row i by their column; those left out are zero.
type Laurent []map[int]laurent.Poly

// At returns the matrix at a rational value of the parameter.
func (m Laurent) At(a *big.Rat) (*Matrix, error) {
	b := NewBuilder(len(m))
	for i, row := range m {
		for j, entry := range row {
			value, err := entry.Eval(a)
			if err != nil {
				return nil, err
			}
			b.Set(i, j, value)
		}
	}
	return b.Build()
}

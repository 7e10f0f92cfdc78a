package matrixfile

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/exact-webs/exact/internal/syntax/expression"
)

// States returns q for a rule, which is a matrix on two sites with q states each.
func (m *Matrix) States() (int, error) {
	q := int(math.Round(math.Sqrt(float64(m.Dimension))))
	if wider := int(math.Sqrt(float64(m.Dimension + 1))); m.labelled && wider*wider == m.Dimension+1 {
		return 0, fmt.Errorf("a rule has q² rows, and this matrix is %d × %[1]d without its labels: "+
			"if those are entries beside an empty corner, write 0 there", m.Dimension)
	}
	if q*q != m.Dimension || q == 0 {
		return 0, fmt.Errorf("a rule has q² rows, for edges with q states, as in 4 × 4 or 9 × 9, and this matrix is %d × %d",
			m.Dimension, m.Dimension)
	}
	return q, nil
}

// Diagonal returns a matrix of computed entries that passes for a file: Read hands it over as it
// is, so it takes the same way from there on. Its entries are on no line.
func Diagonal(entries []expression.Expr) io.Reader {
	b := &built{Matrix{Dimension: len(entries)}}
	for i, x := range entries {
		b.matrix.put(0, i, i, 0, x)
	}
	return b
}

type built struct{ matrix Matrix }

func (*built) Read([]byte) (int, error) { return 0, errors.New("a computed matrix has no text") }

// Again returns the matrix as an input for [Read], which spares parsing it a second time.
func (m *Matrix) Again() io.Reader { return &built{matrix: *m} }

package matrixfile

import (
	"fmt"
	"math"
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

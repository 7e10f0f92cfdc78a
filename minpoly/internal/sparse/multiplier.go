package sparse

import "github.com/exact-webs/exact/internal/arith/fp"

// Multiplier returns the function that adds B·v to dst, given B and its transpose. It may
// keep the matrix in a buffer, which the next call can use again.
func Multiplier(f *fp.Field, block, transposed *Matrix, buffer *[]float64) func(dst, v []float64) {
	n := block.Dim()
	if block.NonZeros() < n*n/16 {
		rows := block.Modulo(f)
		return func(dst, v []float64) {
			for i := range n {
				columns, values := rows.Row(i)
				f.Combine(dst[i:i+1], v, 1, columns, values)
			}
		}
	}
	stride, columns := fp.Padded(n), transposed.Modulo(f)
	if *buffer == nil {
		*buffer = make([]float64, n*stride)
	}
	dense := *buffer
	for j := range n {
		columns.Scatter(f, dense[j*stride:], j)
	}
	return func(dst, v []float64) { f.AddRows(dst, dense, stride, v[:n]) }
}

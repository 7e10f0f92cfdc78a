package sparse

import (
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/poly"
)

// Multiplier returns the function that adds B·v to dst, given B and its transpose. It may
// keep the matrix in a buffer, which the next call can use again.
func Multiplier(f *fp.Field, block, transposed *Matrix, buffer *[]float64) func(dst, v []float64) {
	n := block.Dim()
	if block.NonZeros() < n*n/16 {
		rows := block.Modulo(f)
		return func(dst, v []float64) { rows.addProduct(f, dst, v) }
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

// Modulo returns p modulo a prime.
func Modulo(f *fp.Field, p poly.Poly) fp.Poly { return fp.Trim(f.Bigs(p.Coefficients())) }

// Orbit returns u, Au, A²u, ..., so many of them.
func (r Reduced) Orbit(f *fp.Field, u []float64, count int) [][]float64 {
	orbit := [][]float64{u}
	for len(orbit) < count {
		next := make([]float64, len(u))
		r.addProduct(f, next, orbit[len(orbit)-1])
		orbit = append(orbit, next)
	}
	return orbit
}

// addProduct adds A·v to dst. It passes over the columns before the first nonzero of v.
func (r Reduced) addProduct(f *fp.Field, dst, v []float64) {
	first := int32(max(slices.IndexFunc(v, func(x float64) bool { return x != 0 }), 0))
	for i := range r.Dim() {
		columns, values := r.Row(i)
		skipped, _ := slices.BinarySearch(columns, first)
		f.Combine(dst[i:i+1], v, 1, columns[skipped:], values[skipped:])
	}
}

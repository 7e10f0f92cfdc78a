package sparse

import (
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/poly"
)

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

// Modulo returns p modulo a prime.
func Modulo(f *fp.Field, p poly.Poly) fp.Poly { return fp.Trim(f.Bigs(p.Coefficients())) }

// Orbits returns u, Au, A²u, ..., so many of them, for each of a few vectors.
func (r Reduced) Orbits(f *fp.Field, vectors [][]float64, count int) [][][]float64 {
	orbits := make([][][]float64, len(vectors))
	for l, u := range vectors {
		orbits[l] = [][]float64{u}
	}
	if count == 1 {
		return orbits
	}
	n, width := r.Dim(), fp.Padded(len(vectors))
	lanes, next := make([]float64, n*width), make([]float64, n*width)
	for l, u := range vectors {
		for i, x := range u {
			lanes[i*width+l] = x
		}
	}
	for range count - 1 {
		clear(next)
		r.addProduct(f, next, lanes, width)
		lanes, next = next, lanes
		for l := range orbits {
			orbits[l] = append(orbits[l], laneOf(lanes, l, width))
		}
	}
	return orbits
}

// addProduct adds A·src to dst, for vectors in so many lanes.
func (r Reduced) addProduct(f *fp.Field, dst, src []float64, width int) {
	for i := range r.Dim() {
		columns, values := r.Row(i)
		f.Combine(dst[i*width:][:width], src, width, columns, values)
	}
}

func laneOf(lanes []float64, lane, width int) []float64 {
	v := make([]float64, len(lanes)/width)
	for i := range v {
		v[i] = lanes[i*width+lane]
	}
	return v
}

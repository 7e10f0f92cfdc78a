package family

import (
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/numberfield"
)

// A residueMatrix is A(g₀) over the residue fields of K(g₀) above one embedding of K.
//
// Its entries are short polynomials in g₀, so it acts on a vector by adding up shifted
// entries. A vector has gap zeros before and after each entry, to make room for the shifts.
type residueMatrix struct {
	*numberfield.Residues
	gap int
	// Row i of a product combines the vector at offsets[i], with coefficients[i].
	offsets      [][]int32
	coefficients [][]float64
}

func (m *Matrix) overResidues(r *numberfield.Residues) residueMatrix {
	a := residueMatrix{r, min(m.degree(), r.Degree()-1), make([][]int32, m.Dim()), make([][]float64, m.Dim())}
	for i, row := range m.rows {
		for _, e := range row {
			for shift, c := range r.Reduce(r.Image(e.value)) {
				if c != 0 {
					a.offsets[i] = append(a.offsets[i], int32(a.start(e.column)-shift))
					a.coefficients[i] = append(a.coefficients[i], c)
				}
			}
		}
	}
	return a
}

func (a residueMatrix) start(i int) int { return a.gap + i*(a.Degree()+a.gap) }

func (a residueMatrix) entry(v []float64, i int) []float64 { return v[a.start(i):][:a.Degree()] }

func (a residueMatrix) vector() []float64 { return make([]float64, a.start(len(a.offsets))) }

// multiply sets dst to A·v.
func (a residueMatrix) multiply(dst, v []float64) {
	clear(dst)
	for i, offsets := range a.offsets {
		if len(offsets) > 0 {
			sum := dst[a.start(i):a.start(i+1)]
			a.Combine(sum, v, 1, offsets, a.coefficients[i])
			a.Fold(sum)
			clear(sum[a.Degree():])
		}
	}
}

// apply returns p(A)·v, for a vector of integers.
func (a residueMatrix) apply(p []fp.Poly, v []float64) []float64 {
	sum, next := a.vector(), a.vector()
	for _, c := range slices.Backward(p) {
		a.multiply(next, sum)
		for i, x := range v {
			a.AddMultiple(a.entry(next, i)[:len(c)], c, x)
		}
		sum, next = next, sum
	}
	return sum
}

// addMultiple adds c·v to dst.
func (a residueMatrix) addMultiple(dst, v []float64, c fp.Poly) {
	for i := range a.offsets {
		product := a.Times(c, fp.Trim(a.entry(v, i)))
		a.AddMultiple(a.entry(dst, i)[:len(product)], product, 1)
	}
}

// rank returns that of p(A), whose image is the least invariant space that holds the images
// of the generators. It fails if a pivot is a divisor of zero.
func (a residueMatrix) rank(p []fp.Poly, generators [][]float64) (int, bool) {
	var basis [][]float64
	var pivots []int
	for _, generator := range generators {
		for v := a.apply(p, generator); ; a.multiply(v, basis[len(basis)-1]) {
			for j, pivot := range pivots {
				a.addMultiple(v, basis[j], fp.Trim(a.Scaled(a.entry(v, pivot), -1)))
			}
			first := slices.IndexFunc(v, func(x float64) bool { return x != 0 })
			if first < 0 {
				break
			}
			pivot := (first - a.gap) / (a.Degree() + a.gap)
			inverse, ok := a.Inverse(fp.Trim(a.entry(v, pivot)))
			if !ok {
				return 0, false
			}
			unit := a.vector()
			a.addMultiple(unit, v, inverse)
			basis, pivots = append(basis, unit), append(pivots, pivot)
		}
	}
	return len(basis), true
}

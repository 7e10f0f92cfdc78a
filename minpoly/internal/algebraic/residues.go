package algebraic

import (
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
)

// A residueMatrix is M over the residue fields of L above one embedding of K.
//
// Its entries are short polynomials in g, so it acts on a vector by adding up shifted
// entries. A vector has a slot for each entry, with zeros between them to make room for the
// shifts, and a spare slot at the end.
type residueMatrix struct {
	*numberfield.Residues
	gap, slot int
	// Row i of a product combines the vector at offsets[i], with coefficients[i]. The first
	// term of each is for the spare slot.
	offsets      [][]int32
	coefficients [][]float64
}

func (m *Matrix) overResidues(r *numberfield.Residues) residueMatrix {
	gap := min(m.degree(), r.Degree()-1)
	a := residueMatrix{Residues: r, gap: gap, slot: fp.Padded(r.Degree() + gap)}
	a.offsets, a.coefficients = make([][]int32, m.Dim()), make([][]float64, m.Dim())
	for i, row := range m.rows {
		a.offsets[i], a.coefficients[i] = []int32{int32(a.start(m.Dim()))}, []float64{0}
		for _, e := range row {
			for shift, c := range r.Reduce(r.Image(e.Value)) {
				if c != 0 {
					a.offsets[i] = append(a.offsets[i], int32(a.start(e.Column)-shift))
					a.coefficients[i] = append(a.coefficients[i], c)
				}
			}
		}
	}
	return a
}

func (a residueMatrix) start(i int) int { return a.gap + i*a.slot }

func (a residueMatrix) entry(v []float64, i int) []float64 { return v[a.start(i):][:a.Degree()] }

func (a residueMatrix) vector() []float64 { return make([]float64, a.start(len(a.offsets)+1)) }

// multiply sets dst to M·v + c·integers.
func (a residueMatrix) multiply(dst, v []float64, c fp.Poly, integers []float64) {
	spare := a.entry(v, len(a.offsets))
	copy(spare, c)
	clear(dst)
	for i, offsets := range a.offsets {
		sum := dst[a.start(i):][:a.slot]
		a.coefficients[i][0] = integers[i]
		a.Combine(sum, v, 1, offsets, a.coefficients[i])
		a.Fold(sum)
	}
	clear(spare)
}

// apply returns p(M)·v, for a vector of integers.
func (a residueMatrix) apply(p []fp.Poly, v []float64) []float64 {
	sum, next := a.vector(), a.vector()
	for _, c := range slices.Backward(p) {
		a.multiply(next, sum, c, v)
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

// rank returns that of p(M), whose image is the least invariant space that holds the images
// of the generators. It fails if a pivot is a divisor of zero.
func (a residueMatrix) rank(p []fp.Poly, generators [][]float64) (int, bool) {
	var basis [][]float64
	var pivots []int
	for _, generator := range generators {
		for v := a.apply(p, generator); ; a.multiply(v, basis[len(basis)-1], nil, generator) {
			for j, pivot := range pivots {
				a.addMultiple(v, basis[j], fp.Trim(a.Scaled(a.entry(v, pivot), -1)))
			}
			first := slices.IndexFunc(v, func(x float64) bool { return x != 0 })
			if first < 0 {
				break
			}
			pivot := (first - a.gap) / a.slot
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

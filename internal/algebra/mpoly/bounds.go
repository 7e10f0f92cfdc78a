package mpoly

import (
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
)

// potentials returns u and v with weight(i, j) ≤ u_i + v_j for each entry that is not zero. With
// principal set, a zero on the diagonal counts too, with the weight 0.
func (s square) potentials(weight func(Poly) int, principal bool) (u, v []int) {
	const none = math.MinInt / 4
	weights := make([]int, len(s.entries))
	for i, p := range s.entries {
		weights[i] = weight(p)
	}
	at := func(i, j int) int {
		switch cell := s.cells[i*s.n+j]; {
		case cell >= 0:
			return weights[cell]
		case principal && i == j:
			return 0
		}
		return none
	}
	u, v = make([]int, s.n), slices.Repeat([]int{-1 << 20}, s.n)
	for i := range s.n {
		for j := range s.n {
			u[i] = max(u[i], at(i, j))
		}
		for j := range s.n {
			v[j] = max(v[j], at(i, j)-u[i])
		}
	}
	return u, v
}

func (s square) transposed() square {
	t := square{n: s.n, cells: make([]int, len(s.cells)), entries: s.entries}
	for i, cell := range s.cells {
		t.cells[i%s.n*s.n+i/s.n] = cell
	}
	return t
}

func total(list []int) (sum int) {
	for _, x := range list {
		sum += x
	}
	return sum
}

// shape bounds the degrees of the determinant or, with principal set, of all principal minors.
// A product of entries in different rows and columns weighs at most the sum of the potentials.
func (s square) shape(principal bool) Shape {
	t := s.transposed()
	bound := func(degree func(Poly) int) int {
		u, v := s.potentials(degree, principal)
		uOfT, vOfT := t.potentials(degree, principal)
		return max(min(total(u)+total(v), total(uOfT)+total(vOfT)), 0)
	}
	shape := Shape{Total: bound(Poly.TotalDegree)}
	for _, v := range Degrees(s.entries...).Variables() {
		shape.Degrees[v] = bound(func(p Poly) int { return p.Degree(v) })
	}
	return shape
}

// bits bounds the coefficients of the determinant or, with principal set, of the characteristic
// polynomial, which is the determinant of a matrix with one more term on its diagonal.
//
// Where all variables have the modulus 1, Hadamard's inequality bounds the determinant, and by
// Cauchy's inequality that bounds each coefficient. It holds for any scaling of the columns. The
// one by their potentials is tried too, since it evens out the rows of a Hankel matrix.
func (s square) bits(k *numberfield.Field, principal bool) int {
	sizes := make([]*big.Int, len(s.entries))
	for i, p := range s.entries {
		sizes[i] = k.Size(p.Numbers())
	}
	hadamard := func(shifts []int) int {
		product, entry := big.NewInt(1), new(big.Int)
		for i := range s.n {
			squares := new(big.Int)
			for j, cell := range s.cells[i*s.n:][:s.n] {
				if entry.SetInt64(0); cell >= 0 {
					entry.Set(sizes[cell])
				}
				if principal && i == j {
					entry.Add(entry, big.NewInt(1))
				}
				entry.Lsh(entry, uint(shifts[j]))
				squares.Add(squares, entry.Mul(entry, entry))
			}
			product.Mul(product, squares)
		}
		return max((product.BitLen()+1)/2-total(shifts), 1)
	}
	_, v := s.potentials(Poly.BitLen, principal)
	for j := range v {
		v[j] = -v[j] // No potential of a column is positive.
	}
	return min(hadamard(make([]int, s.n)), hadamard(v))
}

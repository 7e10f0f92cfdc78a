package height

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
)

// A Bound says that a polynomial in g with integer coordinates has at most this degree, and is
// below 2^Bits on the unit circle, in the sense of numberfield.Field.Size. By Cauchy's
// inequality, so are its coefficients. For a matrix it bounds the degrees and the row sums.
type Bound struct{ Degree, Bits int }

// Matrix is what the bounds need to know about A.
type Matrix struct {
	k                 *numberfield.Field
	dimension, degree int
	// norm is R, which bounds the row sums on the unit circle and is at least 1.
	norm *big.Int
}

// New takes the entries of each row of A.
func New(k *numberfield.Field, rows [][]numberfield.Poly) Matrix {
	a := Matrix{k: k, dimension: len(rows), norm: big.NewInt(1)}
	for _, row := range rows {
		a.degree = max(a.degree, numberfield.MaxDegreeOf(row))
		if sum := sumOfSizes(k, row); sum.Cmp(a.norm) > 0 {
			a.norm = sum
		}
	}
	return a
}

func sumOfSizes(k *numberfield.Field, list []numberfield.Poly) *big.Int {
	sum := new(big.Int)
	for _, p := range list {
		sum.Add(sum, k.Size(p))
	}
	return sum
}

// Polynomial bounds s(A), for an s with integer coordinates.
func (a Matrix) Polynomial(s []numberfield.Poly) Bound {
	degree, size := 0, new(big.Int)
	for i, c := range slices.Backward(s) {
		size.Mul(size, a.norm).Add(size, a.k.Size(c))
		degree = max(degree, c.Degree()+i*a.degree)
	}
	return Bound{Degree: degree, Bits: size.BitLen()}
}

// Applied bounds the product of the matrix with a generator.
func (b Bound) Applied() Bound { return Bound{Degree: b.Degree, Bits: b.Bits + GeneratorBits} }

// Minors bounds those that would show a power of the matrix to have a higher rank than the
// given one, which is 0 after the last. A minor is at most the product of its row sums.
func (b Bound) Minors(ranks []int) Bound {
	weight := len(ranks) + 1
	for k, rank := range ranks {
		weight = max(weight, (k+1)*(rank+1))
	}
	return Bound{Degree: weight * b.Degree, Bits: weight * b.Bits}
}

// Determinant bounds det(U·N^power·V), for the n × n matrix N. U has rank rows and V as many
// columns, and their entries are integers of size at most 2^entryBits.
func (b Bound) Determinant(n, power, rank, entryBits int) Bound {
	rowSum := power*b.Bits + 2*entryBits + bits.Len(uint(n*rank))
	return Bound{Degree: rank * power * b.Degree, Bits: rank * rowSum}
}

// Grid returns the numbers of values of g and of embeddings on which the polynomial can
// vanish throughout only if it is zero. If it vanishes at more values than its degree, the
// embedding kills all its coefficients.
func (b Bound) Grid(k *numberfield.Field) (values, embeddings int) {
	return b.Degree + 1, Embeddings(k, b.Bits)
}

// Resultant takes polynomials in x whose leading coefficients are integers. Their resultant
// is a product of deg p·deg q differences of roots, and a root grows no faster in g than some
// (coefficient of x^(deg - i))^(1/i). Its size is bounded by the rows of Sylvester's matrix.
func Resultant(k *numberfield.Field, p, q []numberfield.Poly) Bound {
	dp, dq := len(p)-1, len(q)-1
	b := Bound{Bits: dq*sumOfSizes(k, p).BitLen() + dp*sumOfSizes(k, q).BitLen()}
	for _, f := range [][]numberfield.Poly{p, q} {
		for i, c := range f {
			b.Degree = max(b.Degree, dp*dq*c.Degree()/max(len(f)-1-i, 1))
		}
	}
	return b
}

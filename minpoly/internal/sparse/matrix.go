package sparse

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
)

// Matrix is a square integer matrix, stored by rows with ascending columns.
type Matrix struct {
	start   []int
	columns []int32
	// The values are in small if all are below 2^45, which the kernels take as they are,
	// and otherwise in large.
	small []float64
	large []*big.Int
}

// Scale returns d·m and d, for the least d > 0 that makes it an integer matrix.
func Scale(ctx context.Context, m *matrix.Matrix) (*Matrix, *big.Int, error) {
	d := m.Denominator()
	bytes := float64(m.NonZeros()) * float64(32+d.BitLen()/8)
	if err := work.Reserve(ctx, bytes, "clearing the denominators of the matrix", "use a smaller matrix"); err != nil {
		return nil, nil, err
	}
	a := &Matrix{start: make([]int, 1, m.Dim()+1), columns: make([]int32, 0, m.NonZeros()), small: make([]float64, 0, m.NonZeros())}
	scaled := new(big.Int)
	for i := range m.Dim() {
		for j, x := range m.Row(i) {
			value := x.Num()
			if d.BitLen() > 1 {
				value = scaled.Mul(scaled.Quo(d, x.Denom()), value)
			}
			a.push(j, value)
		}
		a.start = append(a.start, len(a.columns))
	}
	return a, d, ctx.Err()
}

func (a *Matrix) push(column int, value *big.Int) {
	if a.large == nil && value.BitLen() > fp.PrimeBits {
		a.large = make([]*big.Int, len(a.small), cap(a.small))
		for k, x := range a.small {
			a.large[k] = big.NewInt(int64(x))
		}
		a.small = nil
	}
	if a.columns = append(a.columns, int32(column)); a.large != nil {
		a.large = append(a.large, new(big.Int).Set(value))
	} else {
		a.small = append(a.small, float64(value.Int64()))
	}
}

// Dim returns the number of rows.
func (a *Matrix) Dim() int { return len(a.start) - 1 }

// NonZeros returns the number of stored entries.
func (a *Matrix) NonZeros() int { return len(a.columns) }

// value returns entry number k, in scratch or in storage that must not be changed.
func (a *Matrix) value(k int, scratch *big.Int) *big.Int {
	if a.large != nil {
		return a.large[k]
	}
	return scratch.SetInt64(int64(a.small[k]))
}

// Diagonal returns the entry in row i and column i.
func (a *Matrix) Diagonal(i int) *big.Int {
	k, found := slices.BinarySearch(a.columns[a.start[i]:a.start[i+1]], int32(i))
	if !found {
		return new(big.Int)
	}
	return new(big.Int).Set(a.value(a.start[i]+k, new(big.Int)))
}

// rowSum returns Σ |a_ij|^power over row i, for power 1 or 2.
func (a *Matrix) rowSum(i, power int) *big.Int {
	sum, term, scratch := new(big.Int), new(big.Int), new(big.Int)
	var tiny int64 // Up to 2^31 squares below 2^30.
	for k := a.start[i]; k < a.start[i+1]; k++ {
		if a.large == nil && -1<<15 < a.small[k] && a.small[k] < 1<<15 {
			x := int64(a.small[k])
			if power == 2 {
				x *= x
			}
			tiny += max(x, -x)
		} else if x := a.value(k, scratch); power == 2 {
			sum.Add(sum, term.Mul(x, x))
		} else {
			sum.Add(sum, term.Abs(x))
		}
	}
	return sum.Add(sum, big.NewInt(tiny))
}

// NormBits returns b such that every row has Σ |a_ij| < 2^b.
func (a *Matrix) NormBits() int {
	b := 0
	for i := range a.Dim() {
		b = max(b, a.rowSum(i, 1).BitLen())
	}
	return b
}

// EntryBits returns the length of the longest entry.
func (a *Matrix) EntryBits() int {
	longest, size := 0, 0.0
	for _, x := range a.large {
		longest = max(longest, x.BitLen())
	}
	for _, x := range a.small {
		size = max(size, x, -x)
	}
	return max(longest, bits.Len64(uint64(size)))
}

// CharpolyBits returns b such that every coefficient of the characteristic polynomial
// is below 2^b in size. A coefficient is a sum of principal minors, a minor is at most
// the product of the lengths of its rows (Hadamard), and so the sum over all sets of
// rows is at most ∏ (1 + |row|).
func (a *Matrix) CharpolyBits() int {
	const fraction = 8 // Lengths are rounded up to multiples of 2^-8.
	product, shift := big.NewInt(1), 0
	for i := range a.Dim() {
		length := a.rowSum(i, 2)
		length.Sqrt(length.Lsh(length, 2*fraction)).Add(length, big.NewInt(1+1<<fraction))
		excess := max(product.Mul(product, length).BitLen()-64, 0)
		product.Rsh(product, uint(excess)).Add(product, big.NewInt(1)) // Rounded up to 64 bits.
		shift += excess - fraction
	}
	return product.BitLen() + shift
}

// Equal reports whether a and b have the same entries, stored in the same way.
func (a *Matrix) Equal(b *Matrix) bool {
	return slices.Equal(a.start, b.start) && slices.Equal(a.columns, b.columns) && slices.Equal(a.small, b.small) &&
		slices.EqualFunc(a.large, b.large, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}

// Digest returns a SHA-256 digest of the entries.
func (a *Matrix) Digest() string {
	h := sha256.New()
	var row []byte
	for i := range a.Dim() {
		row = binary.AppendUvarint(row[:0], uint64(a.start[i+1]-a.start[i]))
		for k := a.start[i]; k < a.start[i+1]; k++ {
			if row = binary.AppendUvarint(row, uint64(a.columns[k])); a.large != nil {
				row = append(a.large[k].Append(row, 16), ' ')
			} else {
				row = binary.AppendVarint(row, int64(a.small[k]))
			}
		}
		h.Write(row)
	}
	return fmt.Sprintf("%t-%x", a.large != nil, h.Sum(nil))
}

// Reduced is a matrix modulo one prime.
type Reduced struct {
	*Matrix
	values []float64
}

// Modulo returns a with entries that the kernels of f accept.
func (a *Matrix) Modulo(f *fp.Field) Reduced {
	if a.large == nil {
		return Reduced{a, a.small}
	}
	return Reduced{a, f.Bigs(a.large)}
}

// Row returns the columns and values of row i.
func (r Reduced) Row(i int) ([]int32, []float64) {
	return r.columns[r.start[i]:r.start[i+1]], r.values[r.start[i]:r.start[i+1]]
}

// Scatter writes the residues of row i into a row of zeros.
func (r Reduced) Scatter(f *fp.Field, dst []float64, i int) {
	columns, values := r.Row(i)
	for k, j := range columns {
		dst[j] = f.Reduce(values[k])
	}
}

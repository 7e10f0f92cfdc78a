package sparse

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// A matrix with small entries multiplies a big integer limb by limb, in vector lanes.
//
// Let rows have Σ |a_ij| < 2^r, and let limbs have b = 51 - r bits. If all limbs are at
// most 2^b in size, a row's sum with one more limb is at most 2^51, so float64 holds
// it exactly. Its carry is at most 2^r, and what stays behind at most 2^(b-1). For
// r ≤ 25 the two together are again at most 2^b. The top limb is kept zero before a
// product, so that no carry is lost.
const maxLimbNormBits = 25

// limbs holds number i in data[i·width:][:width], lowest limb first. With several vectors,
// their entries for one row follow each other.
type limbs struct {
	bits, width int
	data        []float64
}

// fewValuesBits is the length up to which the entries of long vectors mostly repeat.
const fewValuesBits = 10

func (e Exact) applyInLimbs(ctx context.Context, p poly.Poly, vectors []Vector) ([]Vector, error) {
	a, count := e.a, len(vectors)
	n := a.Dim() * count
	var support []int
	var values []*big.Int
	vBits := 0
	for k, v := range vectors {
		for i, x := range v {
			if x != nil {
				support, values, vBits = append(support, i*count+k), append(values, x), max(vBits, x.BitLen())
			}
		}
	}
	if support == nil {
		return vectors, nil
	}
	x, term := limbs{bits: 51 - e.normBits}, new(big.Int)
	base, grain := float64(int64(1)<<x.bits), 4/min(count&-count, 4) // A row is whole registers.
	var next []float64
	written := map[int64][]float64{} // The row of c times each value, if those are few.
	full := true
	for k := p.Degree(); k >= 0; k-- {
		c := p.Coefficient(k)
		if width := (c.BitLen()+vBits+x.bits-1)/x.bits + 1; full || width > x.width {
			x.widen(n, (max(width, x.width+1)+grain-1)/grain*grain)
			next = make([]float64, len(x.data))
		}
		clear(next)
		clear(written)
		for j := 0; j < len(support) && c.Sign() != 0; j++ {
			row, key := next[support[j]*x.width:][:x.width], values[j].Int64()
			if twin, ok := written[key]; ok {
				copy(row, twin)
				continue
			}
			x.split(row, term.Mul(c, values[j]))
			if vBits <= fewValuesBits {
				written[key] = row
			}
		}
		if err := a.addLimbProduct(ctx, next, x.data, count*x.width, base, k < p.Degree()); err != nil {
			return nil, err
		}
		if x.data, next = next, x.data; ctx.Err() != nil {
			return nil, ctx.Err()
		}
		full = x.full()
	}
	return x.vectors(count), nil
}

// productInLimbs multiplies vectors by the matrices in turn. Those need not be square, and
// normBits is the r of them all.
func productInLimbs(ctx context.Context, matrices []*Matrix, normBits int, vectors []Vector) ([]Vector, error) {
	x, count, vBits := limbs{bits: 51 - normBits}, len(vectors), 0
	for _, y := range slices.Concat(vectors...) {
		if y != nil {
			vBits = max(vBits, y.BitLen())
		}
	}
	x.widen(len(vectors[0])*count, fp.Padded(vBits/x.bits+2))
	for k, v := range vectors {
		for i, y := range v {
			if y != nil {
				x.split(x.data[(i*count+k)*x.width:], y)
			}
		}
	}
	base := float64(int64(1) << x.bits)
	var next []float64
	for _, a := range matrices {
		next = append(next[:0], make([]float64, a.Dim()*count*x.width)...)
		if err := cmp.Or(a.addLimbProduct(ctx, next, x.data, count*x.width, base, true), ctx.Err()); err != nil {
			return nil, err
		}
		x.data, next = next, x.data
		if x.full() {
			x.widen(a.Dim()*count, fp.Padded(x.width+1))
		}
	}
	return x.vectors(count), nil
}

// full reports whether some top limb is in use.
func (x *limbs) full() bool {
	for top := x.width - 1; top < len(x.data); top += x.width {
		if x.data[top] != 0 {
			return true
		}
	}
	return false
}

// vectors returns the numbers as so many vectors.
func (x *limbs) vectors(count int) []Vector {
	vectors := make([]Vector, count)
	for k := range vectors {
		vectors[k] = make(Vector, len(x.data)/(count*x.width))
		for i := range vectors[k] {
			vectors[k][i] = x.join(x.data[(i*count+k)*x.width:][:x.width])
		}
	}
	return vectors
}

// parallelLimbs is the number of products of limbs from which one product is worth sharing between threads.
const parallelLimbs = 1 << 24

// addLimbProduct adds A·src to dst, unless src is not in use yet, and carries. A row has stride limbs.
func (a *Matrix) addLimbProduct(ctx context.Context, dst, src []float64, stride int, base float64, inUse bool) error {
	addRows := func(low, high int) {
		for i := low; i < high && inUse; i++ {
			from, to := a.start[i], a.start[i+1]
			kernel.Accumulate(dst[i*stride:][:stride], src, stride, a.columns[from:to], a.small[from:to])
		}
		if low < high {
			kernel.Carry(dst[low*stride:high*stride], base) // All numbers at once: nothing passes a top limb.
		}
	}
	if a.NonZeros()*stride < parallelLimbs {
		addRows(0, a.Dim())
		return nil
	}
	const parts = 32
	return work.For(ctx, parts, func(k int) error {
		addRows(k*a.Dim()/parts, (k+1)*a.Dim()/parts)
		return nil
	})
}

func (x *limbs) widen(n, width int) {
	data := make([]float64, n*width)
	for i := range n {
		copy(data[i*width:], x.data[i*x.width:][:x.width])
	}
	x.data, x.width = data, width
}

// split writes the limbs of value into a row of zeros.
func (x *limbs) split(row []float64, value *big.Int) {
	words, width := value.Bits(), uint(x.bits)
	sign, mask := float64(value.Sign()), big.Word(1)<<width-1
	row = row[:(value.BitLen()+x.bits-1)/x.bits]
	for l := range row {
		at := uint(l) * width
		w := words[at/64] >> (at % 64)
		if at/64+1 < uint(len(words)) {
			w |= words[at/64+1] << 1 << (63 - at%64) // Two shifts need no test for one of 64.
		}
		row[l] = sign * float64(int64(w&mask))
	}
}

// join returns the value of a row, or nil for zero.
func (x *limbs) join(row []float64) *big.Int {
	for len(row) > 0 && row[len(row)-1] == 0 {
		row = row[:len(row)-1]
	}
	if len(row) == 0 {
		return nil
	}
	words := make([]big.Word, len(row)*x.bits/64+2)
	var carry int64
	for l, y := range row {
		carry += int64(y)
		digit, at := big.Word(carry&(1<<x.bits-1)), l*x.bits
		words[at/64] |= digit << (at % 64)
		words[at/64+1] |= digit >> (64 - at%64)
		carry >>= x.bits
	}
	value := new(big.Int).SetBits(words)
	if carry != 0 {
		top := big.NewInt(carry)
		value.Add(value, top.Lsh(top, uint(len(row)*x.bits)))
	}
	if value.Sign() == 0 {
		return nil
	}
	return value
}

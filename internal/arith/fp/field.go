package fp

import (
	"math/big"
	"math/bits"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

// Field is arithmetic modulo an odd prime.
type Field struct {
	p, inverse float64
	moduli     *kernel.Moduli
	// radix[k] is 2^(64k) modulo p.
	radix [6]uint64
}

// New returns the field of p elements, 2 < p < 2^46.
func New(p uint64) *Field {
	f := &Field{float64(p), 1 / float64(p), kernel.NewModuli(p), [6]uint64{1}}
	for k := 1; k < len(f.radix); k++ {
		_, f.radix[k] = bits.Div64(f.radix[k-1], 0, p)
	}
	return f
}

// Prime returns p.
func (f *Field) Prime() uint64 { return uint64(f.p) }

// Reduce returns the residue of an integer below 2^52.
func (f *Field) Reduce(x float64) float64 { return kernel.Reduce(x, f.p, f.inverse) }

// Mul returns a·b.
func (f *Field) Mul(a, b float64) float64 { return kernel.MulMod(a, b, f.p, f.inverse) }

// Add returns a + b.
func (f *Field) Add(a, b float64) float64 { return kernel.Reduce(a+b, f.p, f.inverse) }

// MulAdd returns a·b + c.
func (f *Field) MulAdd(a, b, c float64) float64 {
	return kernel.Reduce(kernel.MulMod(a, b, f.p, f.inverse)+c, f.p, f.inverse)
}

// Pow returns a^n.
func (f *Field) Pow(a float64, n uint64) float64 {
	r := 1.0
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			r = f.Mul(r, a)
		}
		a = f.Mul(a, a)
	}
	return r
}

// Inv returns 1/a, and 0 for a = 0, by Euclid's algorithm.
func (f *Field) Inv(a float64) float64 {
	x, y := f.Prime(), f.Uint(f.Reduce(a))
	s, t := int64(0), int64(1) // x is s·a and y is t·a modulo p.
	for y != 0 {
		q := x / y
		x, y = y, x-q*y
		s, t = t, s-int64(q)*t
	}
	return f.Reduce(float64(s))
}

// Uint returns the representative of a in [0, p).
func (f *Field) Uint(a float64) uint64 {
	if a < 0 {
		a += f.p
	}
	return uint64(int64(a))
}

// AppendUints appends the representatives of the residues.
func (f *Field) AppendUints(dst []uint64, residues []float64) []uint64 {
	for _, a := range residues {
		dst = append(dst, f.Uint(a))
	}
	return dst
}

// Big returns the residue of x, by Horner's rule on four words at a time. The sum of the
// words, each times its power of 2^64 modulo p, is below 2^113, so it needs no division.
func (f *Field) Big(x *big.Int) float64 {
	words, radix := x.Bits(), &f.radix
	whole := len(words) &^ 3
	var high, low uint64
	for k, w := range words[whole:] {
		high, low = kernel.AddProduct(high, low, uint64(w), radix[k])
	}
	for ; whole > 0; whole -= 4 {
		w := (*[4]big.Word)(words[whole-4:])
		h, l := kernel.AddProduct(0, uint64(w[0]), uint64(w[1]), radix[1])
		h, l = kernel.AddProduct(h, l, uint64(w[2]), radix[2])
		h, l = kernel.AddProduct(h, l, uint64(w[3]), radix[3])
		h, l = kernel.AddProduct(h, l, low, radix[4])
		high, low = kernel.AddProduct(h, l, high, radix[5])
	}
	return f.Reduce(float64(int64(bits.Rem64(high, low, f.Prime())) * int64(x.Sign())))
}

// Bigs returns the residues of xs.
func (f *Field) Bigs(xs []*big.Int) []float64 {
	out := make([]float64, len(xs))
	for i, x := range xs {
		out[i] = f.Big(x)
	}
	return out
}

// MulAdds sets dst[i] to a[i]·b[i] + c[i]. Inputs lie in (-2p, 2p).
func (f *Field) MulAdds(dst, a, b, c []float64) { kernel.MulAdd(dst, a, b, c, f.moduli) }

// Combine adds Σ_j coefficients[j] · src[rows[j]·stride:] to dst.
func (f *Field) Combine(dst, src []float64, stride int, rows []int32, coefficients []float64) {
	kernel.Combine(dst, src, stride, rows, coefficients, f.moduli)
}

// counting is 0, 1, 2, ...: the rows of a dense combination.
var counting = func() (c [16]int32) {
	for i := range c {
		c[i] = int32(i)
	}
	return c
}()

// AddRows adds Σ_j coefficients[j] · src[j·stride:] to dst. It takes few rows at a
// time, so that the processor can follow them all through memory.
func (f *Field) AddRows(dst, src []float64, stride int, coefficients []float64) {
	for j := 0; j < len(coefficients); j += len(counting) {
		n := min(len(counting), len(coefficients)-j)
		f.Combine(dst, src[j*stride:], stride, counting[:n], coefficients[j:])
	}
}

// AddMultiple adds c·src to dst.
func (f *Field) AddMultiple(dst, src []float64, c float64) {
	f.Combine(dst, src, 0, counting[:1], []float64{c})
}

// Scaled returns c·v.
func (f *Field) Scaled(v []float64, c float64) []float64 {
	out := make([]float64, len(v))
	f.AddMultiple(out, v, c)
	return out
}

// Dot returns Σ a[i]·b[i].
func (f *Field) Dot(a, b []float64) float64 {
	var sum float64
	for len(a) > 0 {
		n := min(len(a), 64) // 64 residues stay below 2^52.
		for i, x := range a[:n] {
			sum += f.Mul(x, b[i])
		}
		sum, a, b = f.Reduce(sum), a[n:], b[n:]
	}
	return sum
}

// IsZero reports whether every residue of v is zero.
func IsZero(v []float64) bool {
	for _, x := range v {
		if x != 0 {
			return false
		}
	}
	return true
}

package bigmul

import (
	"math/big"
	"sync"
)

// Divisor divides by a fixed d > 0 with two multiplications (Barrett).
type Divisor struct {
	d *big.Int
	// reciprocal gives about 2^(2·bits + slack) / d, for d of that many bits; nil if d is short.
	reciprocal func() *big.Int
}

// slack is the number of bits by which a dividend may exceed d².
const slack = 32

// NewDivisor prepares division by d.
func NewDivisor(d *big.Int) *Divisor {
	if len(d.Bits()) < 2*threshold {
		return &Divisor{d: d}
	}
	return &Divisor{d, sync.OnceValue(func() *big.Int { return reciprocal(d, d.BitLen()+slack) })}
}

// reciprocal returns 2^(d.BitLen() + bits) / d to within 2, by Newton's iteration. Half the
// bits and 32 more leave an error far below 1 once they are squared; the rest is truncation.
func reciprocal(d *big.Int, bits int) *big.Int {
	d = new(big.Int).Rsh(d, uint(max(d.BitLen()-bits-32, 0)))
	n, power := d.BitLen(), big.NewInt(1)
	if bits < 64*threshold {
		return power.Quo(power.Lsh(power, uint(n+bits)), d)
	}
	half := bits/2 + 32
	r := reciprocal(d, half)
	miss := power.Sub(power.Lsh(power, uint(n+half)), Mul(new(big.Int), d, r))
	Mul(miss, miss, r).Rsh(miss, uint(n+2*half-bits))
	return r.Add(r.Lsh(r, uint(bits-half)), miss)
}

// DivMod returns q and r with x = q·d + r and 0 ≤ r < d.
func (v *Divisor) DivMod(x *big.Int) (q, r *big.Int) {
	n := v.d.BitLen()
	if v.reciprocal == nil || x.BitLen() > 2*n+slack || x.BitLen() < n+32*threshold {
		return new(big.Int).DivMod(x, v.d, new(big.Int))
	}
	unused := uint(2*n + slack - x.BitLen())
	q = new(big.Int).Rsh(x, uint(n))
	Mul(q, q, new(big.Int).Rsh(v.reciprocal(), unused)).Rsh(q, uint(n+slack)-unused)
	return mend(x, v.d, q)
}

// QuoRem returns the quotient and the remainder of x ≥ 0 by d > 0.
func QuoRem(x, d *big.Int) (q, r *big.Int) {
	bits := x.BitLen() - d.BitLen() + 1
	if min(bits, d.BitLen()) < 4*64*threshold {
		return new(big.Int).QuoRem(x, d, new(big.Int))
	}
	q = new(big.Int).Rsh(x, uint(d.BitLen()))
	return mend(x, d, Mul(q, q, reciprocal(d, bits)).Rsh(q, uint(bits)))
}

// mend returns the quotient and the remainder of x by d, given an estimate of the quotient,
// which it overwrites. That is off by a few units at most, so the division is short.
func mend(x, d, estimate *big.Int) (q, r *big.Int) {
	r = Mul(new(big.Int), estimate, d)
	correction, r := new(big.Int).DivMod(r.Sub(x, r), d, new(big.Int))
	return estimate.Add(estimate, correction), r
}

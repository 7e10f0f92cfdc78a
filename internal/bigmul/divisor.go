package bigmul

import "math/big"

// Divisor divides by a fixed d > 0 with two multiplications (Barrett).
type Divisor struct {
	d *big.Int
	// reciprocal is ⌊2^(2·bits + slack) / d⌋, for d of that many bits; nil if d is short.
	reciprocal *big.Int
}

// slack is the number of bits by which a dividend may exceed d².
const slack = 32

// NewDivisor prepares division by d.
func NewDivisor(d *big.Int) *Divisor {
	if len(d.Bits()) < 2*threshold {
		return &Divisor{d: d}
	}
	power := new(big.Int).Lsh(big.NewInt(1), uint(2*d.BitLen()+slack))
	return &Divisor{d, power.Quo(power, d)}
}

// DivMod returns q and r with x = q·d + r and 0 ≤ r < d.
func (v *Divisor) DivMod(x *big.Int) (q, r *big.Int) {
	n := v.d.BitLen()
	if v.reciprocal == nil || x.BitLen() > 2*n+slack || x.BitLen() < n {
		return new(big.Int).DivMod(x, v.d, new(big.Int))
	}
	// The estimate is off by a few units at most; the last division mends it exactly.
	unused := uint(2*n + slack - x.BitLen())
	q = new(big.Int).Rsh(x, uint(n))
	Mul(q, q, new(big.Int).Rsh(v.reciprocal, unused)).Rsh(q, uint(n+slack)-unused)
	r = Mul(new(big.Int), q, v.d)
	correction, r := new(big.Int).DivMod(r.Sub(x, r), v.d, new(big.Int))
	return q.Add(q, correction), r
}

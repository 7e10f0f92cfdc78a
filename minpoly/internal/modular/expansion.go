package modular

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// An expansion is a p-adic vector of a kernel, found digit by digit by Dixon's method. With
// d digits added and carried, F^Size·sum + p^d·residual = 0.
type expansion struct {
	// number is its place in its batch.
	number               int
	digit, sum, residual sparse.Vector
}

// addDigit adds the latest digit to the sum, at the given power of p.
func (e *expansion) addDigit(power *big.Int) {
	var term big.Int
	for i, x := range e.digit {
		if x != nil {
			e.sum[i] = orZero(e.sum[i])
			e.sum[i].Add(e.sum[i], term.Mul(x, power))
		}
	}
}

// carry updates the residual, given the image of the latest digit. It reports whether that digit was right.
func (e *expansion) carry(image sparse.Vector, prime *big.Int) bool {
	var remainder big.Int
	for i, x := range image {
		if x != nil {
			e.residual[i] = orZero(e.residual[i])
			e.residual[i].Sub(e.residual[i], x)
		}
		if r := e.residual[i]; r != nil {
			r.QuoRem(r, prime, &remainder)
			if remainder.Sign() != 0 {
				return false
			}
		}
	}
	return true
}

func orZero(x *big.Int) *big.Int {
	if x == nil {
		return new(big.Int)
	}
	return x
}

// guess returns the numerators of short fractions that have the digits so far, or nil.
func (e *expansion) guess(modulus *big.Int) sparse.Vector {
	var rows []int // The lowest entries come first, since they tend to have the whole denominator.
	for i, x := range slices.Backward(e.sum) {
		if x != nil {
			rows = append(rows, i)
		}
	}
	numerators, _, ok := crt.Fractions(len(rows), func(k int) *big.Int { return new(big.Int).Set(e.sum[rows[k]]) }, modulus)
	if !ok {
		return nil
	}
	w := make(sparse.Vector, len(e.sum))
	for k, x := range numerators {
		if x.Sign() != 0 {
			w[rows[k]] = x
		}
	}
	return w
}

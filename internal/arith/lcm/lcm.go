// Package lcm builds least common multiples, such as a common denominator.
package lcm

import "math/big"

// Include sets multiple to the least common multiple of itself and factor. Both are positive.
func Include(multiple, factor *big.Int) {
	missing := new(big.Int).GCD(nil, nil, multiple, factor)
	missing.Quo(factor, missing)
	multiple.Mul(multiple, missing)
}

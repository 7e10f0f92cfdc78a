package sums

import (
	"math"
	"math/big"
)

// Bounds tell where the terms of each sum lie. Work directories store them.
type Bounds struct {
	// Sums has nil for a sum that has no configuration.
	Sums []*Extent
	// Any two exponents of symbol i in one sum differ by a multiple of Strides[i].
	Strides []int64
	// Cuts hold for all sums.
	Cuts []Cut `json:",omitempty"`
}

// An Extent bounds one sum.
type Extent struct {
	// Low and High bound the exponent of each symbol.
	Low, High []int64
	// The sum times the weights' denominator to the power Fractions has integer coefficients,
	// whose absolute values are below 2^Bits.
	Fractions, Bits int64
}

// Bits returns the size of a modulus that tells all coefficients apart, with their signs.
func (b Bounds) Bits() int64 {
	var bits int64
	for _, e := range b.Sums {
		if e != nil {
			bits = max(bits, e.Bits)
		}
	}
	return bits + 1
}

// Bits returns those of an Extent, given a bound on log₂ of the mass of its sum.
func (w *Weights) Bits(logMass float64, fractions int64) int64 {
	logScale := float64(fractions) * Log2(new(big.Rat).SetInt(w.Denominator))
	return int64(math.Floor(logMass+logScale)) + 1
}

// logUnit divides every logarithm that is a bound, so sums and multiples of them are exact.
const logUnit = 1.0 / (1 << 16)

func roundUp(x float64) float64 { return (math.Ceil(x/logUnit) + 1) * logUnit }

// Log2 returns an upper bound on the logarithm of a positive number.
func Log2(x *big.Rat) float64 {
	if x.Cmp(big.NewRat(1, 1)) == 0 {
		return 0
	}
	mantissa := new(big.Float)
	exponent := new(big.Float).SetPrec(53).SetMode(big.AwayFromZero).SetRat(x).MantExp(mantissa)
	m, _ := mantissa.Float64()
	return float64(exponent) + roundUp(math.Log2(m))
}

// GCD returns the greatest common divisor, which is not negative.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

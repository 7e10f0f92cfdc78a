package ball

import "math/big"

// Ends returns two exact numbers between which a known ball lies.
func (x Ball) Ends() (low, high Ball) {
	reach := zero
	if x.radius.mantissa != 0 {
		reach = dyadic{big.NewInt(int64(x.radius.mantissa*(1<<30)) + 1), x.radius.exponent - 30}
	}
	return Ball{mid: x.mid.add(reach.neg())}, Ball{mid: x.mid.add(reach)}
}

// Overlaps reports whether two known balls may hold the same number.
func Overlaps(x, y Ball) bool {
	xLow, xHigh := x.Ends()
	yLow, yHigh := y.Ends()
	return CompareMidpoints(xLow, yHigh) <= 0 && CompareMidpoints(yLow, xHigh) <= 0
}

// Fixed returns an integer that is less than 2 away from x/2^grid, if the ball is small enough to tell one.
func (x Ball) Fixed(grid int) (*big.Int, bool) {
	if !x.Known() || x.radius.mantissa != 0 && x.radius.exponent > grid {
		return nil, false
	}
	return x.Shift(-grid).mid.floor(), true
}

// Binary returns the midpoint of a known ball as mantissa · 2^exponent.
func (x Ball) Binary() (mantissa *big.Int, exponent int) {
	return new(big.Int).Set(x.mid.mantissa), x.mid.exponent
}

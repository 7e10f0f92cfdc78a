package ball

import (
	"math"
	"math/big"
)

// Complex is a complex number with a ball for each part.
type Complex struct{ Re, Im Ball }

// Known reports whether both parts are.
func (z Complex) Known() bool { return z.Re.Known() && z.Im.Known() }

// IsZero reports whether z is exactly zero.
func (z Complex) IsZero() bool { return z.Re.IsZero() && z.Im.IsZero() }

// Conjugate returns the complex conjugate.
func (z Complex) Conjugate() Complex { return Complex{z.Re, z.Im.Neg()} }

// Midpoint returns that of a known ball, exactly.
func (x Ball) Midpoint() *big.Float {
	f := new(big.Float).SetInt(x.mid.mantissa)
	return f.SetMantExp(f, x.mid.exponent)
}

// Sign returns that of x, and whether the ball leaves no doubt about it.
func (x Ball) Sign() (sign int, certain bool) {
	if !x.IsZero() && !x.Sharp(1) {
		return 0, false
	}
	return x.mid.sign(), true
}

// Real returns x as a complex number.
func (a *Arithmetic) Real(x Ball) Complex { return Complex{x, Ball{mid: zero}} }

// Sum returns z + w.
func (a *Arithmetic) Sum(z, w Complex) Complex { return Complex{a.Add(z.Re, w.Re), a.Add(z.Im, w.Im)} }

// Difference returns z - w.
func (a *Arithmetic) Difference(z, w Complex) Complex {
	return Complex{a.Sub(z.Re, w.Re), a.Sub(z.Im, w.Im)}
}

// Product returns z·w.
func (a *Arithmetic) Product(z, w Complex) Complex {
	if z.Im.IsZero() && w.Im.IsZero() {
		return a.Real(a.Mul(z.Re, w.Re))
	}
	return Complex{
		a.Sub(a.Mul(z.Re, w.Re), a.Mul(z.Im, w.Im)),
		a.Add(a.Mul(z.Re, w.Im), a.Mul(z.Im, w.Re)),
	}
}

// Norm returns |z|².
func (a *Arithmetic) Norm(z Complex) Ball { return a.Add(a.Mul(z.Re, z.Re), a.Mul(z.Im, z.Im)) }

// Modulus returns |z|.
func (a *Arithmetic) Modulus(z Complex) Ball {
	norm := a.Norm(z)
	if !norm.Known() || norm.Sharp(1) {
		return a.Sqrt(norm)
	}
	return a.Int(0).Widen(z.Re.Size()).Widen(z.Im.Size())
}

// Inverse returns 1/z.
func (a *Arithmetic) Inverse(z Complex) Complex {
	norm := a.Norm(z)
	return Complex{a.Quo(z.Re, norm), a.Quo(z.Im.Neg(), norm)}
}

// Power returns z^n.
func (a *Arithmetic) Power(z Complex, n int) Complex {
	if n < 0 {
		z, n = a.Inverse(z), -n
	}
	result := a.Real(a.Int(1))
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			result = a.Product(result, z)
		}
		if n > 1 {
			z = a.Product(z, z)
		}
	}
	return result
}

// Polynomial returns the value at z of the one with these ascending coefficients.
func (a *Arithmetic) Polynomial(coefficients []Complex, z Complex) Complex {
	value := a.Real(a.Int(0))
	for i := len(coefficients) - 1; i >= 0; i-- {
		value = a.Sum(a.Product(value, z), coefficients[i])
	}
	return value
}

// maxAngleBits bounds an angle, each of whose bits costs a doubling.
const maxAngleBits = 1000

// Exponential returns e^z.
func (a *Arithmetic) Exponential(z Complex) Complex {
	if !z.Known() || z.Im.Size().mantissa != 0 && z.Im.Size().exponent > maxAngleBits {
		return Complex{}
	}
	modulus := a.Exp(z.Re)
	if z.Im.IsZero() {
		return a.Real(modulus)
	}
	sine := a.cos(a.Sub(z.Im, a.Pi().Shift(-1)))
	return Complex{a.Mul(modulus, a.cos(z.Im)), a.Mul(modulus, sine)}
}

// Logarithm returns the principal logarithm of z. It is unknown if z may lie on either side of the cut.
func (a *Arithmetic) Logarithm(z Complex) Complex {
	norm := a.Norm(z)
	if !norm.Sharp(8) {
		return Complex{}
	}
	return Complex{a.Log(norm).Shift(-1), a.argument(z)}
}

// argument turns z back by a guess y. What is left has a tangent t, and its angle is within |t|³ of t.
// So each step triples the digits of y, and certifies them.
func (a *Arithmetic) argument(z Complex) Ball {
	right, _ := z.Re.Sign()
	up, isOffAxis := z.Im.Sign()
	switch {
	case z.Im.IsZero() && right > 0:
		return z.Im
	case z.Im.IsZero():
		return a.Pi()
	case !isOffAxis && right <= 0:
		return Ball{}
	}
	unit := a.Product(z, a.Real(a.Quo(a.Int(1), a.Modulus(z))))
	if !unit.Known() {
		return Ball{}
	}
	x, _ := unit.Re.Midpoint().Float64()
	y, _ := unit.Im.Midpoint().Float64()
	angle := Ball{mid: dyadicOf(math.Atan2(math.Copysign(y, float64(up)), x))}
	for bits := 20; bits < 3*a.precision && angle.Known(); bits *= 3 {
		angle.radius = Bound{}
		rest := a.Product(unit, a.Exponential(Complex{a.Int(0), angle.Neg()}))
		t := a.Quo(rest.Im, rest.Re)
		if sign, _ := rest.Re.Sign(); sign <= 0 || !t.Known() {
			return Ball{}
		}
		angle = a.Add(angle, t).Widen(t.Size().Mul(t.Size()).Mul(t.Size()))
	}
	return angle
}

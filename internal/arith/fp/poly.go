package fp

import (
	"slices"
)

// Poly is a polynomial, ascending, whose last coefficient is not zero.
type Poly []float64

// Degree returns the degree, and -1 for zero.
func (a Poly) Degree() int { return len(a) - 1 }

// Trim drops the leading zeros of a list of coefficients.
func Trim(a []float64) Poly {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// Monic divides a by its leading coefficient.
func (f *Field) Monic(a Poly) Poly {
	if len(a) == 0 {
		return nil
	}
	return f.Scaled(a, f.Inv(a[len(a)-1]))
}

// PolyAdd returns a + c·b.
func (f *Field) PolyAdd(a, b Poly, c float64) Poly {
	sum := make([]float64, max(len(a), len(b)))
	copy(sum, a)
	f.AddMultiple(sum[:len(b)], b, c)
	return Trim(sum)
}

// karatsubaTerms is the length from which three products of halves beat the plain product.
const karatsubaTerms = 256

// PolyMul returns a·b.
func (f *Field) PolyMul(a, b Poly) Poly {
	if len(a) > len(b) {
		a, b = b, a
	}
	switch {
	case len(a) == 0:
		return nil
	case len(a) < karatsubaTerms:
		return f.plainProduct(a, b)
	}
	half, product := (len(b)+1)/2, make([]float64, len(a)+len(b)-1)
	add := func(at int, p Poly, sign float64) { f.AddMultiple(product[at:][:len(p)], p, sign) }
	b0, b1 := Trim(b[:half]), b[half:]
	if len(a) <= half {
		copy(product, f.PolyMul(a, b0))
		add(half, f.PolyMul(a, b1), 1)
		return Trim(product)
	}
	a0, a1 := Trim(a[:half]), a[half:]
	low, high := f.PolyMul(a0, b0), f.PolyMul(a1, b1)
	copy(product, low)
	copy(product[2*half:], high)
	middle := make([]float64, 2*half)
	copy(middle, f.PolyMul(f.PolyAdd(a0, a1, 1), f.PolyAdd(b0, b1, 1)))
	f.AddMultiple(middle[:len(low)], low, -1)
	f.AddMultiple(middle[:len(high)], high, -1)
	add(half, Trim(middle), 1)
	return Trim(product)
}

// plainProduct is for an a that is not zero, and no longer than b.
func (f *Field) plainProduct(a, b Poly) Poly {
	// Each group of coefficients of a combines shifted copies of b, padded with zeros.
	const group = len(counting)
	width := Padded(len(b) + min(group, len(a)) - 1)
	buffer := make([]float64, len(a)+2*width+group)
	product, padded := buffer[:len(a)+width:len(a)+width], buffer[len(a)+width:]
	copy(padded[group-1:], b)
	var reversed [group]float64
	for at := 0; at < len(a); at += group {
		n := copy(reversed[:], a[at:])
		slices.Reverse(reversed[:n])
		f.AddRows(product[at:at+width], padded[group-n:], 1, reversed[:n])
	}
	return Trim(product)
}

// FromRoots returns ∏ (x + c) over the given constants.
func (f *Field) FromRoots(constants []float64) Poly {
	// Short products are formed side by side: row i holds coefficient i of each. Missing
	// constants are taken as zero, and the powers of x that they bring are dropped.
	const most = 15
	lanes := Padded(len(constants)/most + 1)
	degree := (len(constants) + lanes - 1) / lanes
	padded, rows := make([]float64, degree*lanes), make([]float64, (degree+2)*lanes)
	copy(padded, constants)
	row := func(i int) []float64 { return rows[(i+1)*lanes:][:lanes] }
	for l := range lanes {
		row(0)[l] = 1
	}
	for n := range degree {
		for i := n + 1; i >= 0; i-- {
			f.MulAdds(row(i), row(i), padded[n*lanes:], row(i-1))
		}
	}
	// The running product is multiplied by each in turn, between two buffers with zeros around it.
	size := len(padded) + 2*most + 8
	product, next := make([]float64, size), make([]float64, size)
	product[degree] = 1
	var reversed [most + 1]float64
	for l := range lanes {
		for i := range degree + 1 {
			reversed[degree-i] = row(i)[l]
		}
		longer := next[degree:][:Padded((l+1)*degree+1)]
		clear(longer)
		f.AddRows(longer, product, 1, reversed[:degree+1])
		product, next = next, product
	}
	return product[degree:][len(padded)-len(constants) : len(padded)+1]
}

// DivMod returns the quotient and the remainder of a by b ≠ 0.
func (f *Field) DivMod(a, b Poly) (quotient, remainder Poly) {
	d := b.Degree()
	if len(a) <= d {
		return nil, a
	}
	rest, inverse := slices.Clone(a), f.Inv(b[d])
	quotient = make(Poly, len(a)-d)
	for i := len(quotient) - 1; i >= 0; i-- {
		if quotient[i] = f.Mul(rest[i+d], inverse); quotient[i] != 0 {
			f.AddMultiple(rest[i:i+d], b, -quotient[i])
		}
	}
	return quotient, Trim(rest[:d])
}

// Mod returns the remainder of a by b ≠ 0.
func (f *Field) Mod(a, b Poly) Poly {
	_, r := f.DivMod(a, b)
	return r
}

// GCD returns the monic greatest common divisor.
func (f *Field) GCD(a, b Poly) Poly {
	for len(b) > 0 {
		a, b = b, f.Mod(a, b)
	}
	return f.Monic(a)
}

// Bezout returns s and t with s·a + t·b = 1, for coprime a and b.
func (f *Field) Bezout(a, b Poly) (s, t Poly) {
	s, t = Poly{1}, nil
	nextS, nextT := Poly(nil), Poly{1}
	for len(b) > 0 {
		q, r := f.DivMod(a, b)
		a, b = b, r
		s, nextS = nextS, f.PolyAdd(s, f.PolyMul(q, nextS), -1)
		t, nextT = nextT, f.PolyAdd(t, f.PolyMul(q, nextT), -1)
	}
	unit := f.Inv(a[0])
	return f.Scaled(s, unit), f.Scaled(t, unit)
}

// PowMod returns a^n modulo m.
func (f *Field) PowMod(a Poly, n uint64, m Poly) Poly { return f.quotientRing(m).pow(a, n) }

// Derivative returns a′, for a ≠ 0.
func (f *Field) Derivative(a Poly) Poly {
	derivative := make([]float64, a.Degree())
	for i := range derivative {
		derivative[i] = f.Mul(a[i+1], f.Reduce(float64(i+1)))
	}
	return Trim(derivative)
}

// IsSquarefree reports whether a has no repeated factor.
func (f *Field) IsSquarefree(a Poly) bool { return f.GCD(a, f.Derivative(a)).Degree() == 0 }

// Strip divides a ≠ 0 by b as often as it can, and returns what is left and how often.
func (f *Field) Strip(a, b Poly) (rest Poly, times int) {
	for {
		q, r := f.DivMod(a, b)
		if len(r) > 0 {
			return a, times
		}
		a = q
		times++
	}
}

// Interpolate returns the len(values) coefficients of the polynomial that takes
// values[i] at x = i, by Newton's forward differences.
func (f *Field) Interpolate(values []float64) []float64 {
	n := len(values)
	newton := make([]float64, n)
	row, next := slices.Clone(values), make([]float64, n)
	factorial := 1.0
	for k := range n {
		newton[k] = f.Mul(row[0], f.Inv(factorial))
		factorial = f.Mul(factorial, float64(k+1))
		next = append(next[:0], row[1:]...)
		f.AddMultiple(next, row, -1)
		row, next = next, row
	}
	row = row[:0]
	for k := n - 1; k >= 0; k-- { // row = row·(x - k) + newton[k]
		next = append(append(next[:0], newton[k]), row...)
		f.AddMultiple(next[:len(row)], row, -float64(k))
		row, next = next, row
	}
	return row
}

// FromPowerSums returns the monic polynomial whose roots have the given sums of their powers
// 1, 2, ..., up to its degree, which must be below p. By Newton's identities, the k-th
// coefficient from the top is -(c_0 s_k + ... + c_(k-1) s_1)/k.
func (f *Field) FromPowerSums(sums []float64) Poly {
	c := make(Poly, len(sums)+1)
	c[0] = 1
	for k := 1; k < len(c); k++ {
		f.AddMultiple(c[k:], sums, c[k-1])
		c[k] = -f.Mul(c[k], f.Inv(float64(k)))
	}
	slices.Reverse(c)
	return c
}

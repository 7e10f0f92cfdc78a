package laurent

import (
	"errors"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/poly"
)

// Poly is a Laurent polynomial with integer coefficients.
type Poly struct {
	// The value is w^low · p(w), with p(0) ≠ 0, or p and low both zero.
	low int
	p   poly.Poly
}

// New returns Σ coefficients[i] · w^(low+i).
func New(low int, coefficients ...int64) Poly { return FromPoly(low, poly.New(coefficients...)) }

// FromPoly returns w^low · p(w).
func FromPoly(low int, p poly.Poly) Poly {
	if p.IsZero() {
		return Poly{}
	}
	zeros := 0
	for p.Coefficient(zeros).Sign() == 0 {
		zeros++
	}
	return Poly{low + zeros, p.Shift(-zeros)}
}

// IsZero reports whether a is zero.
func (a Poly) IsZero() bool { return a.p.IsZero() }

// Low returns the lowest exponent of a, and 0 for zero.
func (a Poly) Low() int { return a.low }

// High returns the highest exponent of a, and -1 for zero.
func (a Poly) High() int { return a.low + a.p.Degree() }

// Coefficient returns a copy of the coefficient of w^i.
func (a Poly) Coefficient(i int) *big.Int { return a.p.Coefficient(i - a.low) }

// Coefficients returns copies of the coefficients from Low to High.
func (a Poly) Coefficients() []*big.Int { return a.p.Coefficients() }

// Equal reports whether a and b are the same polynomial.
func (a Poly) Equal(b Poly) bool { return a.low == b.low && a.p.Equal(b.p) }

// Add returns a + b.
func (a Poly) Add(b Poly) Poly {
	switch {
	case a.IsZero():
		return b
	case b.IsZero():
		return a
	}
	low := min(a.low, b.low)
	return FromPoly(low, a.p.Shift(a.low-low).Add(b.p.Shift(b.low-low)))
}

// Sub returns a - b.
func (a Poly) Sub(b Poly) Poly { return a.Add(b.Scale(big.NewInt(-1))) }

// Scale returns k·a.
func (a Poly) Scale(k *big.Int) Poly { return FromPoly(a.low, a.p.Scale(k)) }

// Mul returns a·b.
func (a Poly) Mul(b Poly) Poly { return FromPoly(a.low+b.low, a.p.Mul(b.p)) }

// Pow returns a^n.
func (a Poly) Pow(n uint) Poly { return FromPoly(a.low*int(n), a.p.Pow(n)) }

// Shift returns w^n · a.
func (a Poly) Shift(n int) Poly {
	if a.IsZero() {
		return a
	}
	return Poly{a.low + n, a.p}
}

// Reflect returns a(1/w).
func (a Poly) Reflect() Poly {
	c := a.Coefficients()
	slices.Reverse(c)
	return FromPoly(-a.High(), poly.FromBig(c...))
}

// Contract returns the polynomial b with b(w^n) = a(w), for n > 0, if there is one.
func (a Poly) Contract(n int) (Poly, bool) {
	var c []*big.Int
	for i, x := range a.Coefficients() {
		if (a.low+i)%n == 0 {
			c = append(c, x)
		} else if x.Sign() != 0 {
			return Poly{}, false
		}
	}
	return FromPoly(a.low/n, poly.FromBig(c...)), true
}

// Eval returns a(w). It fails at w = 0 if a has negative exponents.
func (a Poly) Eval(w *big.Rat) (*big.Rat, error) {
	if a.low >= 0 {
		return a.p.Shift(a.low).Eval(w), nil
	}
	if w.Sign() == 0 {
		return nil, errors.New("a Laurent polynomial with negative exponents has no value at 0")
	}
	value := a.p.Eval(w)
	return value.Quo(value, poly.New(1).Shift(-a.low).Eval(w)), nil
}

// String returns a in the variable w, such as "w^-2 + 4 + w^2".
func (a Poly) String() string { return a.Text("w") }

// Text returns a in the given variable, in ascending order.
func (a Poly) Text(variable string) string {
	var c []string
	for _, x := range a.Coefficients() {
		c = append(c, bigmul.Text(x))
	}
	return formula.PARI.Write(formula.Polynomial(formula.Symbol(variable), a.low, c))
}

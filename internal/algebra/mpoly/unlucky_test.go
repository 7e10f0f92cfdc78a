package mpoly

import (
	"math/big"
	"testing"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/testkit/must"
)

// These polynomials are built against the first prime and the first values that are tried.

var (
	overQ  = NewRing(numberfield.Rationals())
	first  = overQ.K.Embedding(0)
	x, y   = Var(0, 1), Var(1, 1)
	almost = Int(int64(first.Prime()) + 1)
)

func wantGCD(t *testing.T, g Poly) {
	t.Helper()
	p, q := overQ.Mul(g, Sum(x, y, Int(2))), overQ.Mul(g, Sum(x, y.Neg(), Int(3)))
	if got := must.Value(overQ.GCD(t.Context(), p, q)); !got.Equal(overQ.Normal(g)) {
		t.Errorf("the gcd is %v", got)
	}
}

func wantFactors(t *testing.T, factors ...Poly) {
	t.Helper()
	p, found := overQ.Product(factors...), []Poly{}
	for _, f := range must.Value(overQ.Factor(t.Context(), p)) {
		for range f.Multiplicity {
			found = append(found, f.Poly)
		}
	}
	if len(found) != len(factors) || !overQ.Product(found...).Equal(overQ.Normal(p)) {
		t.Errorf("the factors are %v", found)
	}
}

func TestADivisorThatIsConstantOnTheFirstLinesIsFound(t *testing.T) {
	point := SeededPoint(first.Field, 1)
	wantGCD(t, overQ.Mul(x.Sub(Int(int64(point[0]))), y.Sub(Int(int64(point[1])))).Add(Int(1)))
}

func TestACoefficientThatLooksSmallIsNotBelieved(t *testing.T) {
	g := Sum(x, overQ.Mul(almost, y), Int(1))
	wantGCD(t, g)
	wantFactors(t, Sum(x, overQ.Mul(almost, y.Sub(Int(smallValues(0)[1]))), Int(1)), Sum(Var(0, 2), y, Int(1000)))
}

func TestAFactorThatIsConstantAtTheFirstValuesIsFound(t *testing.T) {
	withLead := func(c int64) Poly { return overQ.Mul(x, y.Sub(Int(c))).Add(Int(1)) }
	wantFactors(t, withLead(smallValues(0)[1]), withLead(100))
	square := withLead(int64(SeededPoint(first.Field, 0)[1]))
	wantFactors(t, square, square, withLead(100))
}

// x² - (y - c) - 4 splits at y = c.
func TestAnAccidentalSplitIsNoFactor(t *testing.T) {
	wantFactors(t, Sum(Var(0, 2), y.Neg(), Int(smallValues(0)[1]-4)))
}

// The rows of this matrix are orthogonal, so its determinant reaches Hadamard's bound.
func TestADeterminantAtItsBound(t *testing.T) {
	c := x.Scale(new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 500)))
	if got := must.Value(overQ.Det(t.Context(), "it", padded([][]Poly{{c, c}, {c.Neg(), c}}, maxMinorRows+1))); !got.Equal(overQ.Product(Int(2), c, c)) {
		t.Errorf("it is %v", got)
	}
}

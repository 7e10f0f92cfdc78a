package family

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
)

// The limits on an entry, and on each part of it.
const (
	maxEntryDegree = 1000
	// maxPowerBits bounds the total length of the coefficients that a power expands to.
	maxPowerBits = 1 << 24
	lowerDegree  = "use a power of the parameter as the parameter"
)

// A survey collects what expressions need: their symbols, roots of unity and square roots.
type survey struct {
	symbols   []string
	orders    []int
	radicands []*big.Int
}

func (s *survey) add(x expression.Expr) {
	expression.Walk(x, func(leaf expression.Expr) {
		switch leaf := leaf.(type) {
		case expression.Symbol:
			if !slices.Contains(s.symbols, string(leaf)) {
				s.symbols = append(s.symbols, string(leaf))
			}
		case expression.RootOfUnity:
			if !slices.Contains(s.orders, leaf.Order) {
				s.orders = append(s.orders, leaf.Order)
			}
		case expression.Sqrt:
			d := radicand(leaf)
			if !slices.ContainsFunc(s.radicands, func(known *big.Int) bool { return known.Cmp(d) == 0 }) {
				s.radicands = append(s.radicands, d)
			}
		}
	})
}

// radicand returns pq for √(p/q), which is √(pq)/q.
func radicand(x expression.Sqrt) *big.Int { return new(big.Int).Mul(x.Of.Num(), x.Of.Denom()) }

// An evaluator is the algebra of fractions. It takes every symbol as the parameter. Its errors
// continue a sentence about the expression.
type evaluator struct{ k *numberfield.Field }

func (v evaluator) evaluate(x expression.Expr) (fraction, error) { return expression.Fold(x, v) }

func (v evaluator) Leaf(x expression.Expr) (fraction, error) {
	switch x := x.(type) {
	case expression.Rational:
		return whole(numberfield.Constant(x.Value)), nil
	case expression.Symbol:
		return whole(numberfield.Monomial(1)), nil
	case expression.RootOfUnity:
		return whole(v.k.RootOfUnity(x.Power, x.Order)), nil
	case expression.Sqrt:
		root, _ := v.k.Sqrt(radicand(x))
		return whole(root.Scale(new(big.Rat).SetFrac(big.NewInt(1), x.Of.Denom()))), nil
	case expression.Root:
		return fraction{}, fmt.Errorf("holds %s, which is no rational function: set its symbols to numbers", textfile.Quote(x.String()))
	}
	return fraction{}, fmt.Errorf("holds %s, which is no rational function", textfile.Quote(x.String()))
}

func checkDegree(degree int) error {
	return work.AtMost(degree, maxEntryDegree, "has a degree that", lowerDegree)
}

func (v evaluator) Add(a, b fraction) (fraction, error) {
	sum := a.add(v.k, b)
	return sum, checkDegree(sum.degree())
}

func (v evaluator) Mul(a, b fraction) (fraction, error) {
	product := a.mul(v.k, b)
	return product, checkDegree(product.degree())
}

func (v evaluator) Pow(f fraction, n int) (fraction, error) {
	k := v.k
	if n < 0 {
		if f.above.IsZero() {
			return f, errors.New("divides by zero")
		}
		f, n = newFraction(k, f.below, f.above), -n
	}
	if err := checkDegree(n * f.degree()); err != nil {
		return f, err
	}
	length := max(k.Size(f.above).BitLen(), k.Size(f.below).BitLen(), f.above.BitLen(), f.below.BitLen())
	if err := work.AtMost(n*length*(n*f.degree()+1), maxPowerBits, "has a power whose size in bits", "use a smaller exponent"); err != nil {
		return f, err
	}
	return fraction{k.Pow(f.above, n), k.Pow(f.below, n)}, nil
}

// polynomials is the algebra of the polynomials in a variable, with fractions as coefficients.
type polynomials struct {
	coefficients evaluator
	variable     expression.Symbol
}

func (v polynomials) Leaf(x expression.Expr) ([]fraction, error) {
	if name, ok := x.(expression.Symbol); ok && name == v.variable {
		return []fraction{whole(element{}), whole(numberfield.Int(1))}, nil
	}
	c, err := v.coefficients.Leaf(x)
	return []fraction{c}, err
}

func (v polynomials) Add(a, b []fraction) (sum []fraction, err error) {
	if len(a) < len(b) {
		a, b = b, a
	}
	sum = slices.Clone(a)
	for i := 0; i < len(b) && err == nil; i++ {
		if !b[i].above.IsZero() {
			sum[i], err = v.coefficients.Add(a[i], b[i])
		}
	}
	return sum, err
}

func (v polynomials) Mul(a, b []fraction) (product []fraction, err error) {
	if err := checkDegree(len(a) + len(b) - 2); err != nil {
		return nil, err
	}
	product = slices.Repeat([]fraction{whole(element{})}, len(a)+len(b)-1)
	for i, x := range a {
		for j := 0; j < len(b) && err == nil && !x.above.IsZero(); j++ {
			if !b[j].above.IsZero() {
				product[i+j], err = v.coefficients.Add(product[i+j], x.mul(v.coefficients.k, b[j]))
			}
		}
	}
	return product, err
}

func (v polynomials) Pow(base []fraction, n int) (power []fraction, err error) {
	switch {
	case len(base) == 1:
		c, err := v.coefficients.Pow(base[0], n)
		return []fraction{c}, err
	case n < 0:
		return nil, errors.New("is no polynomial")
	}
	power, err = []fraction{whole(numberfield.Int(1))}, checkDegree(n*(len(base)-1))
	for bit := bits.Len(uint(n)) - 1; bit >= 0 && err == nil; bit-- {
		if power, err = v.Mul(power, power); err == nil && n>>bit&1 == 1 {
			power, err = v.Mul(base, power)
		}
	}
	return power, err
}

package family

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/numberfield"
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

// An evaluator takes every symbol without a value as the parameter.
type evaluator struct {
	k      *numberfield.Field
	values map[expression.Symbol]fraction
}

// evaluate returns an error that continues a sentence about x.
func (v evaluator) evaluate(x expression.Expr) (fraction, error) {
	k := v.k
	switch x := x.(type) {
	case expression.Rational:
		return whole(numberfield.Constant(x.Value)), nil
	case expression.Symbol:
		if value, ok := v.values[x]; ok {
			return value, nil
		}
		return whole(numberfield.Monomial(1)), nil
	case expression.RootOfUnity:
		return whole(k.RootOfUnity(x.Power, x.Order)), nil
	case expression.Sqrt:
		root, _ := k.Sqrt(radicand(x))
		return whole(root.Scale(new(big.Rat).SetFrac(big.NewInt(1), x.Of.Denom()))), nil
	case expression.Sum:
		return v.fold(x, fraction.add)
	case expression.Product:
		return v.fold(x, fraction.mul)
	case expression.Power:
		base, err := v.evaluate(x.Base)
		if err != nil {
			return base, err
		}
		return raise(k, base, x.Exponent)
	}
	panic(fmt.Sprintf("family: unknown expression %T", x))
}

func checkDegree(degree int) error {
	return work.AtMost(degree, maxEntryDegree, "has a degree that", lowerDegree)
}

func (v evaluator) fold(parts []expression.Expr, combine func(fraction, *numberfield.Field, fraction) fraction) (fraction, error) {
	var result fraction
	for i, part := range parts {
		f, err := v.evaluate(part)
		if err != nil {
			return f, err
		}
		if i > 0 {
			f = combine(result, v.k, f)
		}
		if err := checkDegree(f.degree()); err != nil {
			return f, err
		}
		result = f
	}
	return result, nil
}

func raise(k *numberfield.Field, f fraction, n int) (fraction, error) {
	if n < 0 {
		if f.above.IsZero() {
			return f, errors.New("divides by zero")
		}
		f, n = newFraction(k, f.below, f.above), -n
	}
	if err := checkDegree(n * f.degree()); err != nil {
		return f, err
	}
	bits := max(k.Size(f.above).BitLen(), k.Size(f.below).BitLen(), f.above.BitLen(), f.below.BitLen())
	if err := work.AtMost(n*bits*(n*f.degree()+1), maxPowerBits, "has a power whose size in bits", "use a smaller exponent"); err != nil {
		return f, err
	}
	return fraction{k.Pow(f.above, n), k.Pow(f.below, n)}, nil
}

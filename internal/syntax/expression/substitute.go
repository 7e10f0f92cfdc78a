package expression

import (
	"errors"
	"math/big"
)

// Substitute puts values in the place of symbols, and simplifies as Parse does: sqrt(n + 1)
// at n = 2 is a Sqrt, exp(I*t) at t = pi/3 a RootOfUnity, and exp(K) at K = log(2) is 2.
// The values come from ParseValue. An error continues a sentence about x.
func Substitute(x Expr, values map[Symbol]Expr) (Expr, error) {
	return Replace(x, func(node Expr) Expr {
		name, _ := node.(Symbol)
		return values[name]
	})
}

// Replace is Substitute for any nodes. It offers each to with, from the top down, and looks
// inside those for which that returns nil.
func Replace(x Expr, with func(node Expr) Expr) (Expr, error) {
	y, err := new(builder).replace(x, with)
	if err != nil {
		return nil, err
	}
	return y, checkExact(y)
}

func (b *builder) replace(x Expr, with func(Expr) Expr) (Expr, error) {
	if y := with(x); y != nil {
		return y, nil
	}
	var parts []Expr
	for _, operand := range operands(x) {
		part, err := b.replace(operand, with)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	switch x := x.(type) {
	case Sum:
		return Add(parts...), nil
	case Product:
		return Multiply(parts...), nil
	case Power:
		return b.integerPower(parts[0], x.Exponent)
	case Exp:
		return b.exponential(parts[0])
	case Root:
		return b.raise(parts[0], Rational{big.NewRat(1, 2)})
	case Log:
		return logarithm(parts[0])
	}
	return x, nil
}

// checkExact refuses π outside an exponent, and a logarithm anywhere.
func checkExact(x Expr) error {
	switch x := x.(type) {
	case Pi:
		return errors.New("holds π, which can be treated exactly only in an angle, as in exp(2*pi*I/5) or cos(pi/5)")
	case Log:
		return cannotTreat("log")
	case Exp:
		if !Holds[Log](x.Of) {
			return nil
		}
		return cannotTreat("log")
	}
	for _, operand := range operands(x) {
		if err := checkExact(operand); err != nil {
			return err
		}
	}
	return nil
}

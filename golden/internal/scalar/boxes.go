package scalar

import (
	"math/big"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/syntax/expression"
)

// boxes is the algebra of enclosures. It never fails: what it cannot tell is unknown.
type boxes struct {
	a       *ball.Arithmetic
	symbols map[expression.Symbol]enclosure
}

func (b boxes) of(x expression.Expr) ball.Complex {
	z, _ := expression.Fold(x, b)
	return z
}

func (b boxes) Leaf(x expression.Expr) (ball.Complex, error) {
	a := b.a
	switch x := x.(type) {
	case expression.Rational:
		return a.Real(a.Rat(x.Value)), nil
	case expression.Sqrt:
		return a.Real(a.Sqrt(a.Rat(x.Of))), nil
	case expression.RootOfUnity:
		turn := big.NewRat(2*int64(x.Power), int64(x.Order))
		return ball.Complex{Re: a.CosPi(turn), Im: a.SinPi(turn)}, nil
	case expression.Pi:
		return a.Real(a.Pi()), nil
	case expression.Exp:
		return a.Exponential(b.of(x.Of)), nil
	case expression.Log:
		return a.Logarithm(b.of(x.Of)), nil
	case expression.Symbol:
		if enclose := b.symbols[x]; enclose != nil {
			return enclose(a), nil
		}
	}
	return ball.Complex{}, nil
}

func (b boxes) Add(z, w ball.Complex) (ball.Complex, error)     { return b.a.Sum(z, w), nil }
func (b boxes) Mul(z, w ball.Complex) (ball.Complex, error)     { return b.a.Product(z, w), nil }
func (b boxes) Pow(z ball.Complex, n int) (ball.Complex, error) { return b.a.Power(z, n), nil }

// remembered keeps the last enclosure.
func remembered(enclose enclosure) enclosure {
	var last ball.Complex
	precision := 0
	return func(a *ball.Arithmetic) ball.Complex {
		if a.Precision() != precision {
			last, precision = enclose(a), a.Precision()
		}
		return last
	}
}

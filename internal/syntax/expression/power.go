package expression

import (
	"errors"
	"math"
	"math/big"

	"github.com/exact-webs/exact/internal/work"
)

// A builder makes the nodes whose cost must be bounded.
type builder struct {
	// digits is how many the powers so far stand for.
	digits int
}

// spend accounts for digits that a power stands for.
func (b *builder) spend(digits int) error {
	b.digits += digits
	return work.AtMost(b.digits, MaxPower, "has powers whose number of digits",
		"scale the matrix, or write the digits out")
}

func (b *builder) divide(x, y Expr) (Expr, error) {
	inverse, err := b.integerPower(y, -1)
	if err != nil {
		return nil, err
	}
	return Multiply(x, inverse), nil
}

func (b *builder) squareRoot(x Expr) (Expr, error) { return b.raise(x, Rational{big.NewRat(1, 2)}) }

// raise returns the principal value of a power.
func (b *builder) raise(base, exponent Expr) (Expr, error) {
	e, ok := exponent.(Rational)
	if !ok {
		return nil, errors.New("has an exponent that is no rational number, which cannot be treated exactly")
	}
	if err := atMost(e.Value.Num(), math.MaxInt32, "has an exponent that"); err != nil {
		return nil, err
	}
	n := int(e.Value.Num().Int64())
	if e.Value.IsInt() {
		return b.integerPower(base, n)
	}
	if turn, ok := turnOf(base); ok {
		return rootOfUnity(turn.Mul(turn, e.Value))
	}
	isSquareRoot := e.Value.Denom().Cmp(big.NewInt(2)) == 0
	switch x, ok := base.(Rational); {
	case isSquareRoot && ok:
		return b.integerPower(rationalRoot(x.Value), n)
	case isSquareRoot && Holds[Symbol](base):
		return b.integerPower(Root{base}, n)
	}
	return nil, errors.New("holds a root that cannot be treated: " +
		"only a square root (sqrt) of a rational and a root of unity can")
}

func atMost(n *big.Int, limit int, quantity string) error {
	size := math.MaxInt
	if n.BitLen() < 63 {
		size = int(max(n.Int64(), -n.Int64()))
	}
	return work.AtMost(size, limit, quantity, "use a smaller one")
}

func rationalRoot(x *big.Rat) Expr {
	if x.Sign() < 0 {
		return Multiply(I(), rationalRoot(new(big.Rat).Neg(x)))
	}
	root := new(big.Rat).SetFrac(new(big.Int).Sqrt(x.Num()), new(big.Int).Sqrt(x.Denom()))
	if new(big.Rat).Mul(root, root).Cmp(x) == 0 {
		return Rational{root}
	}
	return Sqrt{x}
}

func (b *builder) integerPower(base Expr, n int) (Expr, error) {
	x, ok := base.(Rational)
	size := big.NewInt(int64(max(n, -n)))
	switch {
	case n == 1:
		return base, nil
	case !ok:
		return Power{base, n}, atMost(size, MaxPower, "has an exponent that")
	case n < 0 && x.Value.Sign() == 0:
		return nil, errors.New("divides by zero")
	case n == -1:
		return Rational{new(big.Rat).Inv(x.Value)}, nil
	}
	bits := max(x.Value.Num().BitLen(), x.Value.Denom().BitLen()) - 1
	if err := b.spend(int(float64(bits) * float64(size.Int64()) * math.Log10(2))); err != nil {
		return nil, err
	}
	above := new(big.Int).Exp(x.Value.Num(), size, nil)
	below := new(big.Int).Exp(x.Value.Denom(), size, nil)
	if n < 0 {
		above, below = below, above
	}
	return Rational{new(big.Rat).SetFrac(above, below)}, nil
}

// turnOf returns the t in (-1/2, 1/2] with x = exp(2πi·t), if x is written as a root of unity.
func turnOf(x Expr) (*big.Rat, bool) {
	switch x := x.(type) {
	case Rational:
		return big.NewRat(1, 2), x.Value.Cmp(big.NewRat(-1, 1)) == 0
	case RootOfUnity:
		if 2*x.Power > x.Order {
			return big.NewRat(int64(x.Power-x.Order), int64(x.Order)), true
		}
		return big.NewRat(int64(x.Power), int64(x.Order)), true
	}
	return nil, false
}

// rootOfUnity returns exp(2πi·turn).
func rootOfUnity(turn *big.Rat) (Expr, error) {
	if err := atMost(turn.Denom(), MaxPower, "holds a root of unity whose order"); err != nil {
		return nil, err
	}
	order, power := turn.Denom().Int64(), new(big.Int).Mod(turn.Num(), turn.Denom()).Int64()
	if order <= 2 {
		return Int(1 - 2*power), nil
	}
	return RootOfUnity{int(order), int(power)}, nil
}

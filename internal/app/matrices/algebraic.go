package matrices

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// parseAlgebraic reads a rational, a number with one square root, or a polynomial in any
// variable. It returns a primitive polynomial whose roots are those meant, and their conjugates,
// and whether a number is a - b√r with b > 0.
func parseAlgebraic(text string) (p poly.Poly, minus bool, err error) {
	tree, _, err := expression.Parse(strings.ReplaceAll(text, "±", "+")) // The notes are about matrices.
	if err != nil {
		return poly.Poly{}, false, err
	}
	var g generator
	q, err := g.evaluate(tree)
	switch {
	case err != nil:
		return poly.Poly{}, false, err
	case g.symbol == "":
		return g.annihilator(q)
	case q.denominator.Degree() != 0 || q.numerator.Degree() < 1:
		return poly.Poly{}, false, errors.New("this is no polynomial with roots")
	}
	return q.numerator.Primitive(), false, nil
}

// A generator is the one symbol of an expression, or the one square root.
type generator struct {
	symbol expression.Symbol
	square *big.Rat
}

// A quotient is a rational function of the generator.
type quotient struct{ numerator, denominator poly.Poly }

var errGenerators = errors.New("it may hold one variable or one square root; name any other number by its polynomial")

// meet returns the generator, which must be the same each time.
func (g *generator) meet(symbol expression.Symbol, square *big.Rat) (quotient, error) {
	if *g == (generator{}) {
		*g = generator{symbol, square}
	}
	if g.symbol != symbol || square != nil && g.square.Cmp(square) != 0 {
		return quotient{}, errGenerators
	}
	return quotient{poly.New(0, 1), poly.New(1)}, nil
}

func (g *generator) evaluate(tree expression.Expr) (quotient, error) {
	switch x := tree.(type) {
	case expression.Rational:
		return quotient{poly.FromBig(x.Value.Num()), poly.FromBig(x.Value.Denom())}, nil
	case expression.Symbol:
		return g.meet(x, nil)
	case expression.Sqrt:
		return g.meet("", x.Of)
	case expression.RootOfUnity:
		if x.Order == 4 { // It is i or -i.
			q, err := g.meet("", big.NewRat(-1, 1))
			q.numerator = q.numerator.Scale(big.NewInt(int64(2 - x.Power)))
			return q, err
		}
	case expression.Sum:
		return g.fold(x, func(a, b quotient) quotient {
			return quotient{a.numerator.Mul(b.denominator).Add(b.numerator.Mul(a.denominator)), a.denominator.Mul(b.denominator)}
		})
	case expression.Product:
		return g.fold(joinImaginaryRoot(x), func(a, b quotient) quotient {
			return quotient{a.numerator.Mul(b.numerator), a.denominator.Mul(b.denominator)}
		})
	case expression.Power:
		return g.power(x)
	}
	return quotient{}, errGenerators
}

// joinImaginaryRoot rewrites the factors i and √r of a product as the one root √-r.
func joinImaginaryRoot(factors []expression.Expr) []expression.Expr {
	unit := slices.IndexFunc(factors, func(x expression.Expr) bool {
		root, ok := x.(expression.RootOfUnity)
		return ok && root == expression.I()
	})
	for i, x := range factors {
		if root, ok := x.(expression.Sqrt); ok && unit >= 0 {
			joined := slices.Clone(factors)
			joined[i] = expression.Sqrt{Of: new(big.Rat).Neg(root.Of)}
			return slices.Delete(joined, unit, unit+1)
		}
	}
	return factors
}

// maxAlgebraicBits bounds the size of every partial result, since a short text can denote a huge one.
const maxAlgebraicBits = 1 << 26

// checkSize refuses a quotient whose given power would be too large.
func (q quotient) checkSize(power int) error {
	degree := float64(max(q.numerator.Degree(), q.denominator.Degree()))
	bits := float64(max(q.numerator.BitLen(), q.denominator.BitLen()))
	size := (degree*float64(power) + 1) * (bits*float64(power) + 64)
	return work.AtMost(int(min(size, 1e18)), maxAlgebraicBits, "its size in bits", "use a shorter one")
}

func (g *generator) fold(operands []expression.Expr, combine func(a, b quotient) quotient) (quotient, error) {
	total, err := g.evaluate(operands[0])
	for i := 1; i < len(operands) && err == nil; i++ {
		var next quotient
		if next, err = g.evaluate(operands[i]); err == nil {
			total = combine(total, next)
			err = total.checkSize(1)
		}
	}
	return total, err
}

func (g *generator) power(x expression.Power) (quotient, error) {
	q, err := g.evaluate(x.Base)
	exponent := max(x.Exponent, -x.Exponent)
	if err := cmp.Or(err, q.checkSize(exponent)); err != nil {
		return quotient{}, err
	}
	if x.Exponent < 0 {
		q = quotient{q.denominator, q.numerator}
	}
	return quotient{q.numerator.Pow(uint(exponent)), q.denominator.Pow(uint(exponent))}, nil
}

// annihilator returns the polynomial of a number (a + b√r)/(c + d√r), which is (cx - a)² - r·(dx - b)²,
// and whether its coefficient of √r, which is (bc - ad)/(c² - rd²), is negative.
func (g *generator) annihilator(q quotient) (p poly.Poly, minus bool, err error) {
	r := cmp.Or(g.square, new(big.Rat))
	a, b := splitAtRoot(q.numerator, r)
	c, d := splitAtRoot(q.denominator, r)
	norm := func(p, q, s, t *big.Rat) *big.Rat { // p·s - r·q·t
		second := new(big.Rat).Mul(q, t)
		return second.Sub(new(big.Rat).Mul(p, s), second.Mul(second, r))
	}
	middle := norm(a, b, c, d)
	p = poly.FromRats(norm(a, b, a, b), middle.Mul(middle, big.NewRat(-2, 1)), norm(c, d, c, d))
	if p.Degree() < 2 {
		return poly.Poly{}, false, errors.New("it divides by zero")
	}
	sign := new(big.Rat).Mul(b, c).Cmp(new(big.Rat).Mul(a, d)) * norm(c, d, c, d).Sign()
	return p.Squarefree()[0].Poly, sign < 0, nil
}

// splitAtRoot returns a and b with p(√r) = a + b√r.
func splitAtRoot(p poly.Poly, r *big.Rat) (a, b *big.Rat) {
	var parts [2][]*big.Int
	for k, c := range p.Coefficients() {
		parts[k%2] = append(parts[k%2], c)
	}
	return poly.FromBig(parts[0]...).Eval(r), poly.FromBig(parts[1]...).Eval(r)
}

package scalar

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/family"
)

// Expand multiplies a formula out, as the library would an entry of a matrix.
func Expand(ctx context.Context, x expression.Expr) (family.Value, error) {
	m, err := family.FromParsed(ctx, matrixfile.Diagonal([]expression.Expr{x}, nil), nil)
	if err != nil {
		return family.Value{}, err
	}
	for _, v := range m.Row(0) {
		return v, nil
	}
	return family.Value{Number: new(big.Rat)}, nil
}

// Equal reports whether the formulas of two numbers show that they are equal.
func Equal(ctx context.Context, m, n Number) bool {
	x, y := m.Formula(), n.Formula()
	if x == nil || y == nil {
		return false
	}
	difference := expression.Add(x, expression.Negate(y))
	if expression.Holds[expression.Symbol](difference) {
		plain, err := expression.Replace(difference, func(node expression.Expr) expression.Expr {
			if name, ok := node.(expression.Symbol); ok {
				return expression.Symbol(plainName(string(name)) + expression.Renamed)
			}
			return nil
		})
		if err != nil {
			return false
		}
		v, err := Expand(ctx, plain)
		return err == nil && v.String() == "0"
	}
	_, elements, err := inField([]expression.Expr{difference})
	return err == nil && elements[0].IsZero()
}

// AreDependent reports whether the formulas of some vectors show that they are linearly dependent.
func AreDependent(ctx context.Context, vectors [][]Number) bool {
	var formulas []expression.Expr
	for _, n := range slices.Concat(vectors...) {
		formulas = append(formulas, n.Formula())
	}
	if slices.Contains(formulas, nil) {
		return false
	}
	k, elements, err := inField(formulas)
	if err != nil {
		return false
	}
	rows := slices.Collect(slices.Chunk(elements, len(vectors[0])))
	for i := 0; i < len(rows) && ctx.Err() == nil; i++ {
		pivot := slices.IndexFunc(rows[i], func(x numberfield.Poly) bool { return !x.IsZero() })
		if pivot < 0 {
			return true
		}
		inverse := k.Inverse(rows[i][pivot])
		for _, row := range rows[i+1:] {
			multiple := k.Field.Mul(row[pivot], inverse)
			for j, x := range rows[i] {
				row[j] = row[j].Sub(k.Field.Mul(multiple, x))
			}
		}
	}
	return false
}

// A field is the algebra of formulas in rationals, square roots and roots of unity.
type field struct{ *numberfield.Field }

// inField returns a field that holds the formulas, and their values in it.
func inField(formulas []expression.Expr) (field, []numberfield.Poly, error) {
	var orders []int
	var radicands []*big.Int
	seen := map[string]bool{}
	for _, x := range formulas {
		expression.Walk(x, func(leaf expression.Expr) {
			if root, ok := leaf.(expression.RootOfUnity); ok && !slices.Contains(orders, root.Order) {
				orders = append(orders, root.Order)
			}
			if root, ok := leaf.(expression.Sqrt); ok && !seen[root.String()] {
				seen[root.String()] = true
				radicands = append(radicands, radicand(root))
			}
		})
	}
	k, err := numberfield.New(orders, radicands)
	elements := make([]numberfield.Poly, len(formulas))
	for i := 0; i < len(formulas) && err == nil; i++ {
		elements[i], err = expression.Fold(formulas[i], field{k})
	}
	return field{k}, elements, err
}

// radicand returns pq for √(p/q), which is √(pq)/q.
func radicand(x expression.Sqrt) *big.Int { return product(x.Of.Num(), x.Of.Denom()) }

func (k field) Leaf(x expression.Expr) (numberfield.Poly, error) {
	switch x := x.(type) {
	case expression.Rational:
		return numberfield.Constant(x.Value), nil
	case expression.RootOfUnity:
		return k.RootOfUnity(x.Power, x.Order), nil
	case expression.Sqrt:
		root, _ := k.Sqrt(radicand(x)) // The field was made to hold it.
		return root.Scale(new(big.Rat).SetFrac(big.NewInt(1), x.Of.Denom())), nil
	}
	return numberfield.Poly{}, errors.New("a number is not algebraic")
}

func (k field) Add(x, y numberfield.Poly) (numberfield.Poly, error) { return x.Add(y), nil }
func (k field) Mul(x, y numberfield.Poly) (numberfield.Poly, error) { return k.Field.Mul(x, y), nil }

const maxPowerBits = 1 << 22

func (k field) Pow(x numberfield.Poly, n int) (numberfield.Poly, error) {
	if n < 0 && x.IsZero() {
		return x, errors.New("a number is divided by zero")
	}
	if n < 0 {
		x, n = k.Inverse(x), -n
	}
	if err := work.AtMost(n, maxPowerBits/(x.BitLen()+1), "an exponent", "use a shorter value"); err != nil {
		return x, err
	}
	return k.Field.Pow(x, n), nil
}

// formula writes a number of the field on its basis.
func (k field) formula(x numberfield.Poly) expression.Expr {
	var terms []expression.Expr
	for i := range k.Degree() {
		factors := []expression.Expr{expression.Rational{Value: x.Coordinate(0, i)}}
		for _, g := range k.Generators() {
			if exponent := i / g.Stride % g.Degree; exponent > 0 {
				generator, _ := expression.Probe(g.String())
				factors = append(factors, Power(generator, exponent))
			}
		}
		terms = append(terms, expression.Multiply(factors...))
	}
	return expression.Add(terms...)
}

// maxWorkedBits is the length up to which a power of a rational is worked out. A longer one is only enclosed.
const maxWorkedBits = 2000

// Power returns x^n.
func Power(x expression.Expr, n int) expression.Expr {
	q, isRational := x.(expression.Rational)
	switch {
	case n == 0:
		return expression.Int(1)
	case n == 1 || isRational && q.Value.Sign() == 0 && n > 0:
		return x
	case !isRational || q.Value.Sign() == 0 || max(n, -n) > maxWorkedBits/bitsOf(q.Value):
		return expression.Power{Base: x, Exponent: n}
	}
	exponent := big.NewInt(int64(max(n, -n)))
	above, below := new(big.Int).Exp(q.Value.Num(), exponent, nil), new(big.Int).Exp(q.Value.Denom(), exponent, nil)
	if n < 0 {
		above, below = below, above
	}
	return expression.Rational{Value: new(big.Rat).SetFrac(above, below)}
}

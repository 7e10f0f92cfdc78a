package evaluate

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/formula/naming"
	"github.com/exact-webs/exact/internal/syntax/expression"
)

// NewRing returns the polynomials over k in some parameters, and the names of its variables.
func NewRing(k *numberfield.Field, parameters []string) (ring *mpoly.Ring, names []string) {
	names = append([]string{naming.Beside(parameters...).Free("x", "z")}, parameters...)
	if len(names) <= 2 {
		return mpoly.NewBivariate(k), names
	}
	return mpoly.NewRing(k), names
}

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

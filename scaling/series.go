package scaling

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// Term is Coefficient · q^Exponent.
type Term struct {
	Exponent    *big.Rat
	Coefficient *big.Int
}

// Series is the start of a q-expansion, ascending and without zero terms. An expansion to
// a given order holds every term up to q^order times the leading one.
//
// The central charge is c = -2. At a boundary, a term stands for Coefficient states of
// conformal weight h = Exponent + c/24, and in the bulk for h + h̄ = Exponent + c/12.
type Series []Term

const maxOrder = 2000

func checkOrder(order int) error {
	if order < 0 {
		return fmt.Errorf("the order of an expansion cannot be %d", order)
	}
	return work.AtMost(order, maxOrder, "the order of the expansion", "use a lower one")
}

// ThetaSeries expands a derivative of θ_kind at z = 0, divided by π^derivative.
func ThetaSeries(kind, derivative, order int) (Series, error) {
	if err := checkTheta(kind, derivative); err != nil {
		return nil, err
	}
	// The terms ±u give 2 (2πu)^k cos(2πuz + kπ/2), with z = ∓1/2 for θ_1 and θ_4.
	return halfSquares([]int{1, 1, 0, 0}[kind-1], order, func(m int) *big.Int {
		c := new(big.Int).Exp(big.NewInt(int64(m)), big.NewInt(int64(derivative)), nil)
		quarterTurns := derivative + m*[]int{3, 0, 0, 1}[kind-1]
		return c.Mul(c, big.NewInt([]int64{1, 0, -1, 0}[quarterTurns%4]*int64(min(m+1, 2))))
	})
}

// halfSquares returns Σ coefficient(m) · q^(m²/8), over m = first, first + 2, ...
func halfSquares(first, order int, coefficient func(m int) *big.Int) (Series, error) {
	if err := checkOrder(order); err != nil {
		return nil, err
	}
	var s Series
	for m := first; m*m <= (first+2)*(first+2)+8*order; m += 2 {
		s = append(s, Term{big.NewRat(int64(m*m), 8), coefficient(m)})
	}
	return s.collect(order), nil
}

// EtaSeries expands η.
func EtaSeries(order int) (Series, error) {
	if err := checkOrder(order); err != nil {
		return nil, err
	}
	return Series{{big.NewRat(1, 24), big.NewInt(1)}}.times(euler(order), order), nil
}

// Series expands Z^(L loops).
func (e Ensemble) Series(loops, order int) (Series, error) {
	powers, err := e.powers([]int{loops})
	if err != nil || powers[0] < 0 {
		return nil, err
	}
	s, err := halfSquares(powers[0], order, func(m int) *big.Int {
		c := cosineCoefficient(m, powers[0])
		if e.Orientation == Oriented {
			c.Lsh(c, uint(loops))
		}
		return c
	})
	if err != nil {
		return nil, err
	}
	return s.overEta(1, order), nil
}

// BulkSeries expands the function of Bulk.
func BulkSeries(sector Sector, z *big.Rat, order int) (Series, error) {
	pairs, err := sector.pairs()
	if err == nil {
		err = checkOrder(order)
	}
	if err != nil {
		return nil, err
	}
	exponents := func(c int64) (list []*big.Rat) { // Those of A(z + c/2), which has period 2.
		x := new(big.Rat).Add(z, big.NewRat(c, 2))
		x.SetFrac(new(big.Int).Mod(x.Num(), new(big.Int).Lsh(x.Denom(), 1)), x.Denom())
		for n := int64(0); 2*n*n <= int64(order)+1; n++ {
			for _, shift := range []int64{2 * n, -2*n - 2} {
				u := new(big.Rat).Add(x, big.NewRat(shift, 1))
				list = append(list, u.Mul(u, u).Quo(u, big.NewRat(2, 1)))
			}
		}
		return list
	}
	var s Series
	for _, pair := range pairs {
		second := exponents(pair[1])
		for _, e := range exponents(pair[0]) {
			for _, f := range second {
				s = append(s, Term{new(big.Rat).Add(e, f), big.NewInt(1)})
			}
		}
	}
	return s.collect(order).overEta(2, order), nil
}

// euler returns ∏ (1 - qⁿ) = Σ (-1)^k q^(k(3k-1)/2), up to q^order.
func euler(order int) []*big.Int {
	c := make([]*big.Int, order+1)
	for n := range c {
		c[n] = new(big.Int)
	}
	for k := -order; k <= order; k++ {
		if n := k * (3*k - 1) / 2; n <= order {
			c[n].SetInt64(int64(1 - 2*(k&1)))
		}
	}
	return c
}

// overEta returns s/η^power.
func (s Series) overEta(power, order int) Series {
	partitions, divisor, term := make([]*big.Int, order+1), euler(order), new(big.Int)
	for n := range partitions {
		partitions[n] = big.NewInt(int64(1 - min(n, 1)))
		for k := 1; k <= n; k++ {
			partitions[n].Sub(partitions[n], term.Mul(divisor[k], partitions[n-k]))
		}
	}
	for _, t := range s {
		t.Exponent.Sub(t.Exponent, big.NewRat(int64(power), 24))
	}
	return s.times(poly.FromBig(partitions...).Pow(uint(power)).Coefficients()[:order+1], order)
}

// times multiplies s by a power series in q. Exponents that differ by integers go together.
func (s Series) times(series []*big.Int, order int) Series {
	var product Series
	for rest := slices.Clone(s); len(rest) > 0; {
		base, c := rest[0].Exponent, make([]*big.Int, order+1)
		rest = slices.DeleteFunc(rest, func(t Term) bool {
			gap := new(big.Rat).Sub(t.Exponent, base)
			if gap.IsInt() {
				c[gap.Num().Int64()] = t.Coefficient
			}
			return gap.IsInt()
		})
		all := poly.FromBig(c...).Mul(poly.FromBig(series...))
		for n := range order + 1 {
			product = append(product, Term{new(big.Rat).Add(base, big.NewRat(int64(n), 1)), all.Coefficient(n)})
		}
	}
	return product.collect(order)
}

// collect sorts the terms, adds those of one exponent, and keeps those within the order.
func (s Series) collect(order int) Series {
	s = slices.DeleteFunc(s, func(t Term) bool { return t.Coefficient.Sign() == 0 })
	slices.SortFunc(s, func(a, b Term) int { return a.Exponent.Cmp(b.Exponent) })
	var kept Series
	for _, t := range s {
		switch last := len(kept) - 1; {
		case new(big.Rat).Sub(t.Exponent, s[0].Exponent).Cmp(big.NewRat(int64(order), 1)) > 0:
			return kept
		case last >= 0 && kept[last].Exponent.Cmp(t.Exponent) == 0:
			kept[last].Coefficient.Add(kept[last].Coefficient, t.Coefficient)
		default:
			kept = append(kept, t)
		}
	}
	return kept
}

package poly

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/arith/lll"
	"github.com/exact-webs/exact/internal/work"
)

// A recombination finds which of the lifted factors belong together, by van Hoeij's
// knapsack (J. Number Theory 95, 2002).
//
// An irreducible factor over Z is the product of a set of lifted factors. The power
// sums of its roots, times the same power of the leading coefficient, are small
// integers, and modulo the modulus they are sums over that set. The knapsack keeps
// every such set, and groups the factors that none of its sets separates. So each
// irreducible factor is a union of groups, and a group whose product divides over Z
// is irreducible. Nothing depends on how well the lattice was reduced.
type recombination struct {
	*lifting
	// rest is the product of the factors not yet found, and open holds its lifted factors.
	rest  Poly
	open  []*liftNode
	found []Poly
	// items are the lifted factors that the knapsack was set up with.
	items    []*liftNode
	knapsack *lll.Knapsack
}

func recombine(ctx context.Context, p Poly, l *lifting) ([]Poly, error) {
	r := &recombination{lifting: l, rest: p, open: slices.Clone(l.leaves)}
	r.restart()
	for r.extract(); r.rest.Degree() > 0; {
		bytes := 64 * float64(l.ring.modulus.BitLen()/8) * float64(p.Degree())
		if err := work.Reserve(ctx, bytes, "factoring a polynomial with such coefficients", "leave it unfactored"); err != nil {
			return nil, err
		}
		if err := l.square(ctx); err != nil {
			return nil, err
		}
		r.extract()
		if err := r.constrain(ctx); err != nil {
			return nil, err
		}
	}
	return r.found, nil
}

func (r *recombination) restart() {
	r.items = slices.Clone(r.open)
	r.knapsack = lll.NewKnapsack(len(r.items))
}

// extract takes out the groups that are factors over Z at the present precision.
func (r *recombination) extract() {
	var groups [][]*liftNode
	for _, members := range r.knapsack.Groups() {
		var group []*liftNode
		for _, i := range members {
			if slices.Contains(r.open, r.items[i]) {
				group = append(group, r.items[i])
			}
		}
		if group != nil {
			groups = append(groups, group)
		}
	}
	if len(groups) > r.knapsack.Rank() {
		return // The lattice is not yet spanned by groups.
	}
	slices.SortStableFunc(groups, func(a, b []*liftNode) int { return totalDegree(a) - totalDegree(b) })
	for _, group := range groups {
		factor := r.rest
		if len(group) < len(r.open) {
			factor = r.candidate(group)
		}
		if quotient, ok := r.rest.Div(factor); ok {
			r.found, r.rest = append(r.found, factor), quotient
			r.open = slices.DeleteFunc(r.open, func(n *liftNode) bool { return slices.Contains(group, n) })
		}
	}
	if len(r.open) < r.knapsack.Rank() && len(r.open) < len(r.items) {
		r.restart()
	}
}

func totalDegree(group []*liftNode) int {
	d := 0
	for _, n := range group {
		d += n.product.Degree()
	}
	return d
}

// candidate returns the factor over Z that the group would be, or zero if its
// coefficients fill the modulus. It is a unit times the group's product modulo the prime.
func (r *recombination) candidate(group []*liftNode) Poly {
	product := Poly{[]*big.Int{r.rest.lead()}}
	for _, n := range group {
		product = r.ring.mul(product, n.product)
	}
	if product = r.ring.centre(product); product.BitLen() > r.ring.modulus.BitLen()-8 {
		return Poly{}
	}
	return product.Primitive()
}

// constrain gives the knapsack each power sum that the modulus is large enough for.
func (r *recombination) constrain(ctx context.Context) error {
	if r.rest.Degree() < 1 {
		return nil
	}
	n, lead, m := r.rest.Degree(), r.rest.lead(), r.ring.modulus
	growth := r.rest.scaledRootBits()
	sums := map[*liftNode][]*big.Int{}
	leadPower := big.NewInt(1)
	most := min(n, m.BitLen()/max(growth, 1))
	report := work.Gauge(ctx, "recombining the factors", most)
	defer report(most)
	for k := 1; k <= n && r.rest.Degree() > 0; k++ {
		// |Σ (lead·root)^k| ≤ n · 2^(k·growth) for the roots of any factor of rest.
		precision := m.BitLen() - 1 - bits.Len(uint(n)) - k*growth
		if precision < r.knapsack.MinBits() {
			break
		}
		leadPower.Mul(leadPower, lead).Mod(leadPower, m)
		weights := zeros(len(r.items))
		for i, item := range r.items {
			if !slices.Contains(r.open, item) {
				continue // No set that is still sought contains it.
			}
			sums[item] = append(sums[item], nextPowerSum(item.product, sums[item], m))
			weights[i].Mul(sums[item][k-1], leadPower).Mod(weights[i], m)
		}
		before := r.knapsack.Rank()
		if err := r.knapsack.Constrain(ctx, weights, m, precision); err != nil {
			return err
		}
		if r.knapsack.Rank() < before {
			r.extract()
		}
		report(k)
	}
	return nil
}

// nextPowerSum continues the power sums of the roots of the monic g, by Newton's identities.
func nextPowerSum(g Poly, sums []*big.Int, m *big.Int) *big.Int {
	k, d := len(sums)+1, g.Degree()
	s, term := new(big.Int).Mul(g.at(d-k), big.NewInt(int64(k))), new(big.Int)
	for i := 1; i < k && i <= d; i++ {
		s.Add(s, term.Mul(g.c[d-i], sums[k-1-i]))
	}
	return s.Mod(s.Neg(s), m)
}

// scaledRootBits returns b with |lead·root| ≤ 2^b for every root. The numbers lead·root
// are the roots of a monic polynomial with coefficients c[n-i]·lead^(i-1), and the roots
// of Σ a_i x^(n-i) are at most 2 max |a_i|^(1/i) (Fujiwara).
func (p Poly) scaledRootBits() int {
	n, b := p.Degree(), 0
	leadBits := new(big.Int).Sub(p.lead(), big.NewInt(1)).BitLen() // lead ≤ 2^leadBits
	for i := 1; i <= n; i++ {
		b = max(b, (p.c[n-i].BitLen()+(i-1)*leadBits+i-1)/i)
	}
	return b + 1
}

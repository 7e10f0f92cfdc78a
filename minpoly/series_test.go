package minpoly

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/poly"
)

func TestASeriesExpandsToThePowers(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		cells := rapid.SliceOfN(rapid.Custom(func(rt *rapid.T) cell {
			return cell{rapid.SampledFrom(irreducibles[:9]).Draw(rt, "factor"), rapid.IntRange(1, 3).Draw(rt, "size")}
		}), 1, 3).Draw(rt, "cells")
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
		m := plant(cells, r, r.IntN(3), r.IntN(2) == 0)
		n := m.Dim()
		from, to := r.IntN(n), r.IntN(n)
		s := must.Value(must.Value(Analyze(t.Context(), m, Proved)).Series(t.Context(), from, to))
		if !poly.GCD(s.Numerator, s.Denominator).Equal(poly.New(1)) || s.Denominator.Coefficient(0).Sign() <= 0 || poly.Expand(s.Factors).Degree() != s.Denominator.Degree() {
			rt.Fatalf("not in lowest terms: %v", s)
		}
		v := zeroRows(n)[0]
		v[from].SetInt64(1)
		var terms []*big.Rat
		for k := range 2*n + 2 {
			terms = append(terms, v[to])
			sum := new(big.Rat)
			for i, term := range terms {
				sum.Add(sum, new(big.Rat).Mul(term, new(big.Rat).SetInt(s.Denominator.Coefficient(k-i))))
			}
			if sum.Cmp(new(big.Rat).SetInt(s.Numerator.Coefficient(k))) != 0 {
				rt.Fatalf("term %d of %v is wrong", k, s)
			}
			next := make([]*big.Rat, n)
			for i := range next {
				next[i] = new(big.Rat)
				for j, x := range m.Row(i) {
					next[i].Add(next[i], new(big.Rat).Mul(x, v[j]))
				}
			}
			v = next
		}
	})
}

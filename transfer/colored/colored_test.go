package colored

import (
	"maps"
	"reflect"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

// The paper's operators, written out one by one. Sites count from 1.

type ket struct {
	up    [8]bool
	color [8]int
}

type (
	vector   map[ket]int
	operator func(vector) vector
)

// local makes an operator of a rule for one basis state, which gives one state or none.
func local(rule func(k *ket) bool) operator {
	return func(v vector) vector {
		out := vector{}
		for k, c := range v {
			if rule(&k) {
				out[k] += c
			}
		}
		return out
	}
}

// product applies its last factor first.
func product(factors ...operator) operator {
	return func(v vector) vector {
		for i := len(factors) - 1; i >= 0; i-- {
			v = factors[i](v)
		}
		return v
	}
}

func sum(terms ...operator) operator {
	return func(v vector) vector {
		out := vector{}
		for _, term := range terms {
			for k, c := range term(v) {
				out[k] += c
			}
		}
		return out
	}
}

func sigmaX(i int) operator     { return local(func(k *ket) bool { k.up[i] = !k.up[i]; return true }) }
func nUp(i int) operator        { return local(func(k *ket) bool { return k.up[i] }) }
func nDown(i int) operator      { return local(func(k *ket) bool { return !k.up[i] }) }
func sigmaMinus(i int) operator { return product(sigmaX(i), nUp(i)) }
func paint(l, i int) operator   { return local(func(k *ket) bool { k.color[i] = l; return true }) }
func has(l, i int) operator     { return local(func(k *ket) bool { return k.color[i] == l }) }

// pass is R_{from,to} or L_{from,to}.
func pass(from, to, colors int) operator {
	middle := (from + to) / 2
	terms := []operator{product(has(0, from), nDown(middle)), nUp(middle)}
	for l := 1; l <= colors; l++ {
		terms = append(terms, product(paint(l, to), has(l, from), nDown(middle)))
	}
	return sum(terms...)
}

func literalTransfer(n int) operator {
	k := (n + 1) / 2
	var lieb, us, odd []operator
	for i := 1; i < n; i++ {
		lieb = append(lieb, sum(product(), product(sigmaMinus(i), sigmaMinus(i+1))))
	}
	for i := 1; i <= n; i++ {
		if lieb = append(lieb, sigmaX(i)); i%2 == 1 {
			us = append(us, sum(nUp(i), product(paint(0, i), nDown(i))))
		}
	}
	for theta := range 1 << (k - 1) {
		var rs, ls, probes []operator
		for i := 1; i < k; i++ {
			if theta>>(i-1)&1 == 0 {
				probes = append(probes, nUp(2*i))
				continue
			}
			rs, ls, probes = append(rs, pass(2*i+1, 2*i-1, k)), append([]operator{pass(2*i-1, 2*i+1, k)}, ls...), append(probes, nDown(2*i))
		}
		odd = append(odd, product(product(rs...), product(ls...), product(lieb...), product(us...), product(probes...)))
	}
	return product(product(us...), product(lieb...), sum(odd...))
}

func asKet(s State) (k ket) {
	for site := 1; site <= len(s.sites); site++ {
		k.up[site], k.color[site] = s.Up(site), s.Color(site)
	}
	return k
}

func TestAgainstThePapersOperators(t *testing.T) {
	for _, width := range []int{1, 3, 5, 7} {
		build := Full
		if width == 7 {
			build = Restricted
		}
		m, states, err := build(t.Context(), width)
		must.Succeed(err)
		columns, literal := make([]vector, m.Dim()), literalTransfer(width)
		for j := range columns {
			columns[j] = vector{}
		}
		for i, s := range states {
			for j, x := range m.Row(i) {
				columns[j][asKet(s)] = int(x.Num().Int64())
			}
		}
		for j, s := range states {
			if want := literal(vector{asKet(s): 1}); !maps.Equal(columns[j], want) {
				t.Fatalf("width %d: %v goes to %v, want %v", width, s, columns[j], want)
			}
		}
	}
}

// The paper gives widths 3 and 5. Width 7 is from ranks modulo one prime, by a separate program.
func TestJordanCells(t *testing.T) {
	type cells map[string][]minpoly.Block
	pair := func(two, one int) []minpoly.Block {
		return []minpoly.Block{{Size: 2, Count: two}, {Size: 1, Count: one}}
	}
	for _, c := range []struct {
		width, dimension, entries, degree int
		defective                         cells
	}{
		{3, 7, 21, 4, cells{"x - 1": pair(1, 1)}},
		{5, 95, 726, 22, cells{"x - 1": pair(1, 25)}},
		{7, 852, 16448, 98, cells{"x - 1": pair(19, 122), "x^2 - 4*x + 1": pair(10, 40), poly.New(1, -8, 16, -8, 1).String(): pair(6, 28)}},
	} {
		m, _, err := Restricted(t.Context(), c.width)
		must.Succeed(err)
		for _, status := range []minpoly.Status{minpoly.Proved, minpoly.Probable} {
			form, got := must.Value(must.Value(Analyze(t.Context(), c.width, status)).Jordan(t.Context())), cells{}
			for _, e := range form.Eigenvalues {
				if e.Defective() {
					got[e.Factor.String()] = e.Blocks
				}
			}
			if m.Dim() != c.dimension || m.NonZeros() != c.entries || form.MinimalPolynomial().Degree() != c.degree || !reflect.DeepEqual(got, c.defective) {
				t.Errorf("width %d, %s: dimension %d, %d entries, cells %v", c.width, status, m.Dim(), m.NonZeros(), got)
			}
		}
	}
}

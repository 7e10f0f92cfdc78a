package symbolic

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/work"
)

// A candidate is an irreducible polynomial on whose zeros the cells may not be the generic ones.
type candidate struct {
	at mpoly.Poly
	// repeats are the components whose discriminant it divides, and crossings the pairs whose
	// resultant it divides.
	repeats   []int
	crossings [][2]int
}

// A cause is a polynomial that vanishes where the roots of the components i and j meet, or,
// with drop set, where the cells of i may split.
type cause struct {
	i, j int
	drop bool
}

// candidates returns all surfaces on which the cells can change.
//
// Where no discriminant and no resultant vanishes, the roots of the F stay apart, and the
// generalised kernel of each F(A) keeps its dimension. The ranks of the powers of F(A) on it
// cannot grow. They cannot drop either, unless the orbits of the ends of the witnesses of
// size 2 or more become dependent.
func (m *Matrix) candidates(ctx context.Context) ([]candidate, error) {
	var causes []cause
	for i, c := range m.components {
		if c.Degree() > 1 {
			causes = append(causes, cause{i: i, j: i})
		}
		if c.Exponent() > 1 {
			causes = append(causes, cause{i: i, drop: true})
		}
		for j := range i {
			causes = append(causes, cause{i: i, j: j})
		}
	}
	for _, why := range causes {
		if err := m.affordCause(ctx, why); err != nil {
			return nil, err
		}
	}
	slices.Reverse(causes) // The threads start on the longest jobs.
	factors, err := work.Map(ctx, "surfaces", len(causes), func(k int) ([]mpoly.Factor, error) {
		p, err := m.polynomialOf(work.Quiet(ctx), causes[k])
		if err != nil {
			return nil, err
		}
		return m.Ring.Factor(work.Quiet(ctx), p)
	})
	if err != nil {
		return nil, err
	}
	var list []candidate
	for k, why := range causes {
		for _, f := range factors[k] {
			n := slices.IndexFunc(list, func(c candidate) bool { return c.at.Equal(f.Poly) })
			if n < 0 {
				n, list = len(list), append(list, candidate{at: f.Poly})
			}
			switch {
			case why.drop:
			case why.i == why.j:
				list[n].repeats = append(list[n].repeats, why.i)
			default:
				list[n].crossings = append(list[n].crossings, [2]int{why.i, why.j})
			}
		}
	}
	slices.SortFunc(list, func(a, b candidate) int { return mpoly.Compare(a.at, b.at) })
	return list, nil
}

func (m *Matrix) polynomialOf(ctx context.Context, why cause) (mpoly.Poly, error) {
	c := m.components[why.i]
	switch {
	case why.drop:
		return m.dependence(ctx, c)
	case why.i == why.j:
		return m.subdiscriminant(ctx, c.Factor, c.Degree())
	}
	return m.resultant(ctx, m.components[why.j].Factor, c.Factor)
}

// subdiscriminant returns the determinant of the power sums p_(i+j) of the roots of f, for
// i, j < size. It is zero if f has fewer distinct roots than size, and not if it has as many.
// For size = deg f it is the discriminant.
func (m *Matrix) subdiscriminant(ctx context.Context, f mpoly.Poly, size int) (mpoly.Poly, error) {
	const name = "a discriminant"
	if err := m.affordRoots(ctx, f, size, size*(size-1), name); err != nil {
		return mpoly.Poly{}, err
	}
	sums, err := m.powerSums(ctx, f, 2*size-1)
	if err != nil {
		return mpoly.Poly{}, err
	}
	rows := make([][]mpoly.Poly, size)
	for i := range rows {
		rows[i] = sums[i : i+size]
	}
	return m.Ring.Det(ctx, name, rows)
}

// powerSums returns the sums of the powers 0, 1, ... of the roots of f, by Newton's identities.
func (m *Matrix) powerSums(ctx context.Context, f mpoly.Poly, count int) ([]mpoly.Poly, error) {
	c, d := f.Neg().Coefficients(X), f.Degree(X)
	sums := []mpoly.Poly{mpoly.Int(int64(d))}
	for k := 1; k < count && ctx.Err() == nil; k++ {
		first := max(k-d, 1)
		sum := m.Ring.Dot(sums[first:], c[d-k+first:d])
		if k <= d {
			sum = sum.Add(c[d-k].Scale(big.NewRat(int64(k), 1)))
		}
		sums = append(sums, sum)
	}
	return sums, ctx.Err()
}

// resultant returns the determinant of the multiplication by g modulo f.
func (m *Matrix) resultant(ctx context.Context, f, g mpoly.Poly) (mpoly.Poly, error) {
	return m.Ring.Det(ctx, "a resultant", m.multiplication(g, f, X))
}

// multiplication returns the matrix whose row i is v^i·p modulo the monic polynomial in v.
func (m *Matrix) multiplication(p, modulus mpoly.Poly, v int) [][]mpoly.Poly {
	rows := zeros(modulus.Degree(v), modulus.Degree(v))
	for i := range rows {
		_, p = m.Ring.DivMod(p, modulus, v)
		copy(rows[i], p.Coefficients(v))
		p = m.Ring.Mul(p, mpoly.Var(v, 1))
	}
	return rows
}

// dependence returns a nonzero polynomial that vanishes wherever the orbits of the ends of
// the witnesses of size 2 or more are dependent. With those r vectors as the rows of E, it is
// the gcd of two determinants of E·U, for integer n × r matrices U.
func (m *Matrix) dependence(ctx context.Context, c Component) (mpoly.Poly, error) {
	_, ends, err := m.witnesses(ctx, c, Shortest)
	if err != nil {
		return mpoly.Poly{}, err
	}
	var rows []Vector
	for _, end := range ends {
		if end.Size > 1 {
			rows = append(rows, m.orbit(end.Vector, c.Degree())...)
		}
	}
	var gcd mpoly.Poly
	for attempt := 0; attempt < 2 || gcd.IsZero(); attempt++ {
		if attempt == attempts {
			return mpoly.Poly{}, gaveUp(ctx, "a minor")
		}
		det, err := m.Ring.Det(ctx, "a minor of the chains", m.projected(rows, attempt))
		if err != nil {
			return mpoly.Poly{}, err
		}
		if gcd, err = m.Ring.GCD(ctx, gcd, det); err != nil || gcd.TotalDegree() == 0 {
			return gcd, err
		}
	}
	return gcd, nil
}

// projected returns E·U, for a matrix U of small integers that depends on the attempt.
func (m *Matrix) projected(rows []Vector, attempt int) [][]mpoly.Poly {
	product, random := zeros(len(rows), len(rows)), m.Search.Random(attempt)
	for j := range rows {
		column := m.smallVector(random.Int(), 4+attempt)
		for i, row := range rows {
			product[i][j] = m.Ring.Dot(row, column)
		}
	}
	return product
}

// clusters sorts n components into the sets that the crossings join.
func (c candidate) clusters(n int) [][]int {
	lists := make([][]int, n)
	for i := range lists {
		lists[i] = []int{i}
	}
	for _, pair := range c.crossings {
		a := slices.IndexFunc(lists, func(list []int) bool { return slices.Contains(list, pair[0]) })
		b := slices.IndexFunc(lists, func(list []int) bool { return slices.Contains(list, pair[1]) })
		if a != b {
			lists[a] = append(lists[a], lists[b]...)
			lists = slices.Delete(lists, b, b+1)
		}
	}
	return lists
}

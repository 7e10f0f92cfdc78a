package height

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/poly"
)

type (
	element = numberfield.Poly
	square  [][]element
)

func integer(n *big.Int) element { return numberfield.FromInts(poly.FromBig(n)) }

// determinant expands along the first row, with no primes.
func determinant(k *numberfield.Field, m square) element {
	if len(m) == 0 {
		return numberfield.Int(1)
	}
	var sum element
	for j, entry := range slices.Backward(m[0]) {
		var minor square
		for _, row := range m[1:] {
			minor = append(minor, slices.Delete(slices.Clone(row), j, j+1))
		}
		sum = k.Mul(entry, determinant(k, minor)).Sub(sum)
	}
	return sum
}

func product(k *numberfield.Field, a, b square) square {
	c := make(square, len(a))
	for i := range c {
		c[i] = make([]element, len(b[0]))
		for j := range c[i] {
			for l := range b {
				c[i][j] = c[i][j].Add(k.Mul(a[i][l], b[l][j]))
			}
		}
	}
	return c
}

func filled(rows, columns int, entry func(i, j int) element) square {
	m := make(square, rows)
	for i := range rows * columns {
		m[i/columns] = append(m[i/columns], entry(i/columns, i%columns))
	}
	return m
}

// random has 40 bits in each coordinate, and the given degree.
func random(r *rand.Rand, k *numberfield.Field, degree int) element {
	var sum element
	for i := range k.Degree() * (degree + 1) {
		term := numberfield.Basis(i % k.Degree()).Shift(i / k.Degree())
		sum = sum.Add(term.Scale(big.NewRat(r.Int64N(1<<41)-1<<40, 1)))
	}
	return sum
}

// holds checks that the bound holds, and that it is not twice what is needed.
func holds(t *testing.T, name string, k *numberfield.Field, b Bound, p element) {
	t.Helper()
	bits := k.Size(p).BitLen()
	if p.Degree() > b.Degree || bits > b.Bits || 2*p.Degree() < b.Degree || 2*bits < b.Bits {
		t.Errorf("%s has the degree %d and %d bits, and its bound is %+v", name, p.Degree(), bits, b)
	}
}

func TestBoundsAgainstExactPolynomials(t *testing.T) {
	const n, entryBits = 4, 30
	r := rand.New(rand.NewPCG(19, 1))
	for _, radicands := range [][]*big.Int{nil, {big.NewInt(-1000003)}} {
		k := must.Value(numberfield.New(nil, radicands))
		a := filled(n, n, func(int, int) element { return random(r, k, 2) })
		s := []element{random(r, k, 1), random(r, k, 2), numberfield.Int(1)}
		squared := product(k, a, a)
		value := filled(n, n, func(i, j int) element { return squared[i][j].Add(k.Mul(s[1], a[i][j])) })
		for i := range n {
			value[i][i] = value[i][i].Add(s[0])
		}
		bound := New(k, a).Polynomial(s)
		holds(t, "an entry of s(A)", k, bound, value[0][0])
		holds(t, "a constant s(A)", k, New(k, square{{}}).Polynomial(s[:1]), s[0])

		second := product(k, value, value)
		corner := func(m square, size int) element {
			return determinant(k, filled(size, size, func(i, j int) element { return m[i][j] }))
		}
		holds(t, "a minor of s(A)", k, bound.Minors([]int{3}), corner(value, 4))
		holds(t, "a minor of its square", k, bound.Minors([]int{3, 2}), corner(second, 3))
		holds(t, "an entry of its cube", k, bound.Minors([]int{1, 0}), corner(product(k, second, value), 1))

		entry := func(int, int) element { return numberfield.Int(r.Int64N(2<<entryBits) - 1<<entryBits) }
		cut := product(k, product(k, filled(3, n, entry), second), filled(n, 3, entry))
		holds(t, "det(U·s(A)²·V)", k, bound.Determinant(n, 2, 3, entryBits), determinant(k, cut))

		cubic := []element{random(r, k, 6), random(r, k, 1), random(r, k, 0), numberfield.Int(1)}
		sylvester := filled(5, 5, func(i, j int) element {
			f := cubic
			if i >= 2 {
				f, i = s, i-2
			}
			if j < i || j-i >= len(f) {
				return element{}
			}
			return f[j-i]
		})
		holds(t, "a resultant", k, Resultant(k, cubic, s), determinant(k, sylvester))
	}
}

func TestAGeneratorAddsItsOwnSize(t *testing.T) {
	k, entry := numberfield.Rationals(), numberfield.Int(1<<40-1)
	bound := New(k, square{{entry}}).Polynomial([]element{{}, numberfield.Int(1)}).Applied()
	holds(t, "A·v", k, bound, entry.Scale(big.NewRat(1<<GeneratorBits-1, 1)))
}

// The product of the first primes is the worst number of its height: all their embeddings kill it.
func TestEmbeddingsOutnumberThoseThatKillANumber(t *testing.T) {
	for _, order := range []int{1, 4, 5, 24} {
		k, number := must.Value(numberfield.New([]int{order}, nil)), big.NewInt(1)
		for primes := range 12 {
			number.Mul(number, new(big.Int).SetUint64(k.Embedding(primes*k.Degree()).Prime()))
			killers := 0
			for len(k.Embedding(killers).Image(integer(number))) == 0 {
				killers++
			}
			if got := Embeddings(k, number.BitLen()); got <= killers || got > killers+2*k.Degree() {
				t.Errorf("order %d: %d embeddings kill the number, and %d are taken", order, killers, got)
			}
		}
	}
}

// In the next tests g₀ = 2^20, and A has small coefficients but is large there.
const pointBits, degree = 20, 10

func tally(a square, m Meeting) *Tally {
	return New(numberfield.Rationals(), a).Tally(numberfield.Monomial(1).Sub(numberfield.Int(1<<pointBits)), m)
}

func atPoint(p element) element {
	return numberfield.Rationals().Compose(p, numberfield.Int(1<<pointBits))
}

// mayKill returns how many primes can divide an integer of that size.
func mayKill(n element) int { return n.BitLen() / (fp.PrimeBits + 1) }

func TestTheRootsAreNotSettledWhileAllPrimesMayDivideTheDiscriminant(t *testing.T) {
	const n = 8
	k, discriminant := numberfield.Rationals(), numberfield.Int(1)
	// The last two eigenvalues meet at g₀, and the others stay far apart.
	eigenvalue := func(i int) element { return numberfield.Monomial(degree).Scale(big.NewRat(int64(min(i, n-2)), 1)) }
	a := filled(n, 1, func(i, _ int) element { return eigenvalue(i) })
	for i := range n - 1 {
		for j := range i {
			discriminant = k.Mul(discriminant, k.Pow(atPoint(eigenvalue(i).Sub(eigenvalue(j))), 2))
		}
	}
	count, seen := tally(a, Meeting{Roots: n, Meet: n, Crossing: 2}), 0
	for range count.Embeddings() {
		lost, ranks := 2, []int(nil)
		if seen++; seen > mayKill(discriminant) {
			lost, ranks = 1, []int{1}
		}
		if count.AddRoots(lost) {
			count.AddRanks(ranks)
		}
	}
	if !slices.Equal(count.Ranks(), []int{1}) {
		t.Errorf("%d embeddings were enough, though %d may be unlucky", seen, mayKill(discriminant))
	}
}

func TestOneEmbeddingSettlesOnlyTheForcedLosses(t *testing.T) {
	// Three factors may cross in one root, which loses two. Four may cross in pairs.
	for crossing, forced := range map[int]int{0: 2, 2: 3, 3: 4, 4: 4} {
		count := tally(square{{numberfield.Monomial(degree)}}, Meeting{Roots: 9, Meet: 9, Repeated: 2, Crossing: crossing})
		if count.ForRoots(forced) != 1 || count.ForRoots(forced+1) == 1 {
			t.Errorf("with %d factors that cross, %d roots are not the forced loss", crossing, forced)
		}
	}
}

// Two paths lead from the eigenvalue 0 back to it, through the eigenvalues 1, 2 and 3. So
// s₀(A) has the rank 2, and its minor is the product of all the entries on the paths.
func TestTheRanksAreNotSettledWhileAllPrimesMayDivideAMinor(t *testing.T) {
	const roots, paths = 4, 2
	k, step := numberfield.Rationals(), numberfield.Monomial(degree)
	a := filled(paths*(roots+1), 2, func(i, j int) element {
		return []element{numberfield.Int(int64(i % (roots + 1) % roots)), step}[j]
	})
	minor := k.Pow(atPoint(step), roots*paths)
	count := tally(a, Meeting{Roots: roots + 1, Meet: 2, Crossing: 2})
	if got := count.ForRanks(1, []int{paths - 1}); got <= mayKill(minor) {
		t.Errorf("%d embeddings are taken, and %d may be unlucky", got, mayKill(minor))
	}
}

func TestRanksFromEmbeddingsThatLoseMoreRootsAreDropped(t *testing.T) {
	count := tally(square{{numberfield.Monomial(degree)}}, Meeting{Roots: 4, Meet: 4, Crossing: 2})
	for _, seen := range []struct{ lost, rank int }{{2, 3}, {1, 2}, {2, 3}, {1, 1}} {
		if count.AddRoots(seen.lost) {
			count.AddRanks([]int{seen.rank})
		}
	}
	if !slices.Equal(count.Ranks(), []int{2}) || count.ranked != 2 || count.shown != 2 {
		t.Errorf("the tally is %+v", count)
	}
}

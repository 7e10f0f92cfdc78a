package mpoly

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/testkit/must"
)

// circulant has blocks of the given size, so that a shift by one block commutes with it.
func circulant(r *Ring, random *rand.Rand, blocks, size int) [][]Poly {
	n := blocks * size
	rows := make([][]Poly, n)
	for i := range rows {
		for j := range n {
			if i < size {
				rows[i] = append(rows[i], draw(r, random, 2, 3, 3))
			} else {
				rows[i] = append(rows[i], rows[i-size][(j+n-size)%n])
			}
		}
	}
	return rows
}

func TestASymmetrySplitsTheCharacteristicPolynomial(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, r := range rings()[:2] {
		rows := circulant(r, random, 4, 5)
		blocks := must.Value(r.smallerBlocks(t.Context(), rows))
		if blocks == nil {
			t.Fatalf("no blocks over a field of degree %d", r.K.Degree())
		}
		// They are compared at a point, where the whole is cheap.
		values, product := smallValues(1), Int(1)
		at := func(rows [][]Poly) Poly {
			var special []Poly
			for _, p := range slices.Concat(rows...) {
				special = append(special, r.valueAt(p, values))
			}
			return must.Value(r.Charpoly(t.Context(), slices.Collect(slices.Chunk(special, len(rows))), 2))
		}
		for _, block := range blocks {
			product = r.Mul(product, at(block))
		}
		if !product.Equal(at(rows)) {
			t.Errorf("the blocks over a field of degree %d have another polynomial", r.K.Degree())
		}
	}
}

// The sample sees a symmetric matrix, since its prime divides what breaks the symmetry.
func TestASubspaceThatIsKeptOnlyModuloAPrimeIsRejected(t *testing.T) {
	r := rings()[0]
	rows := circulant(r, rand.New(rand.NewPCG(6, 6)), 2, 2)
	special := smallValues(0)[0]
	flaw := r.Mul(Int(int64(r.K.Embedding(0).Prime())), Var(0, 1).Sub(Int(special)))
	rows[0][0] = rows[0][0].Add(flaw)
	s := must.Value(r.newSubspaceSearch(t.Context(), rows))
	for _, f := range s.factors {
		if _, pivots := s.generate(r.K.Embedding(0), f); len(pivots) != 2 || s.blocksOf(t.Context(), f) != nil {
			t.Errorf("a subspace of dimension %d is taken", len(pivots))
		}
	}
}

// The exponents lie in a random lattice, which may be skew, of lower rank, or too long to be followed.
func TestProductsInALatticeAgreeWithThoseOfTheTerms(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for trial := range 300 {
		r, variables := rings()[trial%2], 2+trial%5
		steps := make([]Monomial, 1+random.IntN(3))
		for i := range steps {
			for v := range variables {
				steps[i] = steps[i].With(v, random.IntN([]int{4, 4, 400}[trial%3]))
			}
		}
		factor := func() Poly {
			sum := Poly{}
			for sum.Len() < 2 {
				for range 8 {
					m := Monomial{}.With(random.IntN(1+trial%2)*trial%variables, 1)
					for range 3 {
						m = m.times(steps[random.IntN(len(steps))])
					}
					number := FromUnivariate(numberfield.Basis(random.IntN(r.K.Degree())), 0)
					sum = sum.Add(r.Mul(number, Int(random.Int64N(9)-4)).Shift(m))
				}
				sum = sum.Add(sum.Shift(Monomial{}.With(0, 2)))
			}
			return sum
		}
		p, q := factor(), factor()
		f := newFrame(leastLattice(p, q), p, q)
		if f.size() < 1e5 && !r.kronecker(f).Equal(r.termByTerm([]Poly{p}, []Poly{q})) {
			t.Fatalf("product %d is wrong", trial)
		}
	}
}

func TestAHomogeneousProductOfEvenPowersFillsItsFrame(t *testing.T) {
	r := rings()[0]
	p := r.Pow(Var(0, 2).Add(Var(1, 2)), 50)
	if size := smallFrame(p, p).size(); size != 101 {
		t.Errorf("the frame has %v places", size)
	}
}

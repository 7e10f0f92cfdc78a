package numberfield

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/poly"
)

func TestDivisionLeavesAShortRemainder(t *testing.T) {
	r := rand.New(rand.NewPCG(23, 2))
	for _, k := range []*Field{Rationals(), field([]int{5}), field([]int{4}, 3)} {
		for i := range 20 {
			p, q := k.Mul(k.random(r, i/2), k.random(r, 1).Coefficient(0)), k.random(r, i%5)
			quotient, remainder := k.DivMod(p, q)
			if remainder.Degree() >= q.Degree() || !k.Mul(quotient, q).Add(remainder).Equal(p) {
				t.Errorf("degrees %d and %d over a field of degree %d", p.Degree(), q.Degree(), k.Degree())
			}
		}
	}
}

// With a root g of c·g² - b, the norm of x - u·g is x² - u²b/c. The bound must hold when only one
// of b, c, u and the shift is large.
func TestNormsAgainstTheirClosedForm(t *testing.T) {
	k, one := Rationals(), big.NewRat(1, 1)
	large := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(3), big.NewInt(601), nil))
	for place := range 5 {
		size := slices.Repeat([]*big.Rat{one}, 5)
		size[place] = large
		square := new(big.Rat).Quo(size[0], size[1])
		square.Mul(square, big.NewRat(2, 1))
		u, shift := new(big.Rat).Quo(size[2], size[3]), size[4]
		s := Splitter{Ring: k.Quotient(Monomial(2).Sub(Constant(square)))}
		for _, c := range []*big.Rat{u, new(big.Rat)} {
			total := new(big.Rat).Add(c, shift)
			want := poly.FromRats(total.Neg(total.Mul(total.Mul(total, total), square)), new(big.Rat), one)
			p := []Poly{Monomial(1).Scale(c).Neg(), Int(1)}
			if got, err := s.Norm(t.Context(), p, Monomial(1).Scale(shift)); !got.Equal(want) {
				t.Errorf("with number %d large: %.40v, %v", place, got, err)
			}
		}
	}
}

func TestNormsWhoseRootsMeetOnlyModuloPrimes(t *testing.T) {
	k, product := Rationals(), big.NewInt(1)
	for i := range 5 {
		product.Mul(product, new(big.Int).SetUint64(k.Embedding(i).Prime()))
	}
	simple := poly.FromBig(product, big.NewInt(1)).Shift(1)
	want := []poly.Factor{{Poly: poly.New(1, 3), Multiplicity: 3}, {Poly: simple, Multiplicity: 1}}
	got := must.Value(SquarefreeParts(t.Context(), poly.Expand(want)))
	if !slices.EqualFunc(got, want, func(a, b poly.Factor) bool { return a.Poly.Equal(b.Poly) && a.Multiplicity == b.Multiplicity }) {
		t.Errorf("got %v", got)
	}
}

// The first shift, by g, takes the roots 0 and -2g to conjugates.
func TestASplitterFindsPlantedFactors(t *testing.T) {
	k, r := field([]int{4}), rand.New(rand.NewPCG(23, 3))
	for _, ring := range []Ring{k.Quotient(FromInts(poly.New(-2, 0, 1))), Rationals().Quotient(FromInts(poly.New(-2, 0, 1)))} {
		g := Monomial(1)
		planted := [][]Poly{{g.Add(g), Int(1)}, {{}, Int(1)}, {ring.K.random(r, 1), ring.K.random(r, 1), Int(1)}}
		whole := ring.Product(planted...)
		for _, lead := range []Poly{Int(1), ring.Modulus.Derivative()} {
			found := must.Value(Splitter{Ring: ring, Lead: lead, Whole: whole}.Irreducibles(t.Context(), whole))
			for _, p := range planted {
				want := ring.PolyMul(p, []Poly{lead})
				if len(found) != 3 || !slices.ContainsFunc(found, func(f Part) bool { return slices.EqualFunc(f.Poly, want, Poly.Equal) }) {
					t.Errorf("%v is not among the %d factors", want, len(found))
				}
			}
		}
	}
}

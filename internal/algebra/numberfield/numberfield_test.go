package numberfield

import (
	"errors"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

func field(orders []int, radicands ...int64) *Field {
	var list []*big.Int
	for _, d := range radicands {
		list = append(list, big.NewInt(d))
	}
	return must.Value(New(orders, list))
}

// float returns the value of a number, by floating point.
func (k *Field) float(p Poly) (sum complex128) {
	for i := range k.Degree() {
		x, _ := p.Coordinate(0, i).Float64()
		term := cmplx.Rect(x, 2*math.Pi*float64(i%k.phi)/float64(k.order))
		for j, d := range k.radicands {
			if i/k.phi>>j&1 == 1 {
				term *= cmplx.Sqrt(complex(float64(d.Int64()), 0))
			}
		}
		sum += term
	}
	return sum
}

func TestRootsAreThePrincipalOnes(t *testing.T) {
	for order := 1; order <= 36; order++ {
		for _, d := range []int64{-1, 2, -3, 5, -7, 8, -12, 15, 21, -30} {
			k := field([]int{order}, d)
			root, _ := k.Sqrt(big.NewInt(d))
			if cmplx.Abs(k.float(root)-cmplx.Sqrt(complex(float64(d), 0))) > 1e-9 || !k.Mul(root, root).Equal(Int(d)) {
				t.Fatalf("with the order %d, the root of %d is %v", order, d, k.float(root))
			}
			a := int(d+30) % order
			unity := k.RootOfUnity(a, order)
			if cmplx.Abs(k.float(unity)-cmplx.Rect(1, 2*math.Pi*float64(a)/float64(order))) > 1e-9 {
				t.Fatalf("the root of unity %d/%d is %v", a, order, k.float(unity))
			}
			product := k.Mul(root, unity)
			if wider, err := k.With([]int{4}, nil); err == nil && cmplx.Abs(wider.float(wider.From(k)(product))-k.float(product)) > 1e-9 {
				t.Fatalf("with the order %d and the root of %d, a wider field changes a number", order, d)
			}
		}
	}
}

func TestDegreesHonourRelations(t *testing.T) {
	const p, q = 1_000_003, 1_000_033
	for i, c := range []struct {
		k      *Field
		degree int
	}{
		{field(nil, 2, 8, 18), 2}, {field(nil, 2, 3, 6), 4}, {field([]int{5}, 5), 4}, {field([]int{7, 4}, 7), 12},
		{field([]int{16}, 2, -1), 8}, {field([]int{12}, 3), 4}, {field([]int{10, 5}), 4}, {field(nil, p*p*q, q), 2},
	} {
		if c.k.Degree() != c.degree {
			t.Errorf("field %d has the degree %d, not %d", i, c.k.Degree(), c.degree)
		}
	}
	for _, orders := range [][]int{{67}, {100_000}, {11, 13}, {61, 4}} {
		if _, err := New(orders, nil); !errors.Is(err, run.ErrLimit) {
			t.Errorf("the orders %v give the error %v", orders, err)
		}
	}
}

func (k *Field) random(r *rand.Rand, degree int) Poly {
	p := Monomial(degree)
	for i := range degree * k.Degree() {
		p = p.Add(Basis(i % k.Degree()).Shift(i / k.Degree()).Scale(big.NewRat(r.Int64N(2001)-1000, 1+r.Int64N(3))))
	}
	return p
}

func TestPlantedFactorsAreFound(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	for _, k := range []*Field{Rationals(), field([]int{4}), field([]int{5}), field([]int{3}, 2), field([]int{7}, 2)} {
		want := []Factor{{k.random(r, 1), 2}, {k.random(r, 2), 1}, {k.random(r, 3), 1}}
		p := k.random(r, 1).Coefficient(0)
		for _, f := range want {
			p = k.Mul(p, k.Pow(f.Poly, f.Multiplicity))
		}
		got := must.Value(k.Factor(t.Context(), p))
		if !slices.EqualFunc(got, want, func(a, b Factor) bool { return a.Poly.Equal(b.Poly) && a.Multiplicity == b.Multiplicity }) {
			t.Errorf("over a field of degree %d: got %v, want %v", k.Degree(), got, want)
		}
	}
}

// g⁴ + 1 splits modulo every prime, and its norm is never squarefree.
func TestARationalPolynomialSplitsAsFarAsTheFieldAllows(t *testing.T) {
	for i, c := range []struct {
		k       *Field
		factors int
	}{{field(nil, 3), 1}, {field(nil, 2), 2}, {field([]int{4}, 3), 2}, {field([]int{8}), 4}, {field([]int{16}), 4}} {
		if got := must.Value(c.k.Factor(t.Context(), FromInts(poly.New(1, 0, 0, 0, 1)))); len(got) != c.factors {
			t.Errorf("field %d: %d factors", i, len(got))
		}
	}
}

// Modulo the first primes, the polynomials here share a root that they do not have.
func TestGuessesFromUnluckyPrimesAreNotBelieved(t *testing.T) {
	k, product := field([]int{4}), big.NewRat(1, 1)
	for i := range 5 {
		product.Mul(product, new(big.Rat).SetUint64(k.Embedding(2*i).Prime()))
	}
	near, far := Basis(1), Basis(1).Add(Constant(product))
	g := Monomial(1)
	if gcd, _, _ := k.Cofactors(g.Sub(near), g.Sub(far)); gcd.Degree() != 0 {
		t.Errorf("the gcd of coprime polynomials is %v", gcd)
	}
	if inverse := k.Inverse(far); !k.Mul(inverse, far).Equal(Int(1)) {
		t.Errorf("the inverse is %v", inverse)
	}
}

func TestResiduesRefuseADivisorOfZero(t *testing.T) {
	e := Rationals().Embedding(0)
	q := FromInts(poly.New(-1-int64(e.Prime()), 0, 1))
	if _, ok := e.Residues(q).Inverse(fp.Poly{-1, 1}); ok {
		t.Error("g - 1 is a unit modulo g² - 1")
	}
	if e.Residues(q.Add(Int(1))) != nil {
		t.Error("g² is squarefree")
	}
}

func TestOnlyATieGetsADigitMore(t *testing.T) {
	for offset, want := range map[string]string{"1e-30": "0.2", "-1e-30": "0.1", "1e-295": "0.2", "0": "0.15"} {
		x, _ := new(big.Rat).SetString(offset)
		p := Monomial(1).Sub(Basis(1)).Sub(Constant(x.Add(x, big.NewRat(3, 20))))
		if got := must.Value(field([]int{4}).Decimals(t.Context(), p, 1)); len(got) != 1 || got[0].Real != want {
			t.Errorf("3/20 + %s + i is %v", offset, got)
		}
	}
}

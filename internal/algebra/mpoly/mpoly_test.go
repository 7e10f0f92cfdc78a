package mpoly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/testkit/must"
)

func rings() []*Ring {
	return []*Ring{
		NewRing(numberfield.Rationals()),
		NewRing(must.Value(numberfield.New([]int{4}, []*big.Int{big.NewInt(2)}))),
		NewRing(must.Value(numberfield.New([]int{5}, nil))),
	}
}

func draw(r *Ring, random *rand.Rand, variables, degree, terms int) Poly {
	var list []Poly
	for range terms {
		var m Monomial
		for range random.IntN(degree + 1) {
			v := random.IntN(variables)
			m = m.With(v, m.Exponent(v)+1)
		}
		c := FromUnivariate(numberfield.Basis(random.IntN(r.K.Degree())), 0)
		list = append(list, c.Shift(m).Scale(big.NewRat(random.Int64N(19)-9, 1+random.Int64N(2))))
	}
	return Sum(list...)
}

// irreducible returns a·v + b, for coprime a and b without v, after a change of variables.
func irreducible(r *Ring, random *rand.Rand, variables int) Poly {
	v := random.IntN(variables)
	a := draw(r, random, variables, 2, 3).without(v)
	b := r.Mul(a, draw(r, random, variables, 1, 2).without(v)).Add(Int(1 + random.Int64N(5)))
	p := a.Shift(Monomial{}.With(v, 1)).Add(b)
	w := (v + 1) % variables
	p = r.Substitute(p, w, Var(w, 1).Add(Var(v, 1).Scale(big.NewRat(random.Int64N(3), 1))))
	if p.IsConstant() {
		return irreducible(r, random, variables)
	}
	return r.Normal(p)
}

func TestProductsAgreeWithValuesAndDivide(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, r := range rings() {
		for i := range 24 {
			p, q := draw(r, random, 1+i%4, 6, 4*i), draw(r, random, 1+i%4, 5, 3+4*i)
			product := r.Mul(p, q)
			images := NewImages(r.K.Embedding(i), p, q, product)
			values := images.At(SeededPoint(images.Field, i))
			if images.MulAdd(values[0], values[1], -values[2]) != 0 || i > 0 && !product.Equal(r.kronecker(smallFrame(p, q))) {
				t.Fatalf("product %d is wrong", i)
			}
			if q.IsConstant() {
				continue
			}
			if quotient, ok := r.Div(product, q); !ok || !quotient.Equal(p) {
				t.Fatalf("quotient %d is wrong", i)
			}
			if _, ok := r.Div(product.Add(Int(1)), q); ok {
				t.Fatalf("division %d leaves no remainder", i)
			}
			monic := q.Add(Var(0, 6))
			a, b := r.DivMod(product, monic, 0)
			if b.Degree(0) >= 6 || !r.Mul(a, monic).Add(b).Equal(product) {
				t.Fatalf("remainder %d is wrong", i)
			}
		}
	}
}

func TestPlantedFactorsAndDivisorsAreFound(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, r := range rings() {
		for i := range 24 / r.K.Degree() {
			var want []Factor
			var all []Poly
			for len(want) < 3 {
				f := Factor{irreducible(r, random, 2+i%3), 1 + random.IntN(4)/3}
				if !slices.ContainsFunc(all, f.Poly.Equal) {
					want, all = append(want, f), append(all, slices.Repeat([]Poly{f.Poly}, f.Multiplicity)...)
				}
			}
			a, b, c := want[0].Poly, want[1].Poly, want[2].Poly
			if gcd := must.Value(r.GCD(t.Context(), r.Mul(a, b), r.Product(a, a, c))); !gcd.Equal(a) {
				t.Fatalf("gcd %d is wrong", i)
			}
			slices.SortFunc(want, func(a, b Factor) int { return Compare(a.Poly, b.Poly) })
			same := func(a, b Factor) bool { return a.Multiplicity == b.Multiplicity && a.Poly.Equal(b.Poly) }
			if got := must.Value(r.Factor(t.Context(), r.Product(all...))); !slices.EqualFunc(got, want, same) {
				t.Fatalf("factors %d over a field of degree %d are wrong", i, r.K.Degree())
			}
		}
	}
}

func TestFactorsDependOnTheField(t *testing.T) {
	p := Var(0, 4).Add(Var(1, 4))
	for i, want := range []int{1, 4, 1} {
		if got := must.Value(rings()[i].Factor(t.Context(), p)); len(got) != want {
			t.Errorf("x⁴ + y⁴ has %d factors over field %d", len(got), i)
		}
	}
}

func TestFactorsInPowersSplitFurther(t *testing.T) {
	x2, y3 := Var(0, 2), Var(1, 3)
	plus, other := Sum(Var(0, 1), y3, Int(1)), Sum(x2, y3, Int(2))
	wantFactors(t, plus, plus.Sub(Var(0, 1)).Sub(Var(0, 1)), other, other, Var(1, 1).Add(Int(1)), Sum(Var(1, 2), y.Neg(), Int(1)))
}

func laplace(r *Ring, rows [][]Poly) Poly {
	if len(rows) == 0 {
		return Int(1)
	}
	var sum Poly
	for j, p := range slices.Backward(rows[0]) {
		var minor [][]Poly
		for _, row := range rows[1:] {
			minor = append(minor, slices.Delete(slices.Clone(row), j, j+1))
		}
		if sum = sum.Neg(); !p.IsZero() {
			sum = sum.Add(r.Mul(p, laplace(r, minor)))
		}
	}
	return sum
}

func TestDeterminantsAgreeWithLaplace(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, r := range rings() {
		for i := range 30 {
			rows := make([][]Poly, 2+i%4)
			for j := range rows {
				for k := range rows {
					p := draw(r, random, 3, 2, random.IntN(4)).Scale(big.NewRat(1<<uint(i), 1))
					if i%5 == 1 {
						p = steps{2, 3}.inflate(p)
					}
					if i%3 == 0 {
						p = p.Homogenised(3, 6+j+k)
					}
					rows[j] = append(rows[j], p)
				}
			}
			want := laplace(r, rows)
			for _, size := range []int{len(rows), maxMinorRows + 1} {
				if !must.Value(r.Det(t.Context(), "it", padded(rows, size))).Equal(want) {
					t.Fatalf("determinant %d is wrong with %d rows", i, size)
				}
			}
		}
	}
}

// padded continues the diagonal with ones. A large determinant is always interpolated.
func padded(rows [][]Poly, size int) [][]Poly {
	larger := make([][]Poly, size)
	for i := range larger {
		larger[i] = make([]Poly, size)
		if i < len(rows) {
			copy(larger[i], rows[i])
		} else {
			larger[i][i] = Int(1)
		}
	}
	return larger
}

// Its degrees allow far more terms than MaxTerms.
func TestADeterminantInManyVariablesIsExpanded(t *testing.T) {
	r, rows := rings()[0], make([][]Poly, 4)
	for k := range 16 {
		v := k % Variables
		rows[k/4] = append(rows[k/4], Var(v, 5).Add(Int(1)).Shift(Monomial{}.With((v+1)%Variables, 1)))
	}
	if !must.Value(r.Det(t.Context(), "it", rows)).Equal(laplace(r, rows)) {
		t.Error("it is wrong")
	}
}

func TestLargeCharacteristicPolynomialsAreDeterminants(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for i, r := range rings()[:2] {
		rows, shifted := make([][]Poly, 13), make([][]Poly, 13)
		for j := range rows {
			for range rows {
				p := draw(r, random, 2, 1, random.IntN(3))
				if i == 0 {
					p = p.Homogenised(2, 1)
				} else {
					p = steps{1, 2}.inflate(p)
				}
				rows[j], shifted[j] = append(rows[j], p), append(shifted[j], p.Neg())
			}
			shifted[j][j] = shifted[j][j].Add(Var(3, 1))
		}
		if !must.Value(r.Charpoly(t.Context(), rows, 3)).Equal(must.Value(r.Det(t.Context(), "it", shifted))) {
			t.Errorf("polynomial %d is wrong", i)
		}
	}
}

func TestRunsOfPointsGiveTheValuesOfSinglePoints(t *testing.T) {
	r, random := rings()[1], rand.New(rand.NewPCG(8, 8))
	images := NewImages(r.K.Embedding(0), draw(r, random, 4, 24, 500), Poly{}, r.Pow(Sum(Var(0, 1), Var(1, 1), Var(2, 1), Var(3, 1), Int(1)), 16))
	e, point := images.evaluator(), SeededPoint(images.Field, 0)
	if e.rest == nil || e.rest.rest == nil {
		t.Fatal("the evaluator puts in fewer than two variables")
	}
	for range 30 {
		points := make([]Point, 1+random.IntN(lanes))
		for l := range points {
			for v, run := range []int{40, 40, 5, 1} {
				if random.IntN(run) == 0 {
					point[v] = float64(random.IntN(3))
				}
			}
			points[l] = point
		}
		values := e.at(points)
		for _, l := range []int{0, random.IntN(len(points)), len(points) - 1} {
			for i, want := range images.At(points[l]) {
				if images.Add(lane(values, i)[l], -want) != 0 {
					t.Fatalf("polynomial %d is wrong at point %d", i, l)
				}
			}
		}
	}
}

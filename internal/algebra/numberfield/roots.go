package numberfield

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/poly"
)

// WithoutSquares divides d by the squares that are easy to find. That only shortens what is
// printed: Sqrt finds the relations between radicands without factoring them.
func WithoutSquares(d *big.Int) *big.Int {
	d = new(big.Int).Set(d)
	square, rest := new(big.Int), new(big.Int)
	for p := int64(2); p < 1<<14 && square.SetInt64(p*p).CmpAbs(d) <= 0; p++ {
		for rest.Rem(d, square).Sign() == 0 {
			d.Quo(d, square)
		}
	}
	if _, isSquare := exactSqrt(rest.Abs(d)); isSquare {
		d.SetInt64(int64(d.Sign()))
	}
	return d
}

func exactSqrt(x *big.Int) (*big.Int, bool) {
	if x.Sign() < 0 {
		return nil, false
	}
	root := new(big.Int).Sqrt(x)
	return root, new(big.Int).Mul(root, root).Cmp(x) == 0
}

// A surd is the principal square root of an integer.
type surd struct {
	radicand *big.Int
	value    Poly
}

// surds returns independent square roots whose products are, up to rational factors, all
// that K holds. Those of Q(ζ) are i, ζ₈ + 1/ζ₈ and the Gauss sums, with Gauss's sign.
func (k *Field) surds() []surd {
	var list []surd
	m := k.order
	if m%4 == 0 {
		list = append(list, surd{big.NewInt(-1), k.power(m / 4)})
	}
	if m%8 == 0 {
		list = append(list, surd{big.NewInt(2), k.power(m / 8).Add(k.power(m - m/8))})
	}
	for p := 3; p <= m; p += 2 {
		if m%p != 0 || !big.NewInt(int64(p)).ProbablyPrime(0) {
			continue
		}
		var sum Poly
		for a := range p {
			sum = sum.Add(k.power(a * a % p * (m / p)))
		}
		list = append(list, surd{big.NewInt(int64(p * (2 - p%4))), sum})
	}
	for j, d := range k.radicands {
		list = append(list, surd{d, Basis(k.phi << j)})
	}
	return list
}

// power returns ζ^a.
func (k *Field) power(a int) Poly {
	var parts []poly.Poly
	for _, c := range k.powers[a%k.order].Coefficients() {
		parts = append(parts, poly.FromBig(c))
	}
	return newPoly(parts, nil)
}

// Sqrt returns the principal square root of d, if it lies in K.
func (k *Field) Sqrt(d *big.Int) (Poly, bool) {
	surds := k.surds()
	for mask := range 1 << len(surds) {
		var chosen []surd
		product := big.NewInt(1)
		for j, s := range surds {
			if mask>>j&1 == 1 {
				chosen = append(chosen, s)
				product.Mul(product, s.radicand)
			}
		}
		c, isSquare := exactSqrt(new(big.Int).Mul(d, product))
		if !isSquare {
			continue
		}
		root, negatives := Constant(new(big.Rat).SetFrac(c, product.Abs(product))), 0
		for _, s := range chosen {
			root = k.Mul(root, s.value)
			if s.radicand.Sign() < 0 {
				negatives++
			}
		}
		return withPairsOfI(root, negatives), true
	}
	return Poly{}, false
}

// withPairsOfI converts between a product of principal roots and the principal root of the
// product, which differ by a sign for each pair of negative radicands.
func withPairsOfI(p Poly, negatives int) Poly {
	if negatives/2%2 == 1 {
		return p.Neg()
	}
	return p
}

// radicandsOfOrder lists the radicands of a root of unity whose order divides 24.
func radicandsOfOrder(order int) []*big.Int {
	var list []*big.Int
	for _, r := range [][2]int{{4, -1}, {8, 2}, {3, -3}} {
		if order%r[0] == 0 {
			list = append(list, big.NewInt(int64(r[1])))
		}
	}
	return list
}

// RootOfUnity returns exp(2πi·a/order), for 0 ≤ a and a root that K was made to hold.
func (k *Field) RootOfUnity(a, order int) Poly {
	common := gcd(a, order)
	a, order = a/common, order/common
	sqrt := func(d int64) Poly {
		root, ok := k.Sqrt(big.NewInt(d))
		if !ok {
			panic("numberfield: the root of unity is not in the field")
		}
		return root
	}
	half := big.NewRat(1, 2)
	switch {
	case k.order%order == 0:
		return k.power(a * (k.order / order))
	case order%4 == 2:
		return k.RootOfUnity((a+order/2)/2, order/2).Neg()
	case order == 3:
		return k.Pow(sqrt(-3).Sub(Int(1)).Scale(half), a)
	case order == 4:
		return k.Pow(sqrt(-1), a)
	case order == 8:
		return k.Pow(sqrt(2).Add(sqrt(-2)).Scale(half), a)
	case order == 12 || order == 24: // 1/24 = 3/8 + 2/3 - 1
		return k.Mul(k.RootOfUnity(3*a*(24/order), 8), k.RootOfUnity(2*a*(24/order), 3))
	}
	panic("numberfield: the root of unity is not in the field")
}

// With returns the field that holds K and the given roots.
func (k *Field) With(orders []int, radicands []*big.Int) (*Field, error) {
	return New(append(slices.Clip(orders), k.order), slices.Concat(radicands, k.radicands))
}

// Subfield returns the field of the basis elements that occur in the polynomials. If ζ is
// not among them, that is exactly the field which their coefficients generate.
func (k *Field) Subfield(list []Poly) *Field {
	order, masks := 1, []int{0}
	for _, p := range list {
		for i, part := range p.parts {
			if part.IsZero() {
				continue
			}
			if i%k.phi != 0 {
				order = k.order
			}
			if mask := i / k.phi; !slices.Contains(masks, mask) {
				for _, known := range masks {
					masks = append(masks, known^mask)
				}
			}
		}
	}
	radicands := make([]*big.Int, len(masks))
	for i, mask := range masks {
		radicands[i] = k.product(mask)
	}
	subfield, _ := New([]int{order}, radicands) // It is no larger than K.
	return subfield
}

// From returns the map that rewrites a polynomial over the other field, whose coefficients
// must lie in K, on the basis of K.
func (k *Field) From(other *Field) func(Poly) Poly {
	images := make([]Poly, other.Degree())
	image := func(i int) Poly {
		mask, negatives := i/other.phi, 0
		for j, d := range other.radicands {
			if mask>>j&1 == 1 && d.Sign() < 0 {
				negatives++
			}
		}
		root, ok := k.Sqrt(other.product(mask))
		if !ok {
			panic("numberfield: the square root is not in the field")
		}
		return k.Mul(k.RootOfUnity(i%other.phi, other.order), withPairsOfI(root, negatives))
	}
	return func(p Poly) Poly {
		var sum Poly
		for i, part := range p.parts {
			if part.IsZero() {
				continue
			}
			if images[i].IsZero() {
				images[i] = image(i)
			}
			sum = sum.Add(k.Mul(images[i], newPoly([]poly.Poly{part}, p.den)))
		}
		return sum
	}
}

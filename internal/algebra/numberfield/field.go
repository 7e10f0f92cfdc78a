package numberfield

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// MaxDegree is the largest degree of a field over Q.
const MaxDegree = 64

// maxOrder is the largest m with φ(m) ≤ MaxDegree.
const maxOrder = 240

const smallerField = "use fewer radicals, or roots of unity of a lower order"

// Field is K. Basis element number mask·φ(m) + a is ζ^a times the roots that mask selects.
type Field struct {
	order     int
	radicands []*big.Int
	// powers[a] is ζ^a on the basis, for a < m, and phi is φ(m).
	powers []poly.Poly
	phi    int

	mutex   sync.Mutex
	primes  []*splitPrime
	scanned int
	// chance draws the primes. Without it they are the largest ones, in descending order.
	chance *rand.Rand
}

// Rationals returns Q.
func Rationals() *Field { return cyclotomic(1) }

// New returns the field that holds the roots of unity of the given orders, and the square
// roots of the given integers. A root whose order divides 24 is written with radicals.
func New(orders []int, radicands []*big.Int) (*Field, error) {
	m := 1
	radicands = slices.Clone(radicands)
	for _, order := range orders {
		if err := work.AtMost(order, maxOrder, "the order of a root of unity", smallerField); err != nil {
			return nil, err
		}
		if 24%order == 0 {
			radicands = append(radicands, radicandsOfOrder(order)...)
			continue
		}
		if order%4 == 2 {
			order /= 2
		}
		m *= order / gcd(m, order)
		if err := work.AtMost(m, maxOrder, "the common order of the roots of unity", smallerField); err != nil {
			return nil, err
		}
	}
	k := cyclotomic(m)
	for i, d := range radicands {
		radicands[i] = WithoutSquares(d)
	}
	slices.SortFunc(radicands, compareRadicands)
	for _, d := range radicands {
		if _, known := k.Sqrt(d); !known && k.Degree() <= MaxDegree {
			k.radicands = append(k.radicands, d)
		}
	}
	return k, work.AtMost(k.Degree(), MaxDegree, "the degree of the field of the entries, or of a part of it,", smallerField)
}

func compareRadicands(a, b *big.Int) int {
	if order := a.CmpAbs(b); order != 0 {
		return order
	}
	return b.Cmp(a)
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// cyclotomic returns Q(ζ).
func cyclotomic(m int) *Field {
	modulus := cyclotomicPolynomial(m)
	k := &Field{order: m, phi: modulus.Degree(), powers: []poly.Poly{poly.New(1)}}
	for a := 1; a < m; a++ {
		next := k.powers[a-1].Shift(1)
		k.powers = append(k.powers, next.Sub(modulus.Scale(next.Coefficient(k.phi))))
	}
	return k
}

func cyclotomicPolynomial(m int) poly.Poly {
	p := poly.New(1).Shift(m).Sub(poly.New(1))
	for d := 1; d < m; d++ {
		if m%d == 0 {
			p, _ = p.Div(cyclotomicPolynomial(d))
		}
	}
	return p
}

// Degree returns [K:Q].
func (k *Field) Degree() int { return k.phi << len(k.radicands) }

// A Generator is ζ, of the given Order, or else the square root of Radicand.
type Generator struct {
	Order    int
	Radicand *big.Int
	// Degree is that over the field of the other generators. The generator is basis element
	// number Stride, and its power e lies at e·Stride.
	Degree, Stride int
}

// Generators lists ζ, unless it is 1, and then the square roots.
func (k *Field) Generators() []Generator {
	var list []Generator
	if k.order > 1 {
		list = append(list, Generator{Order: k.order, Degree: k.phi, Stride: 1})
	}
	for j, d := range k.radicands {
		list = append(list, Generator{Radicand: d, Degree: 2, Stride: k.phi << j})
	}
	return list
}

// String returns the generator as PARI reads it.
func (g Generator) String() string {
	switch {
	case g.Order > 0:
		return fmt.Sprintf("exp(2*Pi*I/%d)", g.Order)
	case g.Radicand.Cmp(big.NewInt(-1)) == 0:
		return "I"
	}
	return fmt.Sprintf("sqrt(%v)", g.Radicand)
}

// ParseGenerator is the inverse of String. It leaves out Degree and Stride, which a name does not tell.
func ParseGenerator(name string) (g Generator, ok bool) {
	digits := strings.TrimSuffix(name[strings.LastIndexAny(name, "(/")+1:], ")")
	n, isNumber := new(big.Int).SetString(digits, 10)
	if !isNumber {
		n = big.NewInt(-1)
	}
	if g = (Generator{Radicand: n}); g.String() == name {
		return g, true
	}
	g = Generator{Order: int(n.Int64())}
	return g, g.Order > 0 && g.String() == name
}

// Shift returns number s of a sequence of integers of K. Two embeddings of K agree on only
// finitely many of them.
func (k *Field) Shift(s int64) Poly {
	var sum Poly
	weight := big.NewRat(1, 1)
	for _, g := range k.Generators() {
		weight.Mul(weight, big.NewRat(s, 1))
		sum = sum.Add(Basis(g.Stride).Scale(weight))
	}
	return sum
}

// product returns the product of the radicands that mask selects.
func (k *Field) product(mask int) *big.Int {
	p := big.NewInt(1)
	for j, d := range k.radicands {
		if mask>>j&1 == 1 {
			p.Mul(p, d)
		}
	}
	return p
}

// Index returns a number whose product with any algebraic integer of K has integer
// coordinates. Those are traces against the dual basis, whose denominators divide m and 2d.
func (k *Field) Index() *big.Int {
	index := k.product(1<<len(k.radicands) - 1)
	index.Abs(index).Lsh(index, uint(len(k.radicands)))
	return index.Mul(index, big.NewInt(int64(k.order)))
}

// Size bounds the numerator of p at |g| = 1, for any signs of the square roots and with any
// m-th root of unity for ζ.
func (k *Field) Size(p Poly) *big.Int {
	size := new(big.Int)
	for i, part := range p.parts {
		weight := k.product(i / k.phi)
		weight.Abs(weight).Sub(weight, big.NewInt(1)).Sqrt(weight).Add(weight, big.NewInt(1))
		for _, c := range part.Coefficients() {
			size.Add(size, c.Abs(c).Mul(c, weight))
		}
	}
	return size
}

// coordinateBits is how much longer a coordinate can be than a bound of the kind of Size.
// Averaging over the signs and the roots of unity shows that the bound holds for the
// coefficient of each ζ^a ∏ √d with a < m. Those m powers are then written on the basis.
func (k *Field) coordinateBits() int {
	if k.order == 1 {
		return 0
	}
	longest := 0
	for _, p := range k.powers {
		longest = max(longest, p.BitLen())
	}
	return longest + bits.Len(uint(k.order))
}

package poly

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/run"
)

// random returns a polynomial of exactly the given degree, with coefficients of up to that many bits.
func random(r *rand.Rand, degree, bits int) Poly {
	return generate(degree+1, func(i int, z *big.Int) {
		for range bits/64 + 1 {
			z.Lsh(z, 64).Add(z, new(big.Int).SetUint64(r.Uint64()))
		}
		z.Rsh(z, uint(64-bits%64))
		if i == degree && z.Sign() == 0 {
			z.SetInt64(1)
		}
		if r.IntN(2) == 0 {
			z.Neg(z)
		}
	})
}

func mustParse(t *testing.T, text string) Poly {
	t.Helper()
	p, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestProductsAgreeWithValues(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		p, q := random(r, r.IntN(60), 1+r.IntN(200)), random(r, r.IntN(60), 1+r.IntN(200))
		x := big.NewRat(r.Int64N(2000)-1000, 1+r.Int64N(50))
		if want := new(big.Rat).Mul(p.Eval(x), q.Eval(x)); p.Mul(q).Eval(x).Cmp(want) != 0 {
			t.Fatalf("(p·q)(%v) is wrong for p = %v, q = %v", x, p, q)
		}
	}
}

// Equal coefficients just under a power of two fill Kronecker's slots to the brim.
func TestProductsThatFillTheirSlots(t *testing.T) {
	for bits := uint(25); bits < 36; bits++ {
		top := int64(1)<<bits - 1
		p := generate(15, func(_ int, z *big.Int) { z.SetInt64(-top) })
		want := new(big.Int).Mul(big.NewInt(15*top), big.NewInt(top))
		if got := p.Mul(p).Coefficient(14); got.Cmp(want) != 0 {
			t.Errorf("%d bits: middle coefficient %v, want %v", bits, got, want)
		}
	}
}

func TestDivision(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 100 {
		p, q := random(r, r.IntN(80), 100), random(r, 1+r.IntN(80), 100)
		product := p.Mul(q)
		if got, ok := product.Div(q); !ok || !got.Equal(p) {
			t.Fatalf("p·q / q is not p, for degrees %d and %d", p.Degree(), q.Degree())
		}
		hidden := FromBig(new(big.Int).SetUint64(fp.Prime(0))) // What the first prime cannot see.
		nearlySmall := random(r, 40, 5).Add(hidden)
		if got, _ := nearlySmall.Mul(q).Div(q); !got.Equal(nearlySmall) {
			t.Fatal("a quotient was believed too soon")
		}
		if _, ok := product.Add(hidden).Div(q); ok {
			t.Fatal("q divides p·q + a constant")
		}
		if _, ok := p.Primitive().Mul(q).Div(q.Scale(big.NewInt(2))); ok {
			t.Fatal("2q divides a primitive multiple of q")
		}
	}
}

func TestGCDSurvivesUnluckyPrimes(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for i := range 20 {
		// x + 1 and x + 1 + P are coprime, but not modulo the prime P.
		shifted := New(1, 1).Add(FromBig(new(big.Int).SetUint64(fp.Prime(i % 3))))
		g := random(r, r.IntN(40), 5+i%2*150).Primitive()
		p, q := g.Mul(New(6, 6)), g.Mul(shifted).Scale(big.NewInt(-4))
		if got := GCD(p, q); !got.Equal(g.Scale(big.NewInt(2))) {
			t.Fatalf("gcd = %v, want 2·(%v)", got, g)
		}
	}
	if got := GCD(Poly{}, New(2, -4)); !got.Equal(New(-2, 4)) {
		t.Errorf("gcd(0, 2 - 4x) = %v", got)
	}
}

func TestChebyshevObeysItsRecurrence(t *testing.T) {
	for n := range 40 {
		if got, want := Chebyshev(n+1).Add(Chebyshev(n-1)), New(0, 2).Mul(Chebyshev(n)); !got.Equal(want) {
			t.Errorf("T_%d + T_%d = %v, want %v", n+1, n-1, got, want)
		}
	}
}

func TestAPolyDoesNotChange(t *testing.T) {
	x := big.NewInt(5)
	p := FromBig(x, nil, x)
	x.SetInt64(6)
	p.Coefficients()[0].SetInt64(7)
	p.Coefficient(2).SetInt64(8)
	if p.String() != "5*x^2 + 5" {
		t.Errorf("p = %v", p)
	}
}

func TestParse(t *testing.T) {
	for text, want := range map[string]Poly{
		"a^4+6*a^2+1": New(1, 0, 6, 0, 1), "(x − 1)**2 (2x+3)": New(3, -4, -1, 2), "-x^2": New(0, 0, -1), "0": {}, "2^3 - x^0": New(7),
	} {
		if got := mustParse(t, text); !got.Equal(want) {
			t.Errorf("Parse(%q) = %v, want %v", text, got, want)
		}
	}
	for text, cause := range map[string]string{
		"": "ends too soon", "x+": "ends too soon", "(x": "ends too soon", "x+y": "two variables", "x/2": "denominators", "x^-1": "position 3", "2 3": "position 3",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("Parse(%q): %v, want %q", text, err, cause)
		}
	}
	for _, text := range []string{"x^100001", "(x+1)^99999", "(9^999999)^999999", "x^99999999999999999999", strings.Repeat("(", 1e6)} {
		if _, err := Parse(text); !errors.Is(err, run.ErrLimit) {
			t.Errorf("Parse(%.30q): %v, want a limit", text, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"a^4+6*a^2+1", "(x-1)**2(2x+3)", "-0", "x^", "((x))^3 - 12345678901234567890123"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if p, err := Parse(text); err == nil && p.BitLen()*p.Degree() < 1e6 && p.BitLen() < 1e6 {
			if back := mustParse(t, p.String()); !back.Equal(p) {
				t.Errorf("%q reads as %v, and that as %v", text, p, back)
			}
		}
	})
}

package family_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/transfer"
)

func specialise(p family.Poly, a *big.Rat) poly.Poly {
	c := make([]*big.Rat, len(p))
	for k := range c {
		c[k] = must.Value(p[k].Eval(a))
	}
	return poly.FromRats(c...)
}

func TestPolynomialsSpecialiseToThoseOfTheRationalMatrix(t *testing.T) {
	a := big.NewRat(7, 3)
	for n := 1; n <= 3; n++ {
		for _, m := range []matrix.Laurent{must.Value(transfer.ClosedChannel(t.Context(), n)), must.Value(transfer.OpenChannel(t.Context(), n+2))} {
			at := must.Value(m.At(a))
			chi, minimal := must.Value(family.Charpoly(t.Context(), m)), must.Value(family.Minpoly(t.Context(), m))
			if !specialise(chi, a).Equal(must.Value(minpoly.Charpoly(t.Context(), at))) {
				t.Errorf("%d states: the characteristic polynomials differ", len(m))
			}
			form := must.Value(minpoly.Jordan(t.Context(), at))
			if !specialise(minimal, a).Equal(form.MinimalPolynomial()) {
				t.Errorf("%d states: the minimal polynomials differ", len(m))
			}
			if factors := must.Value(chi.Factor(t.Context())); len(factors) != len(form.Eigenvalues) || !family.Expand(factors).Equal(chi) {
				t.Errorf("%d states: %d factors, and %d at a = %v", len(m), len(factors), len(form.Eigenvalues), a)
			}
		}
	}
}

func TestTheMinimalPolynomialOfAMatrixThatIsNotNormal(t *testing.T) {
	a := laurent.New(1, 1)
	p := must.Value(family.Minpoly(t.Context(), matrix.Laurent{{0: a}, {0: a, 1: a}, {2: a}}))
	if !p.Equal(family.Poly{laurent.New(2, 1), laurent.New(1, -2), laurent.New(0, 1)}) {
		t.Errorf("cells of sizes 2 and 1 have the minimal polynomial %v", p)
	}
}

func TestAnAccidentalSplittingIsNotBelieved(t *testing.T) {
	// The first value that is tried for x² - 9(a - 1) is a = 2^20 + 1, where it splits.
	for _, constant := range []laurent.Poly{laurent.New(0, 9, -9), laurent.New(1, -2)} {
		if factors := must.Value(family.Poly{constant, {}, laurent.New(0, 1)}.Factor(t.Context())); len(factors) != 1 {
			t.Errorf("x² + %v has %d factors", constant, len(factors))
		}
	}
}

func TestExceptionalPoints(t *testing.T) {
	for _, c := range []struct {
		n         int
		at        string
		defective bool
	}{
		{1, "a^4+6a^2+1", true}, {2, "a^8+34a^4+1", true}, {2, "a^4+6a^2+1", true}, {2, "a^2-2a-1", true},
		{2, "a^4+1", false}, {2, "a-2", false}, {1, "a^2-2a-1", false}, {1, "2a^2-1", false},
	} {
		m := must.Value(transfer.ClosedChannel(t.Context(), c.n))
		chi := must.Value(family.Charpoly(t.Context(), m))
		for _, p := range must.Value(family.JordanAt(t.Context(), m, must.Value(poly.Parse(c.at)))) {
			if p.Diagonalizable() == c.defective {
				t.Errorf("closed:%d at %v: diagonalizable is %t", c.n, p.At, c.defective)
			}
			// Each coefficient must be the general one modulo the polynomial of a.
			for k, element := range p.Charpoly() {
				scale := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 64))
				scaled := make([]*big.Int, len(element))
				for i, x := range element {
					scaled[i] = new(big.Rat).Mul(x, scale).Num()
				}
				difference := laurent.FromPoly(0, poly.FromBig(scaled...)).Sub(chi[k].Scale(scale.Num()))
				if _, ok := poly.FromBig(difference.Coefficients()...).Div(p.At); !ok {
					t.Errorf("closed:%d at %v: coefficient %d is wrong", c.n, p.At, k)
				}
			}
		}
	}
}

// At a = √2, the eigenvalue a has a cell and its conjugate -a has none; over Q they would be mixed up.
func TestConjugateEigenvaluesWithDifferentBlocks(t *testing.T) {
	a, minus := laurent.New(1, 1), laurent.New(1, -1)
	m := matrix.Laurent{{0: a}, {0: laurent.New(0, 1), 1: a}, {2: minus}, {3: laurent.New(1, -3)}}
	got := ""
	for _, e := range must.Value(family.JordanAt(t.Context(), m, poly.New(-2, 0, 1)))[0].Eigenvalues {
		got += fmt.Sprint(e.Factor, e.FieldFactor[0], e.Blocks, "; ")
	}
	if want := "x^2 - 2 [0/1 1/1] [{1 1}]; x^2 - 2 [0/1 -1/1] [{2 1}]; x^2 - 18 [0/1 3/1] [{1 1}]; "; got != want {
		t.Errorf("got %s", got)
	}
}

// A matrix of rational numbers reaches the rational solver, however it was made.
func TestARationalMatrixHasTheAnswersOfPackageMinpoly(t *testing.T) {
	const text = "[1/2, 1, 0, 0; 0, 1/2, 0, 0; 0, 0, 0, 2; 1, 0, 1, 0]"
	ctx := t.Context()
	entries, _, err := matrix.Read(ctx, strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	want := fmt.Sprint(must.Value(minpoly.Jordan(ctx, entries)).Eigenvalues)
	for _, m := range []*family.Matrix{
		family.FromRational(entries), read(t, text), fixed(t, strings.ReplaceAll(text, "1/2", "I/g"), "2*I"),
	} {
		var got []minpoly.Eigenvalue
		for _, roots := range must.Value(m.Jordan(ctx)) {
			got = append(got, roots.Eigenvalue)
		}
		if fmt.Sprint(got) != want || m.Hash() != entries.Hash() {
			t.Errorf("got %v, want %s", got, want)
		}
		last := must.Value(m.Factors(ctx))[1]
		if root := must.Value(last.Decimals(ctx, 3))[1].Real; last.FieldFactor.String() != "x^2 - 2" || !strings.HasSuffix(root, "1.41") {
			t.Errorf("%v has the root %s", last.FieldFactor, root)
		}
		if p := must.Value(m.Minpoly(ctx)).String(); p != must.Value(m.Charpoly(ctx)).String() || p != "x^4 - x^3 - 7/4*x^2 + 2*x - 1/2" {
			t.Errorf("the minimal polynomial is %s", p)
		}
	}
}

// The degree of the determinant is above what a polynomial in several symbols may have.
func TestOneSymbolMayReachAHighDegree(t *testing.T) {
	const n = 40
	m := read(t, written(n, func(i, j int) string {
		return map[int]string{0: fmt.Sprint("g^1000 + ", i/2), 1: "g"}[j-i] + "+0"
	}))
	if factors := must.Value(m.Jordan(t.Context())); len(factors) != n/2 || fmt.Sprint(factors[0].Blocks) != "[{2 1}]" {
		t.Errorf("%d factors, the first with the cells %v", len(factors), factors[0].Blocks)
	}
	if constant := must.Value(m.Charpoly(t.Context())).Coefficients[0]; constant.Low+len(constant.Coefficients)-1 != 1000*n {
		t.Errorf("the determinant has %d terms from g^%d", len(constant.Coefficients), constant.Low)
	}
}

func TestAnEigenvalueAtARootMayBeAQuotient(t *testing.T) {
	m := fixed(t, "[1/g, 1; 0, g]", "g^2 - 2")
	for text, want := range map[string]int{"1/g": 1, "g/2": 1, "g*x - 2": 1, "1/(g^2 - 2)": 0, "3/g": 0} {
		if chains, err := m.Chains(t.Context(), text, false); len(chains) != want || (err != nil) != (want == 0) {
			t.Errorf("%s: %d chains, %v", text, len(chains), err)
		}
	}
}

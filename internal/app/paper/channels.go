package paper

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/transfer"
	"github.com/exact-webs/exact/transfer/spectrum"
)

var channelClaims = []claim{
	{"6.1", "Z_{M,2N} = Tr (T^2 a^2V)^N, with w = a^N", func(c *checker) (string, Verdict) {
		return c.channelGives(c.diagonalOfPower(transfer.OpenChannel, 5, 3, 0), 5, 3, transfer.Cylinder)
	}},
	{"6.1", "the spectrum of T^2 a^2V", func(c *checker) (string, Verdict) {
		return c.spectrumFits(transfer.OpenChannel, spectrum.Open, 6, 1)
	}},
	{"6.2", "Z_{M,2N} = <down|T_2(a)^(M/2)|down>", func(c *checker) (string, Verdict) {
		return c.channelGives(c.diagonalOfPower(transfer.ClosedChannel, 3, 3, 63), 6, 3, transfer.Cylinder)
	}},
	{"6.2", "both channels give the same Z(w)", channelsAgree},
	{"6.2", "T_2(a) is hermitian on the unit circle", hermiticity},
	{"6.2", "the spectrum of T_2(a)", func(c *checker) (string, Verdict) {
		return c.spectrumFits(transfer.ClosedChannel, spectrum.Closed, 3, 3)
	}},
	{"6.2", "T_2(a) has Jordan cells at points with |a| = sqrt(2) ± 1, and not at others", exceptionalPoints},
}

type channel func(context.Context, int) (matrix.Laurent, error)

// diagonalOfPower sums the diagonal of a power of a matrix, from the given state on.
func (c *checker) diagonalOfPower(build channel, width, power, from int) (sum laurent.Poly) {
	m, err := build(c.ctx, width)
	for state := from; c.keep(err) && state < len(m); state++ {
		v := make([]laurent.Poly, len(m))
		v[state] = laurent.New(0, 1)
		for range power {
			next := make([]laurent.Poly, len(m))
			for i, row := range m {
				for j, entry := range row {
					next[i] = next[i].Add(entry.Mul(v[j]))
				}
			}
			v = next
		}
		sum = sum.Add(v[state])
	}
	return sum
}

// channelGives compares a polynomial in a with Z(w) on 2n columns.
func (c *checker) channelGives(inA laurent.Poly, rows, n int, geometry transfer.Geometry) (string, Verdict) {
	inW, ok := inA.Contract(n)
	z := c.partition(rows, 2*n, geometry, transfer.Product)
	return fmt.Sprintf("Z_{%d,%d} = %s", rows, 2*n, z.Text("y")), holdsIf(ok && inW.Equal(laurent.FromLoops(z)))
}

func channelsAgree(c *checker) (string, Verdict) {
	failed, cases := 0, 0
	for rows := 1; rows <= 8; rows++ {
		for cols := 2; cols <= 10; cols += 2 {
			open := c.partition(rows, cols, transfer.Cylinder, transfer.Open)
			if cases++; !open.Equal(c.partition(rows, cols, transfer.Cylinder, transfer.Closed)) {
				failed++
			}
		}
	}
	return tally(failed, cases, "sizes up to 8 × 10")
}

func hermiticity(c *checker) (string, Verdict) {
	failed, cases := 0, 0
	for n := 1; n <= 3; n++ {
		m, err := transfer.ClosedChannel(c.ctx, n)
		c.keep(err)
		for i, row := range m {
			for j, entry := range row {
				if cases++; !entry.Reflect().Equal(m[j][i]) { // On the unit circle 1/a is the conjugate of a.
					failed++
				}
			}
		}
	}
	return tally(failed, cases, "entries, as polynomials in a")
}

// spectrumFits compares ∏ (x - λ) with the exact characteristic polynomial, at x = -1 and
// a = exp(iπz/n) for z = 1/7.
func (c *checker) spectrumFits(build channel, list func(context.Context, int, *big.Rat, int, int) ([]spectrum.Eigenvalue, error), width, n int) (string, Verdict) {
	m, err := build(c.ctx, width)
	c.keep(err)
	chi, err := family.FromLaurent(m, "a").Charpoly(c.ctx)
	c.keep(err)
	var exact complex128
	for _, coefficient := range slices.Backward(chi.Coefficients) {
		exact = -exact
		for k, term := range coefficient.Coefficients {
			x, _ := term.Number.Float64()
			exact += cmplx.Rect(x, pi*float64(coefficient.Low+k)/float64(7*n))
		}
	}
	lines, err := list(c.ctx, width, big.NewRat(1, 7), 0, digits)
	product := complex(1, 0)
	for _, e := range lines {
		for range e.Multiplicity.Int64() {
			product *= -1 - complex(c.decimal(e.Real, nil), c.decimal(e.Imaginary, nil))
		}
	}
	return fmt.Sprintf("det(1 + M) = %.7g = %.7g, %d states", real(exact), real(product), len(m)), holdsIf(c.keep(err) && cmplx.Abs(exact/product-1) < 1e-9)
}

func exceptionalPoints(c *checker) (string, Verdict) {
	m, err := transfer.ClosedChannel(c.ctx, 2)
	text, ok := "N = 2:", c.keep(err)
	// Each polynomial comes with one of its roots, whose modulus the claim is about.
	for _, point := range []struct {
		q    poly.Poly
		root complex128
	}{
		{poly.New(1, 0, 6, 0, 1), complex(0, math.Sqrt2+1)}, {poly.New(-1, -2, 1), 1 - math.Sqrt2},
		{poly.New(1, 0, 0, 0, 34, 0, 0, 0, 1), cmplx.Rect(math.Sqrt2+1, pi/4)},
		{poly.New(1, 0, 0, 0, 1), cmplx.Rect(1, pi/4)}, {poly.New(-2, 1), 2},
	} {
		var residual complex128
		for _, coefficient := range slices.Backward(point.q.Coefficients()) {
			residual = residual*point.root + complex(float64(coefficient.Int64()), 0)
		}
		points, err := family.FromLaurent(m, "a").At(c.ctx, point.q.Text("a"))
		onCircle := near(math.Abs(cmplx.Abs(point.root)-math.Sqrt2), 1)
		for _, p := range points {
			roots, err := p.Jordan(c.ctx)
			ok = ok && c.keep(err) && slices.ContainsFunc(roots, family.Roots.Defective) == onCircle
		}
		if ok = ok && c.keep(err) && cmplx.Abs(residual) < 1e-9; ok && onCircle {
			text += " " + point.q.Text("a") + ";"
		}
	}
	return text + " none at a^4 + 1 or 2", holdsIf(ok)
}

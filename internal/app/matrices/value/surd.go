package value

import (
	"math/big"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
)

// A Surd is the roots (centre ± scale·√radicand)/denominator of an irreducible quadratic, in lowest terms.
type Surd struct {
	centre, scale, radicand, denominator *big.Int
	ring                                 Ring
}

// NewSurd returns the roots of p.
func (r Ring) NewSurd(p poly.Poly) Surd {
	centre, denominator := new(big.Int).Neg(p.Coefficient(1)), new(big.Int).Lsh(p.Coefficient(2), 1)
	radicand := new(big.Int).Mul(p.Coefficient(0), denominator)
	radicand.Sub(new(big.Int).Mul(centre, centre), radicand.Lsh(radicand, 1))
	sign := big.NewInt(int64(radicand.Sign()))
	scale := takeSquares(radicand.Abs(radicand))
	g := new(big.Int).GCD(nil, nil, centre, denominator)
	g.GCD(nil, nil, g, scale)
	return Surd{
		centre: centre.Quo(centre, g), scale: scale.Quo(scale, g),
		radicand: radicand.Mul(radicand, sign), denominator: denominator.Quo(denominator, g), ring: r,
	}
}

// Centre returns the mean of the two roots.
func (s Surd) Centre() *big.Rat { return new(big.Rat).SetFrac(s.centre, s.denominator) }

// Radical returns the square root that tells the two apart.
func (s Surd) Radical() formula.Expr { return s.ring.Radical(s.radicand) }

// String returns both roots, such as "2 ± √3" or "(1 ± i√3)/2".
func (s Surd) String() string {
	term := formula.Text.Write(s.Radical())
	if s.scale.BitLen() > 1 {
		term = s.scale.String() + term
	}
	text := "±" + term
	if s.centre.Sign() != 0 {
		text = s.centre.String() + " ± " + term
	}
	switch {
	case s.denominator.BitLen() == 1:
		return text
	case s.centre.Sign() == 0:
		return text + "/" + s.denominator.String()
	}
	return "(" + text + ")/" + s.denominator.String()
}

// Text returns the root with the given sign, 1 or -1.
func (s Surd) Text(sign int64) string {
	if sign < 0 {
		return strings.Replace(s.String(), "±", "-", 1)
	}
	return strings.TrimPrefix(strings.Replace(s.String(), "±", "+", 1), "+")
}

// Substitute returns the value of a + b·t, for rational a and b, at the root t with the given sign.
func (s Surd) Substitute(p family.Value, sign int64) formula.Expr {
	if len(p.Coefficients) < 2 {
		return s.ring.Bare(p)
	}
	a, b := p.Coefficients[0].Number, p.Coefficients[1].Number
	rational := s.Centre()
	rational.Mul(rational, b).Add(rational, a)
	multiple := new(big.Rat).SetFrac(s.scale, s.denominator)
	multiple.Mul(multiple, b).Mul(multiple, big.NewRat(sign, 1))
	term := formula.Product{job.Rational(multiple).Expr(), s.Radical()}
	switch {
	case multiple.Sign() == 0:
		return job.Rational(rational).Expr()
	case rational.Sign() == 0:
		return term
	}
	return formula.Sum{job.Rational(rational).Expr(), term}
}

// takeSquares divides n by the squares that are easy to find, and returns the root of what it took.
func takeSquares(n *big.Int) *big.Int {
	root, square, rest := big.NewInt(1), new(big.Int), new(big.Int)
	for d := int64(2); d < 2000 && square.SetInt64(d*d).Cmp(n) <= 0; d++ {
		for rest.Rem(n, square).Sign() == 0 {
			n.Quo(n, square)
			root.Mul(root, big.NewInt(d))
		}
	}
	if rest.Sqrt(n); square.Mul(rest, rest).Cmp(n) == 0 {
		n.SetInt64(1)
		root.Mul(root, rest)
	}
	return root
}

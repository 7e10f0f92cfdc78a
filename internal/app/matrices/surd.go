package matrices

import (
	"math/big"

	"github.com/exact-webs/exact/poly"
)

// quadraticRoots returns the roots of an irreducible quadratic, such as "2 ± √3" or "(1 ± i√3)/2".
func quadraticRoots(p poly.Poly) string {
	centre, denominator := new(big.Int).Neg(p.Coefficient(1)), new(big.Int).Lsh(p.Coefficient(2), 1)
	radicand := new(big.Int).Mul(p.Coefficient(0), denominator)
	radicand.Sub(new(big.Int).Mul(centre, centre), radicand.Lsh(radicand, 1))
	surd := ""
	if radicand.Sign() < 0 {
		surd = "i"
	}
	scale := takeSquares(radicand.Abs(radicand))
	g := new(big.Int).GCD(nil, nil, centre, denominator)
	g.GCD(nil, nil, g, scale)
	if scale.Quo(scale, g).BitLen() > 1 {
		surd = scale.String() + surd
	}
	if radicand.BitLen() > 1 {
		surd += "√" + radicand.String()
	}
	text := "±" + surd
	if centre.Sign() != 0 {
		text = centre.Quo(centre, g).String() + " ± " + surd
	}
	switch denominator.Quo(denominator, g); {
	case denominator.BitLen() == 1:
		return text
	case centre.Sign() == 0:
		return text + "/" + denominator.String()
	}
	return "(" + text + ")/" + denominator.String()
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

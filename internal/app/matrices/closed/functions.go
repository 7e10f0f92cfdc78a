package closed

import (
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly/family"
)

// A surd is the square root of a radicand, as factors: none if that is 1.
type surd struct {
	radicand family.Value
	root     formula.Product
	notation
}

func (w notation) surd(l *legend, radicand family.Value) surd {
	s := surd{radicand: radicand, notation: w}
	switch n := radicand.Number; {
	case n == nil || !n.IsInt():
		var root formula.Expr = formula.Call{Function: "sqrt", Of: w.ring.Bare(radicand)}
		if l != nil {
			root = l.roots.name(formula.Text.Write(root))
		}
		s.root = formula.Product{root}
	case n.Cmp(one.Number) != 0:
		s.root = formula.Product{w.ring.Radical(n.Num())}
	}
	return s
}

// over returns c times some factors, over the square root. That of a number goes into the numerator.
func (s surd) over(c family.Value, factors ...formula.Expr) formula.Sum {
	switch n := s.radicand.Number; {
	case n != nil:
		return s.times(value.Scaled(c, new(big.Rat).Inv(n)), slices.Concat(s.root, factors)...)
	case value.IsZero(c):
		return nil
	}
	return formula.Sum{formula.Fraction{Numerator: s.times(c, factors...), Denominator: s.root}}
}

// oscillates reports whether the roots of a pair are better written with i: whether the radicand is
// negative when every symbol is 1. It only chooses between two forms that are both right.
func (w notation) oscillates(p *family.Pair) bool {
	z := w.ring.Roughly(p.Radicand)
	return real(z) < 0 && math.Abs(imag(z)) < -real(z)*1e-9
}

func multiple(c family.Value, variable string) family.Value {
	return family.Value{Variable: variable, Low: 1, Coefficients: []family.Value{c}}
}

// exponential is exp(tM).
type exponential struct {
	notation
	t string
}

func (e exponential) at(root family.Value) formula.Product {
	if value.IsZero(root) {
		return nil
	}
	return formula.Product{formula.Call{Function: "exp", Of: e.times(multiple(root, e.t))}}
}

// pair returns exp(ct)·(Even·cosh(st√R) + Odd·sinh(st√R)/√R), which for -R has cos and sin.
func (e exponential) pair(l *legend, t family.Term, even, odd family.Value) formula.Sum {
	s, cos, sin := e.surd(l, t.Pair.Radicand), "cosh", "sinh"
	if e.oscillates(t.Pair) {
		s, cos, sin = e.surd(l, value.Negated(t.Pair.Radicand)), "cos", "sin"
	}
	angle := e.times(multiple(t.Pair.Scale, e.t), s.root...)
	sum := slices.Concat(e.times(even, formula.Call{Function: cos, Of: angle}), s.over(odd, formula.Call{Function: sin, Of: angle}))
	return product(sum, e.at(t.Pair.Centre))
}

// power is M^n.
type power struct {
	notation
	n string
}

func (p power) at(root family.Value) formula.Product {
	if value.Same(root, one) {
		return nil
	}
	return formula.Product{formula.Raised{Base: p.ring.Bare(root), Exponent: formula.Name(p.n)}}
}

// pair returns Binet's formula. The text of a real matrix has it in polar form.
func (p power) pair(l *legend, t family.Term, even, odd family.Value) (sum formula.Sum) {
	if l != nil && p.oscillates(t.Pair) && math.Abs(imag(p.ring.Roughly(t.Pair.Centre))) < 1e-9 {
		return p.polar(l, t, even, odd)
	}
	s := p.surd(l, t.Pair.Radicand)
	for _, sign := range []int64{1, -1} {
		root := slices.Concat(p.times(t.Pair.Centre), p.times(value.Scaled(t.Pair.Scale, big.NewRat(sign, 1)), s.root...))
		weight := slices.Concat(p.times(value.Scaled(even, big.NewRat(1, 2))), s.over(value.Scaled(odd, big.NewRat(sign, 2))))
		sum = append(sum, product(weight, formula.Product{formula.Raised{Base: root, Exponent: formula.Name(p.n)}})...)
	}
	return sum
}

// polar writes the roots as √q·exp(±iθ), where q is their product.
func (p power) polar(l *legend, t family.Term, even, odd family.Value) formula.Sum {
	s, q := p.surd(l, value.Negated(t.Pair.Radicand)), t.Factor.Coefficients[0]
	var angle formula.Sum
	if turn := simpleAngle(t); turn != nil && !slices.Contains(p.ring.Taken, "pi") {
		angle = p.times(value.Number(turn), formula.Pi{}, formula.Name(p.n))
	} else {
		root := slices.Concat(p.times(t.Pair.Centre), p.times(t.Pair.Scale, slices.Concat(s.root, formula.Product{p.ring.I()})...))
		text := formula.Text.Write(root)
		if !value.Same(q, one) {
			text = "(" + text + ") / " + formula.Text.Write(formula.Call{Function: "sqrt", Of: p.ring.Bare(q)})
		}
		angle = p.times(one, formula.Name(p.n), l.angles.name(text))
	}
	sum := slices.Concat(p.times(even, formula.Call{Function: "cos", Of: angle}), s.over(odd, formula.Call{Function: "sin", Of: angle}))
	if value.Same(q, one) {
		return sum
	}
	return product(sum, formula.Product{formula.Raised{Base: p.ring.Bare(q), Exponent: formula.Symbol(p.n + "/2")}})
}

// simpleAngle returns θ/π for rational roots c ± is√R with s > 0, if that is rational.
func simpleAngle(t family.Term) *big.Rat {
	c, q := t.Pair.Centre.Number, t.Factor.Coefficients[0].Number
	if c == nil || q == nil || t.Pair.Scale.Number == nil || t.Pair.Scale.Number.Sign() < 0 || t.Pair.Radicand.Number == nil {
		return nil
	}
	squaredCosine := new(big.Rat).Mul(c, c)
	parts := map[string]int64{"0": 2, "1/4": 3, "1/2": 4, "3/4": 6}[squaredCosine.Quo(squaredCosine, q).RatString()]
	switch {
	case parts == 0:
		return nil
	case c.Sign() < 0:
		return big.NewRat(parts-1, parts)
	}
	return big.NewRat(1, parts)
}

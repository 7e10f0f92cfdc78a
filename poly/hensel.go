package poly

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// A lifting is the factorisation of target/lead(target) into monic polynomials modulo
// a power of a prime, kept as a tree so that Hensel's lemma can square the modulus.
type lifting struct {
	target Poly
	ring   residueRing
	root   *liftNode
	leaves []*liftNode
}

// A liftNode has product = left·right and s·left + t·right = 1.
type liftNode struct {
	product, s, t Poly
	left, right   *liftNode
}

func newLifting(f *fp.Field, target Poly, factors []fp.Poly) *lifting {
	l := &lifting{target: target, ring: newResidueRing(new(big.Int).SetUint64(f.Prime()))}
	lift := func(a fp.Poly) Poly {
		return generate(len(a), func(i int, z *big.Int) { z.SetUint64(f.Uint(a[i])) })
	}
	var build func(factors []fp.Poly) (*liftNode, fp.Poly)
	build = func(factors []fp.Poly) (*liftNode, fp.Poly) {
		if len(factors) == 1 {
			l.leaves = append(l.leaves, &liftNode{product: lift(factors[0])})
			return l.leaves[len(l.leaves)-1], factors[0]
		}
		left, a := build(factors[:len(factors)/2])
		right, b := build(factors[len(factors)/2:])
		s, t := f.Bezout(a, b)
		product := f.PolyMul(a, b)
		return &liftNode{lift(product), lift(s), lift(t), left, right}, product
	}
	l.root, _ = build(factors)
	return l
}

// square squares the modulus.
func (l *lifting) square(ctx context.Context) error {
	l.ring = newResidueRing(bigmul.Mul(new(big.Int), l.ring.modulus, l.ring.modulus))
	l.root.product = l.ring.reduce(l.target.Scale(new(big.Int).ModInverse(l.target.lead(), l.ring.modulus)))
	stage := fmt.Sprintf("lifting the factors to %d bits", l.ring.modulus.BitLen())
	return l.root.lift(ctx, l.ring, work.Meter(ctx, stage, len(l.leaves)-1))
}

// lift is Algorithm 15.10 of von zur Gathen and Gerhard, Modern Computer Algebra.
func (n *liftNode) lift(ctx context.Context, r residueRing, tick func()) error {
	if n.left == nil || ctx.Err() != nil {
		return ctx.Err()
	}
	g, h := n.left.product, n.right.product
	e := r.reduce(n.product.Sub(g.Mul(h)))
	// Both dividends are multiples of the old modulus, so the old h serves for both.
	divide := r.divider(h, n.product.Degree())
	q, rest := divide(r.mul(n.s, e))
	newG, newH := r.reduce(g.Add(n.t.Mul(e)).Add(q.Mul(g))), r.reduce(h.Add(rest))
	b := r.reduce(n.s.Mul(newG).Add(n.t.Mul(newH)).Sub(New(1)))
	q, rest = divide(r.mul(n.s, b))
	n.s, n.t = r.reduce(n.s.Sub(rest)), r.reduce(n.t.Sub(n.t.Mul(b)).Sub(q.Mul(newG)))
	n.left.product, n.right.product = newG, newH
	tick()
	if err := n.left.lift(ctx, r, tick); err != nil {
		return err
	}
	return n.right.lift(ctx, r, tick)
}

// A residueRing is (Z/m)[x], with coefficients in [0, m).
type residueRing struct {
	modulus *big.Int
	divisor *bigmul.Divisor
}

func newResidueRing(m *big.Int) residueRing { return residueRing{m, bigmul.NewDivisor(m)} }

func (r residueRing) reduce(p Poly) Poly {
	c := make([]*big.Int, len(p.c))
	for i, x := range p.c {
		_, c[i] = r.divisor.DivMod(x)
	}
	return own(c)
}

func (r residueRing) mul(p, q Poly) Poly { return r.reduce(p.Mul(q)) }

// centre returns the polynomial with the smallest coefficients that reduces to p.
func (r residueRing) centre(p Poly) Poly {
	half := new(big.Int).Rsh(r.modulus, 1)
	return generate(len(p.c), func(i int, z *big.Int) {
		if z.Mod(p.c[i], r.modulus).Cmp(half) > 0 {
			z.Sub(z, r.modulus)
		}
	})
}

// inverse returns 1/p modulo x^n, for p(0) = 1, by Newton's iteration.
func (r residueRing) inverse(p Poly, n int) Poly {
	if n <= 1 {
		return New(1)
	}
	v := r.inverse(p, (n+1)/2)
	return r.reduce(v.Mul(New(2).Sub(r.reduce(p.truncate(n).Mul(v).truncate(n)))).truncate(n))
}

// divider returns division with remainder by the monic h, for quotients of up to n terms.
func (r residueRing) divider(h Poly, n int) func(Poly) (quotient, remainder Poly) {
	inverse := r.inverse(h.reverse(len(h.c)), n)
	return func(a Poly) (quotient, remainder Poly) {
		terms := max(len(a.c)-h.Degree(), 0)
		quotient = r.reduce(a.reverse(len(a.c)).truncate(terms).Mul(inverse).truncate(terms)).reverse(terms)
		return quotient, r.reduce(a.Sub(quotient.Mul(h)).truncate(h.Degree()))
	}
}

// truncate returns p modulo x^n.
func (p Poly) truncate(n int) Poly { return own(p.c[:min(n, len(p.c))]) }

// reverse returns x^(n-1) p(1/x), for p of degree below n.
func (p Poly) reverse(n int) Poly {
	c := make([]*big.Int, n)
	for i := range c {
		c[i] = p.at(n - 1 - i)
	}
	return own(c)
}

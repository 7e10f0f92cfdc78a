package poly

import (
	"math/big"
	"math/bits"

	"github.com/exact-webs/exact/internal/arith/bigmul"
)

// kroneckerTerms is the number of terms from which one large product beats many small ones.
const kroneckerTerms = 12

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly {
	if p.IsZero() || q.IsZero() {
		return Poly{}
	}
	n, terms := len(p.c)+len(q.c)-1, min(p.terms(), q.terms())
	if terms >= kroneckerTerms {
		// Kronecker's substitution: a slot holds any coefficient of p·q, and its sign.
		slot := (p.BitLen()+q.BitLen()+bits.Len(uint(terms)))/64 + 1
		x := p.pack(slot)
		return unpack(bigmul.Mul(x, x, q.pack(slot)), slot, n)
	}
	if p.terms() > terms {
		p, q = q, p
	}
	c, term := zeros(n), new(big.Int)
	for i, x := range p.c {
		if x.Sign() != 0 {
			for j, y := range q.c {
				c[i+j].Add(c[i+j], bigmul.Mul(term, x, y))
			}
		}
	}
	return own(c)
}

func (p Poly) terms() int {
	n := 0
	for _, x := range p.c {
		n += x.Sign() & 1
	}
	return n
}

// pack returns p(2^(64·slot)).
func (p Poly) pack(slot int) *big.Int {
	positive, negative := make([]big.Word, slot*len(p.c)), make([]big.Word, slot*len(p.c))
	for i, x := range p.c {
		if x.Sign() > 0 {
			copy(positive[i*slot:], x.Bits())
		} else {
			copy(negative[i*slot:], x.Bits())
		}
	}
	x := new(big.Int).SetBits(positive)
	return x.Sub(x, new(big.Int).SetBits(negative))
}

// unpack undoes pack for n coefficients that are smaller than half the base.
func unpack(x *big.Int, slot, n int) Poly {
	words, one := x.Bits(), big.NewInt(1)
	base, digit := new(big.Int).Lsh(one, uint(64*slot)), new(big.Int)
	borrowed := false
	return generate(n, func(i int, z *big.Int) {
		z.Set(digit.SetBits(words[min(i*slot, len(words)):min((i+1)*slot, len(words))]))
		if borrowed {
			z.Add(z, one)
		}
		if borrowed = z.BitLen() >= 64*slot; borrowed {
			z.Sub(z, base)
		}
		if x.Sign() < 0 {
			z.Neg(z)
		}
	})
}

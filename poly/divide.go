package poly

import (
	"math/big"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
)

// Div returns p/q and true if q divides p in Z[x], and false if not or if q is zero.
func (p Poly) Div(q Poly) (Poly, bool) {
	switch {
	case q.IsZero():
		return Poly{}, false
	case p.Degree() < q.Degree():
		return Poly{}, p.IsZero()
	case min(q.Degree(), p.Degree()-q.Degree()) < 32:
		return p.divLong(q)
	case new(big.Int).Rem(p.Content(), q.Content()).Sign() != 0:
		return Poly{}, false
	}
	return p.divModular(q)
}

func (p Poly) divLong(q Poly) (Poly, bool) {
	rest, d := p.Coefficients(), q.Degree()
	quotient, scratch := zeros(len(rest)-d), new(big.Int)
	// Mignotte: a divisor of p has coefficients below 2^degree · ‖p‖₂.
	bound := 2*len(p.c) + p.BitLen()
	for i := len(quotient) - 1; i >= 0; i-- {
		if quotient[i].QuoRem(rest[i+d], q.lead(), scratch); scratch.Sign() != 0 || quotient[i].BitLen() > bound {
			return Poly{}, false
		}
		for j, x := range q.c[:d] {
			rest[i+j].Sub(rest[i+j], scratch.Mul(quotient[i], x))
		}
	}
	if !own(rest[:d]).IsZero() {
		return Poly{}, false
	}
	return own(quotient), true
}

// divModular ends because the contents divide: by Gauss's lemma the quotient is
// integral, or there is a remainder, which almost every prime shows.
func (p Poly) divModular(q Poly) (Poly, bool) {
	var images imageSet
	for i := 0; ; i++ {
		f := fp.New(fp.Prime(i))
		if f.Big(q.lead()) == 0 || f.Big(p.lead()) == 0 {
			continue
		}
		image, remainder := f.DivMod(p.modulo(f), q.modulo(f))
		if len(remainder) > 0 {
			return Poly{}, false
		}
		if quotient, ok := images.add(f, image); ok && quotient.Mul(q).Equal(p) {
			return quotient, true
		}
	}
}

// An imageSet collects the images of an unknown polynomial modulo primes.
type imageSet struct {
	primes []uint64
	rows   [][]uint64
	// next is the number of primes at which to try again.
	next int
}

// add records an image. Now and then it returns a guess, when its coefficients have
// stopped filling the modulus. The caller must check it.
func (s *imageSet) add(f *fp.Field, image fp.Poly) (Poly, bool) {
	s.primes, s.rows = append(s.primes, f.Prime()), append(s.rows, f.AppendUints(nil, image))
	if len(s.primes) < s.next {
		return Poly{}, false
	}
	s.next = len(s.primes)*5/4 + 1
	basis := crt.New(s.primes)
	c, room := make([]*big.Int, len(image)), basis.Modulus().BitLen()-16
	for k := range c {
		j := (k + len(c)/2) % len(c) // The middle ones tend to be the largest.
		if c[j] = basis.Column(s.rows, j); c[j].BitLen() > room {
			return Poly{}, false
		}
	}
	return own(c), true
}

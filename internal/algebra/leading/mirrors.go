package leading

import (
	"context"
	"math/big"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/poly"
)

// No ball shows that a number is exactly 0. A real part, an imaginary part or a logarithm is so
// when its root lies on a mirror: one of the two axes, or the unit circle.
type mirror int

const (
	realAxis mirror = iota
	imaginaryAxis
	unitCircle
	mirrors
)

// A piece is a monic squarefree factor. For each mirror, either its roots are symmetric in it, or
// none of them lies on it.
type piece struct {
	numberfield.Factor
	symmetric [mirrors]bool
	roots     *roots.Set
}

// reflect returns the monic polynomial whose roots are the images of those of p, none of which is 0.
func (m mirror) reflect(k *numberfield.Field, p numberfield.Poly) numberfield.Poly {
	degree := p.Degree()
	return k.Monic(k.Conjugate(p).Map(func(part poly.Poly) poly.Poly {
		switch m {
		case imaginaryAxis:
			return part.Dilate(big.NewInt(-1))
		case unitCircle:
			reversed := make([]*big.Int, degree+1)
			for e := range reversed {
				reversed[e] = part.Coefficient(degree - e)
			}
			return poly.FromBig(reversed...)
		}
		return part
	}))
}

// split cuts a squarefree factor into pieces. Its common divisor with its image has every root that
// lies on the mirror. The reflections commute, so a later cut keeps the earlier symmetries.
func split(k *numberfield.Field, f numberfield.Factor) []*piece {
	pieces := []*piece{{Factor: f}}
	for m := range mirrors {
		for _, p := range pieces {
			image := m.reflect(k, p.Poly)
			if image.Equal(p.Poly) {
				p.symmetric[m] = true
				continue
			}
			if common, rest, _ := k.Cofactors(p.Poly, image); common.Degree() > 0 {
				shared := *p
				shared.Poly, shared.symmetric[m] = common, true
				p.Poly = rest
				pieces = append(pieces, &shared)
			}
		}
	}
	return pieces
}

func (p *piece) isolate(ctx context.Context, k *numberfield.Field) (err error) {
	p.roots, err = roots.Isolate(ctx, p.Poly.Degree(), func(a *ball.Arithmetic) []ball.Complex {
		return k.Enclose(a, p.Poly)
	})
	return err
}

// isAlone reports whether no other root of the piece can be so near to root i.
func (p *piece) isAlone(a *ball.Arithmetic, i int, distance ball.Ball) bool {
	if !distance.Known() {
		return false
	}
	return distance.Size().Less(a.Int(1).Shift(p.roots.Gap(i) - 1).Size())
}

// liesOn reports whether root i is sure to lie on a mirror, given the distance to its image. That is
// a root too, so if it is nearer than any other, it is the same.
func (p *piece) liesOn(a *ball.Arithmetic, m mirror, i int, distance ball.Ball) bool {
	return p.symmetric[m] && p.isAlone(a, i, distance)
}

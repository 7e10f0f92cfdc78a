package leading

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/work"
)

// tieBits is how much further than twice the digits a tie is followed, as in package roots.
const tieBits = 1000

// Roots returns the lines for a product of powers of coprime polynomials. If largest is positive, it
// returns at most so many. Among equal moduli the greater real part comes first, and then the
// greater imaginary part. Moduli count as equal if a tie would not be followed further.
func Roots(ctx context.Context, k *numberfield.Field, factors []numberfield.Factor, largest, digits int) ([]Line, error) {
	l := listing{digits: digits, tieBits: 2*bitsFor(digits) + tieBits}
	zeros, count := 0, 0
	for _, f := range factors {
		zeros += f.Multiplicity * f.Poly.Low()
		for _, part := range k.Squarefree(f.Poly.Shift(-f.Poly.Low())) {
			part.Multiplicity *= f.Multiplicity
			count += part.Poly.Degree()
			l.pieces = append(l.pieces, split(k, part)...)
			l.longest = max(l.longest, part.Poly.BitLen())
		}
	}
	tick := work.Meter(ctx, "roots", len(l.pieces))
	for _, p := range l.pieces {
		if err := p.isolate(ctx, k); err != nil {
			return nil, err
		}
		tick()
	}
	if largest == 0 {
		largest = count + 1
	}
	lines, err := l.first(ctx, min(largest, count))
	if zeros > 0 && largest > count {
		lines = append(lines, zeroLine(zeros))
	}
	return lines, err
}

// A listing sharpens roots until the first lines are certain.
type listing struct {
	pieces          []*piece
	digits, tieBits int
	// longest is the number of bits in a coefficient. Rational moduli that differ do so within twice as many.
	longest int
}

func (l listing) first(ctx context.Context, count int) ([]Line, error) {
	for {
		var all []*root
		vague := map[*piece][]bool{}
		for _, p := range l.pieces {
			for i := range p.roots.Len() {
				all = append(all, p.root(ctx, i))
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		lines := l.attempt(all, count, func(r *root) {
			if vague[r.piece] == nil {
				vague[r.piece] = make([]bool, r.roots.Len())
			}
			vague[r.piece][r.index] = true
		})
		if len(vague) == 0 {
			return lines, nil
		}
		for p, chosen := range vague {
			if err := p.roots.Sharpen(ctx, chosen, bitsFor(l.digits)); err != nil {
				return nil, err
			}
		}
	}
}

// attempt returns the first lines, unless it names roots whose balls are too large.
func (l listing) attempt(all []*root, count int, sharpen func(*root)) (lines []Line) {
	for tied := range ties(all) {
		if len(lines) == count {
			break
		}
		sortEqual(tied)
		if !l.areEqual(tied) || !areToldApart(tied) {
			for _, r := range tied {
				sharpen(r)
			}
		}
		for _, r := range tied[:min(len(tied), count-len(lines))] {
			line, settled := rounder{r.a, l.digits, l.tieBits}.line(r.z, r.modulus, r.onCircle)
			if !settled {
				sharpen(r)
			}
			line.Multiplicity = r.Multiplicity
			lines = append(lines, line)
		}
	}
	return lines
}

// areEqual reports whether some roots count as having the same modulus, and can be put in order.
func (l listing) areEqual(tied []*root) bool {
	isVague := func(r *root) bool { return !r.square.Sharp(l.tieBits + 2*l.longest) }
	isApart := func(r *root) bool { return !tied[0].isImage(r) || !r.hasSigns() }
	return len(tied) == 1 || !slices.ContainsFunc(tied, isVague) || !slices.ContainsFunc(tied, isApart)
}

// A root is one of a piece, as far as it is known.
type root struct {
	*piece
	index int
	a     *ball.Arithmetic
	z     ball.Complex
	// square is that of the modulus. The modulus itself may be unknown.
	square, modulus ball.Ball
	onCircle        bool
}

func (p *piece) root(ctx context.Context, i int) *root {
	a := ball.New(ctx, p.roots.Bits(i)+64)
	z := p.roots.Root(a, i)
	if p.liesOn(a, realAxis, i, z.Im.Shift(1)) {
		z.Im = a.Int(0)
	} else if p.liesOn(a, imaginaryAxis, i, z.Re.Shift(1)) {
		z.Re = a.Int(0)
	}
	r := &root{piece: p, index: i, a: a, z: z, square: a.Add(a.Mul(z.Re, z.Re), a.Mul(z.Im, z.Im))}
	r.modulus = a.Sqrt(r.square)
	r.onCircle = p.liesOn(a, unitCircle, i, a.Quo(a.Sub(r.square, a.Int(1)), r.modulus))
	return r
}

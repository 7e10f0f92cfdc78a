package numberfield

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// A normBound says that lead times a monic norm has integer coefficients below 2^bits.
type normBound struct {
	lead *big.Int
	bits int
}

// boundNorm takes a monic p, and a shift with integer coordinates.
//
// Let P and Q be p(x - shift) and the modulus without their denominators, and δ bound the degree
// of P in g. Their resultant in g is lead(Q)^δ·∏ P(x, g₀) over the roots of Q. On the unit circle it
// is at most ‖Q‖^δ·‖P‖^deg Q, by the rows of Sylvester's matrix, and so are its conjugates.
func (r Ring) boundNorm(p []Poly, shift Poly) normBound {
	degree, size, step := 0, new(big.Int), r.K.Size(shift)
	step.Add(step, big.NewInt(1))
	for i, c := range slices.Backward(Cleared(p...)) {
		size.Mul(size, step).Add(size, r.K.Size(c))
		degree = max(degree, c.Degree()+i*max(shift.Degree(), 0))
	}
	power := func(x *big.Int, n int) *big.Int { return x.Exp(x, big.NewInt(int64(n)), nil) }
	ofModulus := degree * r.K.Degree()
	lead := power(r.Modulus.Denominator(), ofModulus)
	return normBound{
		lead: lead.Mul(lead, power(CommonDenominator(p...), r.Degree())),
		bits: ofModulus*r.K.Size(r.Modulus).BitLen() + r.Degree()*size.BitLen(),
	}
}

// Norm returns the primitive multiple of the product of the conjugates of p(x - shift). The shift
// has integer coordinates.
//
// The norm of a divisor of the whole polynomial divides that of the whole, so by Mignotte's
// inequality it is at most 2^degree times as large. That is often far below its own bound.
func (s Splitter) Norm(ctx context.Context, p []Poly, shift Poly) (poly.Poly, error) {
	degree := s.Degree() * (len(p) - 1)
	var bound normBound
	if IsMonic(p) {
		bound = s.boundNorm(p, shift)
	}
	if s.Whole != nil {
		if whole := s.boundNorm(s.Whole, shift); bound.lead == nil || whole.bits+degree < bound.bits {
			bound = normBound{lead: whole.lead, bits: whole.bits + degree}
		}
	}
	count := fp.PrimesFor(bound.bits)
	if err := s.affordNorm(ctx, p, shift, count); err != nil {
		return poly.Poly{}, err
	}
	var primes []uint64
	var rows [][]uint64
	for first := 0; len(primes) < count; {
		found, err := work.Map(ctx, "norm: primes", count-len(primes), func(i int) ([]uint64, error) {
			return s.normImage(first+i, p, shift, bound.lead), nil
		})
		if err != nil {
			return poly.Poly{}, err
		}
		for _, row := range found {
			if row != nil {
				primes, rows = append(primes, s.K.Embedding(first*s.K.Degree()).Prime()), append(rows, row)
			}
			first++
		}
	}
	norm := poly.FromBig(crt.New(primes).Columns(rows)...)
	if norm.BitLen() > bound.bits {
		return poly.Poly{}, fmt.Errorf("%w: a norm exceeds its bound", work.ErrInternal)
	}
	return norm.Primitive(), nil
}

func (s Splitter) affordNorm(ctx context.Context, p []Poly, shift Poly, primes int) error {
	n, d := float64(len(p)-1), float64(s.Modulus.Degree())
	terms := min(d, float64(MaxDegreeOf(p)+1)+n*float64(max(shift.Degree(), 0)))
	degree := n * float64(s.Degree())
	steps := float64(primes) * degree * (n*terms*(d+terms) + degree)
	step := fmt.Sprintf("the norm of a polynomial of degree %d over a field of degree %d", len(p)-1, s.Degree())
	return work.Afford(ctx, steps, step, "use a smaller matrix or field")
}

// normImage returns lead times the norm modulo prime number i, or nil if that is no use.
func (r Ring) normImage(i int, p []Poly, shift Poly, lead *big.Int) []uint64 {
	f := r.K.Embedding(i * r.K.Degree())
	product := fp.Poly{1}
	for j := range r.K.Degree() {
		residues, image := r.monicImage(r.K.Embedding(i*r.K.Degree()+j), p)
		if image == nil {
			return nil
		}
		product = f.PolyMul(product, residues.norm(residues.shifted(image, f.Scaled(residues.Image(shift), -1))))
	}
	return f.AppendUints(nil, f.Scaled(product, f.Big(lead)))
}

// norm takes a monic polynomial. The sums of the powers of its roots obey Newton's identities,
// and their traces are those for the norm.
func (r *Residues) norm(p []fp.Poly) fp.Poly {
	n, d := len(p)-1, r.Degree()
	if d == 1 {
		return flatten(p, 1)
	}
	// The window holds the last n sums, with room between them to multiply by powers of g.
	gap := len(slices.MaxFunc(p, func(a, b fp.Poly) int { return len(a) - len(b) })) - 1
	slot := fp.Padded(d + gap)
	window, sum := make([]float64, gap+n*slot), make([]float64, slot)
	var offsets []int32
	var factors []float64
	for i, coefficient := range p[:n] {
		for e, c := range coefficient {
			offsets, factors = append(offsets, int32(gap+i*slot-e)), append(factors, -c)
		}
	}
	ofPowers, traces := PowerSums(r.Field, r.modulus, d-1), make([]float64, n*d)
	for k := 1; k <= n*d && offsets != nil; k++ {
		clear(sum)
		if k <= n {
			r.AddMultiple(sum[:len(p[n-k])], p[n-k], -float64(k))
		}
		r.Combine(sum, window, 1, offsets, factors)
		r.Fold(sum)
		traces[k-1] = r.Dot(ofPowers, sum)
		copy(window[gap:], window[gap+slot:])
		copy(window[gap+(n-1)*slot:], sum)
	}
	return r.FromPowerSums(traces)
}

// PowerSums returns the sums of the powers 0 to n of the roots of p.
func PowerSums(f *fp.Field, p fp.Poly, n int) []float64 {
	d, descending := p.Degree(), f.Monic(p)
	slices.Reverse(descending)
	sums := make([]float64, n+d+1)
	sums[0] = float64(d)
	for k := 1; k <= d; k++ {
		sums[k] = -f.Mul(descending[k], float64(k))
	}
	for k := 1; k <= n; k++ {
		f.AddMultiple(sums[k+1:][:d], descending[1:], -sums[k])
	}
	return sums[:n+1]
}

// SquarefreeParts is p.Squarefree for a primitive p, such as a norm, that is far longer than its
// gcd with p′. Only that gcd is lifted. Its images have at least its degree, so a guess of their
// degree is right if p is divisible by it times its own squarefree part.
func SquarefreeParts(ctx context.Context, p poly.Poly) ([]poly.Factor, error) {
	var parts []poly.Factor
	whole := FromInts(p)
	Rationals().lift(ctx, func(e *Embedding) ([]fp.Poly, int) {
		image := e.Image(whole)
		if image.Degree() != p.Degree() {
			return nil, 0
		}
		gcd := e.GCD(image, e.Derivative(image))
		return []fp.Poly{gcd}, gcd.Degree()
	}, func(guess []Poly) bool {
		gcd, _ := guess[0].Rational()
		parts = gcd.Squarefree()
		for i := range parts {
			parts[i].Multiplicity++
		}
		simple, divides := p.Div(poly.Expand(parts))
		if simple.Degree() > 0 {
			parts = append(parts, poly.Factor{Poly: simple, Multiplicity: 1})
		}
		return divides
	})
	return parts, ctx.Err()
}

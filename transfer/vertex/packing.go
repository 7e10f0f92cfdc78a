package vertex

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// A packing turns the terms of a recurrence, and its coefficients, into polynomials in one
// variable y over the integers.
//
// The term a(n) and the coefficient of the lag n are sums of products of the weights of n rows.
// Take from each weight its denominator and the lowest exponent of each symbol, and divide the
// exponents that are left by their common stride. Then they lie between 0 and n·span, and
// become the digits of one exponent of y.
type packing struct {
	rule  *Rule
	width int
	// There are terms for the lengths from first to last, and the recurrence has this length.
	first, last, length int
	low, stride, span   []int
}

func (r *Rule) newPacking(l plan.Lattice, first, length int) *packing {
	p := &packing{rule: r, width: l.Width, first: first, last: l.Length, length: length}
	for i := range r.symbols {
		var exponents []int
		for _, m := range l.Moves {
			for _, t := range r.weights[m.Weight] {
				exponents = append(exponents, t.Exponents[i])
			}
		}
		if exponents == nil {
			exponents = []int{0}
		}
		low, stride := slices.Min(exponents), int64(0)
		for _, e := range exponents {
			stride = gcd(stride, int64(e-low))
		}
		p.low = append(p.low, low*l.Width)
		p.stride = append(p.stride, int(max(stride, 1)))
		p.span = append(p.span, (slices.Max(exponents)-low)/p.stride[i]*l.Width)
	}
	return p
}

// radix is above every digit of a symbol.
func (p *packing) radix(symbol int) int { return p.last*p.span[symbol] + 1 }

// size is above the degree in y of what belongs to n rows.
func (p *packing) size(n int) float64 {
	size, place := 1.0, 1.0
	for _, span := range p.span {
		size += place * float64(n) * float64(span)
		place *= float64(p.last)*float64(span) + 1
	}
	return size
}

// afford checks the limits, with half a bit for each vertex.
func (p *packing) afford(ctx context.Context, name string) error {
	count, words := float64(p.last+p.length), 1+float64(p.last*p.width)/128
	points, primes := p.size(p.length), 2+float64(p.length*p.width)/90
	return cmp.Or(
		work.Reserve(ctx, count*p.size(p.last)*(80+100*words), name, smallerOrFewer),
		work.AffordTime(ctx, primes*points*float64(p.length)*(points+8*float64(p.length)), name, smallerOrFewer),
	)
}

func (p *packing) scale(n int) *big.Int {
	return new(big.Int).Exp(p.rule.denominator, big.NewInt(int64(n*p.width)), nil)
}

func (p *packing) pack(x Polynomial, n int) poly.Poly {
	scale := p.scale(n)
	coefficients := slices.Repeat([]*big.Int{new(big.Int)}, int(p.size(n)))
	for _, t := range x.Terms {
		exponent := 0
		for i, e := range slices.Backward(t.Exponents) {
			exponent = exponent*p.radix(i) + (e-n*p.low[i])/p.stride[i]
		}
		c := new(big.Int).Quo(scale, t.Coefficient.Denom())
		coefficients[exponent] = c.Mul(c, t.Coefficient.Num())
	}
	return poly.FromBig(coefficients...)
}

// unpack undoes pack, and reports whether the digits are in their range. If they are, no product
// with a term carries from one digit into the next.
func (p *packing) unpack(packed poly.Poly, n int) (Polynomial, bool) {
	x, scale := Polynomial{Symbols: p.rule.Symbols()}, p.scale(n)
	for exponent, c := range packed.Coefficients() {
		if c.Sign() == 0 {
			continue
		}
		t := Term{Coefficient: new(big.Rat).SetFrac(c, scale), Exponents: make([]int, len(p.span))}
		for i := range t.Exponents {
			digit := exponent % p.radix(i)
			if exponent /= p.radix(i); digit > n*p.span[i] {
				return x, false
			}
			t.Exponents[i] = digit*p.stride[i] + n*p.low[i]
		}
		x.Terms = append(x.Terms, t)
	}
	x.Terms = collect(x.Terms)
	return x, true
}

// fraction returns the generating function of the terms, as if the first had the index 0. It
// has checked that the denominator leaves nothing of any term from the length on.
func (p *packing) fraction(ctx context.Context, terms []Polynomial) (numerator, denominator []Polynomial, err error) {
	packed := make([]poly.Poly, len(terms))
	for k, term := range terms {
		packed[k] = p.pack(term, p.first+k)
	}
	lags, err := p.guess(ctx, packed)
	if err != nil {
		return nil, nil, err
	}
	// One more digit, for the power of t, makes the check one product.
	gap := int(p.size(p.last))
	product := spread(packed, gap).Mul(spread(lags, gap)).Coefficients()
	part := func(k int) poly.Poly {
		return poly.FromBig(product[min(k*gap, len(product)):min((k+1)*gap, len(product))]...)
	}
	fits := true
	unpack := func(list []poly.Poly, first int) (out []Polynomial) {
		for len(list) > 0 && list[len(list)-1].IsZero() {
			list = list[:len(list)-1]
		}
		for k, y := range list {
			x, ok := p.unpack(y, first+k)
			out, fits = append(out, x), fits && ok
		}
		return out
	}
	left := make([]poly.Poly, len(terms))
	for k := range left {
		left[k] = part(k)
	}
	numerator, denominator = unpack(left, p.first), unpack(lags, 0)
	if !fits || len(numerator) > p.length {
		return nil, nil, fmt.Errorf("%w: the terms do not obey the recurrence that was found", work.ErrInternal)
	}
	return numerator, denominator, nil
}

// spread returns Σ list[k]·y^(k·gap).
func spread(list []poly.Poly, gap int) poly.Poly {
	coefficients := slices.Repeat([]*big.Int{new(big.Int)}, len(list)*gap)
	for k, y := range list {
		copy(coefficients[k*gap:], y.Coefficients())
	}
	return poly.FromBig(coefficients...)
}

// settledBits is the room that the coefficients must leave in their modulus to be taken.
const settledBits = 64

// guess returns the coefficients of the denominator, from ever more primes until they settle.
func (p *packing) guess(ctx context.Context, packed []poly.Poly) ([]poly.Poly, error) {
	terms := make([][]*big.Int, 2*p.length)
	for k := range terms {
		terms[k] = packed[k].Coefficients()
	}
	var primes []uint64
	var residues [][]uint64
	for tried := 0; tried < 8+2*len(primes); {
		more := 2 + len(primes)/2
		images, err := work.Map(ctx, "recurrence", more, func(i int) ([]uint64, error) {
			return p.image(ctx, fp.New(fp.Prime(tried+i)), terms), ctx.Err()
		})
		if err != nil {
			return nil, err
		}
		for i, image := range images {
			if image != nil {
				primes, residues = append(primes, fp.Prime(tried+i)), append(residues, image)
			}
		}
		if tried += more; len(primes) == 0 {
			continue
		}
		coefficients := crt.New(primes).Columns(residues)
		if poly.FromBig(coefficients...).BitLen()+settledBits <= fp.PrimeBits*len(primes) {
			var lags []poly.Poly
			for lag := range slices.Chunk(coefficients, int(p.size(p.length))) {
				lags = append(lags, poly.FromBig(lag...))
			}
			return lags, nil
		}
	}
	return nil, fmt.Errorf("%w: the recurrence has no one length", work.ErrInternal)
}

// image returns the coefficients of the denominator modulo a prime, lag by lag, or nil if the
// recurrence has another length at one of its points. These are offset·qʲ.
func (p *packing) image(ctx context.Context, f *fp.Field, terms [][]*big.Int) []uint64 {
	points, q := int(p.size(p.length)), 2.0
	for !distinctPowers(f, q, points) {
		q++
	}
	nodes, offset := newProgression(f, q, points), f.Reduce(math.Floor(float64(f.Prime())/math.Phi))
	values := make([][]float64, len(terms))
	for k, term := range terms {
		values[k] = nodes.evaluate(f.Mod(fp.Trim(dilate(f, f.Bigs(term), offset)), nodes.master))
	}
	lags := make([][]float64, p.length+1)
	for j := range points {
		found := f.NewRecurrence(len(terms))
		for _, term := range values {
			found.Push(term[j])
		}
		monic := found.Polynomial()
		if monic.Degree() != p.length || ctx.Err() != nil {
			return nil
		}
		for lag := range lags {
			lags[lag] = append(lags[lag], monic[p.length-lag])
		}
	}
	var residues []uint64
	for _, lag := range lags {
		residues = f.AppendUints(residues, dilate(f, nodes.interpolate(lag), f.Inv(offset)))
	}
	return residues
}

// dilate turns the coefficients of c(y) into those of c(factor·y).
func dilate(f *fp.Field, c []float64, factor float64) []float64 {
	for k, scale := 0, 1.0; k < len(c); k++ {
		c[k] = f.Mul(c[k], scale)
		scale = f.Mul(scale, factor)
	}
	return c
}

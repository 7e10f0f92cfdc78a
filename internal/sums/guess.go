package sums

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// settledBits is the room that the coefficients must leave in their modulus to be taken.
const settledBits = 64

// guess returns the coefficients of the denominator, from ever more primes until they settle.
func (p *packing) guess(ctx context.Context, packed []poly.Poly, search *fp.Search) ([]poly.Poly, error) {
	terms := make([][]*big.Int, 2*p.length)
	for k := range terms {
		terms[k] = packed[k].Coefficients()
	}
	prime := drawn(search)
	var primes []uint64
	var residues [][]uint64
	for tried := 0; tried < 8+2*len(primes); {
		more := 2 + len(primes)/2
		images, err := work.Map(ctx, "recurrence", more, func(i int) ([]uint64, error) {
			return p.image(ctx, fp.New(prime(tried+i)), terms), ctx.Err()
		})
		if err != nil {
			return nil, err
		}
		for i, image := range images {
			if image != nil {
				primes, residues = append(primes, prime(tried+i)), append(residues, image)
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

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

const (
	// settledBits is the room that the coefficients must leave in their modulus to be tried.
	settledBits = 64
	// mostRejected is the number of wrong guesses, each from more primes, that bad luck can explain.
	mostRejected = 4
)

// fromTerms returns the recurrence by way of exact terms, given a length that it is not below.
//
// What any recurrence leaves of the terms obeys one of the length Bound too, so it is zero for
// ever if Bound terms of it are zero. This is checked exactly. No shorter recurrence exists, since
// none does at one point modulo a prime.
func (s *Series) fromTerms(ctx context.Context, length int, search *fp.Search) (*Recurrence, error) {
	for length <= s.Bound {
		p := s.newPacking(length)
		operations, bytes := p.cost()
		if err := afford(ctx, operations, bytes, s.Name, s.Smaller+OrFewerSymbols); err != nil {
			return nil, err
		}
		terms, err := s.Terms(p.last)
		if err != nil {
			return nil, err
		}
		packed := make([]poly.Poly, len(terms))
		for k, term := range terms {
			packed[k] = p.pack(term, s.First+k)
		}
		var found *Recurrence
		found, length, err = p.guess(ctx, packed, search)
		if err != nil {
			return nil, err
		}
		if found != nil {
			found.Initial = terms[:length]
			return found, nil
		}
	}
	return nil, fmt.Errorf("%w: the terms obey no recurrence within its bound", work.ErrInternal)
}

// guess takes ever more primes, until the denominator settles and passes the exact check. If a
// prime shows that the recurrence is longer than was thought, it returns only that length.
func (p *packing) guess(ctx context.Context, packed []poly.Poly, search *fp.Search) (*Recurrence, int, error) {
	terms := make([][]*big.Int, len(packed))
	for k := range terms {
		terms[k] = packed[k].Coefficients()
	}
	prime := drawn(search)
	var primes []uint64
	var residues [][]uint64
	for tried, rejected := 0, 0; tried < 8+2*len(primes) && rejected <= mostRejected; {
		if length := lengthModulo(fp.New(prime(tried)), terms); length > p.length {
			return nil, length, nil
		}
		more := 2 + len(primes)/2
		images, err := work.Map(ctx, "recurrence", more, func(i int) ([]uint64, error) {
			return p.image(ctx, fp.New(prime(tried+i)), terms[:2*p.length]), ctx.Err()
		})
		if err != nil {
			return nil, 0, err
		}
		for i, image := range images {
			if image != nil {
				primes = append(primes, prime(tried+i))
				residues = append(residues, image)
			}
		}
		tried += more
		if lags := p.settled(primes, residues); lags != nil {
			if found := p.fraction(packed, lags); found != nil {
				return found, p.length, nil
			}
			rejected++
		}
	}
	return nil, 0, fmt.Errorf("%w: the terms obey no recurrence that was found", work.ErrInternal)
}

// settled returns the coefficients of the denominator, or nil if they need more primes.
func (p *packing) settled(primes []uint64, residues [][]uint64) (lags []poly.Poly) {
	if len(primes) == 0 {
		return nil
	}
	coefficients := crt.New(primes).Columns(residues)
	if poly.FromBig(coefficients...).BitLen()+settledBits > fp.PrimeBits*len(primes) {
		return nil
	}
	for lag := range slices.Chunk(coefficients, int(p.size(p.length))) {
		lags = append(lags, poly.FromBig(lag...))
	}
	return lags
}

// farValue returns a value of y that changes with the prime.
func farValue(f *fp.Field) float64 { return f.Reduce(math.Floor(float64(f.Prime()) / math.Phi)) }

// lengthModulo returns the length of the shortest recurrence of packed terms, at one point.
func lengthModulo(f *fp.Field, terms [][]*big.Int) int {
	values := make([]float64, len(terms))
	for k, term := range terms {
		for _, c := range dilate(f, f.Bigs(term), farValue(f)) {
			values[k] = f.Add(values[k], c)
		}
	}
	return shortestLength(f, values)
}

// image returns the coefficients of the denominator modulo a prime, lag by lag, or nil if the
// recurrence has another length at one of its points. These are offset·qʲ.
func (p *packing) image(ctx context.Context, f *fp.Field, terms [][]*big.Int) []uint64 {
	points, q := int(p.size(p.length)), 2.0
	for !distinctPowers(f, q, points) {
		q++
	}
	nodes, offset := newProgression(f, q, points), farValue(f)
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

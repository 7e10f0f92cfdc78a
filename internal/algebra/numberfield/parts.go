package numberfield

import (
	"context"
	"math/big"

	"github.com/exact-webs/exact/internal/arith/crt"
)

// Coordinates returns copies of the coefficients of the numerator, for each basis element.
func (p Poly) Coordinates() [][]*big.Int {
	list := make([][]*big.Int, len(p.parts))
	for i, part := range p.parts {
		list[i] = part.Coefficients()
	}
	return list
}

// Key is the same only for equal polynomials.
func (p Poly) Key() string {
	key := p.Denominator().Append(nil, 16)
	for _, part := range p.parts {
		key = append(key, ';')
		for e := range part.Degree() + 1 {
			key = part.Coefficient(e).Append(append(key, ' '), 16)
		}
	}
	return string(key)
}

// FromCoordinates undoes Coordinates. A nil coefficient is 0, and a nil denominator is 1.
func FromCoordinates(coordinates [][]*big.Int, denominator *big.Int) Poly {
	return fromCoordinates(coordinates, denominator)
}

// Guess reconstructs the coefficients of a polynomial from its images, which have one length,
// at more and more primes from number first on. It stops when accept takes a guess, and
// gives up when an image is nil.
func (k *Field) Guess(ctx context.Context, first int, image func(*Embedding) []float64, accept func(Poly) bool) bool {
	var primes []uint64
	var rows [][]uint64
	for i, next := first, 1; ctx.Err() == nil; i++ {
		images := make([][]float64, k.Degree())
		for j := range images {
			if images[j] = image(k.Embedding(i*k.Degree() + j)); images[j] == nil {
				return false
			}
		}
		primes = append(primes, k.Embedding(i*k.Degree()).Prime())
		rows = append(rows, k.coordinates(i, images, len(images[0])))
		if len(primes) < next {
			continue
		}
		next = len(primes)*5/4 + 1
		guess := k.guess(crt.New(primes), rows, []int{len(images[0])})
		if guess != nil && accept(guess[0]) {
			return true
		}
	}
	return false
}

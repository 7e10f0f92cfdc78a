package perron

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/ball"
)

// weights holds the different weights of a matrix, exactly and in the forms that products need.
type weights struct {
	field *numberfield.Field
	exact []numberfield.Poly
	// first[w] is the first weight that equals weight w.
	first []int32
	// floats are about the weights, over a common power of two.
	floats []float64
	// long holds them to some lengths, rounded down.
	long map[int][]longWeight
}

func newWeights(ctx context.Context, k *numberfield.Field, exact []numberfield.Poly) (*weights, error) {
	w := &weights{field: k, exact: exact, long: map[int][]longWeight{}}
	numbers := map[string]int32{}
	for i, x := range exact {
		if _, rational := x.Rational(); !rational && !k.Conjugate(x).Equal(x) {
			return nil, ErrNotPositive
		}
		name := x.Key()
		if _, known := numbers[name]; !known {
			numbers[name] = int32(i)
		}
		w.first = append(w.first, numbers[name])
	}
	rounded, err := w.rounded(ctx, leastLength)
	if err != nil {
		return nil, err
	}
	highest := math.MinInt
	for _, x := range rounded {
		highest = max(highest, x.exponent+len(x.words))
	}
	for _, x := range rounded {
		mantissa, exponent := x.float()
		w.floats = append(w.floats, math.Ldexp(mantissa, exponent-wordBits*highest))
	}
	return w, nil
}

// enclose returns a ball with the given number of correct bits for a real number that is not 0.
func (w *weights) enclose(ctx context.Context, x numberfield.Poly, bits int) (ball.Ball, error) {
	for precision := bits + 32; ctx.Err() == nil; precision *= 2 {
		if enclosed := w.field.Real(ball.New(ctx, precision), x); enclosed.Sharp(bits) {
			return enclosed, nil
		}
	}
	return ball.Ball{}, ctx.Err()
}

// rounded returns lower bounds of at most the given length, each short by less than 2u of its weight.
// The lower end of the ball loses far less than u, and the words that are cut off less than u.
func (w *weights) rounded(ctx context.Context, length int) ([]longWeight, error) {
	if list, known := w.long[length]; known {
		return list, nil
	}
	list := make([]longWeight, len(w.exact))
	for i, x := range w.exact {
		if x.IsZero() {
			return nil, ErrNotPositive
		}
		enclosed, err := w.enclose(ctx, x, wordBits*length)
		if err != nil {
			return nil, err
		}
		low, _ := enclosed.Ends()
		mantissa, exponent := low.Binary()
		if mantissa.Sign() < 0 {
			return nil, ErrNotPositive
		}
		n := make(long, length+1)
		n.set(mantissa, exponent)
		zeros := slices.IndexFunc(n, func(word big.Word) bool { return word != 0 })
		list[i] = longWeight{words: n[zeros:length], exponent: n.exponent() + zeros}
		for k, word := range n[length-3 : length] {
			list[i].highest[k] = uint(word)
		}
	}
	delete(w.long, length-2)
	w.long[length] = list
	return list, nil
}

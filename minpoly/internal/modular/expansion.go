package modular

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// A linearMap is an integer matrix P whose kernel is known modulo a prime.
type linearMap interface {
	// times returns P times a few vectors.
	times(ctx context.Context, vectors []sparse.Vector) ([]sparse.Vector, error)
	// preimages returns for each r in the image of P a z with P·z = r modulo the prime. All lie in
	// one complement of the kernel.
	preimages(ctx context.Context, sides []sparse.Vector) ([]sparse.Vector, error)
}

// unlimited is a number of digits that is never reached.
const unlimited = math.MaxInt

// liftKernel returns primitive vectors of the kernel of P, given their first digits in the base p,
// and calls step for each. It leaves nil for one that needs more than maxDigits.
func liftKernel(ctx context.Context, p linearMap, field *fp.Field, first []sparse.Vector, maxDigits int, step func()) ([]sparse.Vector, error) {
	lifted, open := make([]sparse.Vector, len(first)), make([]*expansion, len(first))
	for l, digit := range first {
		open[l] = &expansion{number: l, digit: digit, sum: make(sparse.Vector, len(digit))}
	}
	prime, modulus := new(big.Int).SetUint64(field.Prime()), big.NewInt(1)
	for digits, nextTry := 1, 1; ; digits++ {
		for _, e := range open {
			e.addDigit(modulus)
		}
		modulus.Mul(modulus, prime)
		if digits == nextTry {
			nextTry += 1 + digits/6
			if err := harvest(ctx, p, open, modulus, lifted, step); err != nil {
				return nil, err
			}
			open = slices.DeleteFunc(open, func(e *expansion) bool { return lifted[e.number] != nil })
		}
		if len(open) == 0 || digits >= maxDigits {
			return lifted, nil
		}
		if err := nextDigits(ctx, p, open, prime); err != nil {
			return nil, err
		}
	}
}

// harvest files the vectors of the kernel that the digits so far give.
func harvest(ctx context.Context, p linearMap, open []*expansion, modulus *big.Int, lifted []sparse.Vector, step func()) error {
	var guesses []sparse.Vector
	var numbers []int
	for _, e := range open {
		if w := e.guess(modulus); w != nil {
			guesses = append(guesses, w)
			numbers = append(numbers, e.number)
		}
	}
	images, err := p.times(ctx, guesses)
	for k, image := range images {
		if err == nil && image.IsZero() {
			lifted[numbers[k]] = guesses[k].Primitive()
			step()
		}
	}
	return err
}

// nextDigits solves for the residuals modulo p.
func nextDigits(ctx context.Context, p linearMap, open []*expansion, prime *big.Int) error {
	digits := make([]sparse.Vector, len(open))
	for l, e := range open {
		digits[l] = e.digit
	}
	images, err := p.times(ctx, digits)
	if err != nil {
		return err
	}
	residuals := make([]sparse.Vector, len(open))
	for l, e := range open {
		if !e.carry(images[l], prime) {
			return check.ErrUnlucky // The kernel is smaller over Q.
		}
		residuals[l] = e.residual
	}
	next, err := p.preimages(ctx, residuals)
	for l, z := range next {
		open[l].digit = z
	}
	return err
}

// An expansion is a p-adic vector of a kernel, found digit by digit by Dixon's method. With
// d digits added and carried, P·sum + p^d·residual = 0.
type expansion struct {
	// number is its place in its batch.
	number               int
	digit, sum, residual sparse.Vector
}

// addDigit adds the latest digit to the sum, at the given power of p.
func (e *expansion) addDigit(power *big.Int) {
	var term big.Int
	for i, x := range e.digit {
		if x != nil {
			e.sum[i] = orZero(e.sum[i])
			e.sum[i].Add(e.sum[i], term.Mul(x, power))
		}
	}
}

// carry updates the residual, given the image of the latest digit. It reports whether that digit was right.
func (e *expansion) carry(image sparse.Vector, prime *big.Int) bool {
	if e.residual == nil {
		e.residual = make(sparse.Vector, len(image))
	}
	var remainder big.Int
	for i, x := range image {
		if x != nil {
			e.residual[i] = orZero(e.residual[i])
			e.residual[i].Sub(e.residual[i], x)
		}
		if r := e.residual[i]; r != nil {
			r.QuoRem(r, prime, &remainder)
			if remainder.Sign() != 0 {
				return false
			}
		}
	}
	return true
}

func orZero(x *big.Int) *big.Int {
	if x == nil {
		return new(big.Int)
	}
	return x
}

// guess returns the numerators of short fractions that have the digits so far, or nil.
func (e *expansion) guess(modulus *big.Int) sparse.Vector {
	var rows []int // The lowest entries come first, since they tend to have the whole denominator.
	for i, x := range slices.Backward(e.sum) {
		if x != nil {
			rows = append(rows, i)
		}
	}
	numerators, _, ok := crt.Fractions(len(rows), func(k int) *big.Int { return new(big.Int).Set(e.sum[rows[k]]) }, modulus)
	if !ok {
		return nil
	}
	w := make(sparse.Vector, len(e.sum))
	for k, x := range numerators {
		if x.Sign() != 0 {
			w[rows[k]] = x
		}
	}
	return w
}

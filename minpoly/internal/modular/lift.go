package modular

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// Lift returns integer vectors in the kernel of F^Size that are multiples of the tops. It
// leaves nil for one that needs more than the given number of digits in the base p.
func (fl *Flight) Lift(ctx context.Context, maxDigits int, step func()) ([]sparse.Vector, error) {
	const most = 8 // Few enough that the threads share the tall vectors.
	batches := slices.Collect(slices.Chunk(fl.Tops, most))
	lifted, err := work.Map(ctx, "", len(batches), func(i int) ([]sparse.Vector, error) {
		return fl.liftBatch(ctx, batches[i], maxDigits, step)
	})
	return slices.Concat(lifted...), err
}

// An expansion is a p-adic vector on its way, by Dixon's method. With the digits so far
// it is sum, and F^Size·sum + modulus·residual = 0. Both are restricted to a scope.
type expansion struct {
	number        int
	sum, residual sparse.Vector
}

func (fl *Flight) liftBatch(ctx context.Context, tops [][]float64, maxDigits int, step func()) ([]sparse.Vector, error) {
	digits := make([]sparse.Vector, len(tops))
	for l, top := range tops {
		digits[l] = sparse.Integers(top)
	}
	scope, power := fl.a.Scope(digits...), fl.g.Pow(uint(fl.Size))
	open := make([]*expansion, len(tops))
	for l := range open {
		open[l] = &expansion{l, make(sparse.Vector, scope.Dim()), make(sparse.Vector, scope.Dim())}
		digits[l] = scope.Restrict(digits[l])
	}
	lifted, prime, modulus := make([]sparse.Vector, len(tops)), new(big.Int).SetUint64(fl.field.Prime()), big.NewInt(1)
	for count, nextTry := 1, 1; ; count++ {
		images, err := scope.ApplyAll(ctx, power, digits)
		if err != nil {
			return nil, err
		}
		for l, e := range open {
			if !e.push(digits[l], images[l], modulus, prime) {
				return nil, check.ErrUnlucky // The kernel is smaller over Q.
			}
		}
		modulus.Mul(modulus, prime)
		if count == nextTry {
			nextTry += 1 + count/6
			for _, e := range open {
				w := e.guess(modulus)
				if w == nil {
					continue
				}
				image, err := scope.Apply(ctx, power, w)
				if err != nil {
					return nil, err
				}
				if image.IsZero() {
					lifted[e.number] = scope.Extend(w.Primitive())
					step()
				}
			}
			open = slices.DeleteFunc(open, func(e *expansion) bool { return lifted[e.number] != nil })
		}
		if len(open) == 0 || count >= maxDigits {
			return lifted, nil
		}
		digits = fl.nextDigits(scope, open)
	}
}

// nextDigits solves for the residuals modulo p. A digit vanishes at the pivots, as the rest of its row does.
func (fl *Flight) nextDigits(scope *sparse.Scope, open []*expansion) []sparse.Vector {
	sides := make([][]float64, len(open))
	for l, e := range open {
		sides[l] = scope.Extend(e.residual).Residues(fl.field)
	}
	solutions := fl.solve(sides, fl.Size)
	fl.kernel.Reduce(solutions...)
	digits := make([]sparse.Vector, len(open))
	for l, z := range solutions {
		digits[l] = scope.Restrict(sparse.Integers(z))
	}
	return digits
}

// push adds a digit, given its image under F^Size. It reports whether the digit was right.
func (e *expansion) push(digit, image sparse.Vector, modulus, prime *big.Int) bool {
	var scratch big.Int
	for i := range e.sum {
		if digit[i] != nil {
			e.sum[i] = orZero(e.sum[i])
			e.sum[i].Add(e.sum[i], scratch.Mul(digit[i], modulus))
		}
		if image[i] != nil {
			e.residual[i] = orZero(e.residual[i])
			e.residual[i].Sub(e.residual[i], image[i])
		}
		if r := e.residual[i]; r != nil {
			r.QuoRem(r, prime, &scratch)
			if scratch.Sign() != 0 {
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
	var rows []int
	for i, x := range e.sum {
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

package sparse

import (
	"context"
	"math/big"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/poly"
)

// Vector is a vector of integers in which nil stands for zero. Its numbers never change.
type Vector []*big.Int

// Unit returns the vector of length n with a 1 at i.
func Unit(n, i int) Vector {
	v := make(Vector, n)
	v[i] = big.NewInt(1)
	return v
}

// Integers returns the vector of the integers that the floats hold.
func Integers(floats []float64) Vector {
	v := make(Vector, len(floats))
	for i, x := range floats {
		if x != 0 {
			v[i] = big.NewInt(int64(x))
		}
	}
	return v
}

// Residues returns v modulo a prime.
func (v Vector) Residues(f *fp.Field) []float64 {
	image := make([]float64, len(v))
	for i, x := range v {
		if x != nil {
			image[i] = f.Big(x)
		}
	}
	return image
}

// IsZero reports whether every entry is zero.
func (v Vector) IsZero() bool {
	for _, x := range v {
		if x != nil {
			return false
		}
	}
	return true
}

// Primitive returns v divided by the greatest common divisor of its entries.
func (v Vector) Primitive() Vector {
	g, rest := new(big.Int), new(big.Int)
	for _, x := range v {
		if x != nil && g.BitLen() != 1 && (g.Sign() == 0 || rest.Rem(x, g).Sign() != 0) {
			g.GCD(nil, nil, g, x)
		}
	}
	if g.BitLen() <= 1 {
		return v
	}
	out := make(Vector, len(v))
	for i, x := range v {
		if x != nil {
			out[i] = new(big.Int).Quo(x, g)
		}
	}
	return out
}

// Combination returns Σ coefficients[k]·vectors[k].
func Combination(coefficients []*big.Int, vectors []Vector) Vector {
	out, sum, term := make(Vector, len(vectors[0])), new(big.Int), new(big.Int)
	for i := range out {
		for k, v := range vectors {
			if v[i] != nil {
				sum.Add(sum, term.Mul(coefficients[k], v[i]))
			}
		}
		if sum.Sign() != 0 {
			out[i], sum = sum, new(big.Int)
		}
	}
	return out
}

// Exact applies polynomials in a matrix to integer vectors, with no modulus and no bound to trust.
type Exact struct {
	a        *Matrix
	normBits int
}

// Exact prepares a.
func (a *Matrix) Exact() Exact { return Exact{a, a.NormBits()} }

// InLimbs reports whether the entries are short enough for the vector kernels.
func (e Exact) InLimbs() bool { return e.normBits <= maxLimbNormBits }

// Evaluate returns p(A).
func (e Exact) Evaluate(ctx context.Context, p poly.Poly) (Exact, error) {
	n := e.a.Dim()
	transposed := &Matrix{start: []int{0}}
	for j := range n {
		column, err := e.Apply(ctx, p, Unit(n, j))
		if err != nil {
			return Exact{}, err
		}
		for i, x := range column {
			if x != nil {
				transposed.push(i, x)
			}
		}
		transposed.start = append(transposed.start, len(transposed.columns))
	}
	return transposed.Transpose().Exact(), nil
}

// Apply returns p(A)·v, by Horner's rule.
func (e Exact) Apply(ctx context.Context, p poly.Poly, v Vector) (Vector, error) {
	images, err := e.ApplyAll(ctx, p, []Vector{v})
	if err != nil {
		return nil, err
	}
	return images[0], nil
}

// ApplyAll is Apply for several vectors, which share their passes over the matrix.
func (e Exact) ApplyAll(ctx context.Context, p poly.Poly, vectors []Vector) (images []Vector, err error) {
	switch {
	case len(vectors) == 0 || p.Equal(poly.New(1)):
		return vectors, nil
	case e.InLimbs():
		return e.applyInLimbs(ctx, p, vectors)
	}
	images = make([]Vector, len(vectors))
	for k := 0; k < len(vectors) && err == nil; k++ {
		images[k], err = e.applyPlainly(ctx, p, vectors[k])
	}
	return images, err
}

func (e Exact) applyPlainly(ctx context.Context, p poly.Poly, v Vector) (Vector, error) {
	x := make(Vector, len(v))
	for k := p.Degree(); k >= 0; k-- {
		next, c := make(Vector, len(v)), p.Coefficient(k)
		for i, y := range v {
			if y != nil {
				next[i] = new(big.Int).Mul(c, y)
			}
		}
		if x = e.a.addProductPlainly(next, x); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return x, nil
}

// addProductPlainly adds A·x to dst, whose numbers it changes, and returns dst.
func (a *Matrix) addProductPlainly(dst, x Vector) Vector {
	term, scratch := new(big.Int), new(big.Int)
	for i, sum := range dst {
		if sum == nil {
			sum = new(big.Int)
		}
		for at := a.start[i]; at < a.start[i+1]; at++ {
			if y := x[a.columns[at]]; y != nil {
				sum.Add(sum, term.Mul(a.value(at, scratch), y))
			}
		}
		if dst[i] = sum; sum.Sign() == 0 {
			dst[i] = nil
		}
	}
	return dst
}

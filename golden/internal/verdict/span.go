package verdict

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/internal/arith/ball"
)

type vector []ball.Complex

// A span is an orthonormal basis.
type span []vector

// sharpBits is how well a vector must be known before it is used.
const sharpBits = 56

func (j *Judge) enclose(entries []scalar.Number) vector {
	v := make(vector, len(entries))
	for i, n := range entries {
		v[i] = n.Enclose(j.Arithmetic)
	}
	return v
}

// dot returns the inner product, which is linear in v.
func (j *Judge) dot(u, v vector) ball.Complex {
	sum := j.Real(j.Int(0))
	for i := range u {
		if !u[i].IsZero() && !v[i].IsZero() {
			sum = j.Sum(sum, j.Product(u[i].Conjugate(), v[i]))
		}
	}
	return sum
}

func (j *Judge) length(v vector) ball.Ball {
	square, all := j.dot(v, v).Re, j.Int(0)
	if !square.Known() || square.Sharp(1) {
		return j.Sqrt(square)
	}
	for _, z := range v {
		all = all.Widen(z.Re.Size()).Widen(z.Im.Size())
	}
	return all
}

// plus returns v + c·u.
func (j *Judge) plus(v vector, c ball.Complex, u vector) vector {
	v = slices.Clone(v)
	for i := 0; i < len(u) && !c.IsZero(); i++ {
		if !u[i].IsZero() {
			v[i] = j.Sum(v[i], j.Product(c, u[i]))
		}
	}
	return v
}

func (j *Judge) times(c ball.Complex, v vector) vector {
	return j.plus(slices.Repeat(vector{j.Real(j.Int(0))}, len(v)), c, v)
}

// unit returns v over its length, or nil if that is not well known.
func (j *Judge) unit(v vector) vector {
	length := j.length(v)
	if !length.Sharp(sharpBits) {
		return nil
	}
	return j.times(j.Real(j.Quo(j.Int(1), length)), v)
}

// residual returns the part of v that is orthogonal to s.
func (j *Judge) residual(s span, v vector) vector {
	rest := v
	for _, u := range s {
		c := j.dot(u, v)
		rest = j.plus(rest, ball.Complex{Re: c.Re.Neg(), Im: c.Im.Neg()}, u)
	}
	return rest
}

// sine returns that of the angle between a unit vector and a span.
func (j *Judge) sine(s span, v vector) ball.Ball { return j.length(j.residual(s, v)) }

// extend adds stored vectors to a span.
func (j *Judge) extend(s span, vectors [][]scalar.Number) (span, error) {
	s = slices.Clip(s)
	for _, entries := range vectors {
		u := j.unit(j.residual(s, j.enclose(entries)))
		if u == nil {
			size := len(s)
			for _, n := range entries {
				size = max(size, n.Size())
			}
			const cause = "the stored chains are undefined or dependent at these values, so the cells may be others: " +
				"make the golden file with the values"
			return nil, &Doubt{Cause: cause, Size: size}
		}
		s = append(s, u)
	}
	return s, nil
}

// floats returns about the entries of a unit vector.
func (v vector) floats() []complex128 {
	list := make([]complex128, len(v))
	for i, z := range v {
		re, _ := z.Re.Midpoint().Float64()
		im, _ := z.Im.Midpoint().Float64()
		list[i] = complex(re, im)
	}
	return list
}

// roughSine is sine in floats, which only chooses what is to be judged.
func roughSine(basis [][]complex128, v []complex128) float64 {
	rest := slices.Clone(v)
	for _, u := range basis {
		var c complex128
		for i := range u {
			c += cmplx.Conj(u[i]) * rest[i]
		}
		for i := range u {
			rest[i] -= c * u[i]
		}
	}
	square := 0.0
	for _, z := range rest {
		square += real(z)*real(z) + imag(z)*imag(z)
	}
	return math.Sqrt(square)
}

// rank counts the directions in which the projections of some vectors on s certainly stand apart: by
// more than the limit. It takes the farthest first.
func (j *Judge) rank(s span, vectors []vector, limit ball.Ball) (rank int, certain bool) {
	rest := make([]vector, len(vectors))
	for i, v := range vectors {
		for _, u := range s {
			rest[i] = append(rest[i], j.dot(u, v))
		}
	}
	for ; rank < len(s) && len(rest) > 0; rank++ {
		lengths := make([]ball.Ball, len(rest))
		for i, v := range rest {
			if lengths[i] = j.length(v); !lengths[i].Known() {
				return rank, false
			}
		}
		far := ranks(lengths, ball.CompareMidpoints)[len(rest)-1]
		isNear, certain := j.atMost(lengths[far], limit)
		u := j.unit(rest[far])
		if isNear || !certain || u == nil {
			return rank, isNear
		}
		rest = slices.Delete(rest, far, far+1)
		for i := range rest {
			rest[i] = j.residual(span{u}, rest[i])
		}
	}
	return rank, true
}

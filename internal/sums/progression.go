package sums

import (
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// A progression is the distinct nodes 1, q, ..., q^(n-1) modulo a prime.
type progression struct {
	field *fp.Field
	// chirp[k] is q^C(k,2), and inverse[k] the inverse of that.
	chirp, inverse []float64
	// master is the product of all y - node, and weights are the inverses of its derivative at each node.
	master  fp.Poly
	weights []float64
}

// distinctPowers reports whether 1, q, ..., q^(n-1) differ, for q that is not zero.
func distinctPowers(f *fp.Field, q float64, n int) bool {
	for x := q; n > 1; n-- {
		if f.Uint(x) == 1 {
			return false
		}
		x = f.Mul(x, q)
	}
	return true
}

func chirp(f *fp.Field, q float64, length int) []float64 {
	c, step := []float64{1}, 1.0
	for len(c) < length {
		c = append(c, f.Mul(c[len(c)-1], step))
		step = f.Mul(step, q)
	}
	return c
}

// newChirps returns a progression that can only evaluate.
func newChirps(f *fp.Field, q float64, n int) *progression {
	return &progression{field: f, chirp: chirp(f, q, 2*n), inverse: chirp(f, f.Inv(q), n)}
}

func newProgression(f *fp.Field, q float64, n int) *progression {
	p := newChirps(f, q, n)
	constants, x := make([]float64, n), -1.0
	for j := range constants {
		constants[j] = x
		x = f.Mul(x, q)
	}
	p.master = f.FromRoots(constants)
	p.weights = p.evaluate(f.Derivative(p.master))
	for j, derivative := range p.weights {
		p.weights[j] = f.Inv(derivative)
	}
	return p
}

// evaluate returns Σ_k c[k]·q^(jk) for each j below n, of at most n coefficients. It is Bluestein's
// identity jk = C(j+k,2) - C(j,2) - C(k,2) that lets the vector loop do it.
func (p *progression) evaluate(c []float64) []float64 {
	f, zeros := p.field, make([]float64, len(p.inverse))
	scaled, values := make([]float64, len(c)), make([]float64, len(p.inverse))
	f.MulAdds(scaled, c, p.inverse, zeros)
	f.AddRows(values, p.chirp, 1, scaled)
	f.MulAdds(values, values, p.inverse, zeros)
	return values
}

// interpolate returns the n coefficients of the polynomial with the given values. By Lagrange it is
// master·Σ_j u_j/(y - q^j), with u the values times the weights, and the sum is Σ_m s_m/y^(m+1),
// with s_m = Σ_j u_j·q^(jm).
func (p *progression) interpolate(values []float64) []float64 {
	f, n := p.field, len(values)
	u := make([]float64, n)
	f.MulAdds(u, values, p.weights, u)
	s := p.evaluate(u)
	slices.Reverse(s)
	c := make([]float64, n)
	if product := f.PolyMul(p.master, fp.Trim(s)); len(product) > n {
		copy(c, product[n:])
	}
	return c
}

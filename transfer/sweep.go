package transfer

import (
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// A sweep is a grid seen as length transfers of a row of the given width.
type sweep struct {
	width, length int
	// edges are the ends of the row, and ends those of the transfer.
	edges, ends Edges
	// horizontalRow tells that the dimers inside the row are the horizontal ones.
	horizontalRow bool
}

func (sw sweep) modes() []modes {
	switch {
	case sw.edges == Straight:
		return []modes{openModes(sw.width)}
	case sw.ends == Periodic && sw.width%2 == 0 && sw.length%2 == 0:
		return []modes{closedModes(sw.width, 1), closedModes(sw.width, 0)}
	}
	return []modes{closedModes(sw.width, 1)}
}

// An evaluation computes the weighted count of a sweep modulo a prime.
//
// With weight s for a dimer inside a row and t for one between rows, a mode is the 2 × 2
// matrix with trace 2sγ and determinant -t², and two states more that T exchanges, with
// weight t. Between straight ends a mode gives the Lucas number U_(length+1). In a trace
// it gives V_length, and for an even length also t^length·u, where u = w² + w⁻². An odd
// width leaves one site over, which gives t^(length/2), times y in a trace.
type evaluation struct {
	sweep
	field   *fp.Field
	doubled [][]float64
}

// factors returns what each mode gives, apart from the term in u; then t^length, and the
// factor of the odd site apart from y.
func (e evaluation) factors(alpha float64) (lists [][]float64, tPower, odd float64) {
	f, s, t := e.field, 1.0, alpha
	if e.horizontalRow {
		s, t = alpha, 1
	}
	for _, doubled := range e.doubled {
		p := f.Scaled(doubled, s)
		u, next := lucas(f, p, f.Mul(t, t), e.length)
		if e.ends == Periodic {
			for k := range next {
				next[k] = f.MulAdd(-p[k], u[k], 2*next[k])
			}
		}
		lists = append(lists, next)
	}
	return lists, f.Pow(t, uint64(e.length)), f.Pow(t, uint64(e.width%2*e.length/2))
}

// lucas returns U_n and U_(n+1) for each p, where U_0 = 0, U_1 = 1, U_(k+1) = p U_k + q U_(k-1).
func lucas(f *fp.Field, p []float64, q float64, n int) (u, next []float64) {
	zeros, qs, lessP := make([]float64, len(p)), slices.Repeat([]float64{q}, len(p)), f.Scaled(p, -1)
	u, next, scratch := slices.Clone(zeros), slices.Repeat([]float64{1}, len(p)), slices.Clone(zeros)
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		// U_(2k+1) = U_(k+1)² + q U_k², and U_(2k) = U_k (2 U_(k+1) - p U_k).
		f.MulAdds(scratch, lessP, u, next)
		f.AddMultiple(scratch, next, 1)
		f.MulAdds(scratch, scratch, u, zeros)
		f.MulAdds(u, u, u, zeros)
		f.MulAdds(u, u, qs, zeros)
		f.MulAdds(next, next, next, u)
		if u, scratch = scratch, u; n>>i&1 == 1 {
			f.MulAdds(u, u, qs, zeros)
			f.MulAdds(u, p, next, u)
			u, next = next, u
		}
	}
	return u, next
}

// total returns the count over all sectors, where w = 1.
func (e evaluation) total(alpha float64) float64 {
	f := e.field
	lists, tPower, result := e.factors(alpha)
	product := func(list []float64, term float64) float64 {
		p := 1.0
		for _, x := range list {
			p = f.Mul(p, f.Add(x, term))
		}
		return p
	}
	switch {
	case e.ends == Straight || e.length%2 == 1:
		return f.Mul(result, product(lists[0], 0))
	case len(lists) == 1:
		return f.Mul(result*float64(1+e.width%2), product(lists[0], 2*tPower))
	}
	// The same four terms as in traceProduct.
	sum := product(lists[0], 2*tPower) + product(lists[0], -2*tPower) + product(lists[1], 2*tPower) - product(lists[1], -2*tPower)
	return f.Mul(sum, f.Inv(2))
}

// inSector returns the function that gives the coefficient of w^(2V) in a trace of even length.
func (e evaluation) inSector(twiceV int) func(alpha float64) float64 {
	f, n := e.field, e.width/2
	// share[j] is that coefficient in u^j, times y for an odd width. Of the one or two
	// exponents that y leaves to u^j, it is a binomial coefficient for those that are 2j modulo 4.
	factorials, share := make([]float64, n+1), make([]float64, n+1)
	for j := range share {
		if factorials[j] = 1; j > 0 {
			factorials[j] = f.Mul(factorials[j-1], float64(j))
		}
		for exponent := twiceV - e.width%2; exponent <= twiceV+e.width%2; exponent += 2 {
			if k := (exponent + 2*j) / 4; (exponent+2*j)%4 == 0 && 0 <= k && k <= j {
				share[j] = f.Mul(factorials[j], f.Inv(f.Mul(factorials[k], factorials[j-k])))
			}
		}
	}
	return func(alpha float64) float64 {
		lists, tPower, weight := e.factors(alpha)
		sum := 0.0
		for j, c := range traceProduct(f, lists, 0) {
			sum, weight = f.MulAdd(f.Mul(c, weight), share[j], sum), f.Mul(weight, tPower)
		}
		return sum
	}
}

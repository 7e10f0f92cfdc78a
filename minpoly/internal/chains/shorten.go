package chains

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// Chains are shortened for factors up to this degree and cells up to this size. Beyond
// them, dividing by an entry nearly always makes the numbers longer.
const (
	maxShortenedDegree = 8
	maxShortenedSize   = 6
)

// shorten rids a chain over Q(τ) of the irrational factors that its expansion brought. It makes
// the shortest entry of the eigenvector an integer, and then clears that row in the later
// vectors, which leaves a chain a chain. It returns the shortest that it meets on the way.
func (s *search) shorten(chain Chain) Chain {
	if s.f.Degree() == 1 || s.f.Degree() > maxShortenedDegree || len(chain) > maxShortenedSize {
		return chain
	}
	row := shortestEntry(chain[0])
	if row < 0 {
		return chain
	}
	best := primitive(chain)
	current := primitive(s.combine(best, s.adjugate(best[0].Entry(row)), 0, poly.Poly{}))
	for j := 1; ; j++ {
		if length(current) <= length(best) {
			best = current
		}
		if j == len(chain) {
			return best
		}
		current = primitive(s.combine(current, current[0].Entry(row), j, current[j].Entry(row).Scale(big.NewInt(-1))))
	}
}

// Entry returns the polynomial in a row.
func (v Vector) Entry(row int) poly.Poly {
	if !slices.ContainsFunc(v, func(part sparse.Vector) bool { return part[row] != nil }) {
		return poly.Poly{}
	}
	coefficients := make([]*big.Int, len(v))
	for i, part := range v {
		coefficients[i] = part[row]
	}
	return poly.FromBig(coefficients...)
}

// shortestEntry returns the last row with the shortest nonzero entry, or -1.
func shortestEntry(v Vector) int {
	row, least := -1, 0
	for i := range v[0] {
		entry := v.Entry(i)
		if size := entry.BitLen() + entry.Degree(); !entry.IsZero() && (row < 0 || size <= least) {
			row, least = i, size
		}
	}
	return row
}

func length(chain Chain) (total float64) {
	for _, part := range slices.Concat(chain...) {
		entries, bits := measure(part)
		total += entries + bits
	}
	return total
}

// combine returns the chain of the vectors α·v_j + β·v_(j-lag).
func (s *search) combine(chain Chain, alpha poly.Poly, lag int, beta poly.Poly) Chain {
	out := make(Chain, len(chain))
	for j := range chain {
		sum := s.zero()
		for power := max(alpha.Degree(), beta.Degree()); power >= 0; power-- {
			sum = s.timesRoot(sum)
			for i := range sum {
				sum[i] = addMultiple(sum[i], alpha.Coefficient(power), chain[j][i])
				if j >= lag {
					sum[i] = addMultiple(sum[i], beta.Coefficient(power), chain[j-lag][i])
				}
			}
		}
		out[j] = sum
	}
	return out
}

// adjugate returns the element of Z[τ] whose product with α is its norm, up to sign, by the
// method of Faddeev and LeVerrier.
func (s *search) adjugate(alpha poly.Poly) poly.Poly {
	beta := poly.New(1)
	for i := 1; i < s.f.Degree(); i++ {
		beta = s.remainder(beta.Mul(alpha))
		trace := new(big.Int)
		for power := range s.f.Degree() {
			trace.Add(trace, s.remainder(beta.Shift(power)).Coefficient(power))
		}
		beta = beta.Sub(poly.FromBig(trace.Quo(trace, big.NewInt(int64(i)))))
	}
	return beta
}

// remainder returns p modulo f.
func (s *search) remainder(p poly.Poly) poly.Poly {
	for p.Degree() >= s.f.Degree() {
		p = p.Sub(s.f.Shift(p.Degree() - s.f.Degree()).Scale(p.Coefficient(p.Degree())))
	}
	return p
}

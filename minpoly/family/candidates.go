package family

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/height"
)

// A candidate is an irreducible polynomial at whose roots the cells may change.
//
// Where no eigenvalues meet, s stays the radical, so the cells are given by the ranks of the
// powers of s(A), and change only if one of those drops. So the candidates are the factors
// of the discriminants, of the resultants, and of one largest nonzero minor of each power.
type candidate struct {
	at element
	// repeats lists the components that get a repeated root, and crosses those that share a
	// root with another one.
	repeats, crosses []int
	// order is the power of at in the discriminant of s.
	order int
	// drops tells that a rank may drop.
	drops bool
}

// A condition is a polynomial in g that vanishes wherever the roots of two components meet,
// or wherever a rank drops.
type condition struct {
	// meet holds one component for its discriminant, two for their resultant, and none for a rank.
	meet []int
	find func(context.Context) (element, error)
	// steps estimates the work of finding and factoring it.
	steps float64
}

// add notes that the candidate divides a condition so many times.
func (c *candidate) add(meet []int, times int) {
	c.order += len(meet) * times
	switch len(meet) {
	case 0:
		c.drops = true
	case 1:
		c.repeats = union(c.repeats, meet)
	default:
		c.crosses = union(c.crosses, meet)
	}
}

// candidates lists them, the poles included, in the order of their polynomials.
func (m *single) candidates(ctx context.Context) ([]candidate, error) {
	conditions := slices.Concat(m.meetings(), m.rankDrops())
	steps := 0.0
	for _, c := range conditions {
		steps += c.steps
	}
	if err := m.afford(ctx, steps, "the search for exceptional points"); err != nil {
		return nil, err
	}
	factors, err := work.Map(ctx, "discriminants and minors", len(conditions), func(i int) ([]numberfield.Factor, error) {
		p, err := conditions[i].find(work.Quiet(ctx))
		if err != nil {
			return nil, err
		}
		return m.ring.K.Factor(work.Quiet(ctx), p)
	})
	var list []candidate
	for i := range factors {
		for _, f := range factors[i] {
			at, known := slices.BinarySearchFunc(list, f.Poly, func(c candidate, p element) int { return numberfield.Compare(c.at, p) })
			if !known {
				list = slices.Insert(list, at, candidate{at: f.Poly})
			}
			list[at].add(conditions[i].meet, f.Multiplicity)
		}
	}
	return list, err
}

// meetings returns the discriminant of each factor, and the resultant of each pair.
func (m *single) meetings() []condition {
	var conditions []condition
	for i, c := range m.components {
		if c.degree() > 1 {
			conditions = append(conditions, m.meeting(c.factor, derivative(c.factor), i))
		}
		for j, other := range m.components[:i] {
			crossing := m.meeting(c.factor, other.factor, i, j)
			crossing.steps += m.crossingCost(float64(c.degree() * other.degree()))
			conditions = append(conditions, crossing)
		}
	}
	return conditions
}

func union(a, b []int) []int {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

func derivative(p xPoly) xPoly {
	slope := make(xPoly, len(p)-1)
	for i := range slope {
		slope[i] = p[i+1].Scale(big.NewRat(int64(i+1), 1))
	}
	return slope
}

// meeting returns the resultant of two polynomials whose leading coefficients are rational.
func (m *single) meeting(p, q xPoly, meet ...int) condition {
	p, q = numberfield.Cleared(p...), numberfield.Cleared(q...)
	bound := height.Resultant(m.ring.K, p, q)
	find := func(ctx context.Context) (element, error) {
		return m.ring.K.FromImages(ctx, "", bound.Bits, bound.Degree+1, func(e *numberfield.Embedding) ([]float64, error) {
			a, b, values := newTable(e, p), newTable(e, q), make([]float64, bound.Degree+1)
			for g := range values {
				values[g] = resultant(e.Field, a.at(float64(g)), b.at(float64(g)))
			}
			return e.Interpolate(values), nil
		})
	}
	return condition{meet: meet, find: find, steps: m.interpolationCost(bound, float64(16*(len(p)-1)*(len(q)-1)))}
}

// resultant destroys its arguments, whose leading coefficients are not zero. It keeps the
// result as above/below times the product of b over the roots of a, and so divides only once.
func resultant(f *fp.Field, a, b fp.Poly) float64 {
	above, below := f.Pow(a[a.Degree()], uint64(b.Degree())), 1.0
	for {
		d, lead := a.Degree(), a[a.Degree()]
		scale := f.Pow(lead, uint64(d))
		for b.Degree() >= d {
			top, shift := b[b.Degree()], b.Degree()-d
			for i := range shift {
				b[i] = f.Mul(b[i], lead)
			}
			for i, c := range a[:d] {
				b[shift+i] = f.Add(f.Mul(b[shift+i], lead), -f.Mul(c, top))
			}
			b = fp.Trim(b[:shift+d])
			below = f.Mul(below, scale)
		}
		if len(b) == 0 {
			return 0
		}
		above = f.Mul(above, f.Pow(b[b.Degree()], uint64(d)))
		if b.Degree() == 0 {
			return f.Mul(above, f.Inv(below))
		}
		below = f.Mul(below, f.Pow(lead, uint64(b.Degree())))
		if d*b.Degree()%2 == 1 {
			above = -above
		}
		a, b = b, a
	}
}

// rankDrops returns a condition for each power of s(A) that is not zero.
func (m *single) rankDrops() []condition {
	ranks := m.totalRanks()
	if ranks == nil {
		return nil
	}
	r, conditions := m.radical(), make([]condition, len(ranks))
	for k, rank := range ranks {
		conditions[k] = r.rankDrop(k+1, rank)
	}
	return conditions
}

// rankDrop takes det(U·s(A)^power·V), for integer matrices U and V that cut it to its rank.
// That vanishes wherever the rank drops. The gcd of two of them has few other roots.
func (r radical) rankDrop(power, rank int) condition {
	const entryBits = 5
	k, n := r.ring.K, r.Dim()
	bound := r.bound.Determinant(n, power, rank, entryBits)
	points := bound.Degree + 1
	minors := func(ctx context.Context, seed int) (element, error) {
		cut := func(i, width int) dense { return dense{width, fp.SeededVector(4*seed+i, n*rank, entryBits)} }
		sides := [][2]dense{{cut(0, n), cut(1, rank)}, {cut(2, n), cut(3, rank)}}
		return k.FromImages(ctx, "", bound.Bits, 2*points, func(e *numberfield.Embedding) ([]float64, error) {
			a, s, f := r.image(e), newTable(e, r.s), e.Field
			var values [2][]float64
			for g := range points {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				nilpotent := a.sample(float64(g)).apply(s.at(float64(g)), identity(n))
				for i, side := range sides {
					product := side[0]
					for range power {
						product = product.mul(f, nilpotent)
					}
					values[i] = append(values[i], product.mul(f, side[1]).determinant(f))
				}
			}
			return append(f.Interpolate(values[0]), f.Interpolate(values[1])...), nil
		})
	}
	find := func(ctx context.Context) (element, error) {
		for seed := 0; ; seed++ {
			both, err := minors(ctx, seed)
			if err != nil {
				return element{}, err
			}
			if pair := both.Split(points, 2); !pair[0].IsZero() {
				gcd, _, _ := k.Cofactors(pair[0], pair[1])
				return gcd, nil
			}
		}
	}
	return condition{find: find, steps: r.interpolationCost(bound, r.sampleCost(power)/4)}
}

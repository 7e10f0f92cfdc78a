package family

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/numberfield"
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

// A clue is a polynomial in g that vanishes where the roots of two components meet, or where
// a rank drops.
type clue struct {
	// steps estimates the work of finding and factoring it.
	steps float64
	find  func(context.Context) (element, error)
	note  func(c *candidate, multiplicity int)
}

// candidates lists them, the poles included, in the order of their polynomials.
func (m *Matrix) candidates(ctx context.Context) ([]candidate, error) {
	clues := slices.Concat(m.meetings(), m.rankDrops())
	steps := 0.0
	for _, c := range clues {
		steps += c.steps
	}
	if err := m.afford(ctx, steps, "the search for exceptional points"); err != nil {
		return nil, err
	}
	factors, err := work.Map(ctx, "discriminants and minors", len(clues), func(i int) ([]numberfield.Factor, error) {
		p, err := clues[i].find(work.Quiet(ctx))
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
			clues[i].note(&list[at], f.Multiplicity)
		}
	}
	return list, err
}

// interpolationCost estimates the work for a polynomial in g with the given bounds, and for its factors.
func interpolationCost(k *numberfield.Field, degree, bits int, perSample float64) float64 {
	points := float64(degree + 1)
	return float64(k.EmbeddingsFor(bits))*points*(perSample+points) + points*points*points
}

// meetings returns the discriminant of each factor, and the resultant of each pair.
func (m *Matrix) meetings() []clue {
	var clues []clue
	embeddings := float64(4 * m.ring.K.Degree() * m.Dim() * (m.degree() + 1))
	for i, c := range m.components {
		if c.degree() > 1 {
			clues = append(clues, resultantClue(m.ring.K, c.factor, derivative(c.factor), func(at *candidate, multiplicity int) {
				at.repeats = append(at.repeats, i)
				at.order += multiplicity
			}))
		}
		for j, other := range m.components[:i] {
			crossing := resultantClue(m.ring.K, c.factor, other.factor, func(at *candidate, multiplicity int) {
				at.crosses = union(at.crosses, []int{i, j})
				at.order += 2 * multiplicity
			})
			// A crossing has no shortcut. Each embedding takes a gcd, in a field whose degree is
			// about the number of pairs of roots.
			pairs := float64(c.degree() * other.degree())
			crossing.steps += embeddings * pairs * pairs * pairs
			clues = append(clues, crossing)
		}
	}
	return clues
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

// resultantClue takes polynomials whose leading coefficients are rational. The resultant is
// a product of deg p·deg q differences of roots, and a root grows no faster in g than some
// (coefficient of x^(deg - i))^(1/i). Its size is bounded by the rows of Sylvester's matrix.
func resultantClue(k *numberfield.Field, p, q xPoly, note func(*candidate, int)) clue {
	p, q = numberfield.Cleared(p...), numberfield.Cleared(q...)
	differences, degree, size := (len(p)-1)*(len(q)-1), 0, 0
	for _, pair := range [][2]xPoly{{p, q}, {q, p}} {
		sum, top := new(big.Int), len(pair[0])-1
		for i, c := range pair[0] {
			sum.Add(sum, k.Size(c))
			degree = max(degree, differences*c.Degree()/max(top-i, 1))
		}
		size += sum.BitLen() * (len(pair[1]) - 1)
	}
	find := func(ctx context.Context) (element, error) {
		return k.FromImages(ctx, "", size, degree+1, func(e *numberfield.Embedding) ([]float64, error) {
			a, b, values := newTable(e, p), newTable(e, q), make([]float64, degree+1)
			for g := range values {
				values[g] = resultant(e.Field, a.at(float64(g)), b.at(float64(g)))
			}
			return e.Interpolate(values), nil
		})
	}
	return clue{interpolationCost(k, degree, size, 16*float64(differences)), find, note}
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

// rankDrops returns a clue for each power of s(A) that is not zero.
func (m *Matrix) rankDrops() []clue {
	var clues []clue
	var r radical
	for power := 1; ; power++ {
		rank := 0
		for _, c := range m.components {
			for _, b := range c.blocks {
				rank += c.degree() * b.Count * max(b.Size-power, 0)
			}
		}
		if rank == 0 {
			return clues
		}
		if power == 1 {
			r = m.radical()
		}
		clues = append(clues, r.dropClue(power, rank))
	}
}

// dropClue takes det(U·s(A)^power·V), for integer matrices U and V that cut it to its rank.
// That vanishes wherever the rank drops. The gcd of two of them has few other roots.
func (r radical) dropClue(power, rank int) clue {
	const entryBits = 5
	k, n := r.ring.K, r.Dim()
	degree := rank * power * r.degree
	size := rank * (power*r.bits + 2*entryBits + bits.Len(uint(n*rank)))
	minors := func(ctx context.Context, seed int) (element, error) {
		cut := func(i, width int) dense { return dense{width, fp.SeededVector(4*seed+i, n*rank, entryBits)} }
		sides := [][2]dense{{cut(0, n), cut(1, rank)}, {cut(2, n), cut(3, rank)}}
		return k.FromImages(ctx, "", size, 2*(degree+1), func(e *numberfield.Embedding) ([]float64, error) {
			a, s, f := r.image(e), newTable(e, r.s), e.Field
			var values [2][]float64
			for g := range degree + 1 {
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
			if pair := both.Split(degree+1, 2); !pair[0].IsZero() {
				gcd, _, _ := k.Cofactors(pair[0], pair[1])
				return gcd, nil
			}
		}
	}
	return clue{interpolationCost(k, degree, size, r.sampleCost(power)/4), find, func(c *candidate, _ int) { c.drops = true }}
}

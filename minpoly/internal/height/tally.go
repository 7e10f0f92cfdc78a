package height

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
)

// Meeting tells what the discriminants and resultants say about the roots of s at a candidate.
type Meeting struct {
	// Roots is the degree of s, and Meet that of its factors which have a repeated root or
	// cross another. Repeated and Crossing count those factors.
	Roots, Meet, Repeated, Crossing int
}

// Forced returns how many roots are surely lost: one for each factor with a repeated root,
// and one for every two that cross others.
func (m Meeting) Forced() int { return m.Repeated + (m.Crossing+1)/2 }

// A Tally proves the ranks of the powers of s₀(A) at a root g₀ of a candidate q, where s₀ is
// the squarefree part of s at g₀.
//
// In an embedding more roots may be lost, and if none are, the ranks may be lower. But then it
// kills one fixed nonzero number, a discriminant or a minor, whose height is bounded. So the
// best values are the true ones, once more embeddings agree with them than the heights allow.
type Tally struct {
	Meeting
	a Matrix
	// δ·h(g₀) is at most landau/degree, by Landau's inequality.
	landau, degree int
	// lost is the least number of roots that were lost. So many embeddings have shown it,
	// and so many of those gave ranks, of which these are the highest.
	lost, shown, ranked int
	ranks               []int
}

// Tally starts the count for the monic irreducible q.
func (a Matrix) Tally(q numberfield.Poly, m Meeting) *Tally {
	return &Tally{Meeting: m, a: a, landau: a.degree * a.k.Size(q).BitLen(), degree: q.Degree(), lost: m.Roots}
}

// Embeddings yields different ones until the ranks are proved. For each, the caller may call
// AddRoots once, and AddRanks once if that asks for it.
func (t *Tally) Embeddings() iter.Seq[*numberfield.Embedding] {
	return func(yield func(*numberfield.Embedding) bool) {
		for i := 0; t.ranked < t.ForRanks(t.lost, t.ranks) || t.shown < t.ForRoots(t.lost); i++ {
			if !yield(t.a.k.Embedding(i)) {
				return
			}
		}
	}
}

// AddRoots takes the number of roots that an embedding loses, and reports whether its ranks are needed.
func (t *Tally) AddRoots(lost int) bool {
	if lost > t.lost {
		return false
	}
	if lost < t.lost {
		t.lost, t.shown, t.ranked, t.ranks = lost, 0, 0, nil
	}
	t.shown++
	return t.ranked < t.ForRanks(t.lost, t.ranks)
}

// AddRanks takes the ranks in an embedding, without the zeros.
func (t *Tally) AddRanks(ranks []int) {
	t.ranks = Higher(t.ranks, ranks)
	t.ranked++
}

// Ranks returns the highest ranks, which are the true ones once Embeddings has come to its end.
func (t *Tally) Ranks() []int { return t.ranks }

// height bounds that of a number which is at most (2Rρ)^weight at the infinite places and
// ρ^weight at the finite ones, where ρ = max(1, |g₀|)^δ and δ is the degree of A.
func (t *Tally) height(weight int) int {
	return weight*(1+t.a.norm.BitLen()) + weight*t.landau/t.degree + 1
}

// ForRoots returns how many embeddings prove that no fewer roots are lost. If fewer were, they
// would all kill the discriminant of the part of s₀ that comes from the factors that meet.
func (t *Tally) ForRoots(lost int) int {
	if lost == t.Forced() {
		return 1
	}
	return Embeddings(t.a.k, t.height(t.Meet*(t.Meet-1)))
}

// ForRanks returns how many embeddings prove that no rank is higher. The minor that they
// would all kill has rank + 1 columns A^i·s₀(A)^k·v, for i ≤ rank and generators v.
func (t *Tally) ForRanks(lost int, ranks []int) int {
	// After a rank 1 comes 0, since the ranks of a nilpotent matrix fall strictly.
	if !slices.Contains(ranks, 1) {
		ranks = append(slices.Clip(ranks), 0)
	}
	minor := 0
	for k, rank := range ranks {
		column := t.height((k+1)*(t.Roots-lost)+rank) + GeneratorBits + bits.Len(uint(t.a.dimension))
		minor = max(minor, (rank+1)*column)
	}
	return Embeddings(t.a.k, minor)
}

// Higher returns the larger of each pair of ranks.
func Higher(a, b []int) []int {
	if len(a) < len(b) {
		a, b = b, a
	}
	a = slices.Clone(a)
	for i, rank := range b {
		a[i] = max(a[i], rank)
	}
	return a
}

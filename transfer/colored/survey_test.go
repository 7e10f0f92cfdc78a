package colored

import (
	"context"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

// A survey finds the minimal polynomial modulo one prime, without the solver and without
// the matrix: the factors of 𝒯 together have far fewer entries than their product. It is a
// second route to the exponents, and reaches pieces that the solver does not. It proves nothing.

// A sweep is the transpose of 𝒯, with T^even as the flip and then one factor 1 + σ⁻σ⁻ for each pair.
type sweep struct {
	// lowerings lists, pair after pair, the states that a dimer joins: without it, and with it.
	lowerings [][2]int32
	// The terms of T^odd on state i, flipped, are flipped[ends[i-1]:ends[i]].
	flipped, ends []int32
}

func newSweep(h *halves) (s sweep) {
	number := newStateSet(h.states...).number
	for pair := range len(h.states[0].sites) - 1 {
		for i, state := range h.states {
			row := []byte(state.sites)
			free := row[pair] < down && row[pair+1] < down
			row[pair], row[pair+1] = down, down
			if j, inside := number[string(row)]; free && inside {
				s.lowerings = append(s.lowerings, [2]int32{int32(i), j})
			}
		}
	}
	for _, terms := range h.odd {
		for _, k := range terms {
			row := []byte(h.between[k].sites)
			for site := range row {
				row[site] ^= down
			}
			s.flipped = append(s.flipped, number[string(row)])
		}
		s.ends = append(s.ends, int32(len(s.flipped)))
	}
	return s
}

// apply spoils src. Fewer than 2^18 residues add up without overflow.
func (s sweep) apply(dst, src []uint64, p uint64) {
	for _, l := range s.lowerings {
		src[l[0]] += src[l[1]]
	}
	start := int32(0)
	for i, end := range s.ends {
		var sum uint64
		for _, j := range s.flipped[start:end] {
			sum += src[j]
		}
		dst[i] = sum % p
		start = end
	}
}

// project returns a fixed combination of the residues.
func project(v []uint64, p uint64) uint64 {
	var high, low uint64
	for i, x := range v {
		h, l := bits.Mul64(x, uint64(i+1)*0x9e3779b97f4a7c15>>30)
		var carry uint64
		low, carry = bits.Add64(low, l, 0)
		high += h + carry
	}
	return bits.Rem64(high, low, p)
}

// searched lists the states that S_1 leads to by a plain search, with no use of patterns.
func searched(width int) []State {
	found, between := newStateSet(inState(width)), newStateSet()
	for i := 0; i < len(found.list); i++ {
		old := len(between.list)
		oddStep(found.list[i], func(row []byte) { between.add(row) })
		for _, s := range between.list[old:] {
			evenStep(s, 0, func(row []byte) { found.add(row) })
		}
	}
	return found.list
}

// survey returns the dimension, the degree of the minimal polynomial, and its repeated factors.
func survey(ctx context.Context, h *halves) string {
	f, r := fp.New(fp.Prime(0)), rand.New(rand.NewPCG(1, 1))
	v, next, finder := make([]uint64, len(h.states)), make([]uint64, len(h.states)), f.NewRecurrence(2*len(h.states)+8)
	for i := range v {
		v[i] = r.Uint64N(f.Prime())
	}
	for s := newSweep(h); finder.Surplus() < 8; v, next = next, v {
		finder.Push(f.Reduce(float64(project(v, f.Prime()))))
		s.apply(next, v, f.Prime())
	}
	m := finder.Polynomial()
	// Peel off the repeated factors one power at a time, so that their coefficients stay below p/2.
	repeated := poly.New(1)
	for g := f.GCD(m, f.Derivative(m)); g.Degree() > 0; {
		next := f.GCD(g, f.Derivative(g))
		layer, _ := f.DivMod(g, next)
		c := make([]int64, len(layer))
		for k, x := range layer {
			c[k] = int64(f.Reduce(x))
		}
		g, repeated = next, repeated.Mul(poly.New(c...))
	}
	factors := must.Value(repeated.Factor(ctx))
	for i := range factors {
		factors[i].Multiplicity++
	}
	return summary(len(h.states), m.Degree(), factors)
}

func summary(dimension, degree int, repeated []poly.Factor) string {
	slices.SortFunc(repeated, func(a, b poly.Factor) int { return poly.Compare(a.Poly, b.Poly) })
	return fmt.Sprintf("dimension %d, degree %d, repeated factors %v", dimension, degree, repeated)
}

func TestTheSolverAgreesWithASurvey(t *testing.T) {
	for width := 3; width <= 9 && (width < 9 || !testing.Short()); width += 2 {
		form := must.Value(must.Value(Analyze(t.Context(), width, minpoly.Proved)).Jordan(t.Context()))
		var repeated []poly.Factor
		for _, e := range form.Eigenvalues {
			if e.Defective() {
				repeated = append(repeated, poly.Factor{Poly: e.Factor, Multiplicity: e.Blocks[0].Size})
			}
		}
		got := summary(form.Dimension, form.MinimalPolynomial().Degree(), repeated)
		if want := survey(t.Context(), must.Value(newHalves(t.Context(), searched(width), 0))); got != want {
			t.Errorf("width %d: the solver has %s, and the survey %s", width, got, want)
		}
	}
}

func BenchmarkSurvey(b *testing.B) {
	for _, width := range []int{11, 13} {
		b.Run(fmt.Sprint(width), func(b *testing.B) {
			for b.Loop() {
				b.Log(survey(b.Context(), must.Value(newHalves(b.Context(), searched(width), 0))))
			}
		})
	}
}

func BenchmarkPieceSurvey(b *testing.B) {
	for _, c := range [][2]int{{15, 4}, {17, 4}, {19, 5}} {
		b.Run(fmt.Sprintf("%d:%d", c[0], c[1]), func(b *testing.B) {
			for b.Loop() {
				b.Log(survey(b.Context(), must.Value(onePiece(b.Context(), c[0], c[1]))))
			}
		})
	}
}

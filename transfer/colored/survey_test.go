package colored

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/dimer/spin"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

// A survey finds the minimal polynomial modulo one prime, without the solver and without
// the matrix: T^odd and T^even together have far fewer entries than their product. It is a
// second route to the exponents, and reaches a width that the solver does not. It proves nothing.

// A halfStep lists, for each state of one parity of row, the states that it leads to.
type halfStep struct {
	index   map[State]int32
	states  []State
	ends    []int
	targets []int32
}

func (h *halfStep) number(s State) int32 {
	if _, seen := h.index[s]; !seen {
		h.index[s], h.states = int32(len(h.states)), append(h.states, s)
	}
	return h.index[s]
}

// apply multiplies by the transpose. Fewer than 2^18 residues add up without overflow.
func (h *halfStep) apply(dst, src []uint64, p uint64) {
	start := 0
	for i, end := range h.ends {
		var sum uint64
		for _, j := range h.targets[start:end] {
			sum += src[j]
		}
		dst[i], start = sum%p, end
	}
}

func halfSteps(width int) (odd, even *halfStep) {
	t := newStepper(width)
	odd, even = &halfStep{index: map[State]int32{}}, &halfStep{index: map[State]int32{}}
	expand := func(from, to *halfStep, colors func(s State, next spin.Row) uint32) {
		for _, s := range from.states[len(from.ends):] {
			for _, next := range t.successors[s.spins] {
				from.targets = append(from.targets, to.number(State{width, next, colors(s, next)}))
			}
			from.ends = append(from.ends, len(from.targets))
		}
	}
	for odd.number(inState(width)); len(odd.ends) < len(odd.states); {
		expand(odd, even, func(s State, next spin.Row) uint32 { return t.spread(s.colors&t.upMask[s.spins], ^(s.spins | next)) })
		expand(even, odd, func(s State, next spin.Row) uint32 { return s.colors & t.upMask[next] })
	}
	return odd, even
}

// survey returns the dimension, the degree of the minimal polynomial, and its repeated factors.
func survey(ctx context.Context, width int) string {
	odd, even := halfSteps(width)
	f, r := fp.New(fp.Prime(0)), rand.New(rand.NewPCG(1, 1))
	v, middle, finder := make([]uint64, len(odd.states)), make([]uint64, len(even.states)), f.NewRecurrence(2*len(odd.states)+8)
	for i := range v {
		v[i] = r.Uint64N(f.Prime())
	}
	for finder.Surplus() < 8 {
		term := 0.0
		for i, x := range v {
			term = f.MulAdd(float64(int64(x)), float64(uint64(i+1)*0x9e3779b97f4a7c15>>50), term)
		}
		finder.Push(term)
		even.apply(middle, v, f.Prime())
		odd.apply(v, middle, f.Prime())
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
	return summary(len(odd.states), m.Degree(), factors)
}

func summary(dimension, degree int, repeated []poly.Factor) string {
	slices.SortFunc(repeated, func(a, b poly.Factor) int { return poly.Compare(a.Poly, b.Poly) })
	return fmt.Sprintf("dimension %d, degree %d, repeated factors %v", dimension, degree, repeated)
}

func TestTheSolverAgreesWithASurvey(t *testing.T) {
	for width := 3; width <= 9 && (width < 9 || !testing.Short()); width += 2 {
		m, _, err := Restricted(t.Context(), width)
		must.Succeed(err)
		factors := must.Value(must.Value(minpoly.Analyze(t.Context(), m, minpoly.Probable)).Minpoly(t.Context()))
		degree := poly.Expand(factors).Degree()
		got := summary(m.Dim(), degree, slices.DeleteFunc(factors, func(f poly.Factor) bool { return f.Multiplicity == 1 }))
		if want := survey(t.Context(), width); got != want {
			t.Errorf("width %d: the solver has %s, and the survey %s", width, got, want)
		}
	}
}

func BenchmarkSurvey(b *testing.B) {
	for _, width := range []int{11, 13} {
		b.Run(fmt.Sprint(width), func(b *testing.B) {
			for b.Loop() {
				b.Log(survey(b.Context(), width))
			}
		})
	}
}

package transfer

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// A ladder is the modes of a row that share one μ > 1. As the length grows by 2, their
// factor in a count is a combination of geometric sequences, with the ratios μ^(2e).
//
// One mode gives μ² or μ⁻² between straight ends, and in a trace also 1: see [evaluation].
// For several modes the exponents add, so they run from -top to top, in steps of gap.
type ladder struct {
	mode     modes
	top, gap int
}

func (l ladder) rungs() int { return 2*l.top/l.gap + 1 }

func (s sequence) modes() []modes {
	if s.laplacian {
		return []modes{laplacianModes(s.width/2+1, bool(s.edges))}
	}
	return sweep{width: s.width, length: 2, edges: s.edges, ends: s.ends}.modes()
}

// ladders returns those of each list of modes. A mode with γ = 0 has only the ratio 1.
func (s sequence) ladders() [][]ladder {
	gap := 2
	if s.ends == Periodic {
		gap = 1
	}
	var all [][]ladder
	for _, m := range s.modes() {
		var list []ladder
		for _, j := range slices.Sorted(slices.Values(m.numerators)) {
			if last := len(list) - 1; last >= 0 && list[last].mode.numerators[0] == j {
				list[last].top++
			} else if 2*j != m.denominator {
				list = append(list, ladder{modes{m.denominator, []int{j}}, 1, gap})
			}
		}
		all = append(all, list)
	}
	return all
}

// annihilator returns a monic polynomial that kills the sequence.
//
// A count is a sum, over the lists of modes, of products over the ladders. So the counts at
// even lengths, and those at odd ones, are killed by the polynomial whose roots are the
// products of one ratio from each ladder of a list. Conjugation permutes the numbers γ² of
// a list, so its coefficients are integers.
func (s sequence) annihilator(ctx context.Context, power uint) (poly.Poly, error) {
	if s.width < 1 {
		return poly.Poly{}, sizeErrorf("the width must be at least 1, not %d", s.width)
	}
	step := fmt.Sprintf("a recurrence for a row of %d sites", s.width)
	if err := work.AtMost(s.width, 100, "the number of sites in a row", "use fewer"); err != nil {
		return poly.Poly{}, err
	}
	lists, degree := s.ladders(), 0.0
	for _, list := range lists {
		roots := 1.0
		for _, l := range list {
			roots *= float64(l.rungs())
		}
		degree += roots
	}
	if err := s.afford(ctx, step, degree*float64(power)*float64(2/s.step)); err != nil {
		return poly.Poly{}, err
	}
	job := modularJob{
		name:  fmt.Sprintf("%s, with periodic edges %t and ends %t", step, s.edges, s.ends),
		order: s.modes()[0].order(),
		bits:  slices.Repeat([]int{coefficientBits(lists)}, int(degree)+1),
	}
	if s.laplacian {
		job.name += ", for spanning trees"
	}
	job.image = func(f *fp.Field, zeta float64) []float64 {
		sums := make([]float64, int(degree))
		for _, list := range lists {
			f.AddMultiple(sums, powerSums(f, zeta, list, len(sums)), 1)
		}
		return f.FromPowerSums(sums)
	}
	c, err := job.run(ctx)
	if s.step == 1 {
		c = inSquare(c, 0)
	}
	return poly.FromBig(c...).Pow(power), err
}

// afford allows for as many terms as the order, and for their product with the annihilator.
func (s sequence) afford(ctx context.Context, step string, order float64) error {
	const cure = "use fewer sites"
	bits := order * order * float64(s.step) * 0.43 * float64(s.width+1) / 2
	if err := work.Reserve(ctx, 4*bits, step, cure); err != nil {
		return err
	}
	const stepsPerPrime = 1e5
	return work.AffordTime(ctx, stepsPerPrime*bits/fp.PrimeBits, step, cure)
}

// coefficientBits bounds the coefficients by ∏ (1 + root), over all the roots.
func coefficientBits(lists [][]ladder) int {
	total := 0.0
	for _, list := range lists {
		logarithms := []float64{0}
		for _, l := range list {
			var longer []float64
			unit, _ := l.mode.growth(2)
			for e := -l.top; e <= l.top; e += l.gap {
				for _, x := range logarithms {
					longer = append(longer, x+float64(e)*unit)
				}
			}
			logarithms = longer
		}
		for _, x := range logarithms {
			total += math.Log2(1+math.Exp2(x)) + 1.0/(1<<20) // That is far more than the error of x.
		}
	}
	return int(total) + 2
}

// powerSums returns the sums of the powers 1 to count of the roots of a list. Each is the
// product over the ladders of such a sum, which takes the Lucas numbers V_n = μ^(2n) + μ^(-2n).
func powerSums(f *fp.Field, zeta float64, list []ladder, count int) []float64 {
	sums := slices.Repeat([]float64{1}, count)
	for _, l := range list {
		doubled := l.mode.doubled(f, zeta)[0]
		lucas := make([]float64, l.top*count+1)
		lucas[0], lucas[1] = 2, f.MulAdd(doubled, doubled, 2)
		for n := 2; n < len(lucas); n++ {
			lucas[n] = f.MulAdd(lucas[1], lucas[n-1], -lucas[n-2])
		}
		for k := range sums {
			sum := float64(l.rungs() % 2) // The exponent 0, if it is a rung.
			for e := l.top; e > 0; e -= l.gap {
				sum = f.Add(sum, lucas[e*(k+1)])
			}
			sums[k] = f.Mul(sums[k], sum)
		}
	}
	return sums
}

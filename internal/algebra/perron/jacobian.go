package perron

import (
	"context"
	"math"
	"slices"

	"github.com/exact-webs/exact/internal/arith/staged"
	"github.com/exact-webs/exact/internal/work"
)

// tiny is the size, against the largest entry of a vector, below which floats are not trusted.
const tiny = 0x1p-900

// A jacobian is the derivative of log(M·v) by log(v), in floats: Q = diag(M·v)⁻¹ · M · diag(v).
// Its rows add up to 1.
type jacobian struct {
	stages []floatStage
	// y is a multiple of M·v.
	v, y    []float64
	buffers [2][]float64
	// balanced tells that each stage has taken v into its weights, so that v and y are all ones.
	balanced bool
}

type floatStage struct {
	staged.Stage
	weights []float64
	// gain keeps the entries near 1.
	gain float64
}

func newJacobian(stages []staged.Stage, weights []float64, size, tallest int) *jacobian {
	q := &jacobian{
		v: make([]float64, size), y: make([]float64, size),
		buffers: [2][]float64{make([]float64, tallest), make([]float64, tallest)},
	}
	for _, stage := range stages {
		q.stages = append(q.stages, floatStage{stage, weights, 1})
	}
	return q
}

// stage applies stage i to the buffer that the one before has filled.
func (q *jacobian) stage(ctx context.Context, i int) ([]float64, error) {
	s, src, dst := q.stages[i], q.buffers[i%2], q.buffers[1-i%2]
	err := staged.Each(ctx, s, func(part int) { s.Multiply(part, dst, src, s.weights, s.gain) })
	return dst[:s.Size()], err
}

// update finds the gains and y after v has changed, and reports whether floats hold both.
func (q *jacobian) update(ctx context.Context) (inRange bool, err error) {
	copy(q.buffers[0], q.v)
	var product []float64
	for i := range q.stages {
		q.stages[i].gain = 1
		if product, err = q.stage(ctx, i); err != nil {
			return false, err
		}
		if sum := sumOf(ctx, product); sum < 0x1p-32 || sum > 0x1p64 {
			_, exponent := math.Frexp(sum)
			q.stages[i].gain = math.Ldexp(1, min(-exponent, 1000))
			scale(product, q.stages[i].gain)
		}
	}
	copy(q.y, product)
	return slices.Min(q.v) > tiny && slices.Min(q.y) > tiny, nil
}

// moveTo makes it the derivative at v.
func (q *jacobian) moveTo(ctx context.Context, s *search, buffers [2]vector) error {
	if q.balanced {
		return q.balance(ctx, s, buffers)
	}
	highest := math.MinInt
	for i := range q.v {
		mantissa, exponent := s.v.at(i).float()
		highest = max(highest, math.Ilogb(mantissa)+exponent)
	}
	for i := range q.v {
		mantissa, exponent := s.v.at(i).float()
		q.v[i] = math.Ldexp(mantissa, exponent-highest)
	}
	if inRange, err := q.update(ctx); inRange || err != nil {
		return err
	}
	return q.balance(ctx, s, buffers)
}

// balance is for a vector whose entries lie too far apart for floats. It gives each entry of each
// stage a weight of its own: its share in the sum of its row.
func (q *jacobian) balance(ctx context.Context, s *search, buffers [2]vector) error {
	bytes := 0.0
	for _, stage := range s.stages {
		bytes += 32*float64(stage.Entries()) + 8*float64(stage.Size())
	}
	if err := work.Reserve(ctx, bytes, "an eigenvector whose entries lie so far apart", "use a smaller matrix"); err != nil {
		return err
	}
	weights, err := s.weights.rounded(ctx, s.v.length)
	if err != nil {
		return err
	}
	src := s.v
	for k, stage := range s.stages {
		dst := buffers[k%2]
		if err := dst.setProduct(ctx, stage, weights, src); err != nil {
			return err
		}
		t := staged.Tabulate(stage)
		shares, numbers := make([]float64, t.Entries()), make([]int32, t.Entries())
		for i := range t.Size() {
			sum, sumExponent := dst.at(i).float()
			for e := t.Start[i]; e < t.Start[i+1] && sum != 0; e++ {
				x, xExponent := src.at(int(t.Columns[e])).float()
				w, wExponent := weights[t.Weights[e]].float()
				shares[e], numbers[e] = math.Ldexp(x*w/sum, xExponent+wExponent-sumExponent), int32(e)
			}
		}
		q.stages[k] = floatStage{&staged.Table{Start: t.Start, Columns: t.Columns, Weights: numbers}, shares, 1}
		src = dst
	}
	for i := range q.v {
		q.v[i], q.y[i] = 1, 1
	}
	q.balanced = true
	return nil
}

// apply sets dst to (1 + damping)·x - Q·x + mean(x). The mean moves the eigenvalue 0 of 1 - Q to 1,
// and no other.
func (q *jacobian) apply(ctx context.Context, dst, x []float64, damping float64) (err error) {
	product := q.buffers[0]
	mean := total(ctx, len(x), func(from, to int) (sum float64) {
		for i := from; i < to; i++ {
			product[i] = q.v[i] * x[i]
			sum += x[i]
		}
		return sum
	}) / float64(len(x))
	for i := range q.stages {
		if product, err = q.stage(ctx, i); err != nil {
			return err
		}
	}
	return eachChunk(ctx, len(x), func(_, from, to int) {
		for i := from; i < to; i++ {
			dst[i] = x[i] - product[i]/q.y[i] + mean + damping*x[i]
		}
	})
}

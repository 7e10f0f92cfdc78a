package perron

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/staged"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

const (
	// roundBits is what one solution in floats is asked to gain.
	roundBits = 42
	// roughPart is what is left of the right side by a step far from the eigenvector.
	roughPart = 0.02
	cure      = "use a smaller matrix, or ask for fewer digits"
)

// A search moves a positive vector towards the eigenvector of an irreducible matrix.
//
// It applies Newton's method to log(M·v) - log(v) = constant. Each entry of v is thus multiplied by
// a positive factor, and small entries become as accurate as large ones. The linear equations are
// always solved in floats. Only their right side needs long numbers, once floats have done their part.
type search struct {
	stages  []staged.Stage
	weights *weights
	v       vector
	// twins are sought once, when the search turns slow.
	twins  []int32
	sought bool
	// best are the closest bounds so far, and accuracy is the number of bits in which they agree.
	best     bounds
	accuracy int
}

func (s *search) size() int { return s.stages[len(s.stages)-1].Size() }

// A workspace is what a search needs only while it runs.
type workspace struct {
	*solver
	logs    []float64
	buffers [2]vector
}

// length returns the words that a product needs to show the given bits.
func (s *search) length(shown int) int {
	lost := bits.Len64(uint64(loss(s.stages, shown/wordBits+2*leastLength)))
	return max((shown+lost+2+wordBits-1)/wordBits+1, leastLength)
}

func (s *search) newWorkspace(ctx context.Context, goal int) (*workspace, error) {
	size, tallest, entries := s.size(), 0, 0.0
	for _, stage := range s.stages {
		tallest = max(tallest, stage.Size())
		entries += float64(stage.Entries() + 20)
	}
	words, n := float64(s.length(goal)+1), float64(size)
	bytes := 8 * (n*(words+firstRestart+5) + 2*float64(tallest)*(words+1))
	step := fmt.Sprintf("the largest eigenvalue of %d states", size)
	if err := work.Reserve(ctx, bytes, step, cure); err != nil {
		return nil, err
	}
	if err := work.Afford(ctx, float64(goal)/roundBits*entries*(40+words*words/3), step, cure); err != nil {
		return nil, err
	}
	spare := (float64(run.From(ctx).MaxMemory) - bytes) / 2 / (8 * n)
	most := min(size, int(min(firstRestart+spare, lastRestart)))
	return &workspace{logs: make([]float64, size), solver: &solver{
		jacobian: newJacobian(s.stages, s.weights.floats, size, tallest),
		solution: make([]float64, size), restart: min(firstRestart, most), most: most,
		productSteps: entries, tick: work.Meter(ctx, "products", 2*goal),
	}}, nil
}

// sharpen goes on until the bounds agree in the given bits, or no longer approach each other.
func (s *search) sharpen(ctx context.Context, goal int) error {
	if s.accuracy >= goal {
		return nil
	}
	w, err := s.newWorkspace(ctx, goal)
	if err == nil && s.v.data == nil {
		err = s.start(ctx, w)
	}
	if err != nil {
		return err
	}
	s.lengthen(s.length(min(s.accuracy+2*roundBits, goal)))
	for accuracy, p := s.accuracy, newPatience(); ; {
		scale := max(accuracy-200, 0)
		if accuracy, err = s.measure(ctx, w, scale); err != nil || accuracy >= goal {
			return err
		}
		spread := spreadOf(w.logs)
		if p.isOver(max(math.Log2(spread)-float64(scale), float64(-accuracy-wordBits))) {
			return nil
		}
		part := max(math.Ldexp(1, -min(goal+4-accuracy, roundBits)), min(spread/4, roughPart))
		if err := s.correct(ctx, w, scale, part, min(accuracy+2*roundBits, goal)); err != nil {
			return err
		}
		if !s.sought && (w.slow || p.idle > 0) {
			if s.twins, err = s.findTwins(ctx, len(w.jacobian.buffers[0])); err != nil {
				return err
			}
			s.sought, p = true, newPatience()
		}
		s.equalise()
	}
}

// patience tells when the ratios have stopped to approach each other.
type patience struct {
	best float64
	idle int
}

func newPatience() *patience { return &patience{best: math.Inf(1)} }

// isOver takes the binary logarithm of their spread. Near the end only rounding can hold it up.
func (p *patience) isOver(level float64) bool {
	if p.idle++; level < p.best-0.25 {
		p.best, p.idle = level, 0
	}
	return p.idle > 40 || p.idle > 2 && level < -30
}

// start finds v as far as floats can: by a few steps of the power method, and then by Newton's.
func (s *search) start(ctx context.Context, w *workspace) error {
	const powerSteps = 6
	for i := range w.v {
		w.v[i] = 1
	}
	for step, p := 0, newPatience(); ; step++ {
		inRange, err := w.update(ctx)
		if err != nil {
			return err
		}
		if !inRange {
			break
		}
		for i, y := range w.y {
			w.logs[i] = math.Log(y / w.v[i] * (w.v[0] / w.y[0]))
		}
		spread := spreadOf(w.logs)
		if spread < 0x1p-42 || p.isOver(math.Log2(spread)) {
			break
		}
		if step < powerSteps {
			copy(w.solution, w.logs)
		} else if err := w.solve(ctx, w.logs, min(max(spread/4, 0x1p-45/spread), roughPart)); err != nil {
			return err
		}
		w.moveFloats()
	}
	s.v = newVector(s.size(), leastLength)
	return eachChunk(ctx, s.size(), func(_, from, to int) {
		var n big.Int
		for i := from; i < to; i++ {
			s.v.at(i).set(setFloat(&n, w.v[i]))
		}
	})
}

// moveFloats multiplies v by the exponentials of the solution, and keeps it within range.
func (w *workspace) moveFloats() {
	for i, d := range w.solution {
		w.v[i] *= math.Exp(limited(d, 300))
	}
	factor := 1 / slices.Max(w.v)
	for i, x := range w.v {
		w.v[i] = max(x*factor, tiny*0x1p-32)
	}
}

// limited returns the nearest number of at most the given size, and 0 for one that is no number.
func limited(x, size float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return max(-size, min(x, size))
}

// setFloat returns x as n · 2^exponent.
func setFloat(n *big.Int, x float64) (_ *big.Int, exponent int) {
	mantissa, exponent := math.Frexp(x)
	return n.SetInt64(int64(mantissa * (1 << 53))), exponent - 53
}

func (s *search) lengthen(length int) {
	if length <= s.v.length {
		return
	}
	longer := newVector(s.size(), length)
	for i := range s.size() {
		longer.at(i).setWords(s.v.at(i).words(), s.v.at(i).exponent())
	}
	s.v = longer
}

// measure finds the bounds that v gives and the logs of its ratios, and returns its accuracy.
func (s *search) measure(ctx context.Context, w *workspace, scale int) (int, error) {
	length := s.v.length
	weights, err := s.weights.rounded(ctx, length)
	if err != nil {
		return 0, err
	}
	for i, buffer := range w.buffers {
		if buffer.length != length {
			w.buffers[i] = newVector(len(w.jacobian.buffers[0]), length)
		}
	}
	y := s.v
	for k, stage := range s.stages {
		if err := w.buffers[k%2].setProduct(ctx, stage, weights, y); err != nil {
			return 0, err
		}
		y = w.buffers[k%2]
	}
	c, err := compare(ctx, y, s.v, scale, w.logs)
	if err != nil {
		return 0, err
	}
	found := c.bounds(ctx, length, loss(s.stages, length))
	a := ball.New(ctx, wordBits*length)
	width := a.Sub(found.upper, found.lower)
	if !width.Known() {
		return 0, ctx.Err()
	}
	accuracy := max(width.Size().BitsBelow(found.lower.Size()), 0)
	if accuracy > s.accuracy || !s.best.known() {
		s.best, s.accuracy = found, accuracy
	}
	return accuracy, nil
}

// correct takes a step of Newton's method, which leaves the given part of the logs. It makes v long
// enough to show the given bits.
func (s *search) correct(ctx context.Context, w *workspace, scale int, part float64, shown int) error {
	if err := w.moveTo(ctx, s, w.buffers); err != nil {
		return err
	}
	w.slow, w.hasty = false, !s.sought
	if err := w.solve(ctx, w.logs, part); err != nil {
		return err
	}
	s.lengthen(s.length(shown))
	return eachChunk(ctx, s.size(), func(_, from, to int) {
		var old, factor, change big.Int
		for i := from; i < to; i++ {
			x, d := s.v.at(i), limited(w.solution[i], 1e6)
			doublings := math.Round(d / math.Ln2)
			_, exponent := setFloat(&factor, math.Expm1(d-doublings*math.Ln2)) // It is above -1/2.
			change.Mul(old.SetBits(x.words()), &factor)
			change.Rsh(&change, uint(scale-exponent))
			x.set(change.Add(&change, &old), wordBits*x.exponent()+int(doublings))
		}
	})
}

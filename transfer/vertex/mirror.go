package vertex

import (
	"context"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/sums"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// A mirror halves the sweep of a lattice that looks the same upside down.
//
// Let T be the matrix of a row, v₀ the vector of the bottom, u that of the top, and vₖ = Tᵏv₀. Let
// G be diagonal, with the product of a gauge g over the edges of a state. Suppose that
//
//	(1) G·T is symmetric, and (2) u = G·v_s, where the shift s is 0 or 1.
//
// Then the sum u·Tⁿv₀ is vₐ·G·v_b whenever a + b = n + s, which takes half the rows. For s = 1 the
// two need hold only on the states that a row can write, since v₁, v₂, ... lie among them. Hard
// squares are such a case.
//
// The gauge is a guess, and so is that the conditions hold beyond one trial point. They are checked
// modulo the prime of each lane, at its point, so each residue is proved by itself. A batch in
// which they fail is swept whole.
type mirror struct {
	lattice plan.Lattice
	gauge   [][]sums.Term
	shift   int
}

// mirrorSteps is the size of a plan, for each carry, from which the conditions cost less than they save.
const mirrorSteps = 1 << 17

// mirrorStates bounds the states of an edge, so that a set of carries fits a word.
const mirrorStates = 8

// findMirror returns nil if the lattice has none.
func (r *Rule) findMirror(l plan.Lattice) *mirror {
	if l.Closed || l.Every || l.Length < 4 || l.Leap() > 1 || l.States > mirrorStates {
		return nil
	}
	m := &mirror{lattice: l, gauge: r.guessGauge(l)}
	trial := r.trialPoint()
	weights := r.weights.NewBatch([]sums.Point{trial}).Weights
	for m.shift = range 2 {
		if m.holds(trial.Field, weights, m.gaugeAt(trial)) {
			return m
		}
	}
	return nil
}

func (r *Rule) trialPoint() sums.Point {
	return r.weights.FarPoint(r.weights.Primes(fp.Prime, 1)[0], 0)
}

// A meeting is a mirror, with the middle of its plan.
type meeting struct {
	*mirror
	middle *plan.Middle
}

// meeting returns nil if the sum has no mirror.
func (s *sum) meeting() *meeting {
	m := s.mirror()
	if m == nil {
		return nil
	}
	rows := s.plan.Length + m.shift
	return &meeting{mirror: m, middle: s.plan.Middle(rows/2, rows-rows/2)}
}

func (m *mirror) vectors() float64 { return float64(2 + (m.lattice.Length+m.shift)%2) }

// guessGauge compares, for each state, a vertex that ends it with one that begins it.
func (r *Rule) guessGauge(l plan.Lattice) [][]sums.Term {
	plain := max(l.Bottom, 0)
	first := func(down, up int) []sums.Term {
		for _, m := range l.Moves {
			if m.Left == max(l.Left, 0) && m.Down == down && m.Up == up {
				return r.weights.List[m.Weight][:1]
			}
		}
		return r.weights.List[plan.One]
	}
	gauge := make([][]sums.Term, l.States)
	for state := range gauge {
		gauge[state] = []sums.Term{sums.Times(first(state, plain)[0], sums.Inverse(first(plain, state)[0]))}
	}
	return gauge
}

func (m *mirror) gaugeAt(p sums.Point) []float64 {
	values := make([]float64, len(m.gauge))
	for state, g := range m.gauge {
		values[state] = p.Value(g)
	}
	return values
}

// holdsIn checks the conditions in each lane.
func (m *mirror) holdsIn(b *sums.Batch) bool {
	for l, p := range b.Points {
		var weights []float64
		for i := l; i < len(b.Weights); i += len(b.Points) {
			weights = append(weights, b.Weights[i])
		}
		if !m.holds(p.Field, weights, m.gaugeAt(p)) {
			return false
		}
	}
	return true
}

// values returns the sum at each point of a batch in which the mirror holds.
func (m *meeting) values(ctx context.Context, w *plan.Walker, b *sums.Batch) ([]uint64, error) {
	points := b.Points
	parts, err := w.Meet(ctx, m.middle, b, b.Moduli)
	if err != nil {
		return nil, err
	}
	values := make([]uint64, len(points))
	for l, p := range points {
		f, gauge := p.Field, m.gaugeAt(p)
		total := 0.0
		for k, class := range m.middle.Classes {
			factor := 1.0
			for state, count := range class.Counts {
				factor = f.Mul(factor, f.Pow(gauge[state], uint64(count)))
			}
			for part := l; part < len(parts[k]); part += len(points) {
				total = f.MulAdd(parts[k][part], factor, total)
			}
		}
		values[l] = f.Uint(total)
	}
	return values, nil
}

// holds checks the two conditions, for rows of every width.
func (m *mirror) holds(f *fp.Field, weights, gauge []float64) bool {
	l := m.lattice
	// row returns the entries of G·T whose upper and lower digits are those that pick gives.
	row := func(pick func(a, b int) (up, down int)) automaton {
		return func(dst, src []float64, a, b int) {
			up, down := pick(a, b)
			for _, move := range l.Moves {
				if move.Up != up || !plan.Allows(down, move.Down) {
					continue
				}
				weight := f.Mul(weights[move.Weight], gauge[up])
				for seam := 0; seam < len(src); seam += l.States {
					dst[seam+move.Right] = f.MulAdd(src[seam+move.Left], weight, dst[seam+move.Right])
				}
			}
		}
	}
	c := comparison{field: f, lattice: l, writtenOnly: m.shift == 1}
	upright := row(func(a, b int) (int, int) { return a, b })
	transposed := row(func(a, b int) (int, int) { return b, a })
	if !c.equal(c.row(upright), c.row(transposed)) {
		return false
	}
	if m.shift == 0 {
		for state, g := range gauge {
			if plan.Allows(l.Bottom, state) && f.Uint(g) != 1 {
				return false
			}
		}
		return l.Top == l.Bottom
	}
	top := series{begin: []float64{1}, end: []float64{1}, step: func(dst, src []float64, a, _ int) {
		if plan.Allows(l.Top, a) {
			copy(dst, src)
		}
	}}
	return c.equal(c.row(row(func(a, _ int) (int, int) { return a, l.Bottom })), top)
}

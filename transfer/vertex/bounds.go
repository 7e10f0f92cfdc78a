package vertex

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// bounds tells where the terms of each sum lie. They come from one sweep with the same plan, in
// which a value stands for the set of the products of terms that add up to it.
type bounds struct {
	// Sums has nil for a sum that has no configuration.
	Sums []*extent
	// Any two exponents of symbol i in one sum differ by a multiple of Strides[i].
	Strides []int64
}

type extent struct {
	Low, High []int64
	// The sum times the rule's denominator to the power Fractions has integer coefficients, whose
	// absolute values are below 2^Bits.
	Fractions, Bits int64
}

// bits returns the size of a modulus that tells all coefficients apart, with their signs.
func (b bounds) bits() int64 {
	var bits int64
	for _, e := range b.Sums {
		if e != nil {
			bits = max(bits, e.Bits)
		}
	}
	return bits + 1
}

// A measure is the arithmetic of bounds. Its lanes hold
//
//	0        a bound on log₂ of the sum of the absolute values of all coefficients,
//	1 + 2i   the highest exponent of symbol i,
//	2 + 2i   minus the lowest,
//	last     if the rule has fractions, the most weights with one in a configuration.
//
// A product adds each lane, and a sum takes the larger value, with a correction in lane 0. All are
// integers or multiples of logUnit, short enough to be exact. Zero is -∞.
type measure struct {
	zero    []float64
	weights [][]float64

	mutex   sync.Mutex
	strides []int64
}

const (
	logUnit = 1.0 / (1 << 16)
	// logSteps is the number of entries of logSums for one bit.
	logSteps = 256
)

// logSums bounds log₂(1 + 2^-d) for d ≥ i/logSteps. The function falls, and each entry is rounded
// up by a whole unit more than the error of the library could need.
var logSums = sync.OnceValue(func() []float64 {
	table := make([]float64, 18*logSteps)
	for i := range table {
		table[i] = roundUp(math.Log2(1 + math.Exp2(-float64(i)/logSteps)))
	}
	return table
})

func roundUp(x float64) float64 { return (math.Ceil(x/logUnit) + 1) * logUnit }

// log2 returns an upper bound on the logarithm of a positive number.
func log2(x *big.Rat) float64 {
	if x.Cmp(big.NewRat(1, 1)) == 0 {
		return 0
	}
	mantissa := new(big.Float)
	exponent := new(big.Float).SetPrec(53).SetMode(big.AwayFromZero).SetRat(x).MantExp(mantissa)
	m, _ := mantissa.Float64()
	return float64(exponent) + roundUp(math.Log2(m))
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

func (r *Rule) newMeasure() *measure {
	lanes := 1 + 2*len(r.symbols)
	if r.denominator.BitLen() > 1 {
		lanes++
	}
	m := &measure{zero: slices.Repeat([]float64{math.Inf(-1)}, lanes), strides: make([]int64, len(r.symbols))}
	for _, weight := range r.weights {
		row, mass := slices.Clone(m.zero), new(big.Rat)
		if lanes%2 == 0 {
			row[lanes-1] = 0
		}
		for _, t := range weight {
			mass.Add(mass, new(big.Rat).Abs(t.Coefficient))
			for i, e := range t.Exponents {
				row[1+2*i] = max(row[1+2*i], float64(e))
				row[2+2*i] = max(row[2+2*i], float64(-e))
				m.strides[i] = gcd(m.strides[i], int64(e-weight[0].Exponents[i]))
			}
			if !t.Coefficient.IsInt() {
				row[lanes-1] = 1
			}
		}
		row[0] = log2(mass)
		m.weights = append(m.weights, row)
	}
	return m
}

func (m *measure) Zero() []float64 { return m.zero }

func (m *measure) Pick(dst, src []float64, rows []int32) {
	lanes := len(m.zero)
	for i, row := range rows {
		copy(dst[i*lanes:][:lanes], src[int(row)*lanes:])
	}
}

func (m *measure) Run(table []float64, steps []kernel.Step, _ kernel.Ahead) {
	var buffer [8]int64
	m.mutex.Lock()
	strides := append(buffer[:0], m.strides...)
	m.mutex.Unlock()
	lanes, logs := len(m.zero), logSums()
	row := func(slot int32) []float64 { return table[int(slot)*lanes:][:lanes] }
	for _, s := range steps {
		to, from, plus := row(s.To), row(s.From), row(s.Plus)
		weight := m.weights[max(s.Weight, plan.One)]
		gap := math.Abs(from[0] + weight[0] - plus[0])
		correction := 0.0
		if gap < math.MaxFloat64 { // Neither is zero.
			correction = logs[int(min(int64(gap*logSteps), int64(len(logs)-1)))]
			// All exponents of a value are its highest one, modulo the stride.
			for i, stride := range strides {
				if stride != 1 {
					strides[i] = gcd(int64(from[1+2*i]+weight[1+2*i]-plus[1+2*i]), stride)
				}
			}
		}
		for l, x := range from {
			if x += weight[l]; x > plus[l] {
				to[l] = x
			} else {
				to[l] = plus[l]
			}
		}
		to[0] += correction
	}
	m.mutex.Lock()
	for i, stride := range strides {
		m.strides[i] = gcd(m.strides[i], stride)
	}
	m.mutex.Unlock()
}

// add adds a value to a total, the given number of times.
func (m *measure) add(total, value []float64, times int) {
	table := slices.Concat(total, value)
	table[len(total)] += log2(big.NewRat(int64(times), 1))
	m.Run(table, []kernel.Step{{To: 0, From: 1, Plus: 0, Weight: kernel.Unweighted}}, kernel.Ahead{})
	copy(total, table)
}

func (s *sum) bounds(ctx context.Context) (bounds, error) {
	m := s.rule.newMeasure()
	lanes := len(m.zero)
	bytes := s.plan.Bytes + s.sweepBytes(lanes, vectors(s.plan.Lattice))
	if err := work.Reserve(ctx, bytes, s.name, smallerOrFewer); err != nil {
		return bounds{}, err
	}
	totals := make([][]float64, s.plan.Sums())
	for n := range totals {
		totals[n] = slices.Clone(m.zero)
	}
	w := s.plan.NewWalker(ctx, lanes)
	w.Tick = work.Meter(ctx, "bounds", s.rows(1))
	for _, sector := range s.plan.Sectors {
		for _, start := range sector.Starts {
			err := w.Walk(ctx, sector, m, slices.Repeat([]plan.Start{start}, lanes), 0, func(n int, value []float64) {
				m.add(totals[n], value, start.Count)
			})
			if err != nil {
				return bounds{}, err
			}
		}
	}
	b := bounds{Sums: make([]*extent, len(totals)), Strides: m.strides}
	for n, total := range totals {
		if !math.IsInf(total[0], -1) {
			b.Sums[n] = s.rule.extent(total)
		}
	}
	return b, nil
}

func (r *Rule) extent(lanes []float64) *extent {
	e := new(extent)
	for i := range r.symbols {
		e.High = append(e.High, int64(lanes[1+2*i]))
		e.Low = append(e.Low, -int64(lanes[2+2*i]))
	}
	if len(lanes)%2 == 0 {
		e.Fractions = int64(lanes[len(lanes)-1])
	}
	e.Bits = int64(math.Floor(lanes[0]+float64(e.Fractions)*log2(new(big.Rat).SetInt(r.denominator)))) + 1
	return e
}

package sums

import (
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/internal/sums/circuit"
)

// A Measure is the arithmetic of bounds: a sweep with it finds the Bounds of its sums. A value
// stands for the set of the products of terms that add up to it. Its lanes hold
//
//	0        a bound on log₂ of the sum of the absolute values of all coefficients,
//	1 + 2i   the highest exponent of symbol i,
//	2 + 2i   minus the lowest,
//	last     if there are fractions, the most weights with one in a configuration.
//
// A product adds each lane, and a sum takes the larger value, with a correction in lane 0. All are
// integers or multiples of logUnit, short enough to be exact. Zero is -∞.
type Measure struct {
	of      *Weights
	zero    []float64
	weights [][]float64

	mutex   sync.Mutex
	strides []int64
}

// logSteps is the number of entries of logSums for one bit.
const logSteps = 256

// logSums bounds log₂(1 + 2^-d) for d ≥ i/logSteps. The function falls, and each entry is rounded
// up by a whole unit more than the error of the library could need.
var logSums = sync.OnceValue(func() []float64 {
	table := make([]float64, 18*logSteps)
	for i := range table {
		table[i] = roundUp(math.Log2(1 + math.Exp2(-float64(i)/logSteps)))
	}
	return table
})

// NewMeasure returns the arithmetic of bounds for the weights. Its number 1 has 0 in every lane.
func (w *Weights) NewMeasure() *Measure {
	lanes := 1 + 2*len(w.Symbols)
	if w.Fractional() {
		lanes++
	}
	m := &Measure{of: w, zero: slices.Repeat([]float64{math.Inf(-1)}, lanes), strides: make([]int64, len(w.Symbols))}
	for _, weight := range w.List {
		row := slices.Clone(m.zero)
		if lanes%2 == 0 {
			row[lanes-1] = 0
		}
		for _, t := range weight {
			for i, e := range t.Exponents {
				row[1+2*i] = max(row[1+2*i], float64(e))
				row[2+2*i] = max(row[2+2*i], float64(-e))
				m.strides[i] = GCD(m.strides[i], int64(e-weight[0].Exponents[i]))
			}
			if !t.Coefficient.IsInt() {
				row[lanes-1] = 1
			}
		}
		row[0] = Log2(Mass(weight))
		m.weights = append(m.weights, row)
	}
	return m
}

// Zero is part of circuit.Arithmetic.
func (m *Measure) Zero() []float64 { return m.zero }

// Pick is part of circuit.Arithmetic.
func (m *Measure) Pick(dst, src []float64, rows []int32) {
	lanes := len(m.zero)
	for i, row := range rows {
		copy(dst[i*lanes:][:lanes], src[int(row)*lanes:])
	}
}

// Run is part of circuit.Arithmetic.
func (m *Measure) Run(table []float64, steps []kernel.Step, _ kernel.Ahead) {
	var buffer [8]int64
	m.mutex.Lock()
	strides := append(buffer[:0], m.strides...)
	m.mutex.Unlock()
	lanes, logs := len(m.zero), logSums()
	row := func(slot int32) []float64 { return table[int(slot)*lanes:][:lanes] }
	for _, s := range steps {
		to, from, plus := row(s.To), row(s.From), row(s.Plus)
		weight := m.weights[max(s.Weight, circuit.One)]
		gap := math.Abs(from[0] + weight[0] - plus[0])
		correction := 0.0
		if gap < math.MaxFloat64 { // Neither is zero.
			correction = logs[int(min(int64(gap*logSteps), int64(len(logs)-1)))]
			// All exponents of a value are its highest one, modulo the stride.
			for i, stride := range strides {
				if stride != 1 {
					strides[i] = GCD(int64(from[1+2*i]+weight[1+2*i]-plus[1+2*i]), stride)
				}
			}
		}
		for l, x := range from {
			x += weight[l]
			if x > plus[l] {
				to[l] = x
			} else {
				to[l] = plus[l]
			}
		}
		to[0] += correction
	}
	m.mutex.Lock()
	for i, stride := range strides {
		m.strides[i] = GCD(m.strides[i], stride)
	}
	m.mutex.Unlock()
}

// Add adds a value to a total, the given number of times.
func (m *Measure) Add(total, value []float64, times int) {
	table := slices.Concat(total, value)
	table[len(total)] += Log2(big.NewRat(int64(times), 1))
	m.Run(table, []kernel.Step{{To: 0, From: 1, Plus: 0, Weight: kernel.Unweighted}}, kernel.Ahead{})
	copy(total, table)
}

// Bounds returns those of the sums that have the given values.
func (m *Measure) Bounds(totals [][]float64) Bounds {
	b := Bounds{Sums: make([]*Extent, len(totals)), Strides: m.strides}
	for n, total := range totals {
		if !math.IsInf(total[0], -1) {
			b.Sums[n] = m.extent(total)
		}
	}
	return b
}

func (m *Measure) extent(lanes []float64) *Extent {
	e := new(Extent)
	for i := range m.of.Symbols {
		e.High = append(e.High, int64(lanes[1+2*i]))
		e.Low = append(e.Low, -int64(lanes[2+2*i]))
	}
	if m.of.Fractional() {
		e.Fractions = int64(lanes[len(lanes)-1])
	}
	e.Bits = m.of.Bits(lanes[0], e.Fractions)
	return e
}

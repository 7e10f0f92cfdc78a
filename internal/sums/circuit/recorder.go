package circuit

import (
	"sync"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

// A Recorder is the arithmetic that computes nothing, and writes a whole sweep down as one
// circuit. A row has one lane, which holds a Value. The only input stands for the number 1.
type Recorder struct {
	mutex   sync.Mutex
	circuit *Circuit
}

// NewRecorder returns a recorder without steps.
func NewRecorder() *Recorder { return &Recorder{circuit: New(1)} }

// One returns the lane of the number 1.
func (r *Recorder) One() float64 { return float64(Input(0)) }

// Zero is part of Arithmetic.
func (r *Recorder) Zero() []float64 { return []float64{float64(Zero)} }

// Pick is part of Arithmetic.
func (r *Recorder) Pick(dst, src []float64, rows []int32) {
	for i, row := range rows {
		dst[i] = src[row]
	}
}

// Run is part of Arithmetic.
func (r *Recorder) Run(table []float64, steps []kernel.Step, _ kernel.Ahead) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for _, s := range steps {
		from, result := Value(table[s.From]), Value(table[s.Plus])
		if from != Zero {
			result = r.circuit.MulAdd(from, max(s.Weight, One), result)
		}
		table[s.To] = float64(result)
	}
}

// Program returns the recorded steps that the given values depend on.
func (r *Recorder) Program(outputs []Value) Program { return r.circuit.Program(outputs) }

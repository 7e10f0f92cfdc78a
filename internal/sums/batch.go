package sums

import (
	"github.com/exact-webs/exact/internal/arith/kernel"
)

// A Batch is the lanes that go through a sweep together, and their arithmetic.
type Batch struct {
	// Points has the point of each lane.
	Points []Point
	// First numbers the first lane. Lane l does the share (First + l) modulo the number of shares.
	First int
	// Weights has a row of lanes for each weight.
	Weights []float64
	Moduli  *kernel.Moduli

	zero []float64
}

// NewBatch evaluates the weights at each point.
func (w *Weights) NewBatch(points []Point) *Batch {
	b := &Batch{Points: points, zero: make([]float64, len(points))}
	for _, weight := range w.List {
		for _, p := range points {
			b.Weights = append(b.Weights, p.Value(weight))
		}
	}
	primes := make([]uint64, len(points))
	for l, p := range points {
		primes[l] = p.Field.Prime()
	}
	b.Moduli = kernel.NewModuli(primes...)
	return b
}

// Zero is part of circuit.Arithmetic.
func (b *Batch) Zero() []float64 { return b.zero }

// Pick is part of circuit.Arithmetic.
func (b *Batch) Pick(dst, src []float64, rows []int32) {
	kernel.Pick(dst, src, len(b.zero), rows, b.Moduli)
}

// Run is part of circuit.Arithmetic.
func (b *Batch) Run(table []float64, steps []kernel.Step, ahead kernel.Ahead) {
	kernel.Run(table, b.Weights, len(b.zero), steps, b.Moduli, ahead)
}

// Put does what that of package kernel does.
func (b *Batch) Put(dst, table []float64, to, from []int32) {
	kernel.Put(dst, table, len(b.zero), to, from, b.Moduli)
}

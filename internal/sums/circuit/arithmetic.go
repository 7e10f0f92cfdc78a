package circuit

import (
	"github.com/exact-webs/exact/internal/arith/kernel"
)

// An Arithmetic gives the steps their meaning, on rows of lanes. Several threads use it at once.
type Arithmetic interface {
	// Zero returns the row of an empty sum.
	Zero() []float64
	// Pick and Run do what those of package kernel do.
	Pick(dst, src []float64, rows []int32)
	Run(table []float64, steps []kernel.Step, ahead kernel.Ahead)
}

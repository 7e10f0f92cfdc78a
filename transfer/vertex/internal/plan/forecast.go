package plan

import (
	"context"
	"math"

	"github.com/exact-webs/exact/run"
)

const (
	// quickFront is the number of bits of a front that is compiled about as soon as it is forecast.
	quickFront = 19
	// sampleStates is the number of states of a row at which a forecast has seen enough.
	sampleStates = 1 << 10
)

// Forecast estimates the steps of a wide lattice from those of a few narrow ones, on the low side.
// It gives 0 for a lattice that Compile soon learns the size of.
func Forecast(ctx context.Context, l Lattice) Size {
	if float64(l.FrontEdges())*math.Log2(float64(l.States)) <= quickFront {
		return Size{}
	}
	var logs []float64 // Of the mean number of states in a row, at every other width.
	small := l
	small.Every = false
	for small.Width = 2 + l.Width%2; small.Width < l.Width; small.Width += 2 {
		small.Length = min(l.Length, small.Width+2)
		p, err := Compile(context.WithoutCancel(ctx), small, func(size Size) error {
			if size.Bytes > quickBytes {
				return run.ErrLimit
			}
			return nil
		})
		if err != nil {
			break
		}
		logs = append(logs, math.Log2(1+p.Visits/float64(small.Length)))
		if n := len(logs); n >= 3 && logs[n-1] > math.Log2(sampleStates) {
			// A growth that has been slowing, as that of a power of the width does, goes on slowing.
			log, growth := logs[n-1], logs[n-1]-logs[n-2]
			slowing := max(logs[n-2]-logs[n-3]-growth, 0)
			for width := small.Width; width < l.Width && growth > 0; width += 2 {
				growth -= slowing
				log += max(growth, 0)
			}
			return Size{Steps: math.Exp2(log) * float64(l.Width) * float64(l.Length)}
		}
	}
	return Size{}
}

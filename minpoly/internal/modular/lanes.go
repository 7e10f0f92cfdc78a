package modular

import "github.com/exact-webs/exact/internal/arith/kernel"

// together is the number of vectors that share a pass over the matrix. Entry i of vector l
// is then at i·width + l.
const together = kernel.Lanes

// laneCount returns a width that the kernels like, for so many vectors or else for as many as fit.
func laneCount(vectors int) int {
	width := 4
	for width < min(vectors, together) {
		width *= 2
	}
	return width
}

func fromLane(v, lane []float64, width int) {
	for i := range v {
		v[i] = lane[i*width]
	}
}

func toLane(lane, v []float64, width int) {
	for i, x := range v {
		lane[i*width] = x
	}
}

func newVectors(count, n int) [][]float64 {
	vectors := make([][]float64, count)
	for l := range vectors {
		vectors[l] = make([]float64, n)
	}
	return vectors
}

// eachBatchOfUnits visits the unit vectors of a dimension from the last on, a few at a time.
func eachBatchOfUnits(n int, visit func(units [][]float64) error) error {
	for last := n - 1; last >= 0; last -= together {
		units := newVectors(min(together, last+1), n)
		for l, unit := range units {
			unit[last-l] = 1
		}
		if err := visit(units); err != nil {
			return err
		}
	}
	return nil
}

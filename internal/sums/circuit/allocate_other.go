//go:build !linux

package circuit

// Allocate returns a vector.
func Allocate(length int) []float64 { return make([]float64, length) }

//go:build !linux

package plan

func allocate(length int) []float64 { return make([]float64, length) }

package circuit

import (
	"syscall"
	"unsafe"
)

// hugePage is the size in bytes of a large page of memory.
const hugePage = 2 << 20

// Allocate returns a vector. A stage reads it out of order, so a long one asks for large pages.
func Allocate(length int) []float64 {
	values := make([]float64, length)
	if length >= 2*hugePage/8 {
		bytes := unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), 8*length)
		_ = syscall.Madvise(bytes, syscall.MADV_HUGEPAGE) // Only advice.
	}
	return values
}

package transfer

import (
	"fmt"
	"math"
)

// Geometry says which sides of a grid are periodic.
type Geometry string

// The geometries.
const (
	Strip    Geometry = "strip"    // Neither.
	Cylinder Geometry = "cylinder" // Along the columns.
	Torus    Geometry = "torus"    // Both.
)

// Grid is a square lattice of dimer sites.
type Grid struct {
	Rows, Cols int
	Geometry   Geometry
}

// String returns a description such as "4 × 6 cylinder".
func (g Grid) String() string { return fmt.Sprintf("%d × %d %s", g.Rows, g.Cols, g.Geometry) }

// SizeError is the error of a size that the model is not defined for.
type SizeError struct{ reason string }

func (e *SizeError) Error() string { return e.reason }

func sizeErrorf(format string, args ...any) error { return &SizeError{fmt.Sprintf(format, args...)} }

// Validate refuses an unknown geometry, and with a [SizeError] a side below 1.
func (g Grid) Validate() error {
	if g.Geometry != Strip && g.Geometry != Cylinder && g.Geometry != Torus {
		return fmt.Errorf("the geometry %q is not strip, cylinder or torus", g.Geometry)
	}
	if g.Rows < 1 || g.Cols < 1 {
		return sizeErrorf("sizes must be at least 1, not %d × %d", g.Rows, g.Cols)
	}
	return nil
}

// roughBits estimates the bits of the number of coverings, for limits only: G/π per site
// in the bulk, and more where edges are doubled.
func (g Grid) roughBits() float64 {
	rows, cols := float64(g.Rows), float64(g.Cols)
	return 0.43*rows*cols + 0.5*math.Max(rows, cols) + 64
}

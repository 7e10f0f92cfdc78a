// Package canvas draws the same shapes and text as SVG, PNG or PDF. Lengths are in points,
// and y runs upward from the lower left corner.
//
// It and package chart stand in for gonum/plot, which parses all its fonts whenever a
// program starts. That takes longer than a small job.
package canvas

import (
	"image/color"
	"io"
)

// A Point is a place on the canvas.
type Point struct{ X, Y float64 }

// Plus returns the point that lies x to the right and y above.
func (p Point) Plus(x, y float64) Point { return Point{p.X + x, p.Y + y} }

// A Pen draws lines with flat ends. Dashes are the lengths that are drawn and left out in turn.
type Pen struct {
	Color  color.NRGBA
	Width  float64
	Dashes []float64
}

// A Label is one line of black text.
type Label struct {
	Text string
	Size float64
	// At lies on the baseline, where Anchor says.
	At     Point
	Anchor Anchor
	// Upward turns the text about At by a right angle.
	Upward bool
}

// An Anchor is a place along a label.
type Anchor int

// The anchors, in halves of the width.
const (
	Start Anchor = iota
	Middle
	End
)

// A Canvas starts white. Later shapes cover earlier ones.
type Canvas interface {
	Line(pen Pen, points ...Point)
	Polygon(fill color.NRGBA, corners ...Point)
	Disc(fill color.NRGBA, centre Point, radius float64)
	Circle(pen Pen, centre Point, radius float64)
	Text(label Label)
	// Encode finishes the picture and writes it.
	Encode(w io.Writer) error
}

// A Figure has a size and draws itself.
type Figure struct {
	Width, Height float64
	Draw          func(Canvas)
}

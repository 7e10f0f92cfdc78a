package chart

import (
	"image/color"

	"github.com/exact-webs/exact/internal/app/pictures/canvas"
)

// A Shape is that of a mark.
type Shape int

// The shapes. None draws nothing.
const (
	None Shape = iota
	Dot
	Square
	Triangle
	Ring
	Cross
)

// A Mark is drawn at each point of a series.
type Mark struct {
	Shape  Shape
	Color  color.NRGBA
	Radius float64
}

// An XY is a point in the units of the axes.
type XY struct{ X, Y float64 }

// A Series has a line through its points if its pen has a width, and is in the legend if it has a label.
type Series struct {
	Label  string
	Points []XY
	Pen    canvas.Pen
	Mark   Mark
}

func (s Series) draw(c canvas.Canvas, line, marks []canvas.Point) {
	if s.Pen.Width > 0 && len(line) > 1 {
		c.Line(s.Pen, line...)
	}
	for _, at := range marks {
		s.Mark.draw(c, at)
	}
}

func (m Mark) draw(c canvas.Canvas, at canvas.Point) {
	pen, r := canvas.Pen{Color: m.Color, Width: 1.2}, m.Radius
	inner := 0.8 * r
	switch m.Shape {
	case Dot:
		c.Disc(m.Color, at, r)
	case Square:
		c.Polygon(m.Color, at.Plus(-inner, -inner), at.Plus(inner, -inner), at.Plus(inner, inner), at.Plus(-inner, inner))
	case Triangle:
		c.Polygon(m.Color, at.Plus(-r, -0.6*r), at.Plus(r, -0.6*r), at.Plus(0, 1.2*r))
	case Ring:
		c.Circle(pen, at, r)
	case Cross:
		c.Line(pen, at.Plus(-inner, -inner), at.Plus(inner, inner))
		c.Line(pen, at.Plus(-inner, inner), at.Plus(inner, -inner))
	}
}

// Package chart lays out curves and points between two axes, with a title and a legend.
package chart

import (
	"image/color"
	"math"

	"github.com/exact-webs/exact/internal/app/pictures/canvas"
)

// The area between the axes has a fixed size, and the figure is as large as its text needs.
const (
	areaWidth  = 430.0
	areaHeight = 215.0
	// Aspect is the width of the area over its height.
	Aspect = areaWidth / areaHeight

	textSize, tickSize = 12.0, 10.0
	// gap parts two things that belong together, and offset an axis from the area.
	gap, offset = 5.0, 6.0
	tickLength  = 6.0
	margin      = 8.0
	// stretch is how much wider text may be in the font that a viewer of SVG puts in place of ours.
	stretch = 1.3
)

var (
	axisPen = canvas.Pen{Color: color.NRGBA{A: 255}, Width: 0.5}
	gridPen = canvas.Pen{Color: color.NRGBA{230, 230, 230, 255}, Width: 0.5}
)

// A Chart is drawn as it is described: the axes must cover the points.
type Chart struct {
	Title  string
	X, Y   Axis
	Grid   bool
	Series []Series
}

// Extent returns the least and the greatest coordinates of the points. Without any, low exceeds high.
func Extent(series []Series) (low, high XY) {
	low, high = XY{math.Inf(1), math.Inf(1)}, XY{math.Inf(-1), math.Inf(-1)}
	for _, s := range series {
		for _, p := range s.Points {
			low = XY{min(low.X, p.X), min(low.Y, p.Y)}
			high = XY{max(high.X, p.X), max(high.Y, p.Y)}
		}
	}
	return low, high
}

// A layout is a chart with its ticks chosen.
type layout struct {
	Chart
	xTicks, yTicks []tick
	// origin is the lower left corner of the area.
	origin canvas.Point
}

// Figure lays the chart out. The legend stands to the right, where it hides nothing.
func (ch Chart) Figure() canvas.Figure {
	const axisDepth = margin + textSize + gap + gap + tickLength + offset // All but the labels of the ticks.
	l := layout{Chart: ch, xTicks: ch.X.ticks(areaWidth, roomBeside), yTicks: ch.Y.ticks(areaHeight, roomAbove)}
	l.origin = canvas.Point{X: axisDepth + widest(l.yTicks, tickWidth), Y: axisDepth + tickSize/2}
	corner := l.origin.Plus(areaWidth, areaHeight)
	legend := legendOf(ch.Series)
	right := max(3*gap+legend.width(), widest(l.xTicks, tickWidth)/2+margin)
	return canvas.Figure{Width: math.Ceil(corner.X + right), Height: math.Ceil(corner.Y + 2*gap + textSize + margin), Draw: func(c canvas.Canvas) {
		c.Text(fitted(ch.Title, corner.Plus(-areaWidth/2, 2*gap+textSize/4), areaWidth+2*min(l.origin.X, right)-2*margin))
		l.drawHorizontalAxis(c)
		l.drawVerticalAxis(c)
		for _, s := range ch.Series {
			points := make([]canvas.Point, len(s.Points))
			for i, p := range s.Points {
				points[i] = l.origin.Plus(areaWidth*ch.X.share(p.X), areaHeight*ch.Y.share(p.Y))
			}
			s.draw(c, points, points)
		}
		legend.draw(c, corner.Plus(3*gap, 0))
	}}
}

// fitted centres a text, and makes it smaller if it is wider than its room. A very long one loses its middle.
func fitted(text string, at canvas.Point, room float64) canvas.Label {
	const kept = 55 // Letters at each end.
	if letters := []rune(text); len(letters) > 2*kept+1 {
		text = string(letters[:kept]) + "…" + string(letters[len(letters)-kept:])
	}
	size := textSize * min(1, room/(stretch*canvas.TextWidth(text, textSize)))
	return canvas.Label{Text: text, Size: size, At: at, Anchor: canvas.Middle}
}

func (t tick) length() float64 {
	if t.label == "" {
		return tickLength / 2
	}
	return tickLength
}

func (l layout) drawHorizontalAxis(c canvas.Canvas) {
	start := l.origin.Plus(0, -offset)
	c.Line(axisPen, start, start.Plus(areaWidth, 0))
	for _, t := range l.xTicks {
		at := start.Plus(areaWidth*l.X.share(t.value), 0)
		c.Line(axisPen, at, at.Plus(0, -t.length()))
		if t.label == "" {
			continue
		}
		c.Text(canvas.Label{Text: t.label, Size: tickSize, At: at.Plus(0, -tickLength-tickSize), Anchor: canvas.Middle})
		if l.Grid {
			c.Line(gridPen, at.Plus(0, offset), at.Plus(0, offset+areaHeight))
		}
	}
	c.Text(fitted(l.X.Label, canvas.Point{X: start.X + areaWidth/2, Y: margin + textSize/4}, areaWidth))
}

func (l layout) drawVerticalAxis(c canvas.Canvas) {
	start := l.origin.Plus(-offset, 0)
	c.Line(axisPen, start, start.Plus(0, areaHeight))
	for _, t := range l.yTicks {
		at := start.Plus(0, areaHeight*l.Y.share(t.value))
		c.Line(axisPen, at, at.Plus(-t.length(), 0))
		if t.label == "" {
			continue
		}
		c.Text(canvas.Label{Text: t.label, Size: tickSize, At: at.Plus(-tickLength-gap/2, -tickSize/3), Anchor: canvas.End})
		if l.Grid {
			c.Line(gridPen, at.Plus(offset, 0), at.Plus(offset+areaWidth, 0))
		}
	}
	name := fitted(l.Y.Label, canvas.Point{X: margin + 3*textSize/4, Y: start.Y + areaHeight/2}, areaHeight)
	name.Upward = true
	c.Text(name)
}

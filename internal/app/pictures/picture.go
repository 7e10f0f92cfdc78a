// Package pictures draws the figures with gonum/plot, as SVG, PNG or PDF.
package pictures

import (
	"fmt"
	"image/color"
	"image/png"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
)

// palette can be told apart with the common kinds of color blindness (Okabe and Ito).
var palette = []color.NRGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255},
	{86, 180, 233, 255}, {106, 61, 154, 255}, {140, 86, 75, 255}, {170, 170, 30, 255},
}

// A Figure has a size and draws itself.
type Figure struct {
	size     vg.Point
	legendAt vg.Length
	draw     func(draw.Canvas)
}

// Drawable is a result that has a picture.
type Drawable interface {
	Figure(Options) (Figure, error)
}

// Options change how a plot is shown. They are no part of a request, since its data stays the same.
type Options struct {
	// Title, unless it is nil, replaces that of the plot.
	Title *string
	X, Y  Range
	// Log shows the complex plane by modulus, on a logarithmic scale, and argument.
	Log bool
}

// Write draws a result, which must be Drawable.
func Write(w io.Writer, result job.Result, format render.Format, o Options) error {
	drawable, ok := result.(Drawable)
	if !ok {
		return fmt.Errorf("this result has no %s form", format)
	}
	f, err := drawable.Figure(o)
	if err != nil {
		return err
	}
	switch format {
	case render.PNG:
		c := vgimg.NewWith(vgimg.UseWH(f.size.X, f.size.Y), vgimg.UseDPI(144))
		f.paint(c)
		return png.Encode(w, c.Image())
	case render.PDF:
		c := newPDF(f.size)
		f.paint(c)
		return c.encode(w)
	}
	c := &svgCanvas{Canvas: vgsvg.New(f.size.X, f.size.Y), legendAt: f.legendAt}
	f.paint(c)
	return c.encode(w)
}

func (f Figure) paint(blank vg.Canvas) {
	c := draw.NewCanvas(blank, f.size.X, f.size.Y)
	c.SetColor(color.White)
	c.Fill(c.Path())
	f.draw(c)
}

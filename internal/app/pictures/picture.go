// Package pictures draws the figures, as SVG, PNG or PDF.
package pictures

import (
	"fmt"
	"image/color"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
)

// palette can be told apart with the common kinds of color blindness (Okabe and Ito).
var palette = []color.NRGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255},
	{106, 61, 154, 255}, {140, 86, 75, 255}, {170, 170, 30, 255},
}

// A Figure has a size and draws itself.
type Figure struct {
	Width, Height vg.Length
	Draw          func(draw.Canvas)
}

// Drawable is a result that has a picture.
type Drawable interface {
	Figure() (Figure, error)
}

// Write draws a result, which must be Drawable.
func Write(w io.Writer, result job.Result, format render.Format) error {
	drawable, ok := result.(Drawable)
	if !ok {
		return fmt.Errorf("this result has no %s form", format)
	}
	f, err := drawable.Figure()
	if err != nil {
		return err
	}
	var canvas vg.CanvasWriterTo
	switch format {
	case render.PNG:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(f.Width, f.Height), vgimg.UseDPI(144))}
	case render.PDF:
		canvas = pdfCanvas{vgpdf.New(f.Width, f.Height)}
	default:
		canvas = vgsvg.New(f.Width, f.Height)
	}
	c := draw.New(canvas)
	c.SetColor(color.White)
	c.Fill(c.Path())
	f.Draw(c)
	_, err = canvas.WriteTo(w)
	return err
}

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

// Formats are the formats of a picture.
var Formats = []render.Format{"svg", "png", "pdf"}

// palette can be told apart with the common kinds of color blindness (Okabe and Ito).
var palette = []color.NRGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255},
	{106, 61, 154, 255}, {140, 86, 75, 255}, {170, 170, 30, 255},
}

// A figure has a size and draws itself.
type figure struct {
	width, height vg.Length
	draw          func(draw.Canvas)
}

// Write draws the result of a plot or draw request.
func Write(w io.Writer, result job.Result, format render.Format) error {
	var f figure
	var err error
	switch r := result.(type) {
	case *PlotResult:
		f, err = chart(r)
	case *DrawResult:
		if r.Request.Figure == "forest" {
			f = forestFigure(r.Covering)
		} else {
			f = websFigure(r.Covering)
		}
	default:
		err = fmt.Errorf("this result has no %s form", format)
	}
	if err != nil {
		return err
	}
	var canvas vg.CanvasWriterTo
	switch format {
	case "png":
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(f.width, f.height), vgimg.UseDPI(144))}
	case "pdf":
		canvas = vgpdf.New(f.width, f.height)
	default:
		canvas = vgsvg.New(f.width, f.height)
	}
	c := draw.New(canvas)
	c.SetColor(color.White)
	c.Fill(c.Path())
	f.draw(c)
	_, err = canvas.WriteTo(w)
	return err
}

// Package pictures draws the figures, as SVG, PNG or PDF.
package pictures

import (
	"fmt"
	"image/color"
	"io"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"

	"github.com/exact-webs/exact/internal/app/pictures/canvas"
)

// palette can be told apart with the common kinds of color blindness (Okabe and Ito).
var palette = []color.NRGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255},
	{106, 61, 154, 255}, {140, 86, 75, 255}, {170, 170, 30, 255},
}

// Drawable is a result that has a picture.
type Drawable interface {
	Figure() (canvas.Figure, error)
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
	blank := canvas.SVG
	switch format {
	case render.PNG:
		blank = canvas.PNG
	case render.PDF:
		blank = canvas.PDF
	}
	c := blank(f.Width, f.Height)
	f.Draw(c)
	return c.Encode(w)
}

package pictures

import (
	"io"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// stretch is how much wider text may be in the font that a viewer of SVG puts in place of ours.
const stretch = 1.3

// An svgCanvas anchors text at its middle, so that it stays in place in any font. Only the
// legend, which is drawn last, keeps the start, where vgsvg anchors all.
type svgCanvas struct {
	*vgsvg.Canvas
	legendAt vg.Length
	centred  int
}

func (c *svgCanvas) FillString(face font.Face, at vg.Point, text string) {
	if at.X < c.legendAt {
		at.X += face.Width(text) / 2
		c.centred++
	}
	c.Canvas.FillString(face, at, text)
}

func (c *svgCanvas) encode(w io.Writer) error {
	var file strings.Builder
	_, _ = c.WriteTo(&file)                             // A builder takes all.
	const style = `style="font-family:Liberation Serif` // No text has this, since its quotation marks are escaped.
	text := strings.ReplaceAll(file.String(), style, style+",Times New Roman,serif")
	_, err := io.WriteString(w, strings.Replace(text, style, `text-anchor="middle" `+style, c.centred))
	return err
}

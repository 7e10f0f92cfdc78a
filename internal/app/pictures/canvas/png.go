package canvas

import (
	"errors"
	"image/color"
	"io"
	"math"

	"git.sr.ht/~sbinet/gg"
	"golang.org/x/image/font/opentype"
)

// pixels is the number of them to a point: 144 to an inch.
const pixels = 2

type png struct {
	height float64
	image  *gg.Context
	err    error
}

// PNG returns a canvas of pixels.
func PNG(width, height float64) Canvas {
	p := &png{height: height, image: gg.NewContext(int(math.Ceil(pixels*width)), int(math.Ceil(pixels*height)))}
	p.image.SetColor(color.White)
	p.image.Clear()
	p.image.SetLineCapButt()
	return p
}

func (p *png) place(at Point) (x, y float64) { return pixels * at.X, pixels * (p.height - at.Y) }

func (p *png) path(points []Point) {
	for _, at := range points {
		p.image.LineTo(p.place(at)) // The first only starts the path.
	}
}

func (p *png) circle(centre Point, radius float64) {
	x, y := p.place(centre)
	p.image.DrawCircle(x, y, pixels*radius)
}

func (p *png) stroke(pen Pen) {
	dashes := make([]float64, len(pen.Dashes))
	for i, length := range pen.Dashes {
		dashes[i] = pixels * length
	}
	p.image.SetDash(dashes...)
	p.image.SetLineWidth(pixels * pen.Width)
	p.image.SetColor(pen.Color)
	p.image.Stroke()
}

func (p *png) fill(c color.NRGBA) {
	p.image.SetColor(c)
	p.image.Fill()
}

func (p *png) Line(pen Pen, points ...Point) {
	p.path(points)
	p.stroke(pen)
}

func (p *png) Polygon(fill color.NRGBA, corners ...Point) {
	p.path(corners)
	p.fill(fill)
}

func (p *png) Disc(fill color.NRGBA, centre Point, radius float64) {
	p.circle(centre, radius)
	p.fill(fill)
}

func (p *png) Circle(pen Pen, centre Point, radius float64) {
	p.circle(centre, radius)
	p.stroke(pen)
}

func (p *png) Text(l Label) {
	face, err := opentype.NewFace(serif(), &opentype.FaceOptions{Size: l.Size, DPI: 72 * pixels})
	if err != nil {
		p.err = err
		return
	}
	text, shift := l.inFont()
	x, y := p.place(l.At)
	x, y = math.Round(x), math.Round(y) // Between pixels, turned letters would blur.
	if l.Upward {
		p.image.RotateAbout(-math.Pi/2, x, y)
		defer p.image.Identity()
	}
	p.image.SetFontFace(face)
	p.image.SetColor(color.Black)
	p.image.DrawString(text, x-pixels*shift, y)
}

func (p *png) Encode(w io.Writer) error { return errors.Join(p.err, p.image.EncodePNG(w)) }

package canvas

import (
	"image/color"
	"io"
	"slices"
	"time"

	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"codeberg.org/go-pdf/fpdf"
)

type pdf struct {
	height  float64
	page    *fpdf.Fpdf
	hasFont bool
}

// PDF returns a canvas of one page, which holds the letters of its font that it uses.
// The same picture gives the same bytes.
func PDF(width, height float64) Canvas {
	page := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width, Ht: height}})
	page.SetCatalogSort(true)
	page.SetCreationDate(time.Unix(0, 0).UTC())
	page.SetModificationDate(time.Unix(0, 0).UTC())
	page.AddPage()
	page.SetLineJoinStyle("round")
	p := &pdf{height: height, page: page}
	p.Polygon(color.NRGBA{255, 255, 255, 255}, Point{0, 0}, Point{width, 0}, Point{width, height}, Point{0, height})
	return p
}

func (p *pdf) path(points []Point) {
	p.page.MoveTo(points[0].X, p.height-points[0].Y)
	for _, at := range points[1:] {
		p.page.LineTo(at.X, p.height-at.Y)
	}
}

func (p *pdf) usePen(pen Pen) {
	p.page.SetDrawColor(int(pen.Color.R), int(pen.Color.G), int(pen.Color.B))
	p.page.SetLineWidth(pen.Width)
	p.page.SetDashPattern(pen.Dashes, 0)
}

func (p *pdf) useFill(c color.NRGBA) { p.page.SetFillColor(int(c.R), int(c.G), int(c.B)) }

func (p *pdf) Line(pen Pen, points ...Point) {
	p.usePen(pen)
	p.path(points)
	p.page.DrawPath("D")
}

func (p *pdf) Polygon(fill color.NRGBA, corners ...Point) {
	p.useFill(fill)
	p.path(corners)
	p.page.DrawPath("F")
}

func (p *pdf) Disc(fill color.NRGBA, centre Point, radius float64) {
	p.useFill(fill)
	p.page.Circle(centre.X, p.height-centre.Y, radius, "F")
}

func (p *pdf) Circle(pen Pen, centre Point, radius float64) {
	p.usePen(pen)
	p.page.Circle(centre.X, p.height-centre.Y, radius, "D")
}

func (p *pdf) Text(l Label) {
	if !p.hasFont {
		p.page.AddUTF8FontFromBytes("serif", "", slices.Clone(liberationserifregular.TTF)) // fpdf pads the tables in place.
		p.hasFont = true
	}
	text, shift := l.inFont()
	x, y := l.At.X, p.height-l.At.Y
	p.page.SetFont("serif", "", l.Size)
	p.useFill(color.NRGBA{A: 255})
	if l.Upward {
		p.page.TransformBegin()
		p.page.TransformRotate(90, x, y)
		defer p.page.TransformEnd()
	}
	p.page.Text(x-shift, y, text)
}

func (p *pdf) Encode(w io.Writer) error { return p.page.Output(w) }

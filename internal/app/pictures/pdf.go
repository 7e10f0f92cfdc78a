package pictures

import (
	"cmp"
	"image"
	"image/color"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/exact-webs/exact/internal/app/job"
)

// A pdfCanvas is a vg.Canvas of one page. It stands in for vgpdf, which prints each byte of a
// letter such as λ as a letter of its own. The same picture gives the same bytes.
//
// fpdf counts y downward, so the origin is moved to the lower left corner, and each y is negated.
type pdfCanvas struct{ page *fpdf.Fpdf }

func newPDF(size vg.Point) pdfCanvas {
	page := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.X.Points(), Ht: size.Y.Points()}})
	page.SetCatalogSort(true)
	page.SetCreationDate(time.Unix(0, 0).UTC())
	page.SetModificationDate(time.Unix(0, 0).UTC())
	page.AddUTF8FontFromBytes("serif", "", slices.Clone(liberationserifregular.TTF)) // fpdf pads the tables in place.
	page.AddPage()
	page.SetLineJoinStyle("round")
	page.TransformBegin()
	page.TransformTranslateY(size.Y.Points())
	return pdfCanvas{page}
}

func flipped(p vg.Point) (x, y float64) { return p.X.Points(), -p.Y.Points() }

func (c pdfCanvas) Push()                    { c.page.TransformBegin() }
func (c pdfCanvas) Pop()                     { c.page.TransformEnd() }
func (c pdfCanvas) Rotate(angle float64)     { c.page.TransformRotate(angle*180/math.Pi, 0, 0) }
func (c pdfCanvas) Translate(by vg.Point)    { c.page.TransformTranslate(flipped(by)) }
func (c pdfCanvas) Scale(x, y float64)       { c.page.TransformScale(100*x, 100*y, 0, 0) }
func (c pdfCanvas) SetLineWidth(w vg.Length) { c.page.SetLineWidth(w.Points()) }
func (c pdfCanvas) Stroke(path vg.Path)      { c.draw(path, "D") }
func (c pdfCanvas) Fill(path vg.Path)        { c.draw(path, "F") }

func (c pdfCanvas) DrawImage(vg.Rectangle, image.Image) {
	c.page.SetErrorf("a PDF figure cannot hold an image")
}

func (c pdfCanvas) SetLineDash(dashes []vg.Length, offset vg.Length) {
	c.page.SetDashPattern(job.Convert(dashes, vg.Length.Points), offset.Points())
}

func (c pdfCanvas) SetColor(shade color.Color) {
	r, g, b, _ := cmp.Or[color.Color](shade, color.Black).RGBA()
	c.page.SetDrawColor(int(r>>8), int(g>>8), int(b>>8))
	c.page.SetFillColor(int(r>>8), int(g>>8), int(b>>8))
}

// draw knows the paths of our figures: straight lines, and whole circles.
func (c pdfCanvas) draw(path vg.Path, style string) {
	for _, part := range path {
		x, y := flipped(part.Pos)
		switch part.Type {
		case vg.MoveComp:
			c.page.MoveTo(x, y)
		case vg.LineComp:
			c.page.LineTo(x, y)
		case vg.ArcComp:
			c.page.ArcTo(x, y, part.Radius.Points(), part.Radius.Points(), 0, 0, 360)
		case vg.CloseComp:
			c.page.ClosePath()
		}
	}
	c.page.DrawPath(style)
}

// FillString writes in black, with a box for each letter that the font lacks.
func (c pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	x, y := flipped(at)
	c.page.SetFont("serif", "", face.Font.Size.Points())
	c.page.Text(x, y, strings.Map(func(letter rune) rune {
		if glyph, _ := face.Face.GlyphIndex(nil, letter); glyph == 0 {
			return '□'
		}
		return letter
	}, text))
}

func (c pdfCanvas) encode(w io.Writer) error {
	c.Pop()
	return c.page.Output(w)
}

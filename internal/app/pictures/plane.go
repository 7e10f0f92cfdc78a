package pictures

import (
	"fmt"
	"image/color"
	"math"
	"math/big"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/exact-webs/exact/internal/arith/roots"
)

// Marks are complex numbers that are drawn alike, under one label of the legend.
type Marks struct {
	Label string
	// Cell is the size of the largest Jordan cell there, or 0 at a pole.
	Cell   int
	Points []roots.Root
}

// glyph depends on the cell alone, so that all pictures agree: a cross for a pole, a dot for
// size 1, and rings that grow with the size, so that all can be seen where they coincide.
func (m Marks) glyph() draw.GlyphStyle {
	if m.Cell == 0 {
		return draw.GlyphStyle{Color: color.Black, Radius: vg.Points(4), Shape: draw.CrossGlyph{}}
	}
	_, style := Style(m.Cell - 1)
	if m.Cell > 1 {
		style.Shape, style.Radius = ring{}, vg.Points(3.5+1.3*math.Log2(float64(m.Cell-1)))
	}
	return style
}

// Plane draws points in the complex plane. Marks without points stay out of the legend. The
// variable names the axes.
func Plane(title, variable string, marks []Marks) (Figure, error) {
	p := plot.New()
	p.Title.Text = title
	p.X.Label.Text, p.Y.Label.Text = "Re "+variable, "Im "+variable
	exponent := commonExponent(marks)
	if exponent != 0 {
		p.X.Label.Text += fmt.Sprintf(" / 1e%d", exponent)
		p.Y.Label.Text += fmt.Sprintf(" / 1e%d", exponent)
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 230}, color.Gray{Y: 230}
	p.Add(grid)
	legend := plot.NewLegend()
	for _, m := range marks {
		if len(m.Points) == 0 {
			continue
		}
		xys := make(plotter.XYs, len(m.Points))
		for k, z := range m.Points {
			xys[k] = plotter.XY{X: scaledDown(z.Real, exponent), Y: scaledDown(z.Imaginary, exponent)}
		}
		scatter, err := plotter.NewScatter(xys)
		if err != nil {
			return Figure{}, err
		}
		scatter.GlyphStyle = m.glyph()
		p.Add(scatter)
		legend.Add(m.Label, scatter)
	}
	frame(p)
	legend.Top, legend.Left, legend.Padding = true, true, vg.Points(5)
	legend.ThumbnailWidth = vg.Points(20)
	chart := Chart(p)
	const margin = 10
	width := legend.Rectangle(draw.Canvas{}).Size().X + margin
	return Figure{chart.Width + width, chart.Height, func(c draw.Canvas) {
		chart.Draw(draw.Crop(c, 0, -width, 0, 0))
		legend.Draw(draw.Crop(c, chart.Width, 0, 0, -3*margin))
	}}, nil
}

// ring is draw.RingGlyph with a line that can be seen.
type ring struct{}

func (ring) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, centre vg.Point) {
	c.SetLineStyle(draw.LineStyle{Color: style.Color, Width: vg.Points(1.2)})
	var path vg.Path
	path.Move(vg.Point{X: centre.X + style.Radius, Y: centre.Y})
	path.Arc(centre, style.Radius, 0, 2*math.Pi)
	path.Close()
	c.Stroke(path)
}

// scaledDown returns a decimal of any size over a power of ten.
func scaledDown(decimal string, exponent int) float64 {
	x, _, _ := big.ParseFloat(decimal, 10, 64, big.ToNearestEven)
	unit, _, _ := big.ParseFloat(fmt.Sprintf("1e%d", exponent), 10, 64, big.ToNearestEven)
	value, _ := x.Quo(x, unit).Float64()
	return value
}

// commonExponent returns the power of ten that the axes count in: 0 unless the numbers are very large or small.
func commonExponent(marks []Marks) int {
	largest := new(big.Float)
	for _, m := range marks {
		for _, z := range m.Points {
			for _, part := range []string{z.Real, z.Imaginary} {
				if x, _, _ := big.ParseFloat(part, 10, 64, big.ToNearestEven); x.Abs(x).Cmp(largest) > 0 {
					largest = x
				}
			}
		}
	}
	if exponent := int(float64(largest.MantExp(nil)-1) * math.Log10(2)); exponent < -2 || exponent > 4 {
		return exponent
	}
	return 0
}

// frame leaves a margin round the points. It keeps circles round, unless that would flatten the picture.
func frame(p *plot.Plot) {
	const aspect = 1.98 // Of the area inside the axes.
	if p.X.Min > p.X.Max {
		p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 0, 0, 0
	}
	width, height := p.X.Max-p.X.Min, p.Y.Max-p.Y.Min
	if size := max(-p.X.Min, p.X.Max, -p.Y.Min, p.Y.Max); max(width, height) <= size*1e-9 {
		width = max(size, 1)
	}
	if height < width*1e-9 || height > width/8 {
		width = max(width, aspect*height)
		height = width / aspect
	}
	spread := func(axis *plot.Axis, length float64) {
		centre := (axis.Min + axis.Max) / 2
		axis.Min, axis.Max = centre-0.55*length, centre+0.55*length
	}
	spread(&p.X, width)
	spread(&p.Y, height)
}

package pictures

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"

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

// mark depends on the cell alone, so that all pictures agree: a cross for a pole, a dot for
// size 1, and rings that grow with the size, so that all can be seen where they coincide.
func (m Marks) mark() draw.GlyphStyle {
	if m.Cell == 0 {
		return draw.GlyphStyle{Shape: bold{draw.CrossGlyph{}}, Color: black, Radius: 4.5}
	}
	_, mark := style(m.Cell - 1)
	if m.Cell > 1 {
		mark.Shape, mark.Radius = bold{draw.RingGlyph{}}, vg.Length(3.5+1.3*math.Log2(float64(m.Cell-1)))
	} else if len(m.Points) > 200 { // A crowd of dots must not drown the rings.
		mark.Radius = 1.3
	}
	return mark
}

// bold draws a glyph with lines that can be seen.
type bold struct{ draw.GlyphDrawer }

func (b bold) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	b.GlyphDrawer.DrawGlyph(&draw.Canvas{Canvas: boldCanvas{c.Canvas}}, style, at)
}

type boldCanvas struct{ vg.Canvas }

func (c boldCanvas) SetLineWidth(vg.Length) { c.Canvas.SetLineWidth(1.2) }

// Plane draws points in the complex plane. Marks without points stay out of the legend. The
// variable names the axes.
func Plane(title, variable string, marks []Marks, o Options) (Figure, error) {
	x, y := axis{label: "Re " + variable}, axis{label: "Im " + variable}
	if o.Log {
		x, y = axis{label: "|" + variable + "|", scale: powersOfTen}, axis{label: "arg " + variable + " / π"}
	} else if unit := commonUnit(marks, o); unit != 0 {
		x = axis{label: fmt.Sprintf("%s / 1e%d", x.label, unit), unit: unit}
		y = axis{label: fmt.Sprintf("%s / 1e%d", y.label, unit), unit: unit}
	}
	var shown, notes []series
	for _, m := range marks {
		s := series{label: m.Label, mark: m.mark()}
		for _, z := range m.Points {
			switch u, v, inside := o.coordinates(z); {
			case o.Log && u.Sign() == 0:
				notes = append(notes, series{label: "not shown: 0, " + m.Label})
			case inside:
				s.places = append(s.places, plotter.XY{X: x.place(u), Y: y.place(v)})
			}
		}
		if len(s.places) > 0 {
			shown = append(shown, s)
		}
	}
	if shown == nil {
		shown = []series{{label: "no points"}}
	}
	wide, tall := extent(shown)
	wide, tall = wide.covering(x, o.X), tall.covering(y, o.Y)
	if o.Log && tall.high-tall.low < slack && o.Y == (Range{}) {
		tall = axis{low: -1, high: 1}
	}
	width, height := frame(wide, tall, o.Log)
	x.low, x.high = wide.around(width)
	y.low, y.high = tall.around(height)
	return chart{title: title, x: x, y: y, grid: true, series: append(shown, notes...)}.figure(o)
}

// coordinates returns the real and the imaginary part, or in the logarithmic view the modulus
// and the argument over π. It tells whether they lie within the ranges.
func (o Options) coordinates(z roots.Root) (u, v *big.Float, inside bool) {
	u, v = number(z.Real), number(z.Imaginary)
	if o.Log && (u.Sign() != 0 || v.Sign() != 0) {
		modulus := new(big.Float).Mul(u, u)
		modulus.Sqrt(modulus.Add(modulus, new(big.Float).Mul(v, v)))
		cosine, _ := u.Quo(u, modulus).Float64()
		sine, _ := v.Quo(v, modulus).Float64()
		u, v = modulus, big.NewFloat(math.Atan2(sine, cosine)/math.Pi)
	}
	return u, v, o.X.holds(u) && o.Y.holds(v)
}

// commonUnit returns the power of ten that the axes count in: 0 unless the numbers are very large or small.
func commonUnit(marks []Marks, o Options) int {
	numbers := slices.Concat(o.X[:], o.Y[:])
	for _, m := range marks {
		for _, z := range m.Points {
			if u, v, inside := o.coordinates(z); inside {
				numbers = append(numbers, u, v)
			}
		}
	}
	largest := new(big.Float)
	for _, x := range numbers {
		if x != nil && new(big.Float).Abs(x).Cmp(largest) > 0 {
			largest.Abs(x)
		}
	}
	if unit := int(float64(largest.MantExp(nil)-1) * math.Log10(2)); unit < -2 || unit > 4 {
		return unit
	}
	return 0
}

// covering widens an extent to the ends of a range, as the axis places them.
func (a axis) covering(placer axis, r Range) axis {
	for _, end := range r {
		if end != nil && (placer.scale == linear || end.Sign() > 0) {
			a.low, a.high = min(a.low, placer.place(end)), max(a.high, placer.place(end))
		}
	}
	if a.low > a.high {
		return axis{}
	}
	return a
}

// frame returns the lengths of the axes. It keeps circles round, unless that would flatten the picture.
func frame(x, y axis, logarithmic bool) (width, height float64) {
	width, height = x.high-x.low, y.high-y.low
	size := max(-x.low, x.high, -y.low, y.high)
	if logarithmic {
		blur := max(size, 1) * 1e-9 // A shorter length is rounding, and becomes 1.
		return cmp.Or(math.Floor(width/blur)*blur, 1), cmp.Or(math.Floor(height/blur)*blur, 1)
	}
	if max(width, height) <= size*1e-9 {
		width = cmp.Or(size, 1)
	}
	if height < max(width, size)*1e-9 || height > width/8 {
		width = max(width, aspect*height)
		height = width / aspect
	}
	return width, height
}

// around returns the ends of an axis with the same centre and the given length, plus a margin.
func (a axis) around(length float64) (low, high float64) {
	centre := (a.low + a.high) / 2
	return centre - 0.55*length, centre + 0.55*length
}
